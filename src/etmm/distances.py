"""The table of distance methods. Each describes a graph once, then compares descriptions.

To add one, write a module with `describe(graph, settings, threads)`, which returns any JSON value,
and `compare(a, b, settings)`, and give it an entry in `METHODS`.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from etmm.errors import UndefinedError, log, unknown
from etmm.matrix import Matrix
from etmm.settings import SHUFFLING, SLICING, TESTING, Settings

if TYPE_CHECKING:
    from etmm.graph import TemporalGraph


@dataclass(frozen=True)
class Method:
    title: str
    module: str  # imported on use, as some are slow to load
    described_by: tuple[str, ...] = ()  # the settings that shape a description
    compared_by: tuple[str, ...] = ()
    describe: str = "describe"
    compare: str = "compare"
    across_suite: str | None = None  # a step that sees all descriptions before they are compared

    def function(self, name: str) -> Any:
        return getattr(import_module(self.module), name)

    def shaped_by(self, settings: Settings) -> tuple[str, ...]:
        """`described_by`, and what the static filter's test adds to it when it is on."""
        filtered = "tmm_static_filter" in self.described_by and settings.tmm_static_filter
        return self.described_by + (("seed", *TESTING) if filtered else ())

    @property
    def uses_motifs(self) -> bool:
        return self.module == _ETM


_ETM = "etmm.egocentric.distance"
METHODS = {
    "netsimile": Method("NetSimile", "etmm.baselines.netsimile"),
    "netsimile_temporal": Method(
        "Modified NetSimile", "etmm.baselines.netsimile", SLICING, describe="describe_temporal"
    ),
    "laplacian": Method(
        "Weighted Laplacian", "etmm.baselines.laplacian", (*SLICING, "laplacian_diagonal")
    ),
    "tmm": Method(
        "Temporal motifs", "etmm.baselines.tmm", ("gap", "tmm_static_filter"), ("tmm_classes",)
    ),
    "etm": Method("ETM", _ETM, SHUFFLING + TESTING, ("motif_set", "metric")),
    "etm_top3": Method(
        "ETM on three motifs",
        _ETM,
        SHUFFLING + TESTING,
        compare="compare_top3",
        across_suite="keep_top3",
    ),
}


def find_method(name: str) -> Method:
    if name not in METHODS:
        raise unknown("method", name, METHODS)
    return METHODS[name]


def describe(method: Method, graph: "TemporalGraph", settings: Settings, threads: int) -> Any:
    """A description, or the `UndefinedError` that says why there is none."""
    try:
        return method.function(method.describe)(graph, settings, threads)
    except UndefinedError as reason:
        return reason


def compare_all(method: Method, descriptions: Mapping[str, Any], settings: Settings) -> Matrix:
    defined = {name: d for name, d in descriptions.items() if not isinstance(d, UndefinedError)}
    if method.across_suite:
        narrowed = method.function(method.across_suite)(list(defined.values()))
        defined = dict(zip(defined, narrowed, strict=True))
    compare = method.function(method.compare)

    def between(a: str, b: str) -> float:
        for name in (a, b):
            if name not in defined:
                raise UndefinedError(f"{name}: {descriptions[name]}")
        return float(compare(defined[a], defined[b], settings))

    return Matrix.of(descriptions, between)


def compare_graphs(
    graphs: Iterable[tuple[str, "TemporalGraph"]], name: str, settings: Settings, threads: int
) -> Matrix:
    """Holds one graph at a time, and logs why any distance is undefined."""
    method = find_method(name)
    descriptions = {key: describe(method, graph, settings, threads) for key, graph in graphs}
    matrix = compare_all(method, descriptions, settings)
    for (a, b), reason in matrix.reasons.items():
        if a != b or len(matrix.names) == 1:
            log.warning("the distance from %s to %s is undefined: %s", a, b, reason)
    return matrix
