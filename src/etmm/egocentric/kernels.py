"""Compiled counting of signatures, in the real order of snapshots and in shuffled ones.

A neighbourhood is a sorted run of tokens: the ego's label, then `encoding << 32 | label` for each
neighbour. Without labels every label is 0. A catalogue stores such runs end to end in `pool`,
between `offsets`. Its hash table only finds candidates; tokens are always compared.

A shuffle moves no data. `sequence[p]` is the snapshot at position p, `position` is its inverse,
and one ego at a time is spread over arrays that are indexed by snapshot.

Indices and hashes are unsigned where it matters: Numba then omits its test for negative indices,
and overflow is defined.
"""

from typing import Any

import numpy as np
from numpy import uint64 as u64

from etmm.compiled import inlined, kernel
from etmm.graph import Array
from etmm.snapshots import Snapshots

_GOLDEN = u64(0x9E3779B97F4A7C15)
_ONE = u64(1)
_HALF = u64(32)
_LOW_HALF = u64(0xFFFFFFFF)
# A cell with this bit in its mask must have its neighbours read.
_OPAQUE = u64(1 << 63)
_MASK_BITS = 63
_OWN_BITS_WHEN_CROWDED = 47
_TABLE_BITS = 16
_TABLE_SHIFT = u64(64 - _TABLE_BITS)


@inlined
def _mix(value: Any) -> Any:
    """The finaliser of SplitMix64."""
    value = (value ^ (value >> u64(30))) * u64(0xBF58476D1CE4E5B9)
    value = (value ^ (value >> u64(27))) * u64(0x94D049BB133111EB)
    return value ^ (value >> u64(31))


@kernel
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
    cell_start: Array,
    neighbours: Array,
    labels: Array,
    ego: int,
    cell_after: Array,
    sequence: Array,
    start: Any,
    width: int,
    encodings: Array,
    tokens: Array,
) -> int:
    """Write a window's tokens. `cell_after[snapshot]` is the ego's cell there plus 1, or 0."""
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


@kernel
def index_catalogue(pool: Array, offsets: Array, room: int) -> Array:
    """A hash table over a catalogue, at most half full with `room` runs."""
    capacity = 16
    while capacity < 2 * room:
        capacity *= 2
    slots = np.full(capacity, -1, np.int32)
    for index in range(len(offsets) - 1):
        tokens = pool[offsets[index] : offsets[index + 1]]
        slots[_find_slot(tokens, len(tokens), pool, offsets, slots)] = index
    return slots


@kernel
def _with_room(values: Array, used: int, needed: int) -> Array:
    if needed <= len(values):
        return values
    larger = np.empty(2 * needed, np.int64)
    for index in range(used):
        larger[index] = values[index]
    return larger


@inlined
def _scratch(cells: Snapshots, reach: int) -> tuple[Array, Array, Array, Array]:
    n_nodes = len(cells.ego_start) - 1
    most_cells = 0
    for ego in range(n_nodes):
        most_cells = max(most_cells, cells.ego_start[ego + 1] - cells.ego_start[ego])
    starts = np.empty(min(most_cells * (reach + 1), cells.length) + 1, np.uint32)
    cell_after = np.zeros(cells.length, np.uint32)
    return starts, cell_after, np.zeros(n_nodes, np.uint32), np.empty(n_nodes + 1, np.int64)


