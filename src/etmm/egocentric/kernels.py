"""Compiled counting of signatures, in the real order of snapshots and in shuffled ones.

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
from etmm.support.compiled import hot_kernel, inlined

_GOLDEN = u64(0x9E3779B97F4A7C15)
_ONE = u64(1)
_HALF = u64(32)
_LOW_HALF = u64(0xFFFFFFFF)
# A cell with this bit in its mask must have its neighbours read.
_OPAQUE = u64(1 << 63)
_MASK_BITS = 63
_OWN_BITS_WHEN_CROWDED = 47
_USUAL_WIDTH = 5
_TABLE_BITS = 16
_TABLE_SHIFT = u64(64 - _TABLE_BITS)


class Scratch(NamedTuple):
    starts: Array  # of one ego's windows
    cell_after: Array  # by snapshot: the ego's cell there plus 1, or 0
    encodings: Array  # by node
    tokens: Array

    @classmethod
    def of(cls, cells: Snapshots) -> "Scratch":
        starts, cell_after = np.zeros((2, cells.length + 1), np.uint32)
        nodes = len(cells.ego_start)
        return cls(starts, cell_after, np.zeros(nodes, np.uint32), np.zeros(nodes, np.int64))


@inlined
def _mix(value: Any) -> Any:
    """The finaliser of SplitMix64."""
    value = (value ^ (value >> u64(30))) * u64(0xBF58476D1CE4E5B9)
    value = (value ^ (value >> u64(27))) * u64(0x94D049BB133111EB)
    return value ^ (value >> u64(31))


@hot_kernel
def shuffle(sequence: Array, seed: int, replicate: int, block: int) -> None:
    """Fisher–Yates within each run of `block` positions; depends on seed and replicate alone."""
    state = _mix(_mix(u64(seed) + _GOLDEN) + u64(replicate))
    for begin in range(0, len(sequence), block):
        for index in range(begin, min(begin + block, len(sequence))):
            choices = u64(index - begin + 1)
            while True:  # Lemire's rejection makes the draw exactly uniform
                state += _GOLDEN
                product = (_mix(state) >> _HALF) * choices
                low = product & _LOW_HALF
                if low >= choices or low >= (_ONE << _HALF) % choices:
                    break
            other = u64(begin) + (product >> _HALF)
            sequence[index] = sequence[other]
            sequence[other] = index


@inlined
def _window_starts(
    active: Array,
    position: Array,
    sequence: Array,
    is_active: Array,
    width: int,
    reach: int,
    starts: Array,
) -> int:
    """List the ego's windows. An active cell claims the `reach` idle positions before it."""
    last_start = len(sequence) - width
    found = 0
    if reach == 0:
        for index in range(len(active)):
            start = position[active[u64(index)]]
            starts[u64(found)] = start
            found += start <= last_start
        return found
    for index in range(len(active)):
        own: Any = np.int64(position[active[u64(index)]])
        for start in range(own, max(own - reach, 0) - 1, -1):
            if start != own and is_active[sequence[u64(start)]]:
                break
            starts[u64(found)] = start
            found += start <= last_start
    return found


