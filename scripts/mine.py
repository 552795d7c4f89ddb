"""Count a graph's frequent signatures, with or without labels, in one shard of its null models."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import OF_NULLS, write_placeholders
from etmm.experiment.work import mine
from etmm.support.files import is_placeholder, read_json, write_json


@run
def main(
    dataset: str,
    graph: Path,
    labels: list[Path],
    settings: Settings,
    shard: int,
    shards: int,
    threads: int,
    nulls: Path,
) -> None:
    label_by_node = read_json(labels[0])["labels"] if labels else None
    labels_did_not_arrive = labels and label_by_node is None
    if is_placeholder(graph) or labels_did_not_arrive:
        return write_placeholders(nulls)
    settings = settings.only(*OF_NULLS)
    entries = mine(load_graph(graph), settings, label_by_node, shard, shards, threads)
    write_json(nulls, {dataset: entries})
