"""Preparing the summaries and the sieve that `key_kernels` describes."""

from dataclasses import replace

import numpy as np

from etmm.core.graph import Array
from etmm.egocentric import key_kernels
from etmm.egocentric.counting import Windows, census_of
from etmm.egocentric.kernels import LABEL_BITS, Runs
from etmm.egocentric.key_kernels import Sieve, Summaries


def _code_bits(windows: Windows) -> int:
    return key_kernels.BITS_FOR_CODES // windows.width


def _has_mixes(windows: Windows) -> bool:
    """Whether two stars of one degree can differ, by their labels or their letters."""
    return windows.labelling is not None or windows.alphabet.bits > 1


def _degree_bits(windows: Windows) -> int:
    """The part of a code that holds the degree. Any mix takes the rest."""
    if not _has_mixes(windows):
        return _code_bits(windows)
    return min(4, (_code_bits(windows) + 1) // 2)


def summarise_stars(windows: Windows) -> Summaries:
    stars, degree_bits = windows.stars, _degree_bits(windows)
    largest_degree = 2**degree_bits - 1
    degrees = np.diff(stars.star_start)
    codes = np.minimum(degrees, largest_degree)
    is_opaque = degrees > largest_degree
    if _has_mixes(windows):
        mixes = _mixes(windows)
        is_opaque |= mixes >= 2 ** (_code_bits(windows) - degree_bits)
        codes |= np.where(is_opaque, 0, mixes) << degree_bits
    summaries = Summaries(
        codes=codes.astype(np.uint32),
        masks=np.where(is_opaque, key_kernels.OPAQUE, np.uint64(0)),
        planes=np.zeros((windows.alphabet.bits, len(degrees)), np.uint64),
        unclear=np.zeros(stars.n_nodes, np.uint64),
        bit_labels=np.zeros(len(stars.neighbours), np.uint32),
        label_bits=int(windows.node_labels.max()).bit_length(),
    )
    by_node = np.zeros((3, stars.n_nodes), np.uint32)
    key_kernels.mask_stars(stars, windows.node_labels, summaries, by_node)
    return summaries


def _mixes(windows: Windows) -> Array:
    """For each star, the rank of its mix among those of its degree, the most frequent first."""
    census = census_of(replace(windows, width=1, reach=0))  # such a window is a star
    sizes = np.diff(census.catalogue.offsets)
    by_size_and_count = np.lexsort((-census.catalogue.counts, sizes))
    sorted_sizes = sizes[by_size_and_count]
    first_of_size = np.searchsorted(sorted_sizes, sorted_sizes)
    ranks = np.empty(len(sizes), np.int64)
    ranks[by_size_and_count] = np.arange(len(sizes)) - first_of_size
    return np.asarray(ranks[census.window_runs])


def sieve_for(windows: Windows, runs: Runs) -> Sieve:
    """Mark the degrees of each run, as they would stand in its key."""
    code_bits, largest_degree = _code_bits(windows), 2 ** _degree_bits(windows) - 1
    encodings = runs.pool >> LABEL_BITS
    keys = np.zeros(len(runs.offsets) - 1, np.uint64)
    degree_mask = 0
    for shift in windows.shifts:
        is_present = (encodings >> shift) % 2**windows.alphabet.bits > 0
        present_so_far = np.append(0, np.cumsum(is_present))
        degrees = np.minimum(np.diff(present_so_far[runs.offsets]), largest_degree)
        keys = keys << np.uint64(code_bits) | degrees.astype(np.uint64)
        degree_mask = degree_mask << code_bits | largest_degree
    is_plausible = np.zeros(2**key_kernels.TABLE_BITS, np.uint8)
    is_plausible[key_kernels.rows_of(keys)] = 1
    return Sieve(is_plausible, np.uint64(degree_mask))
