"""Compiled counting of given runs when pairs swap their timelines. Read `kernels` first.

A timeline gives the same encodings in the same windows whichever pair has it, so these *entries*
are listed once. In a replicate, an ego's windows are put together from the entries of the timelines
that its pairs were dealt.

No window's tokens need to be sorted. Each token of a wanted run has a prime of its own, and any
other has 0, so the product of a window's primes says exactly which run it is. Floats hold products
below 2**53 without error. A larger one only finds a candidate, and that window is read in full.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import uint64 as u64

from etmm.core.graph import Array
from etmm.egocentric.kernels import Runs, column_of, sort_neighbours, token_of
from etmm.support.compiled import hot_kernel, inlined

LEAST_INEXACT = 2.0**53
LARGEST_PRODUCT = 1e300  # all larger ones count as this, so that none is infinite
_ROUNDING = 1e-6  # far more than the relative error of any product


class Entries(NamedTuple):
    """Timeline t has the entries `start[t]:start[t + 1]`, in time order."""

    start: Array
    windows: Array  # the window's first snapshot
    encodings: Array  # a row for the ego that is the pair's source, and a row for its target


class Partners(NamedTuple):
    """The aggregate graph. Ego e has the partners `start[e]:start[e + 1]`.

    Partner p has the *links* `link_start[p]:link_start[p + 1]`. These are the pairs that join it to
    the ego, of which there can be one for each direction and layer.
    """

    start: Array
    labels: Array  # by partner
    link_start: Array
    pairs: Array  # by link
    ego_ends: Array  # by link: 0 if the ego is the pair's source, and 1 if it is the target


class Wanted(NamedTuple):
    runs: Runs
    primes: Array  # by label and encoding; an ego's token has the encoding 0
    exact_products: Runs  # numbered as `runs` are, each with its product as its only token
    inexact_products: Array  # ascending


class Multiplying(NamedTuple):
    """One thread's working arrays, for one ego at a time."""

    products: Array  # by window; 0 unless it counts for this ego
    opened: Array  # the windows that do
    joined: Array  # by window: one partner's encoding, put together from its links
    tokens: Array

    @classmethod
    def of(cls, length: int, n_nodes: int) -> "Multiplying":
        opened, joined = np.zeros((2, length + 1), np.uint32)
        return cls(np.zeros(length), opened, joined, np.zeros(n_nodes + 1, np.int64))


@inlined
def _of_timeline(entries: Entries, timeline: int) -> Any:
    return range(u64(entries.start[timeline]), u64(entries.start[timeline + 1]))


@inlined
def _open(timeline: int, opening: Entries, prime: float, n_open: Any, work: Multiplying) -> Any:
    """Start the products of the windows that a timeline makes count. Returns how many are open."""
    for entry in _of_timeline(opening, timeline):
        window = opening.windows[entry]
        work.opened[n_open] = window
        n_open += u64(work.products[window] == 0)  # kept only if it is new; an `if` is slower
        work.products[window] = prime
    return n_open


@inlined
def _links_of(partners: Partners, partner: int) -> Any:
    return range(u64(partners.link_start[partner]), u64(partners.link_start[partner + 1]))


@inlined
def _multiply(
    partner: int,
    partners: Partners,
    dealt: Array,
    entries: Entries,
    primes: Array,
    work: Multiplying,
) -> None:
    """Multiply each window's product by the prime of one partner's encoding there."""
    first = partners.link_start[partner]
    has_one_link = partners.link_start[partner + 1] == first + 1
    if has_one_link:  # as most have, and then there is nothing to join
        encodings = entries.encodings[partners.ego_ends[first]]
        for entry in _of_timeline(entries, dealt[partners.pairs[first]]):
            work.products[entries.windows[entry]] *= primes[encodings[entry]]
        return
    for link in _links_of(partners, partner):
        encodings = entries.encodings[partners.ego_ends[link]]
        for entry in _of_timeline(entries, dealt[partners.pairs[link]]):
            work.joined[entries.windows[entry]] |= encodings[entry]
    for link in _links_of(partners, partner):
        for entry in _of_timeline(entries, dealt[partners.pairs[link]]):
            window = entries.windows[entry]
            if work.joined[window]:  # no earlier link had this window
                work.products[window] *= primes[work.joined[window]]
                work.joined[window] = 0


@inlined
def _is_near_any(product: float, ascending: Array) -> Any:
    nearest = np.searchsorted(ascending, product * (1 - _ROUNDING))
    return nearest < len(ascending) and ascending[nearest] <= product * (1 + _ROUNDING)


@inlined
def _encoding_in(window: int, timeline: int, entries: Entries, encodings: Array) -> Any:
    begin, end = entries.start[timeline], entries.start[timeline + 1]
    entry = begin + np.searchsorted(entries.windows[begin:end], window)
    return encodings[entry] if entry < end and entries.windows[entry] == window else 0


@inlined
def _read_window(
    ego: int, window: int, partners: Partners, dealt: Array, entries: Entries, tokens: Array
) -> int:
    """Write the neighbours' tokens after the ego's, and return the length of the run."""
    size = 1
    for partner in range(partners.start[ego], partners.start[ego + 1]):
        encoding = 0
        for link in _links_of(partners, partner):
            encodings = entries.encodings[partners.ego_ends[link]]
            encoding |= _encoding_in(window, dealt[partners.pairs[link]], entries, encodings)
        if encoding:
            tokens[size] = token_of(encoding, partners.labels[partner])
            size += 1
    sort_neighbours(tokens, size)
    return size


@hot_kernel
def tally_by_timeline(
    partners: Partners,
    labels: Array,
    dealt: Array,
    opening: Entries,
    entries: Entries,
    wanted: Wanted,
    work: Multiplying,
    tally: Array,
) -> None:
    """Count the wanted runs in one replicate. Column 0 of `tally` takes other windows.

    `opening` has those of the `entries` that make their window count.
    """
    tokens = work.tokens
    for ego in range(len(partners.start) - 1):
        own_prime, n_open = wanted.primes[labels[ego], 0], u64(0)
        if own_prime == 0:
            continue
        begin, end = partners.start[ego], partners.start[ego + 1]
        for link in range(partners.link_start[begin], partners.link_start[end]):
            n_open = _open(dealt[partners.pairs[link]], opening, own_prime, n_open, work)
        for partner in range(begin, end):
            primes = wanted.primes[partners.labels[partner]]
            _multiply(partner, partners, dealt, entries, primes, work)

        for window in work.opened[:n_open]:
            product = work.products[window]
            work.products[window] = 0
            if 0 < product < LEAST_INEXACT:
                tokens[0] = np.int64(product)
                tally[u64(column_of(tokens, 1, wanted.exact_products))] += 1
            elif product > 0 and _is_near_any(
                min(product, LARGEST_PRODUCT), wanted.inexact_products
            ):
                tokens[0] = labels[ego]
                size = _read_window(ego, window, partners, dealt, entries, tokens)
                tally[u64(column_of(tokens, size, wanted.runs))] += 1
