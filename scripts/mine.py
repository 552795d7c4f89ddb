"""Count a graph's signatures, and this shard's part of the nulls, for each of several settings."""

from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from _job import pass_on_missing, run

from etmm.core.graph import load_graph
from etmm.core.settings import COUNTING, DEFAULTS, Settings
from etmm.egocentric.nulls import Miner, split
from etmm.experiment.cache import store, task_of
from etmm.support.files import (
    read_json,
)


def main(
    dataset: str,
    graph: Path,
    labels: list[Path],
    settings: list[Settings],
    labelled: list[Settings],
    shard: int,
    shards: int,
    threads: int,
    nulls: Path,
) -> None:
    if not graph.stat().st_size:
        return pass_on_missing(nulls)
    events = load_graph(graph)
    known = read_json(labels[0])["labels"] if labels else None

    @lru_cache(maxsize=1)  # seeds and blocks share one count
    def miner(counting: Settings, with_labels: bool) -> Miner:
        return Miner(events, counting, counting.gamma, known if with_labels else None)

    def mine(task: Settings, with_labels: bool) -> dict[str, Any]:
        replicates = split(range(task.nulls), shards)[shard - 1]
        counted = miner(DEFAULTS.but(**task.pick(*COUNTING, "gamma")), with_labels)
        return vars(counted.shuffle(replicates, task.seed, task.block, threads))

    work = [(task_of(task), partial(mine, task, False)) for task in settings]
    if known is not None:
        work += [(f"{task_of(task)},labelled", partial(mine, task, True)) for task in labelled]
    store(nulls, dataset, work)


if __name__ == "__main__":
    run(main)
