"""The family of null models. A new one is a class with these two methods, and a line below."""

from collections.abc import Callable, Iterator
from typing import Protocol

from etmm.core.settings import Settings
from etmm.egocentric.counting import Catalogue, Windows
from etmm.egocentric.kernels import Runs
from etmm.egocentric.snapshot_shuffle import SnapshotShuffle
from etmm.egocentric.sums import Comparisons, Sums
from etmm.egocentric.timeline_shuffle import TimelineShuffle


class NullModel(Protocol):
    """Replicate r must depend on the seed and on r alone, so that threads and shards agree."""

    def catalogue(self, seed: int, replicate: int) -> Catalogue:
        """Every neighbourhood of one replicate."""

    def tally(
        self, runs: Runs, comparisons: Comparisons, replicates: range, seed: int, threads: int
    ) -> Iterator[Sums]:
        """Count these runs alone in the replicates, and yield the sums of each part of the work."""


# By the values of the setting `null_model`.
NULL_MODELS: dict[str, Callable[[Windows, Settings], NullModel]] = {
    "snapshots": SnapshotShuffle,
    "timelines": TimelineShuffle,
}
