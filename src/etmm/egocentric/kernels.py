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
from etmm.support import limits
from etmm.support.compiled import hot_kernel, inlined

GOLDEN = u64(0x9E3779B97F4A7C15)
_ONE, _TWO, _THREE = u64(1), u64(2), u64(3)
_HALF = u64(32)
_LOW_HALF = u64(0xFFFFFFFF)
# A window that holds a cell with this bit in its mask must have its neighbours read.
OPAQUE = u64(1 << 63)
_MASK_BITS = 63
_OWN_BITS_WHEN_CROWDED = 47
TABLE_BITS = 16
_TABLE_SHIFT = u64(64 - TABLE_BITS)
# Powers of two leave distinct remainders by 67, so this table finds a lone bit's place.
_PLACE_OF_BIT = np.zeros(67, np.uint8)
_PLACE_OF_BIT[[(1 << place) % 67 for place in range(64)]] = range(64)
# Of a key's 64 bits. The rest are for the neighbours that recur.
BITS_FOR_CODES = 40


class Scratch(NamedTuple):
    starts: Array  # of one ego's windows
    claims: Array  # by its cell: the position, and in the last byte the windows that it claims
    cell_after: Array  # by snapshot: the ego's cell there plus 1, or 0
    encodings: Array  # by node
    tokens: Array

    @classmethod
    def of(cls, cells: Snapshots) -> "Scratch":
        starts, cell_after = np.zeros((2, cells.length + limits.ORDER + 1), np.uint32)
        nodes, claims = len(cells.ego_start), np.zeros(cells.length, np.int64)
        return cls(
            starts, claims, cell_after, np.zeros(nodes, np.uint32), np.zeros(nodes, np.int64)
        )


@inlined
def _mix(value: Any) -> Any:
    """The finaliser of SplitMix64."""
    value = (value ^ (value >> u64(30))) * u64(0xBF58476D1CE4E5B9)
    value = (value ^ (value >> u64(27))) * u64(0x94D049BB133111EB)
    return value ^ (value >> u64(31))


@inlined
def _shuffle(sequence: Array, length: int, seed: int, replicate: int, block: int) -> None:
    """Fisher–Yates within each run of `block` positions; depends on seed and replicate alone."""
    state = _mix(_mix(u64(seed) + GOLDEN) + u64(replicate))
    for begin in range(0, length, block):
        for index in range(begin, min(begin + block, length)):
            choices = u64(index - begin + 1)
            while True:  # Lemire's rejection makes the draw exactly uniform
                state += GOLDEN
                product = (_mix(state) >> _HALF) * choices
                low = product & _LOW_HALF
                if low >= choices or low >= (_ONE << _HALF) % choices:
                    break
            other = u64(begin) + (product >> _HALF)
            sequence[index] = sequence[other]
            sequence[other] = index


@hot_kernel
def shuffle_batch(
    sequences: Array, positions: Array, length: int, seed: int, first: int, block: int
) -> None:
    """A replicate in each row, from `first` on, and its inverse."""
    for row in range(len(sequences)):
        _shuffle(sequences[row], length, seed, first + row, block)
        for place in range(length):
            positions[row, sequences[row, place]] = place


@inlined
def _list_windows(
    active: Array, position: Array, sequence: Array, scratch: Scratch, width: int, reach: int
) -> Any:
    """List where the ego's windows start; the last few may run past the end.

    An active cell claims its own position and, with a `reach`, the idle ones just before it.
    """
    starts, claims, cell_after, _, _ = scratch
    if reach == 0:
        for index in range(len(active)):
            starts[u64(index)] = position[active[u64(index)]]
        return u64(len(active))
    for index in range(len(active)):
        own, claimed, is_idle = np.int64(position[active[u64(index)]]), 1, True
        for back in range(1, width):
            is_idle &= (back <= own) & (
                cell_after[sequence[u64((own - back) * (back <= own))]] == 0
            )
            claimed += is_idle
        claims[u64(index)] = own << 8 | claimed
    found = u64(0)
    for index in range(len(active)):
        claim = claims[u64(index)]
        for back in range(width):
            starts[found + u64(back)] = (claim >> 8) - back
        found += u64(claim & 255)
    return found


