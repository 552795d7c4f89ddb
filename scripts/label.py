"""Give each node of a graph its label, from a file or from the event file's columns."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.graph import load_graph
from etmm.core.histories import Labels, fixed_labels
from etmm.core.suite import ROLES_NEED_FIXED
from etmm.datasets.places import UnavailableError
from etmm.egocentric.labelling import label_nodes
from etmm.experiment.inputs import Expected, arrived, fingerprint
from etmm.reading.labels import read_labels
from etmm.reading.options import LabelOptions
from etmm.support.files import is_placeholder, write_json
from etmm.support.notes import held_back, texts_of
from etmm.support.spreadsheets import note_on_formulas


@run
def main(
    dataset: str,
    graph: Path,
    file: Expected | None,
    receipt: list[Path],
    reading: dict[str, Any],
    labels: Path,
) -> None:
    about: dict[str, Any] = {"dataset": dataset, "notes": [], "labels": None}
    if is_placeholder(graph):
        return write_json(labels, about)
    events = load_graph(graph)
    known: Labels | None = events.labels
    if file:
        try:
            path = arrived(file, receipt)
        except UnavailableError as reason:
            about["reason"] = str(reason)
            about["notes"] = [f"no labels: {reason}"]
        else:
            with held_back() as notes:
                known = read_labels(path, LabelOptions(**reading)).of_log(events)
            about["notes"] = texts_of(notes, path)
            about["sha256"] = fingerprint(path, file)
    known = fixed_labels(known, f"{ROLES_NEED_FIXED}. Set label_time to run without role profiles")
    if known is not None:
        with held_back() as notes:
            by_node = label_nodes(events.nodes, known)
        about["notes"] += texts_of(notes)
        about["labels"] = dict(zip(events.nodes, by_node, strict=True))
        on_formulas = note_on_formulas([*events.nodes, *by_node])
        if on_formulas:
            about["notes"].append(on_formulas)
    write_json(labels, about)
