"""From a dataset's files to its graph, if they have arrived."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypedDict

from etmm.core.graph import Graph
from etmm.paper.data.places import UnavailableError
from etmm.paper.data.prepare import read_dataset
from etmm.reading.options import LabelOptions
from etmm.studies.facts import Facts
from etmm.studies.logs import read_log, with_roles
from etmm.support.errors import InputError
from etmm.support.files import read_json


def parse(dataset: dict[str, Any], receipts: Sequence[Path]) -> tuple[Graph | None, Facts]:
    """`dataset` is what `Member.recipe` gives. The receipts list the downloads that failed."""
    try:
        path = _arrived(dataset["file"], receipts)
    except UnavailableError as reason:
        return None, Facts(dataset["name"], reason=str(reason))
    read = partial(read_dataset, entry=dataset["reading"])
    graph, facts = read_log(dataset["name"], path, read, dataset["is_own"])
    _check_unchanged(path, dataset["file"], facts)
    if not dataset["is_labelled"]:
        return graph, facts

    labels = None
    try:
        labels = _arrived(dataset["labels"], receipts) if dataset["labels"] else None
    except UnavailableError as reason:
        facts.lacks_labels = True
        facts.notes.append(f"no labels: {reason}")
    graph = with_roles(graph, facts, labels, LabelOptions(**dataset["label_reading"]))
    if labels:
        _check_unchanged(labels, dataset["labels"], facts)
    return graph, facts


class _Expected(TypedDict):
    paths: list[str]  # it is under one of these
    checksum: str | None
    is_pinned: bool  # then the checksum is the publisher's, and the download has checked it


def _arrived(file: _Expected, receipts: Sequence[Path]) -> Path:
    """Where the file is. Raises the reason if its download failed."""
    paths = [Path(path) for path in file["paths"]]
    for receipt in receipts:
        failures = read_json(receipt)["failures"]
        if paths[0].name in failures:
            raise UnavailableError(failures[paths[0].name])
    existing = [path for path in paths if path.exists()]
    return existing[0] if existing else paths[0]


def _check_unchanged(path: Path, file: _Expected, facts: Facts) -> None:
    """Otherwise new content would be cached under the checksum of the old."""
    if not file["is_pinned"] and file["checksum"] not in (None, facts.checksums[str(path)]):
        raise InputError(f"{path} changed during the run; run again")
