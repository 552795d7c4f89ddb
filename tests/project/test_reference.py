import shutil

import pytest

from tests.support import ROOT
from tools.reference import extract

REFERENCE = ROOT / "tests" / "reference"


@pytest.fixture
def results(tmp_path):
    return shutil.copytree(REFERENCE, tmp_path / "results")


@pytest.fixture
def drift(cli, results, tmp_path):
    def rows():
        extract(results, tmp_path / "extract", REFERENCE)
        printed = cli("diff", REFERENCE, tmp_path / "extract")[1]
        return [line.split("\t") for line in printed.splitlines() if "\t" in line][1:]

    return rows


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def test_drift_names_the_cell(results, drift):
    assert drift() == []
    edit(results / "proximity/distances/etm.tsv", "InVS13\t0\t0.0", "InVS13\t0\t0.1")
    ((kind, where, _, new),) = drift()
    assert (kind, where, new[:3]) == (
        "distance",
        "proximity/distances/etm.tsv: InVS13 – LH10",
        "0.1",
    )


def test_a_lost_table_is_drift(results, drift):
    (results / "paper/table_1.tsv").unlink()
    assert drift() == [["table", "paper/table_1.tsv", "present", "absent"]]


def test_a_further_dataset_excuses_only_what_depends_on_it(results, drift):
    edit(results / "datasets.tsv", "LH10", "DTU\tavailable\t1\t2\t1\tNA\nLH10")
    for suite in ("proximity", "synthetic"):
        edit(results / suite / "distances/etm_top3.tsv", "\t0\t", "\t1\t")
    assert [row[1] for row in drift()] == ["synthetic/distances/etm_top3.tsv"]


def test_with_a_further_dataset_the_rows_that_do_not_rest_on_it_are_still_compared(results, drift):
    edit(results / "datasets.tsv", "LH10", "DTU\tavailable\t1\t2\t1\tNA\nLH10")
    edit(results / "claims.tsv", "high schools.\tnot checkable", "high schools.\tholds")
    edit(results / "claims.tsv", "farthest from all.\tholds", "farthest from all.\tfails")
    edit(results / "agreement.tsv", "proximity\tetm\t15", "proximity\tetm\t21")
    assert drift() == []
    edit(results / "claims.tsv", "face-to-face data.\tfails", "face-to-face data.\tholds")
    edit(results / "claims.tsv", "nearest: email.\tholds", "nearest: email.\tfails")
    edit(results / "agreement.tsv", "synthetic\tetm\t15", "synthetic\tetm\t14")
    assert [row[0] for row in drift()] == ["claim", "claim", "table"]