@kernel
def count_windows(
    cells: Snapshots, labels: Array, width: int, reach: int, by_ego: bool
) -> tuple[Array, Array, Array, Array, Array]:
    """The catalogue of all neighbourhoods, and their counts.

    With `by_ego`, also each window's index in the catalogue, and where each ego's windows begin.
    """
    _, ego_start, cell_snapshot, cell_start, neighbours = cells
    starts, cell_after, encodings, tokens = _scratch(cells, reach)
    sequence = np.arange(cells.length, dtype=np.uint32)
    pool, offsets = np.zeros(1, np.int64), np.zeros(1, np.int64)
    counts, window_kinds = np.zeros(1, np.int64), np.zeros(1, np.int64)
    ego_windows = np.zeros(len(ego_start), np.int64)
    slots = np.full(16, -1, np.int32)
    kinds = 0
    for ego in range(len(ego_start) - 1):
        begin, end = ego_start[ego], ego_start[ego + 1]
        for cell in range(begin, end):
            cell_after[cell_snapshot[cell]] = cell + 1
        active = cell_snapshot[begin:end]
        windows = _window_starts(active, sequence, sequence, cell_after, width, reach, starts)

        most_tokens = windows + width * (cell_start[end] - cell_start[begin])
        pool = _with_room(pool, offsets[kinds], offsets[kinds] + most_tokens)
        offsets = _with_room(offsets, kinds + 1, kinds + windows + 1)
        counts = _with_room(counts, kinds, kinds + windows)
        if 2 * (kinds + windows) > len(slots):
            slots = index_catalogue(pool, offsets[: kinds + 1], 2 * (kinds + windows))
        recorded = ego_windows[ego]
        if by_ego:
            window_kinds = _with_room(window_kinds, recorded, recorded + windows)
            ego_windows[ego + 1] = recorded + windows

        for window in range(windows):
            start = np.int64(starts[window])
            size = _read_window(
                cell_start,
                neighbours,
                labels,
                ego,
                cell_after,
                sequence,
                start,
                width,
                encodings,
                tokens,
            )
            slot = _find_slot(tokens, size, pool, offsets, slots)
            if slots[slot] < 0:
                slots[slot] = kinds
                for index in range(size):
                    pool[offsets[kinds] + index] = tokens[index]
                offsets[kinds + 1] = offsets[kinds] + size
                counts[kinds] = 0
                kinds += 1
            counts[slots[slot]] += 1
            if by_ego:
                window_kinds[recorded + window] = slots[slot]
        for cell in range(begin, end):
            cell_after[cell_snapshot[cell]] = 0
    windows_seen = window_kinds[: ego_windows[-1]]
    return pool[: offsets[kinds]], offsets[: kinds + 1], counts[:kinds], windows_seen, ego_windows


