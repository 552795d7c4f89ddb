"""Which jobs run after each kind of change."""

import os
import shutil

import pytest

from etmm.support.files import read_json, read_yaml
from tests.support import AUTHORS, ROOT, bursty_events, table, write_events
from tests.workflow.project import ETM, Project

pytestmark = pytest.mark.slow

NEW_DEFAULTS = {
    "slicing": ("events", "grid"),
    "null_model": ("snapshots", "active"),
    "ties": ("ignored", "against"),
    "fdr": ("none", "0.05"),
    "tmm_classes": ("three_node", "undirected"),
}


def test_settings(tmp_path):
    project = Project.with_own_data(tmp_path).without_marks()
    assert project.run(ETM).jobs == {"compile_kernels": 1, "parse": 2, "mine": 2, "compare": 1}
    first = project.results()
    assert "Nothing to be done" in project.run(ETM).said

    assert project.run(ETM, alpha=0.2, beta=3, gamma=9, metric="correlation").jobs == {"compare": 1}
    assert project.results() != first
    assert project.run(ETM, order=3).jobs == {"mine": 2, "compare": 1}
    assert project.run(ETM, seed=1).jobs == {"mine": 2, "compare": 1}

    shutil.rmtree(tmp_path / ".snakemake")  # nothing may rest on Snakemake's own records
    assert project.run(ETM).jobs == {"compare": 1}
    assert project.results() == first
    shutil.rmtree(tmp_path / ".snakemake")
    assert project.run(ETM).jobs == {}


def test_shards_merge_to_the_same_bytes(tmp_path):
    project, motifs = (
        Project.with_own_data(tmp_path, names=["a"], fdr=0.05),
        "results/own/motifs/a.tsv",
    )
    project.run(motifs)
    whole = project.results()
    assert project.run(motifs, shards=3).jobs == {"mine": 3, "tabulate": 1}
    assert project.results() == whole and len(table(tmp_path / motifs)) > 3


def test_an_edited_input_even_with_its_old_size_and_time(tmp_path):
    project, file = Project.with_own_data(tmp_path), tmp_path / "0.csv"
    project.run(ETM)
    before, status = project.results(), file.stat()
    file.touch()
    assert project.run(ETM).jobs == {}
    file.write_text(file.read_text().replace("n1", "n2"))
    os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert project.run(ETM).jobs == {"parse": 1, "mine": 1, "compare": 1}
    assert project.results() != before


def test_edited_library_code(tmp_path):
    copy = tmp_path / "copy"
    for name in ("src", "scripts", "workflow", "profiles", "envs"):
        shutil.copytree(ROOT / name, copy / name)
    for name in ("Snakefile", "config.yaml"):
        shutil.copy(ROOT / name, copy)
    project = Project.with_own_data(tmp_path / "work", names=["a"])
    project.environment["PYTHONPATH"] = str(copy / "src")
    project.run(ETM)
    for module, redone in (
        ("figures/style.py", set()),
        ("comparing/metrics.py", {"compare"}),
        ("egocentric/counting.py", {"compile_kernels", "mine", "compare"}),
        ("reading/values/dates.py", {"parse", "mine", "compare"}),
    ):
        with (copy / "src/etmm" / module).open("a") as source:
            source.write("EDITED = True\n")
        assert set(project.run(ETM).jobs) == redone, module


