"""The costly work on one graph, as entries for the cache."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache, partial
from typing import Any

from etmm.core.graph import Graph
from etmm.core.settings import COUNTING, DEFAULTS, Settings
from etmm.egocentric.nulls import Miner, split
from etmm.egocentric.significance import NullStatistics
from etmm.experiment.cache import entry, task_of


class Mining:
    def __init__(
        self, name: str, graph: Graph, shard: int = 1, shards: int = 1, threads: int = 1
    ) -> None:
        self._name, self._graph = name, graph
        self._shard, self._shards, self._threads = shard, shards, threads

    def entries(
        self,
        tasks: Iterable[Settings],
        decoys: bool,
        labels: Mapping[str, str] | None = None,
        signatures: bool = False,
    ) -> Iterator[str]:
        """Each task's null statistics, and as asked its decoys' and all signatures' counts."""

        @lru_cache(maxsize=1)  # seeds and blocks share one count
        def miner(counting: Settings) -> Miner:
            return Miner(self._graph, counting, counting.gamma, labels)

        def counted(task: Settings) -> Miner:
            return miner(DEFAULTS.but(**task.pick(*COUNTING, "gamma")))

        @lru_cache(maxsize=1)
        def mined(task: Settings) -> NullStatistics:
            replicates = split(range(task.nulls), self._shards)[self._shard - 1]
            return counted(task).shuffle(replicates, task.seed, task.block, self._threads, decoys)

        parts: dict[str, Any] = {"": lambda task: vars(mined(task)) | {"decoys": None}}
        if decoys:
            parts[",decoys"] = lambda task: vars(mined(task).decoys)
        for task in map(Settings.from_text, map(task_of, tasks)):
            key = task_of(task) + ",labelled" * (labels is not None)
            yield from (entry(self._name, key + at, partial(parts[at], task)) for at in parts)
            if signatures and self._shard == 1:
                yield entry(
                    self._name, "etn", partial(lambda t: counted(t).catalogue.by_signature(), task)
                )
