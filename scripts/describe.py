"""Describe a graph once for each baseline."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import write_placeholders
from etmm.experiment.descriptions import describe
from etmm.experiment.records import write_records
from etmm.support.files import is_placeholder


@run
def main(dataset: str, graph: Path, settings: Settings, threads: int, descriptions: Path) -> None:
    if is_placeholder(graph):
        return write_placeholders(descriptions)
    write_records(descriptions, [describe(dataset, load_graph(graph), settings, threads)])