@inlined
def _read_window(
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
    _, _, cell_after, encodings, tokens = scratch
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
        code = (code ^ (code >> _HALF) ^ u64(tokens[index])) * GOLDEN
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
    starts, _, cell_after, _, tokens = scratch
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
        for start in starts[: _list_windows(active, position, sequence, scratch, width, reach)]:
            if start + width > cells.length:
                continue
            size = _read_window(cells, labels, ego, scratch, sequence, start, width)
            slot = _find_slot(tokens, size, pool, offsets, slots)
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
    starts, _, cell_after, _, tokens = scratch
    rows = 0
    for ego in range(len(ego_start) - 1):
        active = cell_snapshot[ego_start[ego] : ego_start[ego + 1]]
        for cell in range(ego_start[ego], ego_start[ego + 1]):
            cell_after[cell_snapshot[cell]] = cell + 1
        for start in starts[: _list_windows(active, sequence, sequence, scratch, width, reach)]:
            if start + width > cells.length:
                continue
            size = _read_window(cells, labels, ego, scratch, sequence, start, width)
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


class Summaries(NamedTuple):
    """What the shuffles read of a cell, in place of its neighbours. `summaries.py` makes them."""

    codes: Array  # by cell: its degree, and above that the kind of its labels
    masks: Array  # by cell: a bit for each neighbour that the ego meets again
    unclear: Array  # by ego: the bits that stand for no one neighbour
    bit_labels: Array  # from where an ego's neighbours begin: the label of each of its bits
    label_bits: int


@hot_kernel
def mask_cells(cells: Snapshots, labels: Array, summaries: Summaries, by_node: Array) -> None:
    """Fill in the masks, and what their bits mean. `by_node` is three rows of zeros to work in."""
    _, ego_start, _, cell_start, neighbours = cells
    meetings, bit_of, met = by_node[0], by_node[1], by_node[2]
    for ego in range(len(ego_start) - 1):
        begin, end = cell_start[ego_start[ego]], cell_start[ego_start[ego + 1]]
        again = 0
        for entry in range(begin, end):
            meetings[neighbours[entry]] += 1
            met[again] = neighbours[entry]
            again += meetings[neighbours[entry]] == 2
        own_bits = _MASK_BITS if again <= _MASK_BITS else _OWN_BITS_WHEN_CROWDED
        summaries.unclear[ego] = ~((_ONE << u64(own_bits)) - _ONE)
        for rank in range(again):
            # Frequent neighbours recur in most windows, so they get the bits that are not shared.
            for other in range(rank, again if rank < own_bits < again else 0):
                if meetings[met[other]] > meetings[met[rank]]:
                    met[rank], met[other] = met[other], met[rank]
            bit_of[met[rank]] = rank if rank < own_bits else own_bits + rank % (63 - own_bits)
            summaries.bit_labels[begin + rank] = labels[met[rank]]
        for cell in range(ego_start[ego], ego_start[ego + 1]):
            for entry in range(cell_start[cell], cell_start[cell + 1]):
                other = neighbours[entry]
                summaries.masks[cell] |= u64(meetings[other] > 1) << u64(bit_of[other])
        for entry in range(begin, end):
            meetings[neighbours[entry]] = 0


class Tallying(NamedTuple):
    """One thread's working arrays for `tally_nulls`."""

    code_at: Array  # by snapshot, for one ego
    mask_at: Array
    keyed: Array  # pairs of a window's start and its key
    unfinished: Array  # the same, and the bits of the neighbours that the key still lacks
    memo: Array  # pairs of a key and its column in the tallies

    @classmethod
    def of(cls, cells: Snapshots) -> "Tallying":
        code_at, mask_at = np.zeros((2, cells.length), np.uint64)
        keyed, unfinished = np.zeros((2, 3 * cells.length + 3), np.uint64)
        return cls(code_at, mask_at, keyed, unfinished, np.zeros(2 << TABLE_BITS, np.uint64))


@inlined
def _row_of(key: Any) -> Any:
    return key * GOLDEN >> _TABLE_SHIFT


@inlined
def _sift(
    starts: Array, sequence: Array, steps: Any, sieve: Any, work: Tallying
) -> tuple[Any, Any]:
    """Key each window by its codes, and keep it if some run of the catalogue has its degrees.

    Returns how many are keyed, as nobody recurs in them, and how many are unfinished.
    """
    code_at, mask_at, keyed, unfinished, _ = work
    plausible, degree_mask = sieve
    done, left, last_start = u64(0), u64(0), u64(len(code_at) - len(steps))
    for window in range(len(starts)):
        start, key, seen, twice = u64(starts[u64(window)]), u64(0), OPAQUE, u64(0)
        for step in range(len(steps)):
            snapshot = sequence[start + u64(step)]
            key = key << u64(BITS_FOR_CODES // len(steps)) | code_at[snapshot]
            twice |= seen & mask_at[snapshot]
            seen |= mask_at[snapshot]
        is_kept = u64(plausible[_row_of(key & degree_mask)]) & u64(start <= last_start)
        keyed[_TWO * done], keyed[_TWO * done + _ONE] = start, key
        at = _THREE * left
        unfinished[at], unfinished[at + _ONE], unfinished[at + _TWO] = start, key, twice
        done, left = done + (is_kept & u64(twice == 0)), left + (is_kept & u64(twice != 0))
    return done, left


@inlined
def _finish_keys(
    done: Any, left: Any, sequence: Array, steps: Any, bits: Any, work: Tallying
) -> Any:
    """Add each recurring neighbour's label and encoding, a round for each. A key that cannot hold
    them becomes 0. Returns how many windows are now keyed."""
    _, mask_at, keyed, unfinished, _ = work
    unclear, labels, label_bits = bits
    used, size = BITS_FOR_CODES // len(steps) * len(steps), len(steps) + label_bits
    while left:
        hopeless, waiting, left = unclear if used + size <= 64 else ~u64(0), left, u64(0)
        for window in range(np.int64(waiting)):
            at = _THREE * u64(window)
            start, key, twice = unfinished[at], unfinished[at + _ONE], unfinished[at + _TWO]
            bit, is_clear = twice & ~(twice - _ONE), u64(twice & hopeless == 0)
            token = u64(labels[_PLACE_OF_BIT[bit * is_clear % u64(67)]]) if label_bits else u64(0)
            for step in range(len(steps)):
                token += token + u64(mask_at[sequence[start + u64(step)]] & bit != 0)
            key, twice = (key | token << u64(used & 63)) * is_clear, (twice ^ bit) * is_clear
            keyed[_TWO * done], keyed[_TWO * done + _ONE] = start, key
            at = _THREE * left
            unfinished[at], unfinished[at + _ONE], unfinished[at + _TWO] = start, key, twice
            done, left = done + u64(twice == 0), left + u64(twice != 0)
        used += size
    return done


@hot_kernel
def tally_nulls(
    steps: tuple[int, ...],
    cells: Snapshots,
    labels: Array,
    reach: int,
    summaries: Summaries,
    catalogue: tuple[Array, Array, Array],
    sieve: tuple[Array, Any],
    scratch: Scratch,
    work: Tallying,
    orders: Array,
    tallies: Array,
) -> None:
    """Count the catalogue's runs in each of `orders`, in a row of `tallies`; others in column 0.

    `steps` is as long as a window, so that the loops over one unroll.

    A window's codes, with the labels and encodings of the neighbours that recur in it, determine
    its run. Packed into a word they are an exact key, under which a full reading is remembered.
    The steps that make keys do not branch on the data, which shuffles would have mispredicted.
    """
    width: Any = np.int64(len(steps))  # as in `count_windows`, so helpers are compiled once
    _, ego_start, cell_snapshot, cell_start, _ = cells
    pool, offsets, slots = catalogue
    starts, _, cell_after, _, tokens = scratch
    code_at, mask_at, keyed, _, memo = work
    for ego in range(len(ego_start) - 1):
        first, last = ego_start[ego], ego_start[ego + 1]
        active = cell_snapshot[first:last]
        bits = (
            summaries.unclear[ego],
            summaries.bit_labels[cell_start[first] :],
            summaries.label_bits,
        )
        for cell in range(first, last):
            snapshot = cell_snapshot[cell]
            code_at[snapshot], mask_at[snapshot] = summaries.codes[cell], summaries.masks[cell]
            cell_after[snapshot] = cell + 1
        for replicate in range(len(tallies)):
            sequence, position, tally = (
                orders[0, replicate],
                orders[1, replicate],
                tallies[replicate],
            )
            listed = starts[: _list_windows(active, position, sequence, scratch, width, reach)]
            done, left = _sift(listed, sequence, steps, sieve, work)
            for window in range(np.int64(_finish_keys(done, left, sequence, steps, bits, work))):
                start, key = keyed[_TWO * u64(window)], keyed[_TWO * u64(window) + _ONE]
                row = _row_of(key) << _ONE
                if memo[row] != key or key == 0:
                    size = _read_window(
                        cells, labels, ego, scratch, sequence, np.uint32(start), width
                    )
                    memo[row], memo[row + _ONE] = (
                        key,
                        slots[_find_slot(tokens, size, pool, offsets, slots)] + 1,
                    )
                tally[memo[row + _ONE]] += 1
        for snapshot in active:
            cell_after[snapshot] = code_at[snapshot] = mask_at[snapshot] = 0
