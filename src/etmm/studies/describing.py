"""Describing a graph for the distances that need no null: the baselines, and all signatures."""

from typing import Any

from etmm.baselines.aggregate import snapshot_clustering
from etmm.baselines.describing import DESCRIBERS, Subject
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows, catalogue_of
from etmm.studies.records import Described
from etmm.support.errors import TooManyLayersError, UndefinedError

_ALL_SIGNATURES = "etn"


def description_by(method: str, subject: Subject) -> Any:
    if method == _ALL_SIGNATURES:
        return catalogue_of(Windows.of(subject.graph, subject.settings)).by_signature()
    return subject.described_by(method)


def describe(
    name: str, graph: Graph, settings: Settings, threads: int = 1, with_clustering: bool = False
) -> Described:
    """The description by each of these methods, or the reason why there is none."""
    subject = Subject(graph, settings.only(*settings.describing), threads)
    descriptions, reasons = {}, {}
    for method in (*DESCRIBERS, _ALL_SIGNATURES):
        try:
            descriptions[method] = description_by(method, subject)
        except (UndefinedError, TooManyLayersError) as reason:
            reasons[method] = str(reason)
    try:
        snapshots = subject.snapshots
    except UndefinedError:
        return Described(name, descriptions, reasons)
    clustering = snapshot_clustering(snapshots) if with_clustering else None
    return Described(
        name, descriptions, reasons, snapshots.n_snapshots, snapshots.mean_degree, clustering
    )
