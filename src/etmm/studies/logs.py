"""Reading a log and its labels, with the notes kept for a report."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from etmm.core.graph import Graph, size_of
from etmm.core.histories import ROLES_NEED_FIXED, Labels, fixed_labels
from etmm.core.units import Scale
from etmm.egocentric.labelling import label_nodes
from etmm.reading.direction import ONE_WAY, Direction, is_one_way
from etmm.reading.labels import read_labels
from etmm.reading.options import LabelOptions
from etmm.reading.summary import Reading, in_a_line, summarise
from etmm.studies.facts import Facts
from etmm.support.files import checksum
from etmm.support.notes import held_back, texts_of
from etmm.support.spreadsheets import note_on_formulas


def read_log(
    name: str, path: Path, read: Callable[[str], Reading], is_own: bool
) -> tuple[Graph, Facts]:
    with held_back() as notes:
        reading = read(str(path))
    graph = reading.graph
    facts = Facts(
        name,
        size=size_of(graph),
        unit=graph.clock.unit,
        zone=graph.clock.zone,
        scale=Scale.of(graph),
        summary=summarise(reading),
        checksums={str(path): checksum(path)},
        notes=texts_of(notes, path),
    )
    if is_own:  # the user should see how their file was read
        facts.if_undirected.append(in_a_line(reading, Direction.OFFERED))
        facts.if_directed.append(in_a_line(reading, Direction.USED))
    if is_one_way(graph):
        facts.if_directed.append(ONE_WAY)
    _note_formulas(facts, graph.nodes)
    return graph, facts


def with_roles(graph: Graph, facts: Facts, file: Path | None, options: LabelOptions) -> Graph:
    """The graph with a label for each node, from the file or else from the log's own columns."""
    known: Labels | None = graph.labels
    if file:
        with held_back() as notes:
            known = read_labels(file, options).of_log(graph)
        facts.notes += texts_of(notes, file)
        facts.checksums[str(file)] = checksum(file)
    known = fixed_labels(known, f"{ROLES_NEED_FIXED}. Set label_time to run without role profiles")
    if known is None:
        return graph
    with held_back() as notes:
        by_node = label_nodes(graph.nodes, known)
    facts.notes += texts_of(notes)
    _note_formulas(facts, [*graph.nodes, *by_node])
    return replace(graph, labels=dict(zip(graph.nodes, by_node, strict=True)))


def _note_formulas(facts: Facts, texts: list[str]) -> None:
    note = note_on_formulas(texts)
    if note:
        facts.notes.append(note)
