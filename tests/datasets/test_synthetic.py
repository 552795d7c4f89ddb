import pandas as pd
import pytest

import etmm
from tests.support import REGISTRY

GENERATED = {name: dataset for name, dataset in REGISTRY.items() if dataset.generator}


@pytest.mark.parametrize("name", GENERATED)
def test_every_snapshot_is_simple_and_has_the_degrees_of_the_first(name):
    options = {key: value for key, value in GENERATED[name].generator.items() if key != "stream"}
    graph = etmm.generate(**options)
    frame = graph.to_frame()
    assert graph.n_nodes == GENERATED[name].paper_size["nodes"]
    assert graph.self_loops == 0 and not frame.duplicated().any()
    ends = frame.melt("time")
    degrees = pd.crosstab(ends.time, ends.value)
    assert list(degrees.index) == list(range(301))
    assert (degrees == degrees.iloc[0]).all(axis=None)
    assert graph.n_edges > 5 * (frame.time == 0).sum()
    assert frame.equals(etmm.generate(**options).to_frame())
    assert not frame.equals(etmm.generate(**options, seed=1).to_frame())


def test_graphs_too_small_to_swap_repeat():
    sizes = {
        etmm.generate("erdos_renyi", p=0.0002, snapshots=5, seed=s).n_events for s in range(40)
    }
    assert {0, 5, 10} <= sizes
    assert etmm.generate("erdos_renyi", p=1, nodes=6, snapshots=4).n_events == 4 * 15


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        ("smallworld", {}, "nearest valid one is 'small_world'"),
        ("small_world", {"p": 2}, "p must be a number from 0 to 1"),
        ("scale_free", {"p": 0.1}, "takes no p"),
    ],
)
def test_bad_options(model, options, message):
    with pytest.raises(etmm.InputError, match=message):
        etmm.generate(model, **options)
