"""Which jobs run after each kind of change."""

import os
import shutil

from tests.support import ROOT, table
from tests.workflow.project import ETM, Project


def test_settings(tmp_path):
    project = Project.with_own_data(tmp_path)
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


def test_shards_merge_to_the_same_bytes(tmp_path):
    project, motifs = Project.with_own_data(tmp_path, names=["a"]), "results/own/motifs/a.tsv"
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
        ("vectors.py", {"compare"}),
        ("egocentric/counting.py", {"compile_kernels", "mine", "compare"}),
        ("data/dates.py", {"compile_kernels", "parse", "mine", "compare"}),
    ):
        with (copy / "src/etmm" / module).open("a") as source:
            source.write("EDITED = True\n")
        assert set(project.run(ETM).jobs) == redone, module


def test_other_suites_stay_and_stale_files_go(tmp_path):
    project, other = Project.with_own_data(tmp_path, sensitivity=True), "{datasets: [a], gap: 2}"
    project.run("results/own/sensitivity/gap1_order1.tsv")
    before = project.results()
    project.run("results/provenance.yaml", only="two", suites=f"{{two: {other}}}")
    assert before and before.items() < project.results().items()
    project.run("results/notes.tsv", order=4)
    assert set(project.results()) == {"datasets.tsv", "notes.tsv"}
