"""Count a graph's frequent signatures, with or without labels, in one shard of its null models."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graph
from etmm.experiment.cache import Mining, write_placeholders
from etmm.experiment.records import write_records
from etmm.experiment.work import mine
from etmm.support.files import is_placeholder, read_json


@run
def main(
    dataset: str,
    graph: Path,
    labels: list[Path],
    mining: Mining,
    shard: int,
    shards: int,
    threads: int,
    nulls: Path,
) -> None:
    label_by_node = read_json(labels[0])["labels"] if labels else None
    labels_did_not_arrive = labels and label_by_node is None
    if is_placeholder(graph) or labels_did_not_arrive:
        return write_placeholders(nulls)
    mined = mine(dataset, load_graph(graph), mining, label_by_node, shard, shards, threads)
    write_records(nulls, [mined])
