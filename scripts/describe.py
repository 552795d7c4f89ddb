"""Describe a graph once for each baseline."""

from pathlib import Path

from _job import run

from etmm.baselines.describing import Subject
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import of_descriptions, write_placeholders
from etmm.experiment.descriptions import describe
from etmm.support.files import is_placeholder, write_json


@run
def main(dataset: str, graph: Path, settings: Settings, threads: int, descriptions: Path) -> None:
    if is_placeholder(graph):
        return write_placeholders(descriptions)
    subject = Subject(load_graph(graph), settings.only(*of_descriptions(settings)), threads)
    write_json(descriptions, {dataset: describe(subject)})
