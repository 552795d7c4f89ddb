"""Cutting a temporal graph into snapshots."""

import math
from typing import NamedTuple

import numpy as np

from etmm.core import snapshot_kernels
from etmm.core.graph import Array, Graph
from etmm.core.settings import Settings
from etmm.support import limits
from etmm.support.errors import InputError, UndefinedError

_UNIT_QUESTION = "Are the times in the unit that gap assumes (seconds, not milliseconds)?"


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
    cells = snapshot_kernels.group_by_ego(sources, targets, first.astype(np.uint32), graph.n_nodes)
    return Snapshots(length, *cells)


def summarise_snapshots(graph: Graph, settings: Settings) -> tuple[int, float]:
    """Their number, and the mean degree over all nodes and snapshots."""
    cells = cut_snapshots(graph, settings)
    return cells.length, len(cells.neighbours) / (cells.length * graph.n_nodes)


def _snapshot_spans(graph: Graph, settings: Settings) -> tuple[Array, Array]:
    """The first and the last snapshot of each contact."""
    gap = settings.exact_gap * 10**graph.decimals
    if not graph.n_events:
        raise UndefinedError("the graph has no events")
    starts = graph.ticks - graph.ticks[0]
    ends = starts if graph.end_ticks is None else graph.end_ticks - graph.ticks[0]
    span = int(ends.max())
    if gap > span or (settings.slicing == "events" and ends is starts):
        # Every snapshot opens on a whole tick, so rounding up moves no event.
        step = min(math.ceil(gap), span + 1)
    elif span * gap.denominator < 2**63:
        step = gap.numerator
        if gap.denominator > 1:
            starts, ends = starts * gap.denominator, ends * gap.denominator
    else:
        raise InputError(f"gap {settings.gap} has too many decimals for these times. Round it.")
    if settings.slicing == "grid":
        return starts // step, ends // step
    return snapshot_kernels.open_at_events(starts, ends, step)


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
