"""Choosing a gap, and finding who is in a motif and when."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from etmm.api.graphs import TemporalGraph, checked
from etmm.core.durations import Duration
from etmm.core.settings import COUNTING, DEFAULTS
from etmm.egocentric.occurrences import activity, as_text, find, with_order_of
from etmm.egocentric.scan import parse_gaps, scan
from etmm.figures.wording import in_words
from etmm.support.compiled import thread_count


def scan_gaps(
    graph: TemporalGraph,
    *,
    gaps: Iterable[Duration] | str | None = None,
    order: int = DEFAULTS.order,
    slicing: str = DEFAULTS.slicing,
    origin: Any = None,
    egos: str = DEFAULTS.egos,
    seed: int = DEFAULTS.seed,
    block: int | None = DEFAULTS.block,
    alpha: float = DEFAULTS.alpha,
    beta: float = DEFAULTS.beta,
    gamma: int = DEFAULTS.gamma,
    fdr: float | None = DEFAULTS.fdr,
    threads: int | None = None,
) -> pd.DataFrame:
    """For each gap: snapshots, mean_degree, persistence, signatures, and motifs at 100 nulls.

    Without `gaps`, round values from the resolution of the times up to where few snapshots remain.
    They are durations where the unit of the times is known, and else numbers.
    """
    settings = DEFAULTS.but(order=order, slicing=slicing, origin=origin, egos=egos, seed=seed)
    settings = settings.but(block=block, alpha=alpha, beta=beta, gamma=gamma, fdr=fdr)
    frame = pd.DataFrame(scan(checked(graph), settings, parse_gaps(gaps), thread_count(threads)))
    is_plain = not any(gap[-1].isalpha() for gap in frame["gap"])
    return frame.assign(gap=pd.to_numeric(frame["gap"])) if is_plain else frame


def occurrences(
    graph: TemporalGraph,
    signature: str,
    *,
    gap: Duration,
    slicing: str = DEFAULTS.slicing,
    origin: Any = None,
    egos: str = DEFAULTS.egos,
) -> pd.DataFrame:
    """Each occurrence's ego, the start and end of its window, and its neighbours in order.

    >>> graph = TemporalGraph.from_snapshots([[("a", "b")], [("a", "c")]])
    >>> occurrences(graph, "01-10", gap=1).to_numpy().tolist()
    [['a', 0, 2, ['c', 'b']]]
    """
    settings = with_order_of(
        signature, DEFAULTS.but(gap=gap, slicing=slicing, origin=origin, egos=egos)
    )
    frame = pd.DataFrame(find(checked(graph), signature, settings))
    subtitle = in_words(settings, COUNTING, graph.clock.unit == "s")
    frame.attrs |= {
        "signature": signature,
        "subtitle": subtitle,
        "activity": as_text(activity(graph)),
    }
    return frame
