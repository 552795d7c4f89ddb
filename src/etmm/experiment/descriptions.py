"""Describing one graph for the baselines, as a record for the cache."""

from etmm.baselines.aggregate import snapshot_clustering
from etmm.baselines.describing import DESCRIBERS, Subject
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.experiment.cache import describing_settings
from etmm.experiment.records import Described
from etmm.support.errors import UndefinedError


def describe(
    name: str, graph: Graph, settings: Settings, threads: int = 1, with_clustering: bool = False
) -> Described:
    subject = Subject(graph, settings.only(*describing_settings(settings)), threads)
    descriptions, reasons = {}, {}
    for baseline in DESCRIBERS:
        try:
            descriptions[baseline] = subject.described_by(baseline)
        except UndefinedError as reason:
            reasons[baseline] = str(reason)
    try:
        snapshots = subject.snapshots
    except UndefinedError:
        return Described(name, descriptions, reasons)
    clustering = snapshot_clustering(snapshots) if with_clustering else None
    return Described(
        name, descriptions, reasons, snapshots.n_snapshots, snapshots.mean_degree, clustering
    )
