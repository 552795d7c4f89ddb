"""What every null model has. A new one needs only `catalogue`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator

import numpy as np

from etmm.core.graph import Array
from etmm.core.settings import DECLARED, Settings, Stage, settings_of
from etmm.egocentric.counting import Catalogue, Extra, Windows
from etmm.egocentric.kernels import Runs, tally_catalogue
from etmm.egocentric.sums import Comparisons, Sums
from etmm.support.arithmetic import divide_rounding_up, split_evenly
from etmm.support.threads import run_tasks

TASK_CONTACTS = 1 << 20  # few enough for Ctrl-C to answer at once
_TRIES = 50  # if so many replicates all equal the log, no p-value could be small
# These choose the model and its replicates, and not how one is counted.
_OF_EVERY_MODEL = ("nulls", "seed", "null_model")


class NullModel(ABC):
    """Replicate r must depend on the seed and on r alone, so that threads and shards agree.

    The decoys are the replicates below 0.
    """

    def __init__(self, windows: Windows, settings: Settings) -> None:
        self.windows, self.settings = windows, settings

    @abstractmethod
    def catalogue(self, seed: int, replicate: int) -> Catalogue:
        """Every neighbourhood of one replicate."""

    def can_change(self, of_log: Catalogue) -> bool:
        """Whether any of a few replicates has other counts than the log. The first mostly has."""
        replicates = (self.catalogue(0, replicate) for replicate in range(_TRIES))
        return not all(map(of_log.has_the_counts_of, replicates))

    def why_nothing_changes(self) -> str:
        """For the user, if it cannot."""
        return "every null has the same counts"

    def tally(
        self, runs: Runs, comparisons: Comparisons, replicates: range, seed: int, threads: int
    ) -> Iterator[Sums]:
        """Count these runs alone in the replicates, and yield the sums of each part of the work.

        A model may have a faster way, for what it names to `is_served`.
        """

        def tallies_of(task: range) -> Iterator[Array]:
            for replicate in task:
                found = self.catalogue(seed, replicate)
                tally = np.zeros(len(runs.offsets), np.int64)
                tally_catalogue(found.pool, found.offsets, found.counts, runs, tally)
                yield tally[None, 1:]

        task_size = TASK_CONTACTS // len(self.windows.stars.neighbours)
        return sum_in_tasks(tallies_of, comparisons, replicates, task_size, threads)

    def is_served(self, settings: Collection[str], extras: Collection[Extra]) -> bool:
        """Whether only these settings of counting and shuffling are changed, and these extras used.

        So a setting or an extra that is declared later takes the plain way, until a fast one names
        it.
        """
        for name in settings_of(Stage.COUNTING, Stage.SHUFFLING):
            is_changed = getattr(self.settings, name) != DECLARED[name].default
            if is_changed and name not in (*settings, *_OF_EVERY_MODEL):
                return False
        return self.windows.extras <= set(extras)


def sum_in_tasks(
    tallies_of: Callable[[range], Iterable[Array]],
    comparisons: Comparisons,
    replicates: range,
    task_size: int,
    threads: int,
) -> Iterator[Sums]:
    """Share the replicates among threads. Tallies have a row a replicate, and a column a run."""
    rounds = divide_rounding_up(len(replicates), max(task_size, 1) * threads)
    tasks = [task for task in split_evenly(replicates, rounds * threads) if task]
    return run_tasks(lambda task: comparisons.sum_up(tallies_of(task)), tasks, threads, "nulls")
