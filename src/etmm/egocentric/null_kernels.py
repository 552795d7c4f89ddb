"""Compiled shuffling, and counting of a given catalogue in many shuffles. See `kernels`."""

from typing import Any, NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy import uint64 as u64

from etmm.core.graph import Array
from etmm.core.snapshots import Snapshots
from etmm.egocentric.kernels import GOLDEN, Scratch, find_slot, mix, read_window
from etmm.support.compiled import hot_kernel, inlined

_ONE, _HALF, _LOW_HALF = u64(1), u64(32), u64(0xFFFFFFFF)
# A window that holds a cell with this bit in its mask must have its neighbours read.
OPAQUE = u64(1 << 63)
_MASK_BITS = 63
_OWN_BITS_WHEN_CROWDED = 47
TABLE_BITS = 16
_TABLE_SHIFT = u64(64 - TABLE_BITS)
# Of a key's 64 bits. The rest are for the neighbours that recur.
BITS_FOR_CODES = 40


@inlined
def _shuffle(sequence: Array, length: int, seed: int, replicate: int, block: int) -> None:
    """Fisher–Yates within each run of `block` positions; depends on seed and replicate alone."""
    state = mix(mix(u64(seed) + GOLDEN) + u64(replicate))
    for begin in range(0, length, block):
        for index in range(begin, min(begin + block, length)):
            choices = u64(index - begin + 1)
            while True:  # Lemire's rejection makes the draw exactly uniform
                state += GOLDEN
                product = (mix(state) >> _HALF) * choices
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


class Summaries(NamedTuple):
    """What the shuffles read of a cell, in place of its neighbours. `tally.py` makes them."""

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

    code_at: Array  # by snapshot, for one ego; one more stands for all past the end
    mask_at: Array
    starts: Array  # by window
    keys: Array
    lacking: Array  # the bits of the recurring neighbours that its key still lacks
    kept: Array  # the windows that may be in the catalogue
    waiting: Array  # those of them whose key lacks any
    memo: Array  # pairs of a key and its column in the tallies

    @classmethod
    def of(cls, cells: Snapshots) -> "Tallying":
        code_at, mask_at, starts, keys, lacking, kept, waiting = np.zeros(
            (7, cells.length + 1), u64
        )
        mask_at[-1], memo = OPAQUE, np.zeros(2 << TABLE_BITS, u64)
        return cls(code_at, mask_at, starts, keys, lacking, kept, waiting, memo)


@inlined
def _row_of(key: Any) -> Any:
    return key * GOLDEN >> _TABLE_SHIFT


@inlined
def _idle_before(place: Any, sequence: Array, code_at: Array, leads: Any) -> Any:
    idle, is_idle = u64(0), True
    for lead in range(1, len(leads)):
        is_inside = u64(lead) <= place
        is_idle &= is_inside & (code_at[sequence[(place - u64(lead)) * u64(is_inside)]] == 0)
        idle += u64(is_idle)
    return idle