@inlined
def _degree_bits(width: int) -> int:
    """Bits for each snapshot's degree in a window's key; the rest holds shared encodings."""
    return max(1, min(6, 40 // width))


@kernel
def mask_cells(cells: Snapshots, width: int, labelled: bool) -> tuple[Array, Array]:
    """A bit mask of each cell's neighbours, and per ego the bits that several neighbours use."""
    _, ego_start, _, cell_start, neighbours = cells
    n_nodes = len(ego_start) - 1
    masks = np.zeros(len(cell_start) - 1, np.uint64)
    unclear = np.full(n_nodes, _OPAQUE)
    meetings = np.zeros(n_nodes, np.uint32)
    bit_of = np.zeros(n_nodes, np.uint8)
    met = np.empty(n_nodes, np.uint32)
    for ego in range(n_nodes):
        n_met = 0
        for entry in range(cell_start[ego_start[ego]], cell_start[ego_start[ego + 1]]):
            met[n_met] = neighbours[entry]
            n_met += meetings[neighbours[entry]] == 0
            meetings[neighbours[entry]] += 1
        own_bits = _MASK_BITS
        if n_met > _MASK_BITS:
            # Frequent neighbours recur in most windows, so they get the bits that are not shared.
            own_bits = _OWN_BITS_WHEN_CROWDED
            unclear[ego] = ~((_ONE << u64(own_bits)) - _ONE)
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
                masks[cell] |= _ONE << u64(bit_of[neighbours[entry]])
            if labelled or (cell_start[cell + 1] - cell_start[cell]) >> _degree_bits(width):
                masks[cell] |= _OPAQUE
    return masks, unclear


@kernel
def plausible_degrees(pool: Array, offsets: Array, width: int) -> Array:
    """A filter on a window's degrees that lets every run of the catalogue pass."""
    plausible = np.zeros(1 << _TABLE_BITS, np.uint8)
    bits = _degree_bits(width)
    for index in range(len(offsets) - 1):
        key = u64(0)
        for step in range(width):
            degree = 0
            for token in pool[offsets[index] : offsets[index + 1]]:
                degree += token >> (31 + width - step) & 1
            key = key << u64(bits) | u64(min(degree, (1 << bits) - 1))
        plausible[key * _GOLDEN >> _TABLE_SHIFT] = 1
    return plausible


@kernel
def tally_nulls(
    cells: Snapshots,
    labels: Array,
    masks: Array,
    unclear: Array,
    width: int,
    reach: int,
    catalogue: tuple[Array, Array, Array, Array],
    observed: Array,
    seed: int,
    block: int,
    first: int,
    stop: int,
    batch: int,
) -> Array:
    """Count the catalogue's runs in replicates `first` to `stop - 1`.

    Returns rows: sums, high and low halves of the sums of squares, and how often `observed` is
    exceeded.

    The degrees in a window's snapshots reject most windows. With the encodings of the neighbours
    that recur, which the masks give, they determine the signature: packed into a word they are an
    exact key, under which the answer of the full reading is remembered.
    """
    length, ego_start, cell_snapshot, cell_start, neighbours = cells
    pool, offsets, slots, plausible = catalogue
    kinds = len(observed)
    bits = _degree_bits(width)
    starts, cell_after, encodings, tokens = _scratch(cells, reach)
    keys, recurring = np.empty(len(starts), np.uint64), np.empty(len(starts), np.uint64)
    mask_at, degree_at = np.zeros(length, np.uint64), np.zeros(length, np.uint8)
    memo_keys = np.zeros(1 << _TABLE_BITS, np.uint64)
    memo_kinds = np.empty(1 << _TABLE_BITS, np.uint32)
    sequences = np.empty((batch, length), np.uint32)
    positions = np.empty((batch, length), np.uint32)
    tallies = np.zeros((batch, kinds + 1), np.int64)  # the last column takes all other runs
    sums = np.zeros((4, kinds), np.int64)

    for batch_first in range(first, stop, batch):
        replicates = min(batch, stop - batch_first)
        for replicate in range(replicates):
            shuffle(sequences[replicate], seed, batch_first + replicate, block)
            for place in range(length):
                positions[replicate, sequences[replicate, place]] = place
        for ego in range(len(ego_start) - 1):
            active = cell_snapshot[ego_start[ego] : ego_start[ego + 1]]
            for cell in range(ego_start[ego], ego_start[ego + 1]):
                snapshot = cell_snapshot[cell]
                cell_after[snapshot], mask_at[snapshot] = cell + 1, masks[cell]
                degree_at[snapshot] = min(cell_start[cell + 1] - cell_start[cell], (1 << bits) - 1)
            for replicate in range(replicates):
                sequence, position = sequences[replicate], positions[replicate]
                windows = _window_starts(
                    active, position, sequence, degree_at, width, reach, starts
                )
                kept = u64(0)
                for window in range(windows):  # free of branches, which shuffled data mispredict
                    start = u64(starts[u64(window)])
                    key, seen, twice = u64(0), _OPAQUE, u64(0)
                    for step in range(width):
                        snapshot = sequence[start + u64(step)]
                        key = key << u64(bits) | u64(degree_at[snapshot])
                        twice |= seen & mask_at[snapshot]
                        seen |= mask_at[snapshot]
                    starts[kept], keys[kept], recurring[kept] = start, key, twice
                    kept += u64(plausible[key * _GOLDEN >> _TABLE_SHIFT])
                for window in range(np.int64(kept)):
                    start = u64(starts[u64(window)])
                    key, twice = keys[u64(window)], recurring[u64(window)]
                    used = bits * width
                    while twice and not twice & unclear[ego] and used + width <= 64:
                        lowest = twice & ~(twice - _ONE)
                        twice ^= lowest
                        for step in range(width):
                            present = mask_at[sequence[start + u64(step)]] & lowest != 0
                            key |= u64(present) << u64(used + step)
                        used += width
                    memo = key * _GOLDEN >> _TABLE_SHIFT
                    if not twice and memo_keys[memo] == key:
                        tallies[replicate, memo_kinds[memo]] += 1
                        continue
                    size = _read_window(
                        cell_start,
                        neighbours,
                        labels,
                        ego,
                        cell_after,
                        sequence,
                        np.int64(start),
                        width,
                        encodings,
                        tokens,
                    )
                    kind = slots[_find_slot(tokens, size, pool, offsets, slots)]
                    kind = kinds if kind < 0 else kind
                    tallies[replicate, kind] += 1
                    if not twice:
                        memo_keys[memo], memo_kinds[memo] = key, kind
            for snapshot in active:
                cell_after[snapshot] = mask_at[snapshot] = degree_at[snapshot] = 0
        for replicate in range(replicates):
            for kind in range(kinds):
                tally = tallies[replicate, kind]
                tallies[replicate, kind] = 0
                sums[0, kind] += tally
                sums[1, kind] += tally * tally >> 32
                sums[2, kind] += tally * tally & 0xFFFFFFFF
                sums[3, kind] += tally > observed[kind]
    return sums
