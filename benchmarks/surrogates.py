"""How close surrogates come to the real logs, and what they cost."""

import math
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import etmm
from benchmarks.measure import MIRROR, REGISTRY, Row, real_graph, run_etmm, side_by_side
from etmm.core.graph import Array
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, cut_snapshots
from etmm.paper.facts import FACE_TO_FACE

_GAP, _SEEDS = 300, range(3)
_DAY = 86400
_OUTBREAKS, _INFECTION = 1000, 0.05


def _on_grid(graph: etmm.TemporalGraph) -> Snapshots:
    return cut_snapshots(graph, Settings(gap=str(_GAP)))


def _share_infected(graph: etmm.TemporalGraph) -> Array:
    """By snapshot, the mean over outbreaks that each begin at one node's first contact."""
    stars, random = _on_grid(graph), np.random.default_rng(0)
    snapshots, egos, neighbours = stars.contacts()
    seeds = random.integers(stars.n_nodes, size=_OUTBREAKS)
    begins = stars.star_snapshot[stars.ego_start[seeds]]
    is_infected, curve = np.zeros((stars.n_nodes, _OUTBREAKS), bool), np.zeros(stars.length)
    for snapshot in range(stars.length):
        beginning = np.flatnonzero(begins == snapshot)
        is_infected[seeds[beginning], beginning] = True
        now = snapshots == snapshot
        is_passed = random.random((np.count_nonzero(now), _OUTBREAKS)) < _INFECTION
        contacts, outbreaks = np.nonzero(is_infected[egos[now]] & is_passed)
        is_infected[neighbours[now][contacts], outbreaks] = True
        curve[snapshot] = is_infected.mean()
    return curve


def fidelity() -> Iterator[Row]:
    for name in (*FACE_TO_FACE, "InVS15", "HT09", "SFHH", "Malawi"):
        real, by_seed = real_graph(name), []
        curve = _share_infected(real)
        for seed in _SEEDS:
            made = etmm.surrogate(real, gap=_GAP, seed=seed)
            by_seed.append(etmm.fidelity(real, made, gap=_GAP))
            by_seed[-1]["SI"] = np.abs(_share_infected(made) - curve).max()
        means = pd.concat(by_seed, axis=1).mean(axis=1)
        yield Row(f"surrogate of {name}", ", ".join(f"{k} {v:.3f}" for k, v in means.items()))


def _shares_between_labels(graph: etmm.TemporalGraph, labels: dict[str, str]) -> pd.Series:
    _, egos, neighbours = _on_grid(graph).contacts()
    by_node = np.array([labels[node] for node in graph.nodes])
    return pd.DataFrame({"a": by_node[egos], "b": by_node[neighbours]}).value_counts(normalize=True)


def labels_and_nodes() -> Iterator[Row]:
    file = MIRROR / REGISTRY["HighSchool13"]["labels"]["name"]
    of_school = dict(pd.read_table(file, header=None, usecols=[0, 1], dtype=str).to_numpy())
    for name, labels in (("LH10", real_graph("LH10").labels), ("HighSchool13", of_school)):
        real = real_graph(name)
        made = etmm.surrogate(real, gap=_GAP, labels=labels, keep_rare_labels=True)
        assert labels and made.labels
        ours, theirs = (
            _shares_between_labels(made, made.labels),
            _shares_between_labels(real, labels),
        )
        apart = ours.sub(theirs, fill_value=0).abs().sum() / 2
        yield Row(f"{name}: shares of contacts between labels", f"{apart:.3f} apart")

        one, two = _on_grid(real), _on_grid(etmm.surrogate(real, gap=_GAP, nodes=2 * real.n_nodes))
        contacts = len(two.neighbours) / len(one.neighbours)
        degree = contacts * len(one.star_snapshot) / len(two.star_snapshot)
        measured = f"{contacts:.2f} × the contacts, {degree:.3f} × an active node's mean degree"
        yield Row(f"{name}: twice the nodes", measured)


def _first_days(graph: etmm.TemporalGraph, days: int) -> etmm.TemporalGraph:
    events = graph.to_frame()
    is_early = events.time < events.time.min() + days * _DAY
    return etmm.TemporalGraph.from_frame(events[is_early], time_unit="s")


def weak_spots() -> Iterator[Row]:
    week = _first_days(real_graph("DTU_SMS"), 7)
    kept = [etmm.surrogate(week, gap=_GAP, seed=seed).n_nodes / week.n_nodes for seed in _SEEDS]
    yield Row("a surrogate of a week of DTU_SMS", f"loses {1 - np.mean(kept):.0%} of the nodes")

    for name in FACE_TO_FACE:
        real = real_graph(name)
        days = _on_grid(real).length * _GAP / _DAY
        known_days = math.ceil(days / 2)
        known, by_seed = _first_days(real, known_days), []
        for seed in _SEEDS:
            made = etmm.surrogate(known, gap=_GAP, days=days, seed=seed)
            by_seed.append(etmm.fidelity(real, made, gap=_GAP))
        means = pd.concat(by_seed, axis=1).mean(axis=1)
        measured = f"{means.edges:.2f} × the real edges, {means.triangles:.2f} × the triangles"
        yield Row(f"{name}: from {known_days} to {days:.1f} days", measured)


def cost() -> Iterator[Row]:
    school = real_graph("HighSchool13")
    make = partial(etmm.surrogate, school, gap=_GAP)
    days = 10 * _on_grid(school).length * _GAP / _DAY
    mine = partial(etmm.mine, school, gap=_GAP, threads=1)
    mining, making, longer = side_by_side(mine, make, partial(make, days=days), rounds=3)
    measured = f"{making / mining:.1f} × the time of `mine` on one thread ({making:.1f} s)"
    yield Row("a surrogate of HighSchool13", measured)
    yield Row("the same with ten times the days", f"{longer / making:.1f} × the time")
    with TemporaryDirectory() as folder:
        file = MIRROR / REGISTRY["HighSchool13"]["file"]["name"]
        command = ["surrogate", str(file), f"--gap={_GAP}", "--output=out.tsv"]
        yield Row("`etmm surrogate` on it", f"{run_etmm(command, Path(folder))[1]:.2f} GB")
