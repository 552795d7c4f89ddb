"""Counting a graph's frequent signatures in the null models of several settings."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from etmm.core.graph import Graph
from etmm.core.settings import SHUFFLING, Settings
from etmm.egocentric.nulls import Miner
from etmm.egocentric.significance import NullStatistics
from etmm.studies.minings import Mining
from etmm.studies.records import Mined
from etmm.support.arithmetic import split_evenly
from etmm.support.errors import TooManyLayersError, UndefinedError


def mine(
    name: str,
    graph: Graph,
    minings: Iterable[Mining],
    labels: Mapping[str, str] | None = None,
    threads: int = 1,
    shard: int = 1,
    shards: int = 1,
) -> list[Mined]:
    """One shard of the null statistics of each mining."""

    @lru_cache(maxsize=1)  # so that a run of seeds shares one count of the graph
    def miner_for(settings: Settings, floor: int) -> Miner:
        return Miner(graph, settings.only(*SHUFFLING), floor, labels)

    records = []
    for mining in minings:
        try:
            miner = miner_for(mining.settings.but(seed=0), mining.floor)
        except (UndefinedError, TooManyLayersError) as reason:
            nothing = NullStatistics.empty(labelled=labels is not None)
            records.append(Mined(name, mining.shuffling, nothing, str(reason)))
            continue
        replicates = split_evenly(range(mining.settings.nulls), shards)[shard - 1]
        stats = miner.shuffle(replicates, mining.settings.seed, threads, mining.n_decoys)
        records.append(Mined(name, mining.shuffling, stats))
    return records
