"""Count a graph's frequent signatures in one shard of the null models of a study."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graphs
from etmm.studies.mining import mine
from etmm.studies.minings import Study
from etmm.studies.records import write_records


@run
def main(
    dataset: str, graph: Path, study: Study, shard: int, shards: int, threads: int, records: Path
) -> None:
    mined = []
    for name, log in load_graphs([dataset], [graph]):
        labels = log.labels if study.with_labels else None
        if labels is not None or not study.with_labels:  # the labels may not have arrived
            mined = mine(name, log, study.minings, labels, threads, shard, shards)
    write_records(records, mined)
