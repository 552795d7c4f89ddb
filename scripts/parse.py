"""Read a dataset's file into a graph, and note its size and what was assumed."""

from pathlib import Path
from typing import Any

from _job import pass_on_missing, run

from etmm.core.graph import save_graph, size_of
from etmm.datasets.places import UnavailableError
from etmm.datasets.prepare import read_dataset
from etmm.experiment.inputs import arrived, fingerprint
from etmm.reading.summary import summarise
from etmm.support.files import write_json


@run
def main(
    dataset: str,
    file: list[Path],
    sha256: str,
    receipt: list[Path],
    reading: dict[str, Any],
    graph: Path,
    facts: Path,
) -> None:
    try:
        path = arrived(file, receipt)
    except UnavailableError as reason:
        write_json(facts, {"dataset": dataset, "reason": str(reason)})
        return pass_on_missing(graph)
    read = read_dataset(str(path), reading)
    about: dict[str, Any] = {
        "dataset": dataset,
        "notes": read.notes,
        "sha256": fingerprint(path, sha256),
    }
    about |= {"unit": read.graph.clock.unit, "summary": summarise(read)}
    save_graph(read.graph, graph)
    write_json(facts, about | size_of(read.graph))
