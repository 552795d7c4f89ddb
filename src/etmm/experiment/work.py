"""Counting and mining one graph, as records for the cache."""

from collections.abc import Mapping

from etmm.core.graph import Graph
from etmm.core.settings import COUNTING, SHUFFLING, Settings
from etmm.egocentric.counting import Windows, catalogue_of
from etmm.egocentric.nulls import Miner
from etmm.egocentric.significance import NullStatistics
from etmm.experiment.cache import Mining
from etmm.experiment.records import Counted, Mined
from etmm.support.arithmetic import split_evenly
from etmm.support.errors import TooManyLayersError, UndefinedError


def count_signatures(name: str, graph: Graph, settings: Settings) -> Counted:
    try:
        windows = Windows.of(graph, settings.only(*COUNTING))
    except (UndefinedError, TooManyLayersError) as reason:
        return Counted(name, {}, str(reason))
    return Counted(name, catalogue_of(windows).by_signature())


def mine(
    name: str,
    graph: Graph,
    mining: Mining,
    labels: Mapping[str, str] | None = None,
    shard: int = 1,
    shards: int = 1,
    threads: int = 1,
) -> Mined:
    """One shard of the null statistics."""
    settings, shuffling = mining.settings.only(*SHUFFLING), mining.settings.as_text(*SHUFFLING)
    try:
        miner = Miner(graph, settings, mining.floor, labels)
    except (UndefinedError, TooManyLayersError) as reason:
        return Mined(name, shuffling, NullStatistics.empty(labels is not None), str(reason))
    replicates = split_evenly(range(settings.nulls), shards)[shard - 1]
    stats = miner.shuffle(replicates, settings.seed, threads, mining.n_decoys)
    return Mined(name, shuffling, stats)


def mine_seeds(name: str, graph: Graph, mining: Mining, seeds: range, threads: int) -> list[Mined]:
    """The null statistics under each seed. All share one count of the data."""
    shufflings = {seed: mining.settings.but(seed=seed).as_text(*SHUFFLING) for seed in seeds}
    try:
        miner = Miner(graph, mining.settings.only(*SHUFFLING), mining.floor)
    except (UndefinedError, TooManyLayersError) as reason:
        nothing = NullStatistics.empty()
        return [Mined(name, shufflings[seed], nothing, str(reason)) for seed in seeds]
    records = []
    for seed in seeds:
        stats = miner.shuffle(range(mining.settings.nulls), seed, threads, mining.n_decoys)
        records.append(Mined(name, shufflings[seed], stats))
    return records
