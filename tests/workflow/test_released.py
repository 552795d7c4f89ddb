"""Folders of results that earlier releases wrote."""

import shutil

import pytest

from etmm.report.ledger import check_none_is_foreign, read_ledger, tidy, write_stamp
from etmm.support.files import read_json, read_yaml
from tests.plan.in_process import tabulate
from tests.support import AUTHORS, ROOT, bursty_events, write_events
from tests.workflow.project import Project

RELEASED = ROOT / "tests/workflow/released"
CONVENTIONS = AUTHORS | {"tmm_classes": "three_node"}
OF_THE_PAPER = ("claims.tsv", "reproduction.tsv", "agreement.tsv", "paper/")
NEW_DEFAULTS = {
    "slicing": ("events", "grid"),
    "null_model": ("snapshots", "active"),
    "ties": ("ignored", "against"),
    "fdr": ("none", "0.05"),
    "tmm_classes": ("three_node", "undirected"),
}


def restore(release, results):
    """tests/workflow/released has what each commit wrote, less its figures and its page."""
    shutil.copytree(RELEASED / release, results)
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
def test_under_its_conventions_a_folder_gets_its_tables_again(tmp_path, release, cli, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Project.with_own_data(tmp_path, blocks=[4])
    config, results, kept = read_yaml("test.yaml"), tmp_path / "results", RELEASED / release
    tabulate(config | {"results": "today"})
    assert changed_settings(cli, kept, "today") == NEW_DEFAULTS

    tabulate(config | CONVENTIONS | {"results": "again"})
    assert changed_settings(cli, kept, "again") == {}
    tables = [path.relative_to(kept) for path in kept.glob("own/**/*.tsv")]
    again = [path for path in tables if (tmp_path / "again" / path).exists()]
    differing = [p for p in again if (kept / p).read_text() != (tmp_path / "again" / p).read_text()]
    assert len(again) > 15 and all("null_models" in path.name for path in differing)  # corrected

    restore(release, results)
    check_none_is_foreign(results, list(read_ledger(results)), "")
    stamps = [results / f".etmm/stamps/{subject}/new.stamp" for subject in ("suites/own", "run")]
    write_stamp(stamps[0], ["own/gallery.tsv"])
    write_stamp(stamps[1], [])
    tidy(results, stamps, ["own"])
    assert list(results.rglob("*.tsv")) == [results / "own/gallery.tsv"]
    assert not (results / ".etmm/trigger").exists()


@pytest.mark.slow
def test_a_whole_run_in_such_a_folder_removes_only_what_is_stale(tmp_path, cli):
    project = Project.with_own_data(tmp_path, **CONVENTIONS)
    results = tmp_path / "results"
    restore("a5d50e3", results)
    (results / "own/figures/mine.png").write_text("mine")
    before = project.results()
    said = project.run(shards=2).said
    after = project.results()
    stale = {path for path in before if "null_models" in path or "blocks" in path}
    stale |= {path for path in before if path.startswith(OF_THE_PAPER)}
    assert changed_settings(cli, RELEASED / "a5d50e3", results) == {"blocks": ("[4]", "false")}
    assert before.keys() - after.keys() == stale and after["own/figures/mine.png"] == b"mine"
    assert f"Removed {len(stale)} results" in said and "own/blocks was [4]" in said
    tables = [path for path in before.keys() - stale if path.endswith(".tsv")]
    assert len(tables) > 25 and [path for path in tables if before[path] != after[path]] == []


def test_a_report_of_an_earlier_release(tmp_path, cli, monkeypatch):
    """Its config names only the settings that were given, so the others are today's defaults."""
    monkeypatch.chdir(tmp_path)
    results, kept = tmp_path / "etmm-report", tmp_path / "kept"
    restore("a5d50e3-report", results)
    for record in results.glob("*.yaml"):
        record.write_text(record.read_text().replace("FOLDER", str(tmp_path)))
    shutil.copytree(results, kept)
    write_events(tmp_path / "a.csv", bursty_events(0, longest=4))
    config = read_yaml(results / "config.yaml")
    tabulate(config | {"results": "today"})
    assert changed_settings(cli, kept, "today").keys() == NEW_DEFAULTS.keys() - {"fdr"}

    settings = config["suites"]["contacts"] | CONVENTIONS | {"fdr": 1}
    given = [f"--{name.replace('_', '-')}={settings[name]}" for name in NEW_DEFAULTS]
    given += [
        f"--{name}={settings[name]}" for name in ("gap", "order", "nulls") if name in settings
    ]
    assert cli("report", "a.csv", *given)[0] == 0
    differing = [row.split("\t")[1] for row in cli("diff", kept, results)[1].splitlines()[1:]]
    assert [t for t in differing if not t.startswith(OF_THE_PAPER) and "null_models" not in t] == []