def test_a_target_removes_nothing_and_a_whole_run_what_is_stale(tmp_path, finished):
    shutil.copytree(finished.folder, tmp_path, dirs_exist_ok=True)
    project, other = Project.with_own_data(tmp_path, sensitivity=True), "{datasets: [a], gap: 2}"
    project.run("results/two/gallery.tsv", only="two", suites=f"{{two: {other}}}")
    assert "other settings" not in project.run().said
    (tmp_path / "results/own/sensitivity/mine.tsv").write_text("mine")
    before, written = project.results(), project.files()

    preview = project.run("--dry-run", order=4)
    assert preview.planned["mine"] == 4 and "parse" not in preview.planned
    assert project.files() == written
    project.run("--report", "run.html")
    assert "Most discriminative motifs" in (tmp_path / "run.html").read_text()

    far = "own/sensitivity/gap1_order5.tsv"
    assert "may be from other settings" in project.run(f"results/{far}", order=5).said
    assert before.items() < project.results().items()

    assert "other settings" not in project.run(order=3).said
    grid = {path for path in project.results() if path.startswith("own/sensitivity")}
    assert grid == {
        f"own/sensitivity/{n}.tsv" for n in ("mine", *(f"gap1_order{k}" for k in "234"))
    }
    assert project.results()["two/gallery.tsv"] == before["two/gallery.tsv"]


def restore(release, results):
    """tests/workflow/released has what each commit wrote, less its figures and its page."""
    shutil.copytree(ROOT / "tests/workflow/released" / release, results)
    for path in read_json(results / ".etmm/ledger.json")["recipes"]:
        (results / path).parent.mkdir(parents=True, exist_ok=True)
        if not (results / path).exists():
            (results / path).write_text("left out")


def changed_settings(cli, old, new):
    status, printed, _ = cli("diff", old, new)
    assert status in (0, 1)
    rows = [line.split("\t") for line in printed.splitlines()]
    return {
        where.partition("/")[2]: tuple(both) for kind, where, *both in rows if kind == "setting"
    }


@pytest.mark.parametrize("release", ["3f460f3", "1ff451e", "a5d50e3"])
def test_a_folder_of_an_earlier_release(tmp_path, release, finished, cli):
    """Under the conventions that it was written with, it gets the same tables again."""
    conventions = AUTHORS | {"tmm_classes": "three_node"}
    project = Project.with_own_data(tmp_path, blocks=[4], **conventions)
    results, kept = tmp_path / "results", ROOT / "tests/workflow/released" / release
    restore(release, results)
    assert changed_settings(cli, kept, finished.folder / "results").items() > NEW_DEFAULTS.items()
    shutil.copytree(finished.folder / ".etmm-cache", tmp_path / ".etmm-cache", dirs_exist_ok=True)
    (results / "own/figures/mine.png").write_text("mine")
    before = project.results()
    project.run(suites="{own: {blocks: false}}")
    after = project.results()
    stale = {"own/blocks.tsv", "own/figures/blocks.pdf", "own/figures/blocks.png"}
    stale |= {path for path in before if "null_models" in path}
    assert changed_settings(cli, kept, results) == {"blocks": ("[4]", "false")}
    assert before.keys() - after.keys() == stale and after["own/figures/mine.png"] == b"mine"
    tables = [path for path in before.keys() - stale if path.startswith("own/") and ".tsv" in path]
    assert len(tables) > 15 and [path for path in tables if before[path] != after[path]] == []
    assert all(after.values()) and not (results / ".etmm/trigger").exists()


def test_a_report_of_an_earlier_release(tmp_path, cli):
    """Its config names only the settings that were given, so the others are today's defaults."""
    results, kept = tmp_path / "etmm-report", tmp_path / "kept"
    restore("a5d50e3-report", results)
    for record in results.glob("*.yaml"):
        record.write_text(record.read_text().replace("FOLDER", str(tmp_path)))
    shutil.copytree(results, kept)
    write_events(tmp_path / "a.csv", bursty_events(0, longest=4))
    project, motifs = (
        Project(tmp_path, **read_yaml(results / "config.yaml")),
        "contacts/motifs/a.tsv",
    )
    assert "contacts/slicing was events" in project.run().said
    assert changed_settings(cli, kept, results) == {
        n: v for n, v in NEW_DEFAULTS.items() if n != "fdr"
    }
    assert (results / motifs).read_text() != (kept / motifs).read_text()

    project.run(slicing="events", null_model="snapshots", ties="ignored", tmm_classes="three_node")
    differences = cli("diff", kept, results)[1].splitlines()[1:]
    assert [row for row in differences if "null_models" not in row] == []  # timelines are corrected
