"""Compiled reading and counting of windows, in any one order of the snapshots.

A neighbourhood is stored as a *run* of tokens: first the ego's label, then a token for each
neighbour, in ascending order. A token holds the neighbour's encoding in its upper 32 bits and its
label in the lower. Without labels, every label is 0. `shifts` is from `core.alphabet`, and says
where each step of a window puts its digit.

A shuffle moves no data. `sequence[p]` is the snapshot at position p, `position` is its inverse,
and one ego at a time is spread over arrays that are indexed by snapshot.

Indices and hashes are unsigned (`u64`) where it matters: Numba then omits its test for negative
indices, and overflow is defined.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import uint64 as u64

from etmm.core.graph import Array
from etmm.core.snapshots import Snapshots
from etmm.support.compiled import hot_kernel, inlined

GOLDEN = u64(0x9E3779B97F4A7C15)  # a multiplier that spreads a number over all 64 bits
LABEL_BITS = 32
LABEL_MASK = (1 << LABEL_BITS) - 1
FREE = -1


class Runs(NamedTuple):
    """Distinct runs, end to end: run r is `pool[offsets[r]:offsets[r + 1]]`.

    `slots` is a hash table of their numbers. It only finds candidates; tokens are always compared.
    """

    pool: Array
    offsets: Array
    slots: Array


class Scratch(NamedTuple):
    """One thread's working arrays, for one ego at a time."""

    starts: Array  # the positions at which its windows open
    star_after: Array  # by snapshot: its star there plus 1, or 0 if it is idle
    encodings: Array  # by node, while a window is read
    tokens: Array  # the run of the window that was read last

    @classmethod
    def of(cls, stars: Snapshots, width: int) -> "Scratch":
        padded_length = stars.length + width
        return cls(
            starts=np.zeros(padded_length, np.uint32),
            star_after=np.zeros(padded_length, np.uint32),
            encodings=np.zeros(stars.n_nodes + 1, np.uint32),
            tokens=np.zeros(stars.n_nodes + 1, np.int64),
        )


@inlined
def mix(value: Any) -> Any:
    """Scramble a number, by the finaliser of SplitMix64."""
    value = (value ^ (value >> u64(30))) * u64(0xBF58476D1CE4E5B9)
    value = (value ^ (value >> u64(27))) * u64(0x94D049BB133111EB)
    return value ^ (value >> u64(31))


@inlined
def token_of(encoding: Any, label: Any) -> Any:
    return np.int64(encoding) << LABEL_BITS | label


@inlined
def load_ego(stars: Snapshots, ego: int, scratch: Scratch) -> None:
    for star in range(stars.ego_start[ego], stars.ego_start[ego + 1]):
        scratch.star_after[stars.star_snapshot[star]] = star + 1


@inlined
def unload_ego(stars: Snapshots, ego: int, scratch: Scratch) -> None:
    for star in range(stars.ego_start[ego], stars.ego_start[ego + 1]):
        scratch.star_after[stars.star_snapshot[star]] = 0


@inlined
def _list_windows(
    stars: Snapshots, ego: int, position: Array, sequence: Array, scratch: Scratch, reach: int
) -> int:
    """List where the ego's windows open, and return how many. Some may run past the end.

    A star claims its own position and, with a `reach`, the idle ones just before it.
    """
    listed = 0
    for star in range(stars.ego_start[ego], stars.ego_start[ego + 1]):
        own: Any = np.int64(position[stars.star_snapshot[star]])
        for start in range(own, max(own - reach, 0) - 1, -1):
            if start < own and scratch.star_after[sequence[start]]:
                break
            scratch.starts[listed] = start
            listed += 1
    return listed


@inlined
def sort_neighbours(tokens: Array, size: int) -> None:
    """Sort a run but for its first token. Most runs are tiny, and Shell sort allocates nothing."""
    stride = 1
    while stride < size // 4:
        stride = 3 * stride + 1
    while stride:
        for index in range(stride + 1, size):
            token, hole = tokens[index], index
            while hole > stride and tokens[u64(hole - stride)] > token:
                tokens[u64(hole)] = tokens[u64(hole - stride)]
                hole -= stride
            tokens[u64(hole)] = token
        stride //= 3


