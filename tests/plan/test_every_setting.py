"""Each setting changes the results as it does in the library, and leaves none stale.

The settings come from their declarations, so a new one is covered unasked.
"""

from pathlib import Path

import pytest
import yaml

import etmm
from etmm.api.graphs import public
from etmm.comparing.methods import METHODS
from etmm.core.settings import DECLARED, Settings, Stage, settings_of
from etmm.paper.data.generating import generate_entry
from etmm.paper.plan.code import Code
from etmm.paper.plan.stamps import Stamps
from etmm.support.tables import number
from tests.plan.in_process import plan, tabulate
from tests.support import another_value, bursty_events, table, write_events

GENERATORS = {
    "x": {"model": "small_world", "p": 0.2, "k": 4, "nodes": 14, "snapshots": 60, "swap": 0.1},
    "y": {"model": "erdos_renyi", "p": 0.1, "nodes": 14, "snapshots": 60, "swap": 0.3},
}
FILES = {"a": bursty_events(0, contacts=250), "b": bursty_events(1, nodes=16, longest=9)}
BASE = Settings(gap=2, order=2, nulls=40, beta=0)  # so that alpha decides
THRESHOLDS = ("alpha", "beta", "ties", "metric", "motif_set", "tmm_classes")


def config_of(settings, datasets, results):
    suite = settings.changed() | {"datasets": datasets, "sensitivity": False, "blocks": False}
    files = {name: f"{name}.csv" for name in FILES}
    config = {"registry": "registry.yaml", "datasets": files, "suites": {"s": suite}}
    return config | {"only": "s", "results": results}


def tables_in(results):
    return {path.relative_to(results): path.read_text() for path in Path(results).rglob("*.tsv")}


@pytest.mark.parametrize("name", DECLARED)
def test_a_rerun_equals_a_clean_run_and_the_library(name):
    entries = {key: {"generator": generator} for key, generator in GENERATORS.items()}
    Path("registry.yaml").write_text(yaml.safe_dump(entries))
    changed = BASE.but(**{name: another_value(name, BASE)})
    graphs = {key: etmm.read_events(write_events(Path(f"{key}.csv"), FILES[key])) for key in FILES}
    if name in settings_of(Stage.GENERATING):
        seed = changed.synthetic_seed
        graphs = {key: public(generate_entry(entry, seed)) for key, entry in GENERATORS.items()}
    first, second = datasets = list(graphs)

    cache = {}
    tabulate(config_of(BASE, datasets, "base"), cache)
    n_cached = len(cache)
    tabulate(config_of(changed, datasets, "again"), cache)
    tabulate(config_of(changed, datasets, "clean"))
    assert tables_in("again") == tables_in("clean") != tables_in("base")
    assert len(cache) == n_cached or name not in THRESHOLDS

    plans = (plan(config_of(settings, datasets, "results")) for settings in (BASE, changed))
    before, after = (Stamps(*each, Code("", "", "")) for each in plans)
    assert before.of("s") != after.of("s") and before.of(None) != after.of(None)

    for method in METHODS:
        wanted = etmm.distance_matrix(graphs, method=method, **changed.pick(*DECLARED))
        found = table(Path(f"clean/s/distances/{method}.tsv"))[0][second]
        assert number(found) == pytest.approx(wanted.loc[first, second], nan_ok=True), method
