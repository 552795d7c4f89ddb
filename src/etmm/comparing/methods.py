"""The table of distance methods. Each describes a graph once, then compares descriptions.

Comparing needs no numerical library, so it starts quickly. `describing` holds the costly half.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from etmm.comparing import baselines, etm
from etmm.comparing.matrix import Matrix
from etmm.core.settings import COUNTING, SHUFFLING, SLICING, TESTING, Settings
from etmm.support.errors import UndefinedError, unknown


@dataclass(frozen=True)
class Method:
    title: str
    compare: Callable[[Any, Any, Settings], float]
    described_by: tuple[str, ...] = ()  # the settings that shape a description
    compared_by: tuple[str, ...] = ()
    # A step that sees all descriptions before they are compared.
    across_suite: Callable[[list[Any]], list[Any]] = list

    def shaped_by(self, settings: Settings) -> tuple[str, ...]:
        """`described_by`, and what the static filter's test adds to it when it is on."""
        filtered = "tmm_static_filter" in self.described_by and settings.tmm_static_filter
        return self.described_by + (("seed", "alpha", "beta", "gamma") if filtered else ())


BASELINES = {
    "netsimile": Method("NetSimile", baselines.canberra),
    "netsimile_temporal": Method("Modified NetSimile", baselines.canberra, SLICING),
    "laplacian": Method("Weighted Laplacian", baselines.spectral, (*SLICING, "laplacian_diagonal")),
    "tmm": Method(
        "Temporal motifs", baselines.temporal_motifs, ("gap", "tmm_static_filter"), ("tmm_classes",)
    ),
}
METHODS = BASELINES | {
    "etm": Method("ETM", etm.compare, SHUFFLING + TESTING, ("motif_set", "metric")),
    "etm_top3": Method(
        "ETM on three motifs", etm.compare_top3, SHUFFLING + TESTING, across_suite=etm.keep_top3
    ),
    "etn": Method("All signatures (ETN)", etm.compare_all_signatures, COUNTING, (), etm.with_norms),
}
ON_MOTIFS = ("etm", "etm_top3")


def find_method(name: str) -> Method:
    if name not in METHODS:
        raise unknown("method", name, METHODS)
    return METHODS[name]


def compare_all(method: Method, descriptions: Mapping[str, Any], settings: Settings) -> Matrix:
    return Matrix.of(descriptions, comparer(method, descriptions, settings))


def comparer(
    method: Method, descriptions: Mapping[str, Any], settings: Settings
) -> Callable[[str, str], float]:
    """The distance by two names. A description may be the error that says why there is none."""
    defined = {name: d for name, d in descriptions.items() if not isinstance(d, UndefinedError)}
    defined = dict(zip(defined, method.across_suite(list(defined.values())), strict=True))

    def between(a: str, b: str) -> float:
        for name in (a, b):
            if name not in defined:
                raise UndefinedError(f"{name}: {descriptions[name]}")
        return float(method.compare(defined[a], defined[b], settings))

    return between
