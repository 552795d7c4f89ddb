"""The paper's null model: the same snapshots in a random order, or in a random order by blocks."""

from collections.abc import Iterator
from functools import cached_property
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

# The replicates of a batch visit an ego together, and share the cost of loading it. Their orders
# of snapshots should stay in the processor's cache.
_BATCH_SNAPSHOTS = 1 << 16
_SMALLEST_BATCH, _LARGEST_BATCH = 4, 32
_LONGEST_REACH = Alphabet().highest_order  # of a window, past the last snapshot
# Star visits in one task: few enough for Ctrl-C to answer at once.
_TASK_STARS = 1 << 23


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
        if not self.is_served(["order", "egos", "directed", "block"], [Extra.LABELS, Extra.LAYERS]):
            return super().tally(runs, comparisons, replicates, seed, threads)
        return self._by_key(runs, comparisons, replicates, seed, threads)

    def _shuffles(self, seed: int, replicates: range) -> tuple[Array, Array]:
        return shuffles(self._stars.length, seed, replicates, self._block)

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
