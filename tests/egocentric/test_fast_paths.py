"""Every null model's tallies equal its summed catalogues, under every way of counting.

Models, settings and extras come from their declarations, so a new one is covered unasked.
"""

from collections import Counter
from itertools import product

import numpy as np
import pytest

from etmm import InputError, merge
from etmm.core.layers import alphabet_of
from etmm.core.settings import DECLARED, Settings, Stage, settings_of
from etmm.egocentric import snapshot_shuffle, timeline_shuffle
from etmm.egocentric.counting import Extra, Windows, catalogue_of
from etmm.egocentric.null_model import NullModel
from etmm.egocentric.null_models import NULL_MODELS
from etmm.egocentric.nulls import Miner
from etmm.reading.labels import labels_for
from etmm.reading.options import LabelOptions
from etmm.support.value_types import FLAG
from tests import oracle
from tests.support import another_value, bursty_events, graph_of, random_events

SHAPES = {
    "lasting": bursty_events(0),
    "crowded": random_events(1, nodes=7, events=900, span=30),  # long runs, both ways at once
    "hub": random_events(2, nodes=150, events=900, span=60, hub=0.9),  # more neighbours than bits
}


def values_of(name):
    value_type = DECLARED[name].value_type
    if name == "order":
        return 2, 14  # the second has encodings that no key holds
    if value_type is FLAG:
        return False, True
    return value_type.choices or (DECLARED[name].default, another_value(name, Settings()))


NAMES = settings_of(Stage.COUNTING)
COUNTINGS = [dict(zip(NAMES, values, strict=True)) for values in product(*map(values_of, NAMES))]
MODELS = [{"null_model": name} for name in NULL_MODELS] + [{"block": 2}, {"block": 7}]


def rows(names):
    return list(zip(*names.values(), strict=True))


def with_extra(graph, extra):
    """The graph and its labels. An extra that is not known here fails the test."""
    if extra is None:
        return graph, None
    if extra is Extra.LAYERS:
        rows = list(graph.to_frame().itertuples(index=False))
        return merge({"a": graph_of(rows[::2]), "b": graph_of(rows[::-3])}), None
    if extra is Extra.HISTORIES:
        histories = {node: {None: "S", 7 * int(node[1:]): "I"} for node in graph.nodes}
        return graph, labels_for(graph, histories, LabelOptions())
    assert extra is Extra.LABELS
    return graph, {node: str(int(node[1:]) % 3) for node in graph.nodes}


def is_refused(graph, settings, labels):
    try:
        settings.check_null_model(labels is not None, bool(graph.layers))
        alphabet_of(graph, settings)
    except InputError:
        return True
    return False


def check(graph, settings, labels, replicates=range(3, 9)):
    windows = Windows.of(graph, settings, labels, settings.null_model == "snapshots")
    model = NULL_MODELS[settings.null_model](windows, settings)
    catalogues = [model.catalogue(5, replicate) for replicate in replicates]
    counted = [Counter(dict(zip(rows(c.names()), c.counts, strict=True))) for c in catalogues]
    stats = Miner(graph, settings, 1, labels).shuffle(replicates, 5, threads=2, n_decoys=0)
    tallies = [[counts[name] for counts in counted] for name in rows(stats.names)]
    assert stats.totals == [sum(tally) for tally in tallies]
    assert stats.squares == [sum(n * n for n in tally) for tally in tallies]
    return sum(stats.totals)


@pytest.mark.parametrize("counting", COUNTINGS, ids=str)
@pytest.mark.parametrize("model", MODELS, ids=str)
def test_tallies_equal_the_summed_catalogues(model, counting):
    settings, found = Settings(gap=1, **model, **counting), 0
    for events, extra in product(SHAPES.values(), (None, *Extra)):
        graph, labels = with_extra(graph_of(events), extra)
        if is_refused(graph, settings, labels):
            continue
        assert extra is None or extra in Windows.of(graph, settings, labels).extras
        found += check(graph, settings, labels)
    assert found


@pytest.mark.parametrize("n_labels", [1, 1100])
def test_timelines_whose_products_are_inexact_or_infinite(n_labels, monkeypatch):
    """A hub meets all at once, so its runs are the same in every replicate."""
    monkeypatch.setattr(NullModel, "can_change", lambda *_: True)
    events = [(time, "hub", f"n{node}") for time in (0, 1, 5, 6, 9) for node in range(1100)]
    events += [(time, "small", f"n{node}") for time in (2, 3, 5, 8) for node in range(60)]
    labels = {node: str(at % n_labels) for at, node in enumerate(graph_of(events).nodes)}
    settings = Settings(gap=1, order=2, slicing="grid", null_model="timelines")
    assert check(graph_of(events), settings, labels)


def test_a_model_needs_only_a_catalogue(monkeypatch):
    class Backwards(NullModel):
        def catalogue(self, seed, replicate):
            backwards = np.arange(self.windows.stars.length, dtype=np.uint32)[::-1].copy()
            return catalogue_of(self.windows, backwards)

    monkeypatch.setitem(NULL_MODELS, "active", Backwards)
    miner = Miner(graph_of(SHAPES["lasting"]), Settings(gap=1, order=2), 2)
    stats = miner.shuffle(range(7), 0, threads=2, n_decoys=2)
    counts = oracle.count(oracle.snapshots(SHAPES["lasting"], 1)[::-1], 2)
    assert stats.totals == [7 * counts[name] for name in stats.names["signature"]]
    assert len(stats.decoys) == 2


def test_a_setting_that_a_fast_path_does_not_name_takes_the_plain_way(monkeypatch):
    monkeypatch.setattr(snapshot_shuffle, "tally_by_key", None)
    graph, settings = graph_of(SHAPES["lasting"]), Settings(gap=1, order=2, alpha=0.5)
    with pytest.raises(TypeError, match="not callable"):
        check(graph, settings, None)
    monkeypatch.setitem(DECLARED, "alpha", DECLARED["alpha"]._replace(stage=Stage.COUNTING))
    assert check(graph, settings, None)


@pytest.mark.parametrize("model", ["active", "timelines"])
def test_so_does_an_extra(monkeypatch, model):
    monkeypatch.setattr(snapshot_shuffle, "tally_by_key", None)
    monkeypatch.setattr(timeline_shuffle, "tally_by_timeline", None)
    monkeypatch.setattr(Windows, "extras", {"a new sort of label"})
    assert check(graph_of(SHAPES["lasting"]), Settings(gap=1, order=2, null_model=model), None)
