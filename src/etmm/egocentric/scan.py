"""What each of several gaps gives."""

import math
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import count
from typing import Any

import numpy as np

from etmm.core.durations import GAP, UNITS, spelled
from etmm.core.graph import Graph, time_span
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, cut_snapshots
from etmm.egocentric.nulls import Miner
from etmm.egocentric.significance import motif_counts
from etmm.support.errors import InputError, UndefinedError
from etmm.support.tables import Table

NULLS = 100
_COLUMNS = ("gap", "snapshots", "mean_degree", "persistence", "signatures", "motifs")
_SECONDS = (1, 2, 5, 10, 20, 30)
_MINUTES = (1, 2, 5, 10, 20, 30, 60, 120, 240, 480, 720)
_DAYS = (1, 2, 4, 7, 14, 28, 56, 91, 182)
# Past these, a rung would take minutes.
_MOST_SNAPSHOTS, _MOST_CONTACTS = 10**6, 2 * 10**7


def parse_gaps(gaps: Any) -> list[str] | None:
    if gaps is None:
        return None
    listed = (
        list(gaps)
        if isinstance(gaps, Iterable) and not isinstance(gaps, str)
        else str(gaps).split(",")
    )
    if not listed:
        raise InputError("gaps is empty")
    return [GAP.parse("gap", gap) for gap in listed]


def scan(graph: Graph, settings: Settings, gaps: Sequence[str] | None, threads: int) -> Table:
    """Without `gaps`, a ladder of them, for as long as two windows fit end to end."""
    rows = []
    for gap in _ladder(graph, settings) if gaps is None else gaps:
        at_gap = settings.but(gap=gap, nulls=NULLS)
        cells = cut_snapshots(graph, at_gap)
        if gaps is None and cells.length < 2 * (settings.order + 1):
            break
        found: tuple[int | None, ...] = (None, None)
        if cells.length > settings.order:
            miner = Miner(graph, at_gap, settings.gamma)
            decoys = settings.fdr is not None
            stats = miner.shuffle(range(NULLS), settings.seed, settings.block, threads, decoys)
            found = len(miner.catalogue.counts), len(motif_counts(stats, at_gap))
        rows.append((spelled(gap), *cells.size(), _persistence(cells), *found))
    if not rows:
        raise UndefinedError(f"too few snapshots for order {settings.order}, at any gap")
    return dict(zip(_COLUMNS, map(list, zip(*rows, strict=True)), strict=True))


def _persistence(cells: Snapshots) -> float:
    """The share of edges that are in the next snapshot too."""
    snapshot, ego, other = cells.contacts()
    pair = ego * cells.n_nodes + other
    by_pair = np.argsort(pair, kind="stable")
    stays = (np.diff(pair[by_pair]) == 0) & (np.diff(snapshot[by_pair]) == 1)
    edges = int(np.count_nonzero(snapshot < cells.length - 1))
    return int(np.count_nonzero(stays)) / edges if edges else math.nan


def _ladder(graph: Graph, settings: Settings) -> Iterator[str]:
    clock, has_ends = graph.clock, graph.end_ticks is not None
    ends = graph.ticks if graph.end_ticks is None else graph.end_ticks
    steps = np.diff(np.union1d(graph.ticks, ends))
    steps = steps[steps > clock.noise]
    if not len(steps):
        return
    unit = UNITS[clock.unit] if clock.unit else Decimal(1)
    tick, (first, last) = unit / 10**clock.decimals, time_span(graph)
    span, finest = (last - first) * unit, Decimal(f"{int(steps.min()) * tick:.6g}")
    is_regular = not clock.noise and int(np.gcd.reduce(steps)) * tick == finest
    least = max(
        finest,
        span / _MOST_SNAPSHOTS * (has_ends or settings.slicing == "grid"),
        Decimal((ends - graph.ticks).sum(dtype=float)) * tick / _MOST_CONTACTS,
    )
    rungs = [finest] * (is_regular and finest == least)
    for value in _round_values(bool(clock.unit)):
        if value > span:
            break
        # Where times are regular, a gap between two of their steps gives snapshots of two sizes.
        is_even = not is_regular or value % finest == 0 or value > 10 * finest
        rungs += [value] * (value >= least and is_even and value not in rungs)
    yield from (f"{value.normalize():f}{'s' * bool(clock.unit)}" for value in rungs)


def _round_values(in_seconds: bool) -> Iterator[Decimal]:
    yield from (Decimal(lead).scaleb(power) for power in range(-18, 0) for lead in (1, 2, 5))
    if in_seconds:
        yield from map(
            Decimal, (*_SECONDS, *(60 * n for n in _MINUTES), *(86400 * n for n in _DAYS))
        )
    unit = Decimal(365 * 86400 if in_seconds else 1)
    yield from (unit * lead * 10**power for power in count() for lead in (1, 2, 5))
