"""Cutting a temporal graph into snapshots."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from etmm.core import snapshot_kernels
from etmm.core.graph import Array, Graph
from etmm.core.settings import Settings
from etmm.core.timing import length_in_ticks, origin_in_ticks, slack
from etmm.support import limits
from etmm.support.errors import InputError

_UNIT_QUESTION = "Are the times in the unit that gap assumes? --time-unit sets it."


class Snapshots(NamedTuple):
    """Snapshots stored by ego. A cell is one ego in one snapshot, with its neighbours.

    Ego e owns cells `ego_start[e]:ego_start[e + 1]`, in time order. Cell c lies in
    `cell_snapshot[c]` and holds `neighbours[cell_start[c]:cell_start[c + 1]]`.
    """

    length: int
    ego_start: Array
    cell_snapshot: Array
    cell_start: Array
    neighbours: Array

    @property
    def n_nodes(self) -> int:
        return len(self.ego_start) - 1

    def contacts(self) -> tuple[Array, Array, Array]:
        """Snapshot, ego and neighbour, by ego and then in time order. Each edge is there twice."""
        egos = np.repeat(np.arange(self.n_nodes), np.diff(self.cell_start[self.ego_start]))
        return np.repeat(self.cell_snapshot, np.diff(self.cell_start)), egos, self.neighbours

    def size(self) -> tuple[int, float]:
        """Their number, and the mean degree over all nodes and snapshots."""
        return self.length, len(self.neighbours) / (self.length * self.n_nodes)


def cut_snapshots(graph: Graph, settings: Settings) -> Snapshots:
    first, last = _snapshot_spans(graph, settings)
    length = int(last.max()) + 1
    if length > limits.SNAPSHOTS:
        raise InputError(
            f"gap {settings.gap} gives {length} snapshots; the limit is {limits.SNAPSHOTS}. "
            + _UNIT_QUESTION
        )
    sources, targets = graph.sources, graph.targets
    if graph.end_ticks is not None:
        contact, first = _expand(first, last, settings)
        sources, targets = sources[contact], targets[contact]
    # Sized for the worst case: pages that are never written cost no memory.
    size, nodes = 2 * len(sources), graph.n_nodes
    work = np.zeros(nodes + 1, np.int64), np.zeros(nodes, np.uint32), np.empty((size, 2), np.uint32)
    ego_start, cell_start = np.zeros(nodes + 1, np.int64), np.empty(size + 1, np.int64)
    cell_snapshot, neighbours = np.empty((2, size), np.uint32)
    cells, kept = snapshot_kernels.group_by_ego(
        (sources, targets, first.astype(np.uint32)),
        work,
        (ego_start, cell_snapshot, cell_start, neighbours),
    )
    return Snapshots(
        length, ego_start, cell_snapshot[:cells], cell_start[: cells + 1], neighbours[:kept]
    )


def openings(graph: Graph, settings: Settings, snapshots: Array) -> list[Fraction]:
    """When each of these snapshots opens, in the unit of the times."""
    gap, lead, _ = _grid(graph, settings)
    anchors, numbers = np.zeros((2, 1), np.int64)
    if settings.slicing == "events":  # snapshots follow without a pause from each such contact
        first, last = _snapshot_spans(graph, settings)
        anchors = np.flatnonzero(first > np.append(-1, np.maximum.accumulate(last)[:-1]))
        numbers = first[anchors]
    at = numbers.searchsorted(snapshots, "right") - 1
    since = zip(graph.ticks[anchors[at]].tolist(), (snapshots - numbers[at]).tolist(), strict=True)
    return [(tick - lead + steps * gap) / 10**graph.clock.decimals for tick, steps in since]


def _snapshot_spans(graph: Graph, settings: Settings) -> tuple[Array, Array]:
    """The first and the last snapshot of each contact."""
    gap, lead, give = _grid(graph, settings)
    starts = graph.ticks - graph.ticks[0]
    ends = starts if graph.end_ticks is None else graph.end_ticks - graph.ticks[0]
    span, finest = int(ends.max()) + lead, math.lcm(gap.denominator, lead.denominator)
    if gap > span + give:
        return np.zeros_like(starts), np.zeros_like(starts)
    if give:  # the times are inexact, so they may as well be rounded to fine parts of a gap
        step = int(2**61 * gap / (span + gap))
        if not step:
            raise InputError(f"gap {settings.gap} is too small for these times. {_UNIT_QUESTION}")
        scale = step / gap
        starts, ends = (np.rint(each * float(scale)).astype(np.int64) for each in (starts, ends))
    elif settings.slicing == "events" and ends is starts:
        # Every snapshot opens on a whole tick, so rounding up moves no event.
        step, scale = math.ceil(gap), Fraction(1)
    elif span * finest < 2**63:
        step, scale = int(gap * finest), Fraction(finest)
        starts, ends = starts * finest, ends * finest
    else:
        raise InputError(f"gap {settings.gap} has too many decimals for these times. Round it.")
    ease = min(math.ceil(give * scale), step // 4)
    if graph.clock.open_ends:
        ends = np.maximum(ends - 2 * ease - 1, starts)
    if settings.slicing == "events":
        first, last = np.empty_like(starts), np.empty_like(starts)
        snapshot_kernels.open_at_events(starts, ends, step, ease, first, last)
        return first, last
    shift = int(lead * scale) + ease
    return (starts + shift) // step, (ends + shift) // step


def _grid(graph: Graph, settings: Settings) -> tuple[Fraction, Fraction, Fraction]:
    """In ticks: the gap, how long before the first event the grid opens, and the slack."""
    gap = length_in_ticks(graph, settings.needed_gap, "gap")
    lead, give = Fraction(0), slack(graph, gap)
    if settings.origin is not None:
        lead = (int(graph.ticks[0]) + give - origin_in_ticks(graph, settings.origin)) % gap - give
    return gap, lead, give


def _expand(first: Array, last: Array, settings: Settings) -> tuple[Array, Array]:
    """One (contact, snapshot) pair for each snapshot that a contact overlaps, in time order."""
    lengths = last - first + 1
    total = int(lengths.sum())
    if total > max(limits.EXPANDED_CONTACTS, len(first)):
        raise InputError(
            f"at gap {settings.gap} the intervals expand to {total} contacts; "
            f"the limit is {limits.EXPANDED_CONTACTS}. " + _UNIT_QUESTION
        )
    contact = np.repeat(np.arange(len(first), dtype=np.int32), lengths)
    snapshot = (np.arange(total) - np.repeat(lengths.cumsum() - last - 1, lengths)).astype(np.int32)
    by_time = np.argsort(snapshot, kind="stable")
    return contact[by_time], snapshot[by_time]
