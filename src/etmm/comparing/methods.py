"""The table of distance methods. Each describes a graph once, then compares descriptions.

Comparing needs no numerical library, so it starts quickly. `analyses` has the costly half.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from etmm.comparing import baselines, etm
from etmm.comparing.matrix import Matrix
from etmm.core.settings import COUNTING, ETM_DISTANCE, MINING, SLICING, STATIC_FILTER, Settings
from etmm.support.errors import UndefinedError, unknown


class Need(Enum):
    """What a method compares."""

    MOTIFS = "the counts of a graph's motifs"
    COUNTS = "the counts of all its signatures"
    BASELINE = "what `baselines.describing.DESCRIBERS` gives under the method's name"


@dataclass(frozen=True)
class Method:
    title: str
    needs: Need
    compare: Callable[[Any, Any, Settings], float]
    # The settings that it uses. This is for subtitles and notes alone: no cache depends on it.
    mentions: tuple[str, ...] = ()
    # A step that sees all descriptions before they are compared.
    across_suite: Callable[[list[Any]], list[Any]] = list

    def mentioned(self, settings: Settings) -> tuple[str, ...]:
        if "tmm_static_filter" in self.mentions and settings.tmm_static_filter:
            return self.mentions + STATIC_FILTER
        return self.mentions


METHODS = {
    "netsimile": Method("NetSimile", Need.BASELINE, baselines.canberra),
    "netsimile_temporal": Method("Modified NetSimile", Need.BASELINE, baselines.canberra, SLICING),
    "laplacian": Method(
        "Weighted Laplacian", Need.BASELINE, baselines.spectral, (*SLICING, "laplacian_diagonal")
    ),
    "tmm": Method(
        "Temporal motifs",
        Need.BASELINE,
        baselines.temporal_motifs,
        ("gap", "directed", "tmm_static_filter", "tmm_classes"),
    ),
    "etm": Method("ETM", Need.MOTIFS, etm.compare, ETM_DISTANCE),
    "etm_top3": Method("ETM on three motifs", Need.MOTIFS, etm.compare_top3, MINING, etm.keep_top3),
    "etn": Method(
        "All signatures (ETN)",
        Need.COUNTS,
        etm.compare_all_signatures,
        COUNTING,
        etm.with_distances,
    ),
}


def find_method(name: str) -> Method:
    if name not in METHODS:
        raise unknown("method", name, METHODS)
    return METHODS[name]


@dataclass
class Descriptions:
    """What one method compares, for each of some graphs."""

    names: list[str] = field(default_factory=list)
    by_graph: dict[str, Any] = field(default_factory=dict)
    reasons: dict[str, str] = field(default_factory=dict)  # why a graph has none

    @classmethod
    def of(cls, names: Iterable[str], describe: Callable[[str], Any]) -> "Descriptions":
        descriptions = cls()
        for name in names:
            descriptions.add(name, describe, name)
        return descriptions

    def add(self, name: str, describe: Callable[..., Any], *arguments: Any) -> None:
        """Keep what `describe(*arguments)` gives, or the reason why it gives nothing."""
        self.names.append(name)
        try:
            self.by_graph[name] = describe(*arguments)
        except UndefinedError as reason:
            self.reasons[name] = str(reason)


def compare_all(method: Method, descriptions: Descriptions, settings: Settings) -> Matrix:
    return Matrix.of(descriptions.names, comparer(method, descriptions, settings))


def comparer(
    method: Method, descriptions: Descriptions, settings: Settings
) -> Callable[[str, str], float]:
    """A function from two names to their distance."""
    prepared = method.across_suite(list(descriptions.by_graph.values()))
    ready = dict(zip(descriptions.by_graph, prepared, strict=True))

    def between(a: str, b: str) -> float:
        for name in (a, b):
            if name in descriptions.reasons:
                raise UndefinedError(f"{name}: {descriptions.reasons[name]}")
        return float(method.compare(ready[a], ready[b], settings))

    return between
