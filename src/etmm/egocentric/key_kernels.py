"""Compiled counting of given runs in many shuffles of the snapshots. Read `kernels` first.

Reading a window's neighbours is slow, and shuffles show the same shapes again and again. So each
window gets a *key* of one word that determines its run exactly, and a *memo* remembers which run a
key stands for. Only a window with a new key, or with none, is read in full.

A key is made from two summaries of each star:

- its *code*: its degree and, with labels or direction, which mix of them its neighbours have;
- its *mask*: a bit for each neighbour that the ego also meets in another snapshot. Its
  *planes* are masks too, one for each bit of those neighbours' digits.

The codes of a window's stars fill the lower bits of its key. Where no neighbour recurs within the
window, they are enough. Each one that does recur adds its label and encoding to the upper bits.

Shuffled data defeats the processor's guesses at branches. So the loops below write first, and then
add a truth value to a count, where an `if` would be usual.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy import uint64 as u64

from etmm.core.graph import Array
from etmm.core.snapshots import Snapshots
from etmm.egocentric.kernels import GOLDEN, Runs, Scratch, column_of, read_window
from etmm.support.compiled import hot_kernel, inlined

BITS_FOR_CODES = 40  # of a key's 64
TABLE_BITS = 16  # the memo and the sieve have 2**16 rows
OPAQUE = u64(1 << 63)  # in a mask: any window that holds this star must be read in full

_ONE = u64(1)
_NO_KEY = u64(0)
_MASK_BITS = 63
_OWN_BITS_WHEN_CROWDED = 47  # an ego with more recurring neighbours than bits shares the others


class Summaries(NamedTuple):
    """What the shuffles read of a star, in place of its neighbours."""

    codes: Array  # by star
    masks: Array  # by star
    planes: Array  # by plane and star
    unclear: Array  # by ego: the bits of a mask that stand for no one neighbour
    bit_labels: Array  # from where an ego's neighbours begin: the label of each of its bits
    label_bits: int  # how many it takes to write a label


class Sieve(NamedTuple):
    """A quick test on a window's degrees, which every wanted run passes and most others fail."""

    is_plausible: Array  # by `row_of` the degrees
    degree_mask: Any  # the bits of a key that hold degrees


class Tallying(NamedTuple):
    """One thread's working arrays, for one ego and one replicate at a time."""

    code_at: Array  # by snapshot; one more stands for all past the end
    mask_at: Array
    planes_at: Array  # by plane and snapshot
    starts: Array  # by window: its position
    keys: Array
    lacking: Array  # by window: the bits of the recurring neighbours that its key still lacks
    kept: Array  # the windows that passed the sieve
    waiting: Array  # those of them whose key lacks any
    memo: Array  # pairs of a key and its column in the tallies; they hold for every shuffle

    @classmethod
    def of(cls, stars: Snapshots, n_planes: int) -> "Tallying":
        by_snapshot = np.zeros((7, stars.length + 1), u64)
        code_at, mask_at, starts, keys, lacking, kept, waiting = by_snapshot
        mask_at[-1] = OPAQUE
        memo = np.zeros(2 << TABLE_BITS, u64)
        planes_at = np.zeros((n_planes, stars.length + 1), u64)
        return cls(code_at, mask_at, planes_at, starts, keys, lacking, kept, waiting, memo)


@inlined
def _put_frequent_first(recurring: Array, n_recurring: int, n_first: int, meetings: Array) -> None:
    for rank in range(n_first):
        for later in range(rank, n_recurring):
            if meetings[recurring[later]] > meetings[recurring[rank]]:
                recurring[rank], recurring[later] = recurring[later], recurring[rank]


@inlined
def _mark(summaries: Summaries, star: int, bit: Any, digit: int) -> None:
    summaries.masks[star] |= _ONE << bit
    for plane in range(len(summaries.planes)):
        summaries.planes[plane, star] |= u64((digit >> plane) & 1) << bit


