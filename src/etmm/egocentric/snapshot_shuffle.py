"""The paper's null model: the same snapshots in a random order, or in a random order by blocks."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from queue import SimpleQueue

import numpy as np

from etmm.core.alphabet import Alphabet
from etmm.core.graph import Array
from etmm.core.settings import Settings
from etmm.egocentric.counting import Catalogue, Extra, Windows, catalogue_of
from etmm.egocentric.kernels import Runs, Scratch
from etmm.egocentric.key_kernels import Summaries, Tallying, tally_by_key
from etmm.egocentric.keys import sieve_for, summarise_stars
from etmm.egocentric.null_model import NullModel, sum_in_tasks
from etmm.egocentric.shuffle_kernels import shuffle_snapshots
from etmm.egocentric.sums import Comparisons, Sums
from etmm.egocentric.variant_kernels import tally_by_variant
from etmm.support.arithmetic import divide_rounding_up, split_evenly
from etmm.support.threads import run_tasks

# The replicates of a batch visit an ego together, and share the cost of loading it. Their orders
# of snapshots should stay in the processor's cache.
_BATCH_SNAPSHOTS = 1 << 16
_SMALLEST_BATCH, _LARGEST_BATCH = 4, 32
_LONGEST_REACH = Alphabet().highest_order  # of a window, past the last snapshot
# Star visits in one task: few enough for Ctrl-C to answer at once.
_TASK_STARS = 1 << 23
# Blocks this small give the same few windows again and again, if enough replicates go together.
_SMALL_BLOCK = 4
_MOST_VARIANTS = 1 << 16
_NUMBERS_IN_A_GROUP = 1 << 25  # which bounds the memory of the replicates that go together


def shuffles(length: int, seed: int, replicates: range, block: int) -> tuple[Array, Array]:
    """With a row for each replicate: the snapshot at each position, and the inverse of that.

    Rows are padded for windows that run past the end.
    """
    sequences, positions = np.full((2, len(replicates), length + _LONGEST_REACH), length, np.uint32)
    shuffle_snapshots(sequences, positions, length, seed, replicates.start, block)
    return sequences, positions


class SnapshotShuffle(NullModel):
    def __init__(self, windows: Windows, settings: Settings) -> None:
        super().__init__(windows, settings)
        self._stars = windows.stars
        length = windows.stars.length
        self._block = min(settings.block or length, length)
        self._batch = min(max(_BATCH_SNAPSHOTS // length, _SMALLEST_BATCH), _LARGEST_BATCH)

    def catalogue(self, seed: int, replicate: int) -> Catalogue:
        sequences, _ = self._shuffles(seed, range(replicate, replicate + 1))
        return catalogue_of(self.windows, sequences[0, : self._stars.length])

    def tally(
        self, runs: Runs, comparisons: Comparisons, replicates: range, seed: int, threads: int
    ) -> Iterator[Sums]:
        if not self.is_served(["order", "egos", "directed", "block"], [Extra.LABELS]):
            yield from super().tally(runs, comparisons, replicates, seed, threads)
            return
        numbers_per_replicate = max(4 * self._stars.length, len(runs.offsets) * threads)
        n_groups = divide_rounding_up(len(replicates) * numbers_per_replicate, _NUMBERS_IN_A_GROUP)
        groups = split_evenly(replicates, n_groups)
        if self._do_windows_repeat(len(groups[0])):
            for group in groups:
                yield comparisons.sum_up(self._by_variant(runs, group, seed, threads))
        else:
            yield from self._by_key(runs, comparisons, replicates, seed, threads)

    def _shuffles(self, seed: int, replicates: range) -> tuple[Array, Array]:
        return shuffles(self._stars.length, seed, replicates, self._block)

    @cached_property
    def _summaries(self) -> Summaries:
        return summarise_stars(self.windows)

    def _by_key(
        self, runs: Runs, comparisons: Comparisons, replicates: range, seed: int, threads: int
    ) -> Iterator[Sums]:
        """The usual way, in which threads share out the replicates."""
        windows, stars = self.windows, self._stars
        steps, leads = (0,) * windows.width, (0,) * (windows.reach + 1)
        planes, shifts = (0,) * windows.alphabet.bits, windows.shifts
        summaries, sieve = self._summaries, sieve_for(windows, runs)
        spare: SimpleQueue[tuple[Scratch, Tallying]] = SimpleQueue()
        for _ in range(min(threads, len(replicates))):
            spare.put((windows.scratch(), Tallying.of(stars, len(planes))))

        def count_batch(batch: range) -> Array:
            tallies = np.zeros((len(batch), len(runs.offsets)), np.int64)
            sequences, positions = self._shuffles(seed, batch)
            scratch, work = spare.get()
            try:
                tally_by_key(
                    steps,
                    leads,
                    planes,
                    stars,
                    windows.node_labels,
                    shifts,
                    summaries,
                    runs,
                    sieve,
                    scratch,
                    work,
                    sequences,
                    positions,
                    tallies,
                )
            finally:
                spare.put((scratch, work))
            return tallies[:, 1:]

        def tallies_of(task: range) -> Iterator[Array]:
            for first in range(0, len(task), self._batch):
                yield count_batch(task[first : first + self._batch])

        task_size = max(self._batch, _TASK_STARS // (len(stars.star_snapshot) + stars.length))
        return sum_in_tasks(tallies_of, comparisons, replicates, task_size, threads)

    def _do_windows_repeat(self, replicates_together: int) -> bool:
        if self._block > _SMALL_BLOCK or self.windows.reach:
            return False
        variants: int = self._block**self.windows.width
        return variants <= min(2 * replicates_together, _MOST_VARIANTS)

    def _by_variant(self, runs: Runs, group: range, seed: int, threads: int) -> Iterator[Array]:
        """The way for small blocks. Threads share out the egos, as each needs many replicates."""
        windows, stars = self.windows, self._stars
        sequences, positions = self._shuffles(seed, group)
        variants = self._variants(sequences, positions)
        tallies_by_thread = np.zeros((threads, len(runs.offsets), len(group)), np.int32)
        spare: SimpleQueue[tuple[Scratch, Array]] = SimpleQueue()
        for tallies in tallies_by_thread:
            spare.put((windows.scratch(), tallies))

        def count_egos(egos: tuple[int, int]) -> None:
            first_ego, last_ego = egos
            scratch, tallies = spare.get()
            try:
                tally_by_variant(
                    stars,
                    windows.node_labels,
                    windows.shifts,
                    runs,
                    scratch,
                    sequences,
                    positions,
                    variants,
                    np.zeros(self._block**windows.width, np.int32),
                    first_ego,
                    last_ego,
                    tallies,
                )
            finally:
                spare.put((scratch, tallies))

        task_of_ego = stars.ego_start[:-1] * len(group) // _TASK_STARS
        cuts = np.flatnonzero(np.diff(task_of_ego)) + 1
        tasks = list(pairwise([0, *cuts.tolist(), stars.n_nodes]))
        list(run_tasks(count_egos, tasks, threads, "nulls"))
        by_replicate = tallies_by_thread[:, 1:].sum(axis=0, dtype=np.int32).T
        for first in range(0, len(group), self._batch):
            yield by_replicate[first : first + self._batch].astype(np.int64)

    def _variants(self, sequences: Array, positions: Array) -> Array:
        """By snapshot and replicate, a number for the window that the snapshot opens.

        Its digits, in base `block`, are where the snapshot now stands in its block, and where in
        their blocks the later ones came from.
        """
        length, block = self._stars.length, self._block
        place_in_block = (np.arange(length) % block).astype(np.uint16)
        came_from = (sequences % block).astype(np.uint16)
        by_position = np.tile(place_in_block, (len(sequences), 1))
        for step in range(1, self.windows.width):
            by_position += came_from[:, step : step + length] * block**step
        return np.take_along_axis(by_position, positions[:, :length], axis=1).T.copy()
