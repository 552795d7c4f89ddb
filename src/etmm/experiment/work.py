"""The costly work on one graph, as entries for the cache."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache, partial
from typing import Any

from etmm.core.graph import Graph
from etmm.core.settings import COUNTING, DEFAULTS, Settings
from etmm.egocentric.nulls import Miner
from etmm.egocentric.significance import NullStatistics
from etmm.egocentric.tally import split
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
        labels: Mapping[str, str] | None = None,
        signatures: bool = False,
    ) -> Iterator[str]:
        """Each task's nulls, and decoys if it has `fdr`. `signatures` adds the first's counts."""

        @lru_cache(maxsize=1)  # seeds and blocks share one count
        def miner(counting: Settings) -> Miner:
            return Miner(self._graph, counting, counting.gamma, labels)

        def counted(task: Settings) -> Miner:
            return miner(DEFAULTS.but(**task.pick(*COUNTING, "gamma")))

        @lru_cache(maxsize=1)
        def mined(task: Settings) -> NullStatistics:
            replicates = split(range(task.nulls), self._shards)[self._shard - 1]
            decoys = task.fdr is not None
            return counted(task).shuffle(replicates, task.seed, task.block, self._threads, decoys)

        for at, given in enumerate(tasks):
            task = Settings.from_text(task_of(given)).but(fdr=given.fdr)
            key = task_of(task) + ",labelled" * (labels is not None)
            parts: dict[str, Any] = {key: lambda task: vars(mined(task)) | {"decoys": None}}
            if task.fdr is not None:
                parts[f"{key},decoys"] = lambda task: vars(mined(task).decoys)
            if signatures and (at, self._shard) == (0, 1):
                parts["etn"] = lambda task: counted(task).catalogue.by_signature()
            yield from (entry(self._name, part, partial(parts[part], task)) for part in parts)
