"""A question that a log cannot answer is refused, with the reason."""

import pytest

import etmm
from tests.support import bursty_events, graph_of, write_events

LOG = graph_of(bursty_events(0))
ALIKE = dict.fromkeys(LOG.nodes, "x")
BY_GROUP = {node: "xy"[len(node) % 2] for node in LOG.nodes}
STAR = graph_of([(time, "hub", f"n{time % 3}") for time in range(30)])
UNEQUAL = graph_of([(time, "hub", f"n{node}") for node in range(4) for time in range(2**node * 3)])
STEADY = etmm.TemporalGraph.from_snapshots([[("a", "b")]] * 9)
COARSE = [(20 * time, a, b) for time, a, b in bursty_events(0)]


@pytest.mark.parametrize(
    ("graph", "settings", "why"),
    [
        (LOG, {"block": 1}, "block 1 leaves every snapshot in its place"),
        (LOG, {"block": 1, "slicing": "events", "null_model": "snapshots"}, "block 1"),
        (STEADY, {}, "the snapshots that may change places are all alike"),
        (LOG, {"null_model": "labels", "labels": ALIKE}, "the labels are all alike"),
        (
            LOG,
            {"null_model": "labels", "labels": BY_GROUP, "within": BY_GROUP},
            "within each group",
        ),
        (STAR, {"null_model": "timelines"}, "the same whichever pair"),
        (UNEQUAL, {"null_model": "timelines"}, "no two pairs meet about equally often"),
        (graph_of(COARSE), {}, "the step of the times, which is 20, .* take a gap of 20 or more"),
    ],
)
def test_a_null_that_can_change_nothing(graph, settings, why):
    with pytest.raises(etmm.InputError, match=f"can change no count in this log, as .*{why}"):
        etmm.mine(graph, gap=1, order=2, **settings)


def test_a_gap_far_below_the_step_is_told_once_and_its_advice_works(cli, caplog, tmp_path):
    file = write_events(tmp_path / "f.csv", COARSE)
    status, printed, said = cli("mine", file, "--gap=1s")
    assert (status, printed) == (2, "") and "take a gap of 20s or more" in said
    assert cli("mine", file, "--gap=20s")[0] == 0 and "step of the times" not in caplog.text
    assert cli("count", file, "--gap=5s")[0] == 0 and "which is 20s" in caplog.text


def test_a_scan_and_a_matrix_go_on():
    scanned = etmm.scan_gaps(graph_of(COARSE), gaps=[1, 20], order=2)
    assert list(scanned.motifs.isna()) == [True, False] and scanned.signatures.notna().all()
    matrix = etmm.distance_matrix({"a": LOG, "b": STEADY}, method="etm", gap=1, order=2)
    assert "b: null_model active can change no count" in matrix.attrs["reasons"]["a", "b"]