@inlined
def _read_window(
    cells: Snapshots,
    labels: Array,
    ego: int,
    scratch: Scratch,
    sequence: Array,
    start: int,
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
def _find_slot(tokens: Array, size: int, pool: Array, offsets: Array, slots: Array) -> Any:
    """The slot that holds this run's index in the catalogue, or the free one (-1) where it goes."""
    code = u64(0)
    for index in range(size):
        code = (code ^ (code >> _HALF) ^ u64(tokens[index])) * _GOLDEN
    wrap = u64(len(slots) - 1)
    slot = _mix(code) & wrap
    while slots[slot] >= 0:
        begin = offsets[slots[slot]]
        if offsets[slots[slot] + 1] - begin == size:
            difference = 0
            for index in range(size):
                difference |= pool[u64(begin + index)] ^ tokens[index]
            if difference == 0:
                break
        slot = (slot + _ONE) & wrap
    return slot


@hot_kernel
def index_catalogue(pool: Array, offsets: Array, slots: Array) -> None:
    """Enter a catalogue's runs into an empty hash table, whose size is a power of two."""
    for index in range(len(offsets) - 1):
        tokens = pool[offsets[index] : offsets[index + 1]]
        slots[_find_slot(tokens, len(tokens), pool, offsets, slots)] = index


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
        windows = _window_starts(active, position, sequence, cell_after, width, reach, starts)
        ego_windows[ego + 1] = ego_windows[ego] + windows
        for window in range(windows):
            size = _read_window(cells, labels, ego, scratch, sequence, starts[window], width)
            slot = _find_slot(tokens, size, pool, offsets, slots)
            if slots[slot] < 0:
                slots[slot] = kinds
                for index in range(size):
                    pool[offsets[kinds] + index] = tokens[index]
                offsets[kinds + 1] = offsets[kinds] + size
                kinds += 1
            counts[slots[slot]] += 1
            if len(window_kinds):
                window_kinds[ego_windows[ego] + window] = slots[slot]
        for cell in range(begin, end):
            cell_after[cell_snapshot[cell]] = 0
    return len(ego_start) - 1, kinds


def degree_bits(width: int) -> int:
    """Bits for each snapshot's degree in a window's key; the rest holds recurring encodings."""
    return max(1, min(6, 40 // width))


class Masks(NamedTuple):
    """Each of an ego's neighbours has a bit, and a cell's mask holds its neighbours' bits."""

    of_cell: Array
    unclear: Array  # by ego: the bits that stand for no one neighbour
    degree_bits: int


@hot_kernel
def mask_cells(cells: Snapshots, masks: Masks, labelled: bool, by_node: Array) -> None:
    """Fill in `masks`. `by_node` is three rows of zeros to work in."""
    _, ego_start, _, cell_start, neighbours = cells
    meetings, bit_of, met = by_node[0], by_node[1], by_node[2]
    for ego in range(len(ego_start) - 1):
        n_met = 0
        for entry in range(cell_start[ego_start[ego]], cell_start[ego_start[ego + 1]]):
            met[n_met] = neighbours[entry]
            n_met += meetings[neighbours[entry]] == 0
            meetings[neighbours[entry]] += 1
        own_bits, masks.unclear[ego] = _MASK_BITS, _OPAQUE
        if n_met > _MASK_BITS:
            # Frequent neighbours recur in most windows, so they get the bits that are not shared.
            own_bits = _OWN_BITS_WHEN_CROWDED
            masks.unclear[ego] = ~((_ONE << u64(own_bits)) - _ONE)
            for rank in range(own_bits):
                best = rank
                for other in range(rank, n_met):
                    if meetings[met[other]] > meetings[met[best]]:
                        best = other
                met[rank], met[best] = met[best], met[rank]
        for rank in range(n_met):
            own = rank < own_bits
            bit_of[met[rank]] = rank if own else own_bits + rank % (_MASK_BITS - own_bits)
            meetings[met[rank]] = 0
        for cell in range(ego_start[ego], ego_start[ego + 1]):
            for entry in range(cell_start[cell], cell_start[cell + 1]):
                masks.of_cell[cell] |= _ONE << u64(bit_of[neighbours[entry]])
            if labelled or (cell_start[cell + 1] - cell_start[cell]) >> masks.degree_bits:
                masks.of_cell[cell] |= _OPAQUE


def plausible_degrees(pool: Array, offsets: Array, width: int) -> Array:
    """A filter on a window's degrees that lets every run of the catalogue pass."""
    bits, keys = degree_bits(width), np.zeros(len(offsets) - 1, np.uint64)
    for step in range(width):
        degrees = np.diff(np.append(0, np.cumsum(pool >> (31 + width - step) & 1))[offsets])
        keys = keys << u64(bits) | np.minimum(degrees, (1 << bits) - 1).astype(np.uint64)
    plausible = np.zeros(1 << _TABLE_BITS, np.uint8)
    plausible[keys * _GOLDEN >> _TABLE_SHIFT] = 1
    return plausible


class Tallying(NamedTuple):
    """One thread's working arrays for `tally_nulls`."""

    scratch: Scratch
    words: Array  # rows: masks by snapshot; keys, and recurring bits, by window
    degree_at: Array
    memo: Array  # rows of a key and its index in the catalogue

    @classmethod
    def of(cls, cells: Snapshots) -> "Tallying":
        words = np.zeros((3, cells.length + 1), np.uint64)
        memo = np.zeros((1 << _TABLE_BITS, 2), np.uint64)
        return cls(Scratch.of(cells), words, np.zeros(cells.length, np.uint8), memo)


@hot_kernel
def tally_nulls(width: int, arguments: tuple[Any, ...]) -> None:
    """`_tally_nulls`, whose loops over a window unroll for the default order."""
    if width == _USUAL_WIDTH:
        _tally_nulls(np.int64(_USUAL_WIDTH), *arguments)
    else:
        _tally_nulls(width, *arguments)


@inlined
def _tally_nulls(
    width: Any,
    cells: Snapshots,
    labels: Array,
    masks: Masks,
    reach: int,
    catalogue: tuple[Array, Array, Array, Array],
    work: Tallying,
    seed: int,
    block: int,
    first: int,
    orders: Array,
    tallies: Array,
) -> None:
    """Count the catalogue's runs in one replicate for each row of `tallies`, from `first` on.

    The last column takes other runs. `orders` has room for each replicate's sequence and positions.

    The degrees in a window's snapshots reject most windows. With the encodings of the neighbours
    that recur, which the masks give, they determine the signature: packed into a word they are an
    exact key, under which the answer of the full reading is remembered.
    """
    length, ego_start, cell_snapshot, cell_start, _ = cells
    pool, offsets, slots, plausible = catalogue
    scratch, words, degree_at, memo = work
    starts, cell_after, _, tokens = scratch
    mask_at, keys, recurring = words[0], words[1], words[2]
    bits, other_runs = u64(masks.degree_bits), len(offsets) - 1
    for replicate in range(len(tallies)):
        shuffle(orders[replicate, 0], seed, first + replicate, block)
        for place in range(length):
            orders[replicate, 1, orders[replicate, 0, place]] = place
    for ego in range(len(ego_start) - 1):
        active, unclear = cell_snapshot[ego_start[ego] : ego_start[ego + 1]], masks.unclear[ego]
        for cell in range(ego_start[ego], ego_start[ego + 1]):
            snapshot, degree = cell_snapshot[cell], cell_start[cell + 1] - cell_start[cell]
            cell_after[snapshot], mask_at[snapshot] = cell + 1, masks.of_cell[cell]
            degree_at[snapshot] = min(degree, (1 << masks.degree_bits) - 1)
        for replicate in range(len(tallies)):
            sequence, position, tally = (
                orders[replicate, 0],
                orders[replicate, 1],
                tallies[replicate],
            )
            windows = _window_starts(active, position, sequence, degree_at, width, reach, starts)
            kept = u64(0)
            for window in range(windows):  # free of branches, which shuffled data mispredict
                start = u64(starts[u64(window)])
                key, seen, twice = u64(0), _OPAQUE, u64(0)
                for step in range(width):
                    snapshot = sequence[start + u64(step)]
                    key = key << bits | u64(degree_at[snapshot])
                    twice |= seen & mask_at[snapshot]
                    seen |= mask_at[snapshot]
                starts[kept], keys[kept], recurring[kept] = start, key, twice
                kept += u64(plausible[key * _GOLDEN >> _TABLE_SHIFT])
            for window in range(np.int64(kept)):
                start = u64(starts[u64(window)])
                key, twice = keys[u64(window)], recurring[u64(window)]
                used = masks.degree_bits * width
                while twice and not twice & unclear and used + width <= 64:
                    lowest = twice & ~(twice - _ONE)
                    twice ^= lowest
                    encoding = u64(0)
                    for step in range(width):
                        present = mask_at[sequence[start + u64(step)]] & lowest != 0
                        encoding = (encoding << _ONE) + u64(present)
                    key |= encoding << u64(used)
                    used += width
                row = key * _GOLDEN >> _TABLE_SHIFT
                if not twice and memo[row, 0] == key:
                    tally[memo[row, 1]] += 1
                    continue
                size = _read_window(cells, labels, ego, scratch, sequence, starts[window], width)
                kind = slots[_find_slot(tokens, size, pool, offsets, slots)]
                kind = other_runs if kind < 0 else kind
                tally[kind] += 1
                if not twice:
                    memo[row, 0], memo[row, 1] = key, kind
        for snapshot in active:
            cell_after[snapshot] = mask_at[snapshot] = degree_at[snapshot] = 0