@hot_kernel
def mask_stars(stars: Snapshots, labels: Array, summaries: Summaries, by_node: Array) -> None:
    """Fill in the masks, and what their bits mean. `by_node` is three rows of zeros to work in."""
    meetings, bit_of, recurring = by_node[0], by_node[1], by_node[2]
    for ego in range(len(stars.ego_start) - 1):
        first_star, last_star = stars.ego_start[ego], stars.ego_start[ego + 1]
        begin, end = stars.star_start[first_star], stars.star_start[last_star]

        n_recurring = 0
        for neighbour in stars.neighbours[begin:end]:
            meetings[neighbour] += 1
            if meetings[neighbour] == 2:
                recurring[n_recurring] = neighbour
                n_recurring += 1

        own_bits = _MASK_BITS
        if n_recurring > _MASK_BITS:
            # Frequent neighbours recur in most windows, so they get the bits that are not shared.
            own_bits = _OWN_BITS_WHEN_CROWDED
            _put_frequent_first(recurring, n_recurring, own_bits, meetings)
        summaries.unclear[ego] = ~((_ONE << u64(own_bits)) - _ONE)
        for rank in range(n_recurring):
            if rank < own_bits:
                bit_of[recurring[rank]] = rank
            else:
                bit_of[recurring[rank]] = own_bits + rank % (_MASK_BITS - own_bits)
            summaries.bit_labels[begin + rank] = labels[recurring[rank]]

        for star in range(first_star, last_star):
            for entry in range(stars.star_start[star], stars.star_start[star + 1]):
                neighbour = stars.neighbours[entry]
                if meetings[neighbour] > 1:
                    _mark(summaries, star, u64(bit_of[neighbour]), stars.digits[entry])
        for neighbour in stars.neighbours[begin:end]:
            meetings[neighbour] = 0


@inlined
def _row_of(key: Any) -> Any:
    return key * GOLDEN >> u64(64 - TABLE_BITS)


def rows_of(keys: Array) -> Array:
    """`_row_of`, for NumPy."""
    return keys * GOLDEN >> u64(64 - TABLE_BITS)


@inlined
def _idle_before(position: Any, sequence: Array, code_at: Array, leads: Any) -> Any:
    """For how many positions just before this one the ego is idle, as far as a window reaches."""
    idle, is_still_idle = u64(0), True
    for lead in range(1, len(leads)):
        is_inside = u64(lead) <= position
        earlier = (position - u64(lead)) * u64(is_inside)
        is_still_idle &= is_inside & (code_at[sequence[earlier]] == 0)
        idle += u64(is_still_idle)
    return idle