@inlined
def _start_keys(active: Array, sequence: Array, position: Array, shape: Any, work: Tallying) -> Any:
    """List the ego's windows, keyed by their codes. Returns their number.

    A window belongs to its first cell. One that opens before that cell holds only the first few
    steps from it, so its key comes on the way.
    """
    (steps, leads), (code_at, mask_at, starts, keys, lacking, _, _, _) = shape, work
    listed = u64(0)
    for cell in range(len(active)):
        place, key, seen, twice = u64(position[active[cell]]), u64(0), OPAQUE, u64(0)
        idle = _idle_before(place, sequence, code_at, leads)
        for step in range(len(steps)):
            snapshot = sequence[place + u64(step)] if step else active[cell]
            key = key << u64(BITS_FOR_CODES // len(steps)) | code_at[snapshot]
            twice |= seen & mask_at[snapshot]
            seen |= mask_at[snapshot]
            lead = u64(len(steps) - 1 - step)
            if lead < u64(len(leads)):
                starts[listed], keys[listed], lacking[listed] = place - lead, key, twice
                listed += u64(lead <= idle)
    return listed


@inlined
def _sift(listed: Any, sieve: Any, work: Tallying) -> tuple[Any, Any]:
    """Keep a window if some run of the catalogue has its degrees. Returns the kept and waiting."""
    (plausible, degree_mask), (_, _, _, keys, lacking, kept, waiting, _) = sieve, work
    found = left = u64(0)
    for window in range(np.int64(listed)):
        is_kept = u64(plausible[_row_of(keys[window] & degree_mask)])
        is_lacking = u64(lacking[window] != 0)
        kept[found] = waiting[left] = window
        found, left = found + is_kept, left + (is_kept & is_lacking)
    return found, left


@inlined
def _finish_keys(left: Any, sequence: Array, steps: Any, bits: Any, work: Tallying) -> None:
    """Add each recurring neighbour's label and encoding, a round for each. A key that cannot hold
    them becomes 0."""
    (_, mask_at, starts, keys, lacking, _, waiting, _), (unclear, labels, label_bits) = work, bits
    used, size = BITS_FOR_CODES // len(steps) * len(steps), len(steps) + label_bits
    while left:
        hopeless, todo, left = unclear if used + size <= 64 else ~u64(0), left, u64(0)
        for index in range(np.int64(todo)):
            window = waiting[index]
            start, lacks = starts[window], lacking[window]
            if lacks & hopeless:
                keys[window] = 0
                continue
            bit = u64(trailing_zeros(lacks))
            token = u64(labels[bit])
            for step in range(len(steps)):
                token += token + (mask_at[sequence[start + u64(step)]] >> bit & _ONE)
            lacks &= lacks - _ONE
            keys[window] |= token << u64(used & 63)
            lacking[window], waiting[left] = lacks, window
            left += u64(lacks != 0)
        used += size


@hot_kernel
def tally_nulls(
    shape: tuple[tuple[int, ...], tuple[int, ...]],
    cells: Snapshots,
    labels: Array,
    summaries: Summaries,
    catalogue: tuple[Array, Array, Array],
    sieve: tuple[Array, Any],
    scratch: Scratch,
    work: Tallying,
    orders: Array,
    tallies: Array,
) -> None:
    """Count the catalogue's runs in each of `orders`, in a row of `tallies`; others in column 0.

    `shape` has an item for each step of a window, and for each step at which its first cell may
    be. Numba knows a tuple's length, so the loops over them unroll.

    A window's codes, with the labels and encodings of the neighbours that recur in it, determine
    its run. Packed into a word they are an exact key, under which a full reading is remembered.
    The steps that make keys hardly branch on the data, which shuffles would have mispredicted.
    """
    width: Any = np.int64(len(shape[0]))  # as in `count_windows`, so helpers are compiled once
    _, ego_start, cell_snapshot, cell_start, _ = cells
    (pool, offsets, slots), (_, cell_after, _, tokens) = catalogue, scratch
    code_at, mask_at, starts, keys, _, kept, _, memo = work
    for ego in range(len(ego_start) - 1):
        first, last = ego_start[ego], ego_start[ego + 1]
        active, bit_labels = cell_snapshot[first:last], summaries.bit_labels[cell_start[first] :]
        bits = summaries.unclear[ego], bit_labels, summaries.label_bits
        for cell in range(first, last):
            snapshot = cell_snapshot[cell]
            code_at[snapshot], mask_at[snapshot] = summaries.codes[cell], summaries.masks[cell]
            cell_after[snapshot] = cell + 1
        for replicate in range(len(tallies)):
            sequence, tally = orders[0, replicate], tallies[replicate]
            listed = _start_keys(active, sequence, orders[1, replicate], shape, work)
            found, left = _sift(listed, sieve, work)
            _finish_keys(left, sequence, shape[0], bits, work)
            for index in range(np.int64(found)):
                key = keys[kept[index]]
                row = _row_of(key) << _ONE
                if memo[row] != key or key == 0:
                    start = np.uint32(starts[kept[index]])
                    if start + width > cells.length:
                        continue
                    size = read_window(cells, labels, ego, scratch, sequence, start, width)
                    slot = find_slot(tokens, size, pool, offsets, slots)
                    memo[row], memo[row + _ONE] = key, slots[slot] + 1
                tally[memo[row + _ONE]] += 1
        for snapshot in active:
            cell_after[snapshot] = code_at[snapshot] = mask_at[snapshot] = 0


@hot_kernel
def tally_variants(
    cells: Snapshots,
    labels: Array,
    width: int,
    catalogue: tuple[Array, Array, Array],
    scratch: Scratch,
    orders: Array,
    variants: Array,
    known: Array,
    egos: tuple[int, int],
    tallies: Array,
) -> None:
    """Add some egos' windows to `tallies`, by column and replicate, reading each variant once.

    `variants` numbers the window that a snapshot opens in each replicate. `known` has room for all.
    """
    _, ego_start, cell_snapshot, _, _ = cells
    (pool, offsets, slots), (_, cell_after, _, tokens) = catalogue, scratch
    for ego in range(egos[0], egos[1]):
        for cell in range(ego_start[ego], ego_start[ego + 1]):
            cell_after[cell_snapshot[cell]] = cell + 1
        for snapshot in cell_snapshot[ego_start[ego] : ego_start[ego + 1]]:
            known[:] = -1
            for replicate in range(variants.shape[1]):
                variant = variants[snapshot, replicate]
                if known[variant] < 0:
                    sequence, start = orders[0, replicate], orders[1, replicate, snapshot]
                    if start + width > cells.length:
                        continue
                    size = read_window(cells, labels, ego, scratch, sequence, start, width)
                    known[variant] = slots[find_slot(tokens, size, pool, offsets, slots)] + 1
                tallies[u64(known[variant]), replicate] += 1
        for cell in range(ego_start[ego], ego_start[ego + 1]):
            cell_after[cell_snapshot[cell]] = 0
