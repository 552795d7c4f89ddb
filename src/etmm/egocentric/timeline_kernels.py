"""Compiled counting of given runs when pairs swap their timelines. Read `kernels` first.

A timeline gives the same encodings in the same windows whichever pair has it, so these *entries*
are listed once. In a replicate, an ego's window is then put together from the entries of the
timelines that its pairs were dealt, as a linked list.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64 as u64

from etmm.core.graph import Array
from etmm.egocentric.kernels import Runs, column_of, sort_neighbours
from etmm.egocentric.shuffle_kernels import permute, random_state
from etmm.support.compiled import hot_kernel, inlined


class Entries(NamedTuple):
    """Timeline t has the entries `start[t]:start[t + 1]`."""

    start: Array
    windows: Array  # by entry: the window's first snapshot
    tokens: Array  # by entry: the encoding, as a token without a label


class Partners(NamedTuple):
    """The aggregate graph. Ego e has the partners `start[e]:start[e + 1]`."""

    start: Array
    pairs: Array  # by partner: the number of the pair
    labels: Array  # by partner


class Lists(NamedTuple):
    """One thread's working arrays. Links count from 1, so that 0 ends a list."""

    first_link: Array  # by window
    next_link: Array
    link_tokens: Array
    counted: Array  # the windows that count for this ego
    tokens: Array  # the run of one window

    @classmethod
    def of(cls, length: int, most_links: int, n_nodes: int) -> "Lists":
        return cls(
            first_link=np.zeros(length, np.uint32),
            next_link=np.zeros(most_links + 2, np.uint32),
            link_tokens=np.zeros(most_links + 2, np.int64),
            counted=np.zeros(length + 1, np.uint32),
            tokens=np.zeros(n_nodes + 1, np.int64),
        )


@hot_kernel
def deal_timelines(dealt: Array, group_start: Array, seed: int, replicate: int) -> None:
    """Give each pair the timeline of a pair in its own group."""
    state = random_state(seed, replicate)
    for group in range(len(group_start) - 1):
        state = permute(dealt, group_start[group], group_start[group + 1], state)


@inlined
def _link_windows(
    ego: int, partners: Partners, dealt: Array, opening: Entries, joining: Entries, lists: Lists
) -> int:
    """Build the list of each window that counts, and return how many do."""
    link, n_counted = u64(0), u64(0)
    for partner in range(partners.start[ego], partners.start[ego + 1]):
        timeline, label = dealt[partners.pairs[partner]], partners.labels[partner]
        for entry in range(opening.start[timeline], opening.start[timeline + 1]):
            window = opening.windows[u64(entry)]
            link += u64(1)
            lists.link_tokens[link] = opening.tokens[u64(entry)] | label
            lists.next_link[link] = lists.first_link[window]
            lists.counted[n_counted] = window
            n_counted += u64(lists.first_link[window] == 0)  # an `if` would be slower
            lists.first_link[window] = link
    for partner in range(partners.start[ego], partners.start[ego + 1]):
        timeline, label = dealt[partners.pairs[partner]], partners.labels[partner]
        for entry in range(joining.start[timeline], joining.start[timeline + 1]):
            window = joining.windows[u64(entry)]
            link += u64(1)
            lists.link_tokens[link] = joining.tokens[u64(entry)] | label
            lists.next_link[link] = lists.first_link[window]
            lists.first_link[window] = link * u64(lists.first_link[window] != 0)
    return int(n_counted)


@hot_kernel
def tally_by_timeline(
    partners: Partners,
    labels: Array,
    dealt: Array,
    opening: Entries,
    joining: Entries,
    runs: Runs,
    longest_run: int,
    lists: Lists,
    tally: Array,
) -> None:
    """Count `runs` in one replicate. Column 0 of `tally` takes other windows.

    An `opening` entry makes its window count. A `joining` one only adds to a window that does.
    """
    tokens = lists.tokens
    for ego in range(len(partners.start) - 1):
        n_counted = _link_windows(ego, partners, dealt, opening, joining, lists)
        tokens[0] = labels[ego]
        for index in range(n_counted):
            window = lists.counted[index]
            link, size = lists.first_link[window], 1
            lists.first_link[window] = 0
            while link and size < longest_run:
                tokens[u64(size)] = lists.link_tokens[link]
                link = lists.next_link[link]
                size += 1
            if not link:
                sort_neighbours(tokens, size)
                tally[u64(column_of(tokens, size, runs))] += 1
