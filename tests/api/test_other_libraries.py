import datetime
import os
import subprocess
import sys

import matplotlib
import nbformat
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from matplotlib.text import Text
from nbclient import NotebookClient

import etmm
from etmm import TemporalGraph
from tests.support import ROOT, bursty_events, graph_of, random_events, real_file

ODD = {"n0": "<b>", "n1": "=1+1", "n2": "$x_$"}


def counts(graph, gap, **options):
    return etmm.count_signatures(graph, gap=gap, order=2, **options).to_dict()


@pytest.mark.parametrize("slicing", ["events", "grid"])
@pytest.mark.parametrize("form", ["graphs", "edges", "dense", "sparse"])
def test_snapshots_go_out_and_in(slicing, form):
    graph = graph_of(random_events(0, longest=15))
    layers = graph.to_snapshots(gap=10, slicing=slicing)
    whole = [nx.compose(nx.empty_graph(graph.nodes), layer) for layer in layers]
    given = {
        "graphs": layers,
        "edges": [list(layer.edges) for layer in layers],
        "dense": np.array([nx.to_numpy_array(layer) for layer in whole]),
        "sparse": [nx.to_scipy_sparse_array(layer) for layer in whole],
    }[form]
    again = TemporalGraph.from_snapshots(given)
    assert counts(again, 1, slicing=slicing) == counts(graph, 10, slicing=slicing)


def test_empty_snapshots_at_the_ends_are_mentioned(caplog):
    TemporalGraph.from_snapshots([[], [(1, 2)], nx.Graph()])
    assert "lost 2 empty snapshots" in caplog.text


@pytest.mark.parametrize(
    ("snapshots", "message"),
    [
        ([], "empty"),
        ([[], []], "every snapshot is empty"),
        ([[(1, 2)], [(1, 2, 3)]], "snapshot 1: .* is not a pair"),
        ([np.ones((3, 2))], "square"),
        ([np.full((2, 2), np.nan)], "NaN"),
        ([[(1, 2, 3)]], "not a pair"),
        ([[(1, "1")]], "both '1'"),
        (nx.path_graph(3), "a list of them"),
    ],
)
def test_bad_snapshots(snapshots, message):
    with pytest.raises(etmm.InputError, match=message):
        TemporalGraph.from_snapshots(snapshots)


def test_arrow_streams():
    day = datetime.datetime(2021, 3, 4, tzinfo=datetime.UTC)
    events = [(day + datetime.timedelta(minutes=t), a, b) for t, a, b in bursty_events(0)]
    polars = pl.DataFrame(events, ["time", "source", "target"], orient="row")
    wanted = counts(graph_of(bursty_events(0)), 1)
    coded = polars.cast({"source": pl.Categorical})
    for stream in (polars, coded, pa.table(polars), pa.table(polars).to_reader(50)):
        assert counts(TemporalGraph.from_frame(stream), "1min") == wanted
    with pytest.raises(etmm.InputError, match="column 'target'"):
        TemporalGraph.from_frame(polars.with_columns(target=pl.lit(["a"])))
    with pytest.raises(etmm.InputError, match="not list"):
        TemporalGraph.from_frame(events)


def test_plots_keep_text_as_text_and_leave_the_style_alone(tmp_path):
    events = [
        (t, ODD.get(a, a), ODD.get(b, b)) for t, a, b in bursty_events(0, nodes=5, contacts=60)
    ]
    graph, before = graph_of(events), dict(matplotlib.rcParams.copy())
    mined = etmm.mine(graph, gap=1, order=2, fdr=0.05, labels=dict.fromkeys(graph.nodes, "$x_$"))
    figures = [
        etmm.plot_motifs(mined),
        etmm.plot_distances(etmm.distance_matrix(dict.fromkeys(ODD.values(), graph), gap=1)),
        etmm.plot_occurrences(etmm.occurrences(graph, "111", gap=1).query("start > 5")),
    ]
    for figure in figures:
        figure.savefig(tmp_path / "figure.pdf")
        assert "$x_$" in {text.get_text() for text in figure.findobj(Text)}
    assert dict(matplotlib.rcParams.copy()) == before
    nothing = etmm.plot_occurrences(etmm.occurrences(graph, "011", gap=1))
    assert "0 occurrences" in {text.get_text() for text in nothing.findobj(Text)}
    for plot in (etmm.plot_motifs, etmm.plot_distances, etmm.plot_occurrences):
        with pytest.raises(etmm.InputError):
            plot(pd.DataFrame({"ego": ["a"], "start": [1]}))


@pytest.mark.parametrize("backend", ["svg", "pdf"])
@pytest.mark.slow
def test_plots_under_other_backends(backend):
    code = """import etmm, matplotlib.pyplot as plt
graph = etmm.TemporalGraph.from_snapshots([[(1, 2)]] * 3)
assert etmm.plot_occurrences(etmm.occurrences(graph, "11", gap=1)).axes and not plt.get_fignums()"""
    subprocess.run(
        [sys.executable, "-c", code], env=os.environ | {"MPLBACKEND": backend}, check=True
    )


@pytest.mark.slow
def test_the_notebook_runs_and_shows_each_figure_once(tmp_path):
    notebook = nbformat.read(ROOT / "examples/explore.ipynb", 4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in cells)
    (tmp_path / "examples").mkdir()
    (tmp_path / "resources").symlink_to(real_file("hospital_lyon_contacts.dat.gz").parent)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path / "examples"}}).execute()
    for cell in cells:
        pictures = sum("image/png" in output.get("data", {}) for output in cell.outputs)
        assert pictures == cell.source.count("etmm.plot_"), cell.source
