"""Compiled reading and counting of windows, in any one order of the snapshots.

A neighbourhood is a sorted run of tokens: the ego's label, then `encoding << 32 | label` for each
neighbour. Without labels every label is 0. A catalogue stores such runs end to end in `pool`,
between `offsets`. Its hash table only finds candidates; tokens are always compared.

A shuffle moves no data. `sequence[p]` is the snapshot at position p, `position` is its inverse,
and one ego at a time is spread over arrays that are indexed by snapshot.

Indices and hashes are unsigned where it matters: Numba then omits its test for negative indices,
and overflow is defined.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import uint64 as u64

from etmm.core.graph import Array
from etmm.core.snapshots import Snapshots
from etmm.support import limits
from etmm.support.compiled import hot_kernel, inlined

GOLDEN = u64(0x9E3779B97F4A7C15)


class Scratch(NamedTuple):
    starts: Array  # of one ego's windows
    cell_after: Array  # by snapshot: the ego's cell there plus 1, or 0
    encodings: Array  # by node
    tokens: Array

    @classmethod
    def of(cls, cells: Snapshots) -> "Scratch":
        starts, cell_after = np.zeros((2, cells.length + limits.ORDER + 1), np.uint32)
        nodes = len(cells.ego_start)
        return cls(starts, cell_after, np.zeros(nodes, np.uint32), np.zeros(nodes, np.int64))


@inlined
def mix(value: Any) -> Any:
    """The finaliser of SplitMix64."""
    value = (value ^ (value >> u64(30))) * u64(0xBF58476D1CE4E5B9)
    value = (value ^ (value >> u64(27))) * u64(0x94D049BB133111EB)
    return value ^ (value >> u64(31))


@inlined
def _list_windows(
    active: Array, position: Array, sequence: Array, scratch: Scratch, reach: int
) -> int:
    """List where the ego's windows start; the last few may run past the end.

    An active cell claims its own position and, with a `reach`, the idle ones just before it.
    """
    starts, cell_after, _, _ = scratch
    found = 0
    for snapshot in active:
        own: Any = np.int64(position[snapshot])
        for start in range(own, max(own - reach, 0) - 1, -1):
            if start < own and cell_after[sequence[start]]:
                break
            starts[found] = start
            found += 1
    return found


@inlined
def read_window(
    cells: Snapshots,
    labels: Array,
    ego: int,
    scratch: Scratch,
    sequence: Array,
    start: Any,
    width: int,
) -> int:
    """Write a window's tokens into the scratch, and return their number."""
    _, _, _, cell_start, neighbours = cells
    _, cell_after, encodings, tokens = scratch
    size = 1
    for step in range(width):
        after = cell_after[sequence[u64(start + step)]]
        if after:
            for entry in range(cell_start[u64(after - 1)], cell_start[after]):
                other = neighbours[u64(entry)]
                tokens[u64(size)] = other
                size += encodings[other] == 0
                encodings[other] |= 1 << (width - 1 - step)
    tokens[0] = labels[ego]
    for index in range(1, size):
        other = u64(tokens[index])
        tokens[index] = np.int64(encodings[other]) << 32 | labels[other]
        encodings[other] = 0
    stride = 1
    while stride < size // 4:
        stride = 3 * stride + 1
    while stride:  # Shell sort: most runs are tiny, and it allocates nothing
        for index in range(stride + 1, size):
            token, hole = tokens[index], index
            while hole > stride and tokens[u64(hole - stride)] > token:
                tokens[u64(hole)] = tokens[u64(hole - stride)]
                hole -= stride
            tokens[u64(hole)] = token
        stride //= 3
    return size


@inlined
def find_slot(tokens: Array, size: int, pool: Array, offsets: Array, slots: Array) -> Any:
    """The slot that holds this run's index in the catalogue, or the free one (-1) where it goes."""
    code = u64(0)
    for index in range(size):
        code = (code ^ (code >> u64(32)) ^ u64(tokens[index])) * GOLDEN
    wrap = u64(len(slots) - 1)
    slot = mix(code) & wrap
    while slots[slot] >= 0:
        begin = offsets[slots[slot]]
        if offsets[slots[slot] + 1] - begin == size:
            difference = 0
            for index in range(size):
                difference |= pool[u64(begin + index)] ^ tokens[index]
            if difference == 0:
                break
        slot = (slot + u64(1)) & wrap
    return slot


