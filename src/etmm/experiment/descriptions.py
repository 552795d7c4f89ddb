"""A graph's descriptions for the baselines, as entries for the cache."""

from etmm.baselines.aggregate import snapshot_clustering
from etmm.baselines.describing import DESCRIBERS, Subject
from etmm.experiment.cache import Entries, entry


def describe(subject: Subject) -> Entries:
    """An entry for each baseline, and one for the snapshots' number and mean degree."""
    entries = {baseline: entry(describer, subject) for baseline, describer in DESCRIBERS.items()}
    entries["snapshots"] = entry(_size_of_snapshots, subject)
    return entries


def measure_clustering(subject: Subject) -> Entries:
    return {"clustering": entry(_clustering, subject)}


def _size_of_snapshots(subject: Subject) -> tuple[int, float]:
    return subject.snapshots.length, subject.snapshots.mean_degree


def _clustering(subject: Subject) -> float:
    return snapshot_clustering(subject.snapshots)