@inlined
def read_window(
    stars: Snapshots,
    labels: Array,
    ego: int,
    scratch: Scratch,
    sequence: Array,
    start: Any,
    shifts: Array,
) -> int:
    """Write a window's run into `scratch.tokens`, and return its length."""
    encodings, tokens = scratch.encodings, scratch.tokens
    # First gather each neighbour's digits. Until then, `tokens` lists the neighbours themselves.
    size = 1
    for step in range(len(shifts)):
        star_after = scratch.star_after[sequence[u64(start + step)]]
        if not star_after:
            continue
        for entry in range(stars.star_start[u64(star_after - 1)], stars.star_start[star_after]):
            neighbour = stars.neighbours[u64(entry)]
            tokens[u64(size)] = neighbour
            size += encodings[neighbour] == 0  # kept only if it is new; an `if` would be slower
            encodings[neighbour] |= stars.digits[u64(entry)] << shifts[step]
    tokens[0] = labels[ego]
    for index in range(1, size):
        neighbour = u64(tokens[index])
        tokens[index] = token_of(encodings[neighbour], labels[neighbour])
        encodings[neighbour] = 0
    sort_neighbours(tokens, size)
    return size


@inlined
def _take_alone(tokens: Array, neighbour: int, shifts: Array, reach: int) -> Any:
    """Make one of a run's neighbours its only one, going up from 1. Returns whether it counts.

    Without a `reach`, it must be in the first snapshot, as the ego must have a neighbour there.
    """
    tokens[1] = tokens[u64(neighbour)]
    return reach > 0 or tokens[1] >> LABEL_BITS >> shifts[0] > 0


@inlined
def _is_run(tokens: Array, size: int, runs: Runs, run: int) -> bool:
    begin = runs.offsets[run]
    if runs.offsets[run + 1] - begin != size:
        return False
    differing_bits = 0
    for index in range(size):
        differing_bits |= runs.pool[u64(begin + index)] ^ tokens[index]
    return differing_bits == 0


@inlined
def find_slot(tokens: Array, size: int, runs: Runs) -> Any:
    """The slot that holds the number of this run, or else the free one where it would go."""
    code = u64(0)
    for index in range(size):
        code = (code ^ (code >> u64(32)) ^ u64(tokens[index])) * GOLDEN
    wrap = u64(len(runs.slots) - 1)
    slot = mix(code) & wrap
    while runs.slots[slot] >= 0 and not _is_run(tokens, size, runs, runs.slots[slot]):
        slot = (slot + u64(1)) & wrap
    return slot


@inlined
def column_of(tokens: Array, size: int, runs: Runs) -> Any:
    """A run's column in a table of tallies: its number plus 1, or 0 if it is not among `runs`."""
    return runs.slots[find_slot(tokens, size, runs)] + 1


@inlined
def enter_run(tokens: Array, size: int, runs: Runs, n_runs: int) -> Any:
    """The number of a run. A new one is added to `runs`, and gets the number `n_runs`."""
    slot = find_slot(tokens, size, runs)
    if runs.slots[slot] == FREE:
        runs.slots[slot] = n_runs
        for index in range(size):
            runs.pool[runs.offsets[n_runs] + index] = tokens[index]
        runs.offsets[n_runs + 1] = runs.offsets[n_runs] + size
    return runs.slots[slot]


@hot_kernel
def index_runs(runs: Runs, n_runs: int) -> None:
    """Enter the first runs into an empty hash table, whose size is a power of two."""
    for run in range(n_runs):
        tokens = runs.pool[runs.offsets[run] : runs.offsets[run + 1]]
        runs.slots[find_slot(tokens, len(tokens), runs)] = run


@hot_kernel
def tally_catalogue(pool: Array, offsets: Array, counts: Array, runs: Runs, tally: Array) -> None:
    """Add each of a catalogue's counts to the column of its run."""
    for entry in range(len(counts)):
        tokens = pool[offsets[entry] : offsets[entry + 1]]
        tally[column_of(tokens, len(tokens), runs)] += counts[entry]


