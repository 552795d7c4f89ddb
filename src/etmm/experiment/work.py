"""The costly work on one graph, as entries for the cache."""

from collections.abc import Mapping
from typing import Any

from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows, catalogue_of
from etmm.egocentric.nulls import Miner
from etmm.experiment.cache import FLOOR, Entries, entry, key_of_nulls
from etmm.support.arithmetic import split_evenly


def count_signatures(graph: Graph, settings: Settings) -> Entries:
    def count() -> dict[str, int]:
        return catalogue_of(Windows.of(graph, settings)).by_signature()

    return {"etn": entry(count)}


def mine(
    graph: Graph,
    settings: Settings,
    labels: Mapping[str, str] | None = None,
    shard: int = 1,
    shards: int = 1,
    threads: int = 1,
) -> Entries:
    """One shard of the null statistics, with decoys if `fdr` is set."""

    def mine_shard() -> dict[str, Any]:
        miner = Miner(graph, settings, min(settings.gamma, FLOOR), labels)
        replicates = split_evenly(range(settings.nulls), shards)[shard - 1]
        with_decoys = settings.fdr is not None
        return miner.shuffle(replicates, settings.seed, threads, with_decoys).to_json()

    return {key_of_nulls(settings): entry(mine_shard)}


def mine_seeds(graph: Graph, settings: Settings, seeds: range, threads: int) -> Entries:
    """The null statistics under each seed. All share one count of the data."""

    def mine_each() -> list[dict[str, Any]]:
        miner = Miner(graph, settings, settings.gamma)
        return [miner.shuffle(range(settings.nulls), seed, threads).to_json() for seed in seeds]

    return {"seeds": entry(mine_each)}
