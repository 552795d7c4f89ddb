"""Compiled loops behind `snapshots`."""

import numpy as np

from etmm.core.graph import Array
from etmm.support.compiled import kernel


@kernel
def open_at_events(starts: Array, ends: Array, gap: int, ease: int) -> tuple[Array, Array]:
    """First and last snapshot of each contact, when idle time gives no snapshot.

    A snapshot opens `ease` early, so that rounding leaves no event just short of an edge.
    """
    first = np.empty(len(starts), np.int64)
    last = np.empty(len(starts), np.int64)
    # Snapshots follow one another without a pause from `anchor`, which opens `anchor_index`.
    anchor = anchor_index = opened = 0
    for event in range(len(starts)):
        if anchor_index + (starts[event] - anchor) // gap >= opened:
            anchor, anchor_index = starts[event] - ease, opened
        first[event] = anchor_index + (starts[event] - anchor) // gap
        last[event] = anchor_index + (ends[event] - anchor) // gap
        opened = max(opened, last[event] + 1)
    return first, last


@kernel
def group_by_ego(
    sources: Array, targets: Array, snapshots: Array, n_nodes: int
) -> tuple[Array, Array, Array, Array]:
    """The arrays of `Snapshots`, from contacts in time order."""
    cursor = np.zeros(n_nodes + 1, np.int64)
    for event in range(len(sources)):
        cursor[sources[event] + 1] += 1
        cursor[targets[event] + 1] += 1
    for ego in range(n_nodes):
        cursor[ego + 1] += cursor[ego]
    entries = np.empty((2 * len(sources), 2), np.uint32)
    for event in range(len(sources)):
        for ego, other in ((sources[event], targets[event]), (targets[event], sources[event])):
            entries[cursor[ego], 0] = snapshots[event]
            entries[cursor[ego], 1] = other
            cursor[ego] += 1

    # Sized for the worst case: pages that are never written cost no memory.
    ego_start = np.zeros(n_nodes + 1, np.int64)
    cell_snapshot = np.empty(len(entries), np.uint32)
    cell_start = np.empty(len(entries) + 1, np.int64)
    neighbours = np.empty(len(entries), np.uint32)
    last_cell = np.zeros(n_nodes, np.uint32)
    n_cells = n_kept = begin = 0
    for ego in range(n_nodes):
        for entry in range(begin, cursor[ego]):
            snapshot, other = entries[entry, 0], entries[entry, 1]
            if entry == begin or snapshot != cell_snapshot[n_cells - 1]:
                cell_snapshot[n_cells] = snapshot
                cell_start[n_cells] = n_kept
                n_cells += 1
            if last_cell[other] != n_cells:
                last_cell[other] = n_cells
                neighbours[n_kept] = other
                n_kept += 1
        begin = cursor[ego]
        ego_start[ego + 1] = n_cells
    cell_start[n_cells] = n_kept
    return ego_start, cell_snapshot[:n_cells], cell_start[: n_cells + 1], neighbours[:n_kept]
