from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

import etmm
from etmm.paper.plan.config import read_experiment
from etmm.report.ledger import tidy, write_stamp
from etmm.suites.suite import parse_suite
from etmm.support.files import read_yaml, write_text
from tests.support import ROOT

SHIPPED = read_yaml(ROOT / "config.yaml")


def experiment(**changes):
    return read_experiment(changes, ROOT)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ordr": 3}, "unknown key 'ordr'; the nearest valid one is 'order'"),
        ({"order": 2.5}, "order must be a whole number"),
        ({"metric": "cosin"}, "nearest valid one is 'cosine'"),
        ({"only": "proximty"}, "nearest valid one is 'proximity'"),
        ({"offline": "maybe"}, "offline must be true or false"),
        ({"shards": 0}, "shards must be"),
        ({"mirror": "nowhere"}, "no folder nowhere"),
        ({"results": "."}, "a folder of its own"),
        ({"suites": {"s": {"datasets": ["LH10"]}}}, "suites: s: gap is missing"),
        ({"suites": {"s": {"datasets": ["LH1"], "gap": 1}}}, "nearest valid one is 'LH10'"),
        ({"suites": {"s": {"datasets": "LH10,LH10", "gap": 1}}}, "lists 'LH10' twice"),
        (
            {"suites": {"s": {"datasets": "LH10", "gap": 1, "gallery": {"k": 1}}}},
            "gallery: unknown",
        ),
        (
            {"suites": {"s": {"datasets": "LH10", "gap": 1, "kinds": {"k": "SFHH"}}}},
            "kinds: unknown",
        ),
        ({"origin": 0}, "origin places a grid"),
        ({"suites": {"paper": {"datasets": ["LH10"], "gap": 1}}}, "uses this name"),
        ({"datasets": {"../x": {"path": "x"}}}, "cannot name a file"),
        ({"datasets": {"x": {"path": "x", "columns": "time,source"}}}, "lacks target"),
        (
            {"datasets": {"x": {"path": "x"}}, "suites": {"s": {"datasets": "x", "gap": 1}}},
            "no file x",
        ),
    ],
)
def test_a_bad_config_is_named(changes, message):
    with pytest.raises(etmm.InputError, match=message):
        experiment(**changes)


def test_values_arrive_as_snakemake_delivers_them():
    found = experiment(offline="false", results=2024, only="synthetic,proximity", gap="10min")
    assert (found.offline, found.results) == (False, "2024")
    assert {name: s.settings.gap for name, s in found.suites.items()} == {
        "proximity": "600s",
        "synthetic": "600s",
    }


def test_the_top_level_overrides_suites_but_not_their_gallery_or_grid():
    suites = experiment(order=3, gamma=20, seed=7).suites
    proximity = suites["proximity"]
    assert proximity.settings.pick("order", "gamma") == {"order": 3, "gamma": 20}
    assert proximity.gallery.pick("order", "gamma", "seed") == {"order": 2, "gamma": 5, "seed": 7}
    assert {
        (cell.gap, cell.order, cell.gamma, cell.seed) for cell in proximity.points.values()
    } == {(gap, order, 5, 7) for gap in ("300", "900") for order in (3, 4, 5)}
    assert list(suites["synthetic"].points) == ["gap1_order2", "gap1_order3", "gap1_order4"]
    assert suites["communication"].points == {}


def test_the_shipped_suites_are_those_that_get_a_verdict_and_their_records_are_configs():
    for name, entry in read_yaml(ROOT / "workflow/paper.yaml")["suites"].items():
        shipped = experiment().suites[name]
        assert (
            parse_suite(entry | {"blocks": shipped.record()["blocks"], "draws": shipped.draws}, {})
            == shipped
        )
        assert parse_suite(shipped.record(), {}) == shipped


def test_tidying_removes_only_what_runs_wrote_and_this_run_would_not(tmp_path):
    def run(subjects, suites):
        stamps = [tmp_path / ".etmm/stamps" / f"{name}.stamp" for name in subjects]
        for stamp, paths in zip(stamps, subjects.values(), strict=True):
            write_stamp(stamp, paths)
            for path in paths:
                write_text(tmp_path / path, "" if "placeholder" in path else "result")
        tidy(tmp_path, stamps, suites)

    run({"s/1": ["s/same", "s/old/dropped"], "t/1": ["t/other"], "run/1": ["paper/f", "top"]}, "st")
    (tmp_path / "s/my notes").touch()
    run({"s/2": ["s/same", "s/placeholder"], "run/2": []}, "s")
    left = {path.relative_to(tmp_path) for path in tmp_path.glob("[!.]*/*")}
    assert left == set(map(Path, ["s/same", "s/my notes", "t/other"]))
    assert not (tmp_path / "top").exists()


@pytest.mark.parametrize(
    ("changes", "is_valid"),
    [
        *((read_yaml(path), True) for path in sorted(ROOT.glob("examples/*.yaml"))),
        ({"order": "3", "block": "None", "offline": "False", "gap": 0.5, "only": "a,b"}, True),
        ({"ordr": 3}, False),
        ({"order": 0}, False),
        ({"order": "three"}, False),
        ({"suites": {"s": {"metric": "cosin"}}}, False),
        ({"datasets": {"d": {"pth": "x"}}}, False),
    ],
)
def test_the_schema(changes, is_valid):
    schema = read_yaml(ROOT / "workflow/schemas/config.schema.yaml")
    assert Draft202012Validator(schema).is_valid(SHIPPED | changes) == is_valid


@pytest.mark.parametrize("name", ["LH10", "SFHH"])
def test_a_users_entry_takes_the_place_of_a_shipped_one(name):
    mine = str(ROOT / "examples/contacts.csv")
    found = experiment(datasets={name: mine}, suites={"replication": {"nulls": 9}})
    assert found.datasets[name].credit() == {"path": mine} and found.replacing == [name]
    changed = found.suites["replication"]
    assert changed.settings.nulls == 9 and len(changed.kinds) == 3 and name in changed.datasets


def test_names_that_differ_only_in_letter_case_are_refused(tmp_path):
    (tmp_path / "f.csv").touch()
    datasets = dict.fromkeys(["Ward", "ward"], str(tmp_path / "f.csv"))
    both, one = ({"datasets": names, "gap": 1} for names in (["Ward", "ward"], ["ward"]))
    for suites in ({"s": both}, {"s": one, "S": one}):
        with pytest.raises(etmm.InputError, match="where letter case is ignored; rename one"):
            read_experiment({"datasets": datasets, "suites": suites}, ROOT)


@pytest.mark.parametrize(
    ("mirror", "kept"),
    [
        ("https://me:a/b#c?d e@host/data", "https://host/data"),
        ("https://me:p@ss@host:80/data", "https://host:80/data"),
        ("https://host/gh/data@v1", "https://host/gh/data@v1"),
        ("https://me:12/34@host/data", None),
        ("https://me:p@ss/word@host/data", None),
    ],
)
def test_a_password_is_taken_out_of_a_mirror_or_the_mirror_is_refused(monkeypatch, mirror, kept):
    monkeypatch.setenv("ETMM_MIRROR_LOGIN", "")
    if kept is None:
        with pytest.raises(etmm.InputError, match=r"^[^3]*write a / in a password as %2F"):
            read_experiment({"mirror": mirror}, ROOT)
        mirror, kept = (
            mirror.replace("/34", "%2F34").replace("/word", "%2Fword"),
            "https://host/data",
        )
    assert read_experiment({"mirror": mirror}, ROOT).mirror == kept
