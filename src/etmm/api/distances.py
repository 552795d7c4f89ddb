"""Distances between graphs."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from etmm.api.graphs import TemporalGraph, checked
from etmm.comparing.describing import compare_graphs
from etmm.comparing.methods import find_method
from etmm.comparing.metrics import METRICS
from etmm.core.settings import DEFAULTS
from etmm.egocentric.signatures import encodings_of
from etmm.figures.wording import in_words
from etmm.support.compiled import thread_count
from etmm.support.errors import InputError, UndefinedError, log


def distance_matrix(
    graphs: Mapping[str, TemporalGraph],
    *,
    method: str = "etm",
    threads: int | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Distances between named graphs. `settings` are any of the method settings, such as `gap`.

    An undefined distance is NaN. Its reason is logged, and kept in `.attrs["reasons"][a, b]`.
    """
    if not isinstance(graphs, Mapping) or not graphs:
        raise InputError("graphs must map names to graphs, such as {'a': graph, 'b': other}")
    named = ((name, checked(graph)) for name, graph in graphs.items())
    given, chosen = DEFAULTS.but(**settings), find_method(method)
    matrix = compare_graphs(named, method, given, thread_count(threads))
    values = [row[1:] for row in matrix.rows()]
    frame = pd.DataFrame(values, pd.Index(matrix.names, name="dataset"), matrix.names)
    frame.attrs["reasons"] = matrix.reasons | {
        (b, a): why for (a, b), why in matrix.reasons.items()
    }
    frame.attrs["method"] = chosen.title
    frame.attrs["subtitle"] = in_words(given, chosen.shaped_by(given) + chosen.compared_by)
    return frame


def signature_distance(
    counts: Mapping[str, int] | pd.Series,
    other_counts: Mapping[str, int] | pd.Series,
    *,
    signatures: Iterable[str],
    metric: str = DEFAULTS.metric,
) -> float:
    """The paper's ETN-based distance: between two graphs' counts of the given signatures.

    NaN where it does not exist, with the reason logged.

    >>> signature_distance({"111": 3}, {"110": 4}, signatures=["111", "110"])
    1.0
    """
    measure = METRICS[DEFAULTS.but(metric=metric).metric]
    if isinstance(signatures, str):
        raise InputError(f"signatures must be a list, such as [{signatures!r}]")
    chosen = list(dict.fromkeys("-".join(sorted(encodings_of(each))) for each in signatures))
    try:
        return measure(_vector(counts, chosen), _vector(other_counts, chosen))
    except UndefinedError as reason:
        log.warning("the distance is undefined: %s", reason)
        return float("nan")


def _vector(counts: Any, signatures: list[str]) -> list[float]:
    if not isinstance(counts, Mapping | pd.Series):
        raise InputError("counts must map signatures to counts, as count_signatures returns them")
    plain = pd.Series(counts).groupby(level=0).sum()  # labelled counts add up to the plain ones
    if len(plain) and (not pd.api.types.is_numeric_dtype(plain) or (plain < 0).any()):
        raise InputError("counts must be numbers of 0 or more")
    return list(plain.reindex(signatures, fill_value=0).tolist())
