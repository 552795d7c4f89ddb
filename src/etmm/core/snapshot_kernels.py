"""Compiled loops behind `snapshots`. They fill given arrays, as allocating is slow to compile."""

from etmm.core.graph import Array
from etmm.support.compiled import hot_kernel


@hot_kernel
def open_at_events(
    starts: Array, ends: Array, gap: int, ease: int, first: Array, last: Array
) -> None:
    """First and last snapshot of each contact, when idle time gives no snapshot.

    A snapshot opens `ease` early, so that rounding leaves no event just short of an edge.
    """
    # Snapshots follow one another without a pause from `anchor`, which opens `anchor_index`.
    anchor = anchor_index = opened = 0
    for event in range(len(starts)):
        if anchor_index + (starts[event] - anchor) // gap >= opened:
            anchor, anchor_index = starts[event] - ease, opened
        first[event] = anchor_index + (starts[event] - anchor) // gap
        last[event] = anchor_index + (ends[event] - anchor) // gap
        if last[event] >= opened:
            opened = last[event] + 1


@hot_kernel
def group_by_ego(
    contacts: tuple[Array, Array, Array],
    work: tuple[Array, Array, Array],
    cells: tuple[Array, Array, Array, Array],
) -> tuple[int, int]:
    """Fill the arrays of `Snapshots` from contacts in time order. Returns cells and neighbours."""
    (sources, targets, snapshots), (cursor, last_cell, entries) = contacts, work
    ego_start, cell_snapshot, cell_start, neighbours = cells
    n_nodes = len(last_cell)
    for event in range(len(sources)):
        cursor[sources[event] + 1] += 1
        cursor[targets[event] + 1] += 1
    for ego in range(n_nodes):
        cursor[ego + 1] += cursor[ego]
    for event in range(len(sources)):
        for ego, other in ((sources[event], targets[event]), (targets[event], sources[event])):
            entries[cursor[ego], 0] = snapshots[event]
            entries[cursor[ego], 1] = other
            cursor[ego] += 1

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
    return n_cells, n_kept
