import shutil

import pytest

from tests.support import ROOT
from tools.reference import drift

REFERENCE = ROOT / "tests" / "reference"


@pytest.fixture
def results(tmp_path):
    return shutil.copytree(REFERENCE, tmp_path / "results")


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def test_drift_names_the_cell(results):
    assert list(drift(results, REFERENCE)) == []
    edit(results / "proximity/distances/etm.tsv", "InVS13\t0\t0.0", "InVS13\t0\t0.1")
    (problem,) = drift(results, REFERENCE)
    assert problem.startswith("proximity/distances/etm.tsv: row InVS13, column LH10: 0.1")


def test_a_lost_table_is_drift(results):
    (results / "paper/table_1.tsv").unlink()
    assert "row SF_1, column edges: nothing" in "".join(drift(results, REFERENCE))


def test_a_further_dataset_excuses_only_what_depends_on_it(results):
    edit(results / "datasets.tsv", "LH10", "DTU\tavailable\t1\t2\t1\tNA\nLH10")
    for suite, datasets in (("proximity", "[InVS13, DTU]"), ("synthetic", "[SF_1]")):
        (results / suite / "settings.yaml").write_text(f"datasets: {datasets}")
        edit(results / suite / "distances/etm_top3.tsv", "\t0\t", "\t1\t")
    (problem,) = drift(results, REFERENCE)
    assert problem.startswith("synthetic/distances/etm_top3.tsv")
