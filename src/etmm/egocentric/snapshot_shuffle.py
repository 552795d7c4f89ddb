"""The null models that put the same snapshots in a random order, or in a random order by blocks."""

from collections.abc import Iterator
from functools import cached_property
from queue import SimpleQueue

import numpy as np

from etmm.core.alphabet import Alphabet
from etmm.core.graph import Array
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots
from etmm.core.stretches import firsts_of
from etmm.egocentric.counting import Catalogue, Extra, Windows, catalogue_of
from etmm.egocentric.kernels import Runs, Scratch
from etmm.egocentric.key_kernels import Summaries, Tallying, tally_by_key
from etmm.egocentric.keys import sieve_for, summarise_stars
from etmm.egocentric.null_model import NullModel, sum_in_tasks
from etmm.egocentric.shuffle_kernels import shuffle_snapshots
from etmm.egocentric.sums import Comparisons, Sums

# The replicates of a batch visit an ego together, and share the cost of loading it. Their orders
# of snapshots should stay in the processor's cache.
_BATCH_SNAPSHOTS = 1 << 16
_SMALLEST_BATCH, _LARGEST_BATCH = 4, 32
_LONGEST_REACH = Alphabet().highest_order  # of a window, past the last snapshot
# Star visits in one task: few enough for Ctrl-C to answer at once.
_TASK_STARS = 1 << 23


class Reordering:
    """Random orders of a log's snapshots, in which only the `movable` ones change places."""

    def __init__(self, stars: Snapshots, movable: Array, block: int | None = None) -> None:
        self._length, self._movable = stars.length, movable.astype(np.uint32)
        blocks = stars.numbers[movable] // (block or stars.n_snapshots)
        self._block_start = np.append(firsts_of(blocks), len(movable))
        # Rows are padded for windows that run past the end.
        self._in_order = np.arange(stars.length + _LONGEST_REACH, dtype=np.uint32)
        self._in_order[stars.length :] = stars.length

    def of_replicates(self, seed: int, replicates: range) -> tuple[Array, Array]:
        """With a row for each: the snapshot at each position, and the inverse of that."""
        sequences, positions = np.tile(self._in_order, (2, len(replicates), 1))
        movable, dealt = self._movable, np.empty_like(self._movable)
        shuffle_snapshots(
            sequences, positions, movable, self._block_start, dealt, seed, replicates.start
        )
        return sequences, positions

    def sequence(self, seed: int, replicate: int) -> Array:
        """The snapshot at each position."""
        sequences, _ = self.of_replicates(seed, range(replicate, replicate + 1))
        return sequences[0, : self._length]


class SnapshotShuffle(NullModel):
    """Under `active`, silence stays where it is. Under `snapshots`, the paper's, it moves too."""

    def __init__(self, windows: Windows, settings: Settings) -> None:
        super().__init__(windows, settings)
        stars = self._stars = windows.stars
        movable = stars.active() if settings.null_model == "active" else np.arange(stars.length)
        self._reordering = Reordering(stars, movable, settings.block)
        self._batch = min(max(_BATCH_SNAPSHOTS // stars.length, _SMALLEST_BATCH), _LARGEST_BATCH)

    def catalogue(self, seed: int, replicate: int) -> Catalogue:
        return catalogue_of(self.windows, self._reordering.sequence(seed, replicate))

    def can_change(self, of_log: Catalogue) -> bool:
        """Snapshots that are all far apart differ only in which is the last, and has no window."""
        return not self._are_all_far_apart() and super().can_change(of_log)

    def why_nothing_changes(self) -> str:
        if self._are_all_far_apart():
            return "no window holds two snapshots with contacts"
        if self.settings.block == 1:
            return "block 1 leaves every snapshot in its place"
        return "the snapshots that may change places are all alike"

    def _are_all_far_apart(self) -> bool:
        if self.settings.null_model != "active" or Extra.HISTORIES in self.windows.extras:
            return False  # moving a lone snapshot then matters
        return bool(np.all(np.diff(self._stars.active()) >= self.windows.width))

    def tally(
        self, runs: Runs, comparisons: Comparisons, replicates: range, seed: int, threads: int
    ) -> Iterator[Sums]:
        if not self.is_served(["order", "egos", "directed", "block"], [Extra.LABELS, Extra.LAYERS]):
            return super().tally(runs, comparisons, replicates, seed, threads)
        return self._by_key(runs, comparisons, replicates, seed, threads)

    @cached_property
    def _summaries(self) -> Summaries:
        return summarise_stars(self.windows)

    def _by_key(
        self, runs: Runs, comparisons: Comparisons, replicates: range, seed: int, threads: int
    ) -> Iterator[Sums]:
        """The fast way, which `key_kernels` describes."""
        windows, stars = self.windows, self._stars
        steps, leads = (0,) * windows.width, (0,) * (windows.reach + 1)
        planes, shifts = (0,) * windows.alphabet.bits, windows.shifts
        summaries, sieve = self._summaries, sieve_for(windows, runs)
        spare: SimpleQueue[tuple[Scratch, Tallying]] = SimpleQueue()
        for _ in range(min(threads, len(replicates))):
            spare.put((windows.scratch(), Tallying.of(stars, len(planes))))

        def count_batch(batch: range) -> Array:
            tallies = np.zeros((len(batch), len(runs.offsets)), np.int64)
            sequences, positions = self._reordering.of_replicates(seed, batch)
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
