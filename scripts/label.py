"""Give each node of a graph its label, from a file or from the event file's columns."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.graph import load_graph
from etmm.datasets.places import UnavailableError
from etmm.egocentric.labelling import label_nodes
from etmm.experiment.inputs import arrived, fingerprint
from etmm.reading.labels import read_labels
from etmm.support.files import write_json


@run
def main(
    dataset: str,
    graph: Path,
    file: list[Path],
    sha256: str,
    receipt: list[Path],
    reading: dict[str, Any],
    labels: Path,
) -> None:
    about: dict[str, Any] = {"dataset": dataset, "notes": [], "labels": None}
    found = load_graph(graph) if graph.stat().st_size else None
    known = found.labels if found else None
    try:
        if found and file:
            known, about["notes"] = read_labels(path := arrived(file, receipt), **reading)
            about["sha256"] = fingerprint(path, sha256)
    except UnavailableError as reason:
        about |= {"reason": str(reason), "notes": [f"no labels: {reason}"]}
    if found and known is not None:
        given = label_nodes(found.nodes, known, about["notes"].append)
        about["labels"] = dict(zip(found.nodes, given, strict=True))
    write_json(labels, about)
