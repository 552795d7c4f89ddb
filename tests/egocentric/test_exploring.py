import datetime
import io
import json
from collections import defaultdict
from itertools import pairwise

import pandas as pd
import pytest

import etmm
from tests import oracle
from tests.support import bursty_events, graph_of, random_events, write_events


def plain_occurrences(events, gap, order, slicing, egos):
    timed, found = list(oracle.timed_snapshots(events, gap, slicing)), defaultdict(list)
    for at in range(len(timed) - order):
        window = timed[at : at + order + 1]
        for ego, encodings in oracle.neighbourhoods([layer for _, layer in window], order, egos):
            neighbours = sorted(encodings, key=lambda node: (encodings[node], node))
            row = (ego, window[0][0], window[-1][0] + gap, neighbours)
            found[oracle.signature(encodings)].append(row)
    return {name: sorted(rows, key=lambda row: (row[1], row[0])) for name, rows in found.items()}


@pytest.mark.parametrize("slicing", ["events", "grid"])
@pytest.mark.parametrize("egos", ["first", "any"])
@pytest.mark.parametrize("seed", range(4))
def test_every_occurrence_equals_a_plain_implementations(slicing, egos, seed):
    events, order = random_events(seed, nodes=12, longest=20 if seed % 2 else None), 1 + seed % 3
    graph, settings = graph_of(events), {"gap": 7, "slicing": slicing, "egos": egos}
    wanted = plain_occurrences(events, 7, order, slicing, egos)
    counts = etmm.count_signatures(graph, order=order, **settings).to_dict()
    assert counts == {name: len(rows) for name, rows in wanted.items()}
    for name, rows in wanted.items():
        assert list(etmm.occurrences(graph, name, **settings).itertuples(index=False)) == rows


def test_find_prints_dates_from_the_origin_and_neighbours_in_the_given_order(cli, tmp_path):
    events = [("2021-03-04 23:00", "<b>", "=1+1"), ("2021-03-05 08:00", "<b>", "$x_$")]
    file, grid = (
        write_events(tmp_path / "f.csv", events),
        ("--slicing", "grid", "--origin", "00:00"),
    )
    status, printed, _ = cli(
        "find", file, "10-01", "--gap", "1d", *grid, "--plot", tmp_path / "p.svg"
    )
    ego, start, end, neighbours = printed.splitlines()[1].split("\t")
    assert (status, ego, start, end) == (0, "<b>", "2021-03-04 00:00:00", "2021-03-06 00:00:00")
    assert json.loads(neighbours) == ["=1+1", "$x_$"] and (tmp_path / "p.svg").exists()
    found = etmm.occurrences(etmm.read_events(file), "01-10", gap="5h")
    assert found.start[0] == datetime.datetime(2021, 3, 4, 23)


@pytest.mark.parametrize("signature", ["11-1", "1", "00", "1x", "", 11, "1" * 40])
def test_a_malformed_signature(signature):
    with pytest.raises(etmm.InputError, match="is not a signature"):
        etmm.occurrences(graph_of(bursty_events(0)), signature, gap=1)


@pytest.mark.parametrize("slicing", ["events", "grid"])
def test_the_scans_columns(slicing):
    graph = graph_of(events := bursty_events(0))
    table = etmm.scan_gaps(graph, gaps=[1, 3, 1000], order=2, slicing=slicing)
    for row in table[:2].itertuples():
        layers = oracle.snapshots(events, row.gap, slicing)
        edges = [{(a, b) for a in layer for b in layer[a]} for layer in layers]
        assert (row.snapshots, row.signatures) == (len(layers), len(oracle.count(layers, 2)))
        assert row.mean_degree == pytest.approx(sum(map(len, edges)) / len(layers) / graph.n_nodes)
        stay = sum(len(a & b) for a, b in pairwise(edges))
        assert row.persistence == pytest.approx(stay / sum(map(len, edges[:-1])))
        mined = etmm.mine(graph, gap=row.gap, order=2, slicing=slicing, nulls=100)
        assert row.motifs == mined.is_motif.sum()
    assert table.snapshots[2] == 1 and table.iloc[2, 3:].isna().all()


@pytest.mark.parametrize(
    ("options", "ladder"),
    [((), "20 100 200"), (("--time-unit", "s"), "20s 1min 2min 5min")],
)
def test_the_ladder_runs_from_the_resolution_to_few_snapshots(cli, tmp_path, options, ladder):
    file = write_events(tmp_path / "f.csv", [(20 * time, "a", "b") for time in range(200)])
    status, printed, _ = cli("scan", file, *options, "--plot", tmp_path / "scan.png")
    gaps = pd.read_csv(io.StringIO(printed), sep="\t", dtype=str).gap
    assert status == 0 and " ".join(gaps) == ladder and (tmp_path / "scan.png").exists()
