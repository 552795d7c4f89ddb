import pytest

import etmm
from etmm.suites.suite import parse_suite
from tests.plan.in_process import tabulate
from tests.support import bursty_events, table, write_events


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


def test_each_cell_equals_a_separate_run_and_thresholds_share_their_nulls(tmp_path):
    sweep = {"gamma": [2, 30], "fdr": [None, 0.2], "egos": ["first", "any"]}
    files = {name: f"{name}.csv" for name in "abc"}
    for seed, file in enumerate(files.values()):
        write_events(tmp_path / file, bursty_events(seed, longest=4 + 2 * seed))
    suite = {"datasets": list(files), "gap": 1, "order": 2, "nulls": 200, "sweep": sweep}
    studies = parse_suite(suite, {}).studies()
    assert len(studies["motifs"] + studies["sweep"]) == len(sweep["egos"])
    tabulate({"only": "own", "datasets": files, "suites": {"own": suite}, "gamma": 9})
    graphs = {name: etmm.read_events(file) for name, file in files.items()}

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
