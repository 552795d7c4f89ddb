"""Count a graph's signatures, and this shard's part of the nulls, for each of several settings."""

from pathlib import Path

from _job import pass_on_missing, run

from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import store
from etmm.experiment.work import Mining
from etmm.support.files import read_json


@run
def main(
    dataset: str,
    graph: Path,
    labels: list[Path],
    tasks: list[Settings],
    labelled: list[Settings],
    signatures: bool,
    shard: int,
    shards: int,
    threads: int,
    nulls: Path,
) -> None:
    if not graph.stat().st_size:
        return pass_on_missing(nulls)
    mining = Mining(dataset, load_graph(graph), shard, shards, threads)
    entries = list(mining.entries(tasks, signatures=signatures))
    if labels and (known := read_json(labels[0])["labels"]) is not None:
        entries += mining.entries(labelled, known)
    store(nulls, entries)