@inlined
def _start_keys(
    active: Array, sequence: Array, positions: Array, steps: Any, leads: Any, work: Tallying
) -> Any:
    """List the ego's windows, keyed by their codes. Returns their number.

    A window belongs to its first star. One that opens `lead` positions before that star
    holds only the first few steps from it, so its key comes on the way.
    """
    code_bits = u64(BITS_FOR_CODES // len(steps))
    listed = u64(0)
    for star in range(len(active)):
        position = u64(positions[active[star]])
        idle = _idle_before(position, sequence, work.code_at, leads)
        key, seen, recurring = u64(0), OPAQUE, u64(0)
        for step in range(len(steps)):
            snapshot = sequence[position + u64(step)] if step else active[star]
            key = key << code_bits | work.code_at[snapshot]
            recurring |= seen & work.mask_at[snapshot]
            seen |= work.mask_at[snapshot]
            lead = u64(len(steps) - 1 - step)
            if lead < u64(len(leads)):
                work.starts[listed] = position - lead
                work.keys[listed] = key
                work.lacking[listed] = recurring
                listed += u64(lead <= idle)
    return listed


@inlined
def _sift(listed: Any, sieve: Sieve, work: Tallying) -> tuple[Any, Any]:
    """List the windows that pass the sieve, and those of them that wait. Returns both numbers."""
    n_kept = n_waiting = u64(0)
    for window in range(np.int64(listed)):
        is_kept = u64(sieve.is_plausible[_row_of(work.keys[window] & sieve.degree_mask)])
        is_lacking = u64(work.lacking[window] != 0)
        work.kept[n_kept] = window
        work.waiting[n_waiting] = window
        n_kept += is_kept
        n_waiting += is_kept & is_lacking
    return n_kept, n_waiting


@inlined
def _finish_keys(
    n_waiting: Any,
    sequence: Array,
    steps: Any,
    planes: Any,
    unclear: Any,
    bit_labels: Array,
    label_bits: int,
    work: Tallying,
) -> None:
    """Add each recurring neighbour's label and encoding to the keys, one in each round.

    A window gets no key if a neighbour's bit is unclear, or if the key is full.
    """
    used_bits = BITS_FOR_CODES // len(steps) * len(steps)
    token_bits = len(steps) * len(planes) + label_bits
    while n_waiting:
        hopeless = unclear if used_bits + token_bits <= 64 else ~u64(0)
        in_this_round = np.int64(n_waiting)
        n_waiting = u64(0)
        for index in range(in_this_round):
            window = work.waiting[index]
            start, lacking = work.starts[window], work.lacking[window]
            if lacking & hopeless:
                work.keys[window] = _NO_KEY
                continue
            bit = u64(trailing_zeros(lacking))
            token = u64(bit_labels[bit])
            for step in range(len(steps)):
                snapshot = sequence[start + u64(step)]
                for plane in range(len(planes)):
                    token = token + token + ((work.planes_at[plane, snapshot] >> bit) & _ONE)
            work.keys[window] |= token << u64(used_bits & 63)
            lacking &= lacking - _ONE  # clears that bit
            work.lacking[window] = lacking
            work.waiting[n_waiting] = window
            n_waiting += u64(lacking != 0)
        used_bits += token_bits


@hot_kernel
def tally_by_key(
    steps: tuple[int, ...],
    leads: tuple[int, ...],
    planes: tuple[int, ...],
    stars: Snapshots,
    labels: Array,
    shifts: Array,
    summaries: Summaries,
    runs: Runs,
    sieve: Sieve,
    scratch: Scratch,
    work: Tallying,
    sequences: Array,
    positions: Array,
    tallies: Array,
) -> None:
    """Count `runs` in each replicate, in a row of `tallies`. Column 0 takes all other windows.

    `steps` has an item for each step of a window, `leads` one for each step at which its first star
    may be, and `planes` one for each plane. Numba knows a tuple's length, so these loops unroll.
    """
    for ego in range(len(stars.ego_start) - 1):
        first_star, last_star = stars.ego_start[ego], stars.ego_start[ego + 1]
        active = stars.star_snapshot[first_star:last_star]
        unclear = summaries.unclear[ego]
        bit_labels = summaries.bit_labels[stars.star_start[first_star] :]
        for star in range(first_star, last_star):
            snapshot = stars.star_snapshot[star]
            work.code_at[snapshot] = summaries.codes[star]
            work.mask_at[snapshot] = summaries.masks[star]
            for plane in range(len(planes)):
                work.planes_at[plane, snapshot] = summaries.planes[plane, star]
            scratch.star_after[snapshot] = star + 1

        for replicate in range(len(tallies)):
            sequence, tally = sequences[replicate], tallies[replicate]
            listed = _start_keys(active, sequence, positions[replicate], steps, leads, work)
            n_kept, n_waiting = _sift(listed, sieve, work)
            _finish_keys(
                n_waiting, sequence, steps, planes, unclear, bit_labels, summaries.label_bits, work
            )
            for index in range(np.int64(n_kept)):
                key = work.keys[work.kept[index]]
                key_place = _row_of(key) << _ONE
                column_place = key_place + _ONE
                if work.memo[key_place] != key or key == _NO_KEY:
                    start = np.uint32(work.starts[work.kept[index]])
                    if start + len(steps) > stars.length:
                        continue
                    size = read_window(stars, labels, ego, scratch, sequence, start, shifts)
                    work.memo[key_place] = key
                    work.memo[column_place] = column_of(scratch.tokens, size, runs)
                tally[work.memo[column_place]] += 1

        for snapshot in active:
            scratch.star_after[snapshot] = work.code_at[snapshot] = work.mask_at[snapshot] = 0
            for plane in range(len(planes)):
                work.planes_at[plane, snapshot] = 0
