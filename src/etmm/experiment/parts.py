"""Describing the parts of a dataset, which are days or draws, for every method."""

from collections.abc import Iterator
from functools import partial

from etmm.baselines.describing import DESCRIBERS
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.experiment.cache import entry
from etmm.experiment.work import Mining


def describe_part(name: str, graph: Graph, settings: Settings) -> Iterator[str]:
    yield from Mining(name, graph).entries([settings], settings.fdr is not None, signatures=True)
    for method, describe in DESCRIBERS.items():
        yield entry(name, method, partial(describe, graph, settings, 1))
