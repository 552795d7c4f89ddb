"""What each of several gaps gives."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from etmm.core.durations import GAP, spelled
from etmm.core.graph import Graph
from etmm.core.ladder import ladder_of_gaps
from etmm.core.settings import SCAN_NULLS, Settings
from etmm.core.snapshots import Snapshots, cut_snapshots
from etmm.egocentric.counting import Windows, catalogue_of
from etmm.egocentric.nulls import Miner
from etmm.egocentric.significance import motif_counts
from etmm.support.errors import InputError, UndefinedError
from etmm.support.tables import Table, table_of


class _Row(NamedTuple):
    gap: str
    snapshots: int
    mean_degree: float
    persistence: float
    signatures: int | None = None  # None where no window fits
    motifs: int | None = None  # None also where the null can change nothing


def parse_gaps(gaps: Any) -> list[str] | None:
    """The user's gaps, from a list or from text with commas."""
    if gaps is None:
        return None
    is_list = isinstance(gaps, Iterable) and not isinstance(gaps, str)
    listed = list(gaps) if is_list else str(gaps).split(",")
    if not listed:
        raise InputError("gaps is empty")
    return [GAP.parse("gap", gap) for gap in listed]


def scan_table(graph: Graph, settings: Settings, gaps: Sequence[str] | None, threads: int) -> Table:
    """A row for each gap. Without `gaps`, round ones, for as long as two windows fit end to end."""
    rows = []
    for gap in gaps or ladder_of_gaps(graph, settings):
        at_gap = settings.but(gap=gap, nulls=SCAN_NULLS)
        stars = cut_snapshots(graph, at_gap, longest_silence=1)  # which parts two contacts
        if gaps is None and stars.n_snapshots < 2 * (settings.order + 1):
            break
        row = _Row(spelled(gap), stars.n_snapshots, stars.mean_degree, _persistence(stars))
        if stars.n_snapshots > settings.order:
            signatures, motifs = _count_signatures_and_motifs(graph, at_gap, threads)
            row = row._replace(signatures=signatures, motifs=motifs)
        rows.append(row)
    if not rows:
        raise UndefinedError(f"too few snapshots for order {settings.order}, at any gap")
    return table_of(_Row._fields, rows)


def _count_signatures_and_motifs(
    graph: Graph, settings: Settings, threads: int
) -> tuple[int, int | None]:
    try:
        miner = Miner(graph, settings, settings.gamma)
    except UndefinedError:
        return len(catalogue_of(Windows.of(graph, settings)).counts), None
    stats = miner.shuffle(range(settings.nulls), settings.seed, threads, settings.n_decoys)
    return len(miner.catalogue.counts), len(motif_counts(stats, settings))


def _persistence(stars: Snapshots) -> float:
    """The share of edges that are in the next snapshot too."""
    snapshots, egos, neighbours = stars.contacts()
    could_last = int(np.count_nonzero(snapshots < stars.length - 1))
    if not could_last:
        return math.nan
    pairs = egos * stars.n_nodes + neighbours
    by_pair = np.argsort(pairs, kind="stable")
    is_same_pair = np.diff(pairs[by_pair]) == 0
    is_next_snapshot = np.diff(snapshots[by_pair]) == 1
    return int(np.count_nonzero(is_same_pair & is_next_snapshot)) / could_last