@hot_kernel
def index_catalogue(pool: Array, offsets: Array, slots: Array) -> None:
    """Enter a catalogue's runs into an empty hash table, whose size is a power of two."""
    for index in range(len(offsets) - 1):
        tokens = pool[offsets[index] : offsets[index + 1]]
        slots[find_slot(tokens, len(tokens), pool, offsets, slots)] = index


@hot_kernel
def count_windows(
    cells: Snapshots,
    labels: Array,
    width: int,
    reach: int,
    scratch: Scratch,
    sequence: Array,
    position: Array,
    catalogue: tuple[Array, Array, Array, Array],
    window_kinds: Array,
    ego_windows: Array,
    first_ego: int,
    kinds: int,
) -> tuple[int, int]:
    """Add egos' neighbourhoods to a catalogue of `kinds` runs, for as long as it has room.

    Returns the next ego and the new size. Unless `window_kinds` is empty, it gets each window's
    index in the catalogue. `ego_windows` gets where each ego's windows begin.
    """
    _, ego_start, cell_snapshot, cell_start, _ = cells
    pool, offsets, slots, counts = catalogue
    starts, cell_after, _, tokens = scratch
    for ego in range(first_ego, len(ego_start) - 1):
        begin, end = ego_start[ego], ego_start[ego + 1]
        most_windows = min((end - begin) * (reach + 1), cells.length)
        most_tokens = most_windows + width * (cell_start[end] - cell_start[begin])
        if kinds + most_windows >= len(offsets) or offsets[kinds] + most_tokens > len(pool):
            return ego, kinds
        for cell in range(begin, end):
            cell_after[cell_snapshot[cell]] = cell + 1
        active = cell_snapshot[begin:end]
        ego_windows[ego + 1] = ego_windows[ego]
        for start in starts[: _list_windows(active, position, sequence, scratch, reach)]:
            if start + width > cells.length:
                continue
            size = read_window(cells, labels, ego, scratch, sequence, start, width)
            slot = find_slot(tokens, size, pool, offsets, slots)
            if slots[slot] < 0:
                slots[slot] = kinds
                for index in range(size):
                    pool[offsets[kinds] + index] = tokens[index]
                offsets[kinds + 1] = offsets[kinds] + size
                kinds += 1
            counts[slots[slot]] += 1
            if len(window_kinds):
                window_kinds[ego_windows[ego + 1]] = slots[slot]
            ego_windows[ego + 1] += 1
        for cell in range(begin, end):
            cell_after[cell_snapshot[cell]] = 0
    return len(ego_start) - 1, kinds


@hot_kernel
def find_windows(
    cells: Snapshots,
    labels: Array,
    width: int,
    reach: int,
    scratch: Scratch,
    sequence: Array,
    encodings: Array,
    found: Array,
) -> int:
    """How many windows have these sorted encodings.

    While it has room, `found` gets a row for each: its start, and the labels of its nodes.
    """
    _, ego_start, cell_snapshot, _, _ = cells
    starts, cell_after, _, tokens = scratch
    rows = 0
    for ego in range(len(ego_start) - 1):
        active = cell_snapshot[ego_start[ego] : ego_start[ego + 1]]
        for cell in range(ego_start[ego], ego_start[ego + 1]):
            cell_after[cell_snapshot[cell]] = cell + 1
        for start in starts[: _list_windows(active, sequence, sequence, scratch, reach)]:
            if start + width > cells.length:
                continue
            size = read_window(cells, labels, ego, scratch, sequence, start, width)
            is_same = size == len(encodings) + 1
            for index in range(len(encodings) * is_same):
                is_same &= tokens[index + 1] >> 32 == encodings[index]
            if is_same and rows < len(found):
                found[rows, 0] = start
                for index in range(size):
                    found[rows, index + 1] = tokens[index] & 0xFFFFFFFF
            rows += is_same
        for snapshot in active:
            cell_after[snapshot] = 0
    return rows