@inlined
def _may_overflow(
    stars: Snapshots, ego: int, width: int, reach: int, is_each: bool, runs: Runs, n_runs: int
) -> Any:
    """Whether this ego's windows could fill the arrays, were each a new run."""
    first, last = stars.ego_start[ego], stars.ego_start[ego + 1]
    contacts = stars.star_start[last] - stars.star_start[first]
    most_runs = min((last - first) * (reach + 1), stars.length)
    if is_each:
        most_runs = contacts * (reach + 1)
    most_tokens = most_runs + width * contacts
    if n_runs + most_runs >= len(runs.offsets):
        return True
    return runs.offsets[n_runs] + most_tokens > len(runs.pool)


@hot_kernel
def count_windows(
    stars: Snapshots,
    labels: Array,
    shifts: Array,
    reach: int,
    is_each: bool,
    scratch: Scratch,
    sequence: Array,
    position: Array,
    runs: Runs,
    counts: Array,
    window_runs: Array,
    window_starts: Array,
    ego_windows: Array,
    first_ego: int,
    n_runs: int,
) -> tuple[int, int]:
    """Add the egos' neighbourhoods to `runs` and `counts`, for as long as these have room.

    Returns the next ego and the new number of runs. Unless `window_runs` is empty, it gets the
    number of each window's run, and `window_starts` its position. `ego_windows` gets where each
    ego's windows begin. With `is_each`, a window is listed once for each neighbour that counts.
    """
    n_nodes = len(stars.ego_start) - 1
    for ego in range(first_ego, n_nodes):
        if _may_overflow(stars, ego, len(shifts), reach, is_each, runs, n_runs):
            return ego, n_runs
        load_ego(stars, ego, scratch)
        ego_windows[ego + 1] = ego_windows[ego]
        listed = _list_windows(stars, ego, position, sequence, scratch, reach)
        for start in scratch.starts[:listed]:
            if start + len(shifts) > stars.length:
                continue
            size = read_window(stars, labels, ego, scratch, sequence, start, shifts)
            for neighbour in range(1, size if is_each else 2):
                if is_each and not _take_alone(scratch.tokens, neighbour, shifts, reach):
                    continue
                run = enter_run(scratch.tokens, 2 if is_each else size, runs, n_runs)
                n_runs += run == n_runs
                counts[run] += 1
                if len(window_runs):
                    window_runs[ego_windows[ego + 1]] = run
                    window_starts[ego_windows[ego + 1]] = start
                ego_windows[ego + 1] += 1
        unload_ego(stars, ego, scratch)
    return n_nodes, n_runs


@inlined
def _has_encodings(tokens: Array, size: int, encodings: Array) -> bool:
    if size != len(encodings) + 1:
        return False
    differing_bits = 0
    for index in range(len(encodings)):
        differing_bits |= (tokens[index + 1] >> LABEL_BITS) ^ encodings[index]
    return differing_bits == 0


@hot_kernel
def find_windows(
    stars: Snapshots,
    labels: Array,
    shifts: Array,
    reach: int,
    is_each: bool,
    scratch: Scratch,
    in_order: Array,
    encodings: Array,
    found: Array,
) -> int:
    """Return how many windows have these sorted encodings. `in_order` is 0, 1, 2 and so on.

    While it has room, `found` gets a row for each: its start, and the labels of its nodes.
    """
    rows = 0
    for ego in range(len(stars.ego_start) - 1):
        load_ego(stars, ego, scratch)
        listed = _list_windows(stars, ego, in_order, in_order, scratch, reach)
        for start in scratch.starts[:listed]:
            if start + len(shifts) > stars.length:
                continue
            size = read_window(stars, labels, ego, scratch, in_order, start, shifts)
            for neighbour in range(1, size if is_each else 2):
                if is_each and not _take_alone(scratch.tokens, neighbour, shifts, reach):
                    continue
                if not _has_encodings(scratch.tokens, 2 if is_each else size, encodings):
                    continue
                if rows < len(found):
                    found[rows, 0] = start
                    for index in range(len(encodings) + 1):
                        found[rows, index + 1] = scratch.tokens[index] & LABEL_MASK
                rows += 1
        unload_ego(stars, ego, scratch)
    return rows
