"""Count a graph's signatures, and this shard's part of the nulls, for each of several settings."""

from functools import lru_cache, partial
from typing import Any

from _job import run

from etmm.egocentric.nulls import Miner, split
from etmm.experiment.jobs import Job, entry_for
from etmm.files import read_json, write_json
from etmm.graph import load_graph
from etmm.settings import COUNTING, DEFAULTS, Settings


def main(job: Job) -> None:
    graph = load_graph(job.spec["graph"])
    labels = job.spec["labels"] and read_json(job.spec["labels"])["labels"]

    @lru_cache(maxsize=1)  # seeds and blocks share one count
    def miner(counting: Settings) -> Miner:
        return Miner(graph, counting, counting.gamma, labels)

    def mine(task: Settings) -> dict[str, Any]:
        replicates = split(range(task.nulls), job.spec["shards"])[job.spec["shard"]]
        counted = miner(DEFAULTS.but(**task.pick(*COUNTING, "gamma")))
        return vars(counted.shuffle(replicates, task.seed, task.block, job.threads))

    tasks = {key: DEFAULTS.but(**task) for key, task in job.spec["tasks"].items()}
    write_json(job.output("json"), {key: entry_for(partial(mine, tasks[key])) for key in tasks})


if __name__ == "__main__":
    run(main)
