"""Preparing the entries, the partners and the primes that `timeline_kernels` describes."""

import numpy as np

from etmm.core.graph import Array
from etmm.egocentric.counting import Windows, indexed
from etmm.egocentric.kernels import LABEL_BITS, LABEL_MASK, Runs
from etmm.egocentric.timeline_kernels import (
    LARGEST_PRODUCT,
    LEAST_INEXACT,
    Entries,
    Partners,
    Wanted,
)
from etmm.egocentric.timelines import Timelines
from etmm.support.arithmetic import first_primes

_MOST_TOKENS = 1 << 22


def _shape_of_primes(windows: Windows) -> tuple[int, int]:
    return int(windows.node_labels.max()) + 1, 2 ** (windows.width * windows.alphabet.bits)


def has_room_for_primes(windows: Windows) -> bool:
    """Their table has a place for every token that there could be."""
    n_labels, n_encodings = _shape_of_primes(windows)
    return n_labels * n_encodings <= _MOST_TOKENS


def wanted_of(windows: Windows, runs: Runs) -> Wanted:
    """The most used tokens get the smallest primes, so that few products are inexact."""
    tokens, which, uses = np.unique(runs.pool, return_inverse=True, return_counts=True)
    prime_of_token = np.empty(len(tokens))
    prime_of_token[np.argsort(-uses)] = first_primes(len(tokens))
    primes = np.zeros(_shape_of_primes(windows))
    primes[tokens & LABEL_MASK, tokens >> LABEL_BITS] = prime_of_token

    with np.errstate(over="ignore"):
        products = np.multiply.reduceat(prime_of_token[which], runs.offsets[:-1])
    products = np.minimum(products, LARGEST_PRODUCT)
    is_exact, n_runs = products < LEAST_INEXACT, len(products)
    never_asked = -1 - np.arange(n_runs)
    as_tokens = np.where(is_exact, products, never_asked).astype(np.int64)
    exact = indexed(as_tokens, np.arange(n_runs + 1), n_runs, room=2 * n_runs)
    return Wanted(runs, primes, exact, np.sort(products[~is_exact]))


def partners_of(windows: Windows, ends: Array) -> Partners:
    """`ends` has the pairs' sources, and their targets."""
    n_nodes, n_pairs = windows.stars.n_nodes, ends.shape[1]
    # Each pair is a link twice: first come all the sources as egos, and then all the targets.
    egos, others = ends.ravel().astype(np.int64), ends[::-1].ravel()
    partner_by_link = egos * n_nodes + others
    links = np.argsort(partner_by_link, kind="stable")
    partners, link_start = np.unique(partner_by_link[links], return_index=True)
    ego_by_partner, node_by_partner = np.divmod(partners, n_nodes)
    ego_ends, pairs = np.divmod(links, n_pairs)
    return Partners(
        start=np.searchsorted(ego_by_partner, np.arange(n_nodes + 1)),
        labels=windows.node_labels[node_by_partner],
        link_start=np.append(link_start, len(links)),
        pairs=pairs.astype(np.uint32),
        ego_ends=ego_ends.astype(np.uint8),
    )


def entries_of(windows: Windows, timelines: Timelines, steps: range) -> Entries:
    """For each timeline, the windows in which it has a contact at one of these steps."""
    length, alphabet = windows.stars.length, windows.alphabet
    # A *place* is a snapshot of a timeline, with the timelines laid end to end.
    places = np.sort(timelines.numbers * length + timelines.snapshots)
    starts_by_step = {}
    for step in steps:
        window = places % length - step
        starts_by_step[step] = places[(window >= 0) & (window <= length - windows.width)] - step
    starts = np.sort(np.concatenate(list(starts_by_step.values())))
    starts = starts[np.diff(starts, prepend=-1) > 0]

    encodings = np.zeros((2, len(starts)), np.uint32)
    for step, of_contacts in starts_by_step.items():
        entries = np.searchsorted(starts, of_contacts)
        encodings[0, entries] |= alphabet.sent << windows.shifts[step]
        encodings[1, entries] |= alphabet.received << windows.shifts[step]
    # A timeline never leaves its layer, so its digits can be moved to that layer's bits now.
    encodings <<= (alphabet.layer_bits * timelines.layers[starts // length]).astype(np.uint32)
    first_entries = np.searchsorted(starts, np.arange(len(timelines) + 1) * length)
    return Entries(first_entries, (starts % length).astype(np.uint32), encodings)
