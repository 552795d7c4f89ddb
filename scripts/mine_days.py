"""Cut a dataset into days, and describe each for every method."""

from pathlib import Path

from _job import run

from etmm.core.days import days_of
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import Mining, write_placeholders
from etmm.experiment.descriptions import describe
from etmm.experiment.records import Record, write_records
from etmm.experiment.work import count_signatures, mine
from etmm.support.files import is_placeholder


@run
def main(dataset: str, graph: Path, mining: Mining, describing: Settings, days: Path) -> None:
    if is_placeholder(graph):
        return write_placeholders(days)
    records: list[Record] = []
    for number, day in enumerate(days_of(load_graph(graph))):
        name = f"{dataset}/{number}"
        records.append(count_signatures(name, day, mining.settings))
        records.append(mine(name, day, mining))
        records.append(describe(name, day, describing))
    write_records(days, records)
