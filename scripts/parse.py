"""Read a dataset's file into a graph, and note its size and what was assumed."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.graph import save_graph, size_of
from etmm.datasets.places import UnavailableError
from etmm.datasets.prepare import read_dataset
from etmm.experiment.cache import write_placeholders
from etmm.experiment.inputs import Expected, arrived, fingerprint
from etmm.reading.direction import ONE_WAY, Direction, is_one_way
from etmm.reading.summary import in_a_line, summarise
from etmm.support.files import write_json
from etmm.support.notes import held_back, texts_of
from etmm.support.spreadsheets import note_on_formulas


@run
def main(
    dataset: str,
    file: Expected,
    receipt: list[Path],
    reading: dict[str, Any],
    graph: Path,
    facts: Path,
) -> None:
    try:
        path = arrived(file, receipt)
    except UnavailableError as reason:
        write_json(facts, {"dataset": dataset, "reason": str(reason)})
        return write_placeholders(graph)
    with held_back() as held:
        read = read_dataset(str(path), reading)
    notes = texts_of(held, path)
    # One graph serves suites with and without direction, so it has the first notes for both.
    if_undirected, if_directed = [], []
    if not receipt:  # it is the user's own, so they should see how it was read
        if_undirected.append(in_a_line(read, Direction.OFFERED))
        if_directed.append(in_a_line(read, Direction.USED))
    if is_one_way(read.graph):
        if_directed.append(ONE_WAY)
    on_formulas = note_on_formulas(read.graph.nodes)
    if on_formulas:
        notes.append(on_formulas)
    about = {
        "dataset": dataset,
        "notes": notes,
        "if_undirected": if_undirected,
        "if_directed": if_directed,
        "sha256": fingerprint(path, file),
        "unit": read.graph.clock.unit,
        "zone": read.graph.clock.zone,
        "summary": summarise(read),
        **size_of(read.graph),
    }
    save_graph(read.graph, graph)
    write_json(facts, about)
