"""Cut a dataset into days, and describe each for every method."""

from pathlib import Path

from _job import run

from etmm.baselines.describing import Subject
from etmm.core.days import days_of
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import of_parts, write_placeholders
from etmm.experiment.descriptions import describe
from etmm.experiment.work import count_signatures, mine
from etmm.support.files import is_placeholder, write_json


@run
def main(dataset: str, graph: Path, settings: Settings, days: Path) -> None:
    if is_placeholder(graph):
        return write_placeholders(days)
    settings = settings.only(*of_parts(settings))
    entries_by_day = {}
    for number, day in enumerate(days_of(load_graph(graph))):
        entries = count_signatures(day, settings) | mine(day, settings)
        entries |= describe(Subject(day, settings, threads=1))
        entries_by_day[f"{dataset}/{number}"] = entries
    write_json(days, entries_by_day)
