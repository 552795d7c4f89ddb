import pytest

import etmm
from etmm.suites.suite import parse_suite
from tests.support import table
from tests.workflow.project import Project


@pytest.mark.parametrize(
    ("sweep", "why"),
    [
        ({"gama": [1]}, "unknown key 'gama'"),
        ({"gamma": []}, "gamma is empty"),
        ({"gamma": None}, "gamma is empty"),
        ({"gap": ["1min", "60s"]}, "twice"),
        ({"synthetic_seed": [1, 2]}, "cannot be swept"),
        ({"seed": list(range(15)), "gamma": list(range(15))}, "225 combinations"),
        ({"origin": [0], "slicing": ["events"]}, "needs slicing to be grid"),
    ],
)
def test_a_bad_sweep_is_refused(sweep, why):
    with pytest.raises(etmm.InputError, match=f"sweep: .*{why}"):
        parse_suite({"datasets": ["a"], "gap": 1, "sweep": sweep}, {})


@pytest.mark.slow
def test_each_cell_equals_a_separate_run_and_thresholds_share_their_nulls(tmp_path):
    sweep = {"gamma": [2, 30], "fdr": [None, 0.2], "egos": ["first", "any"]}
    project = Project.with_own_data(tmp_path, "abc", sweep=sweep)
    done = project.run("results/own/figures/sweep.png", gamma=9)
    assert done.jobs["mine"] == 3 * len(sweep["egos"])
    graphs = {name: etmm.read_events(tmp_path / f"{at}.csv") for at, name in enumerate("abc")}

    def settings_of(row):
        fdr = None if row["fdr"] == "none" else row["fdr"]
        swept = {"gamma": row["gamma"], "fdr": fdr, "egos": row["egos"]}
        return {"gap": 1, "order": 2, "nulls": 200, **swept}

    distances = table(tmp_path / "results/own/sweep/distances.tsv")
    assert len(distances) == 8 * 3 and list(distances[0]) == [*sweep, "a", "b", "distance"]
    for row in distances:
        wanted = etmm.distance_matrix(graphs, method="etm", **settings_of(row)).loc[
            row["a"], row["b"]
        ]
        assert float(row["distance"].replace("NA", "nan")) == pytest.approx(wanted, nan_ok=True)
    for row in table(tmp_path / "results/own/sweep/motifs.tsv"):
        wanted = etmm.mine(graphs[row["dataset"]], **settings_of(row)).is_motif.sum()
        assert int(row["motifs"]) == wanted
