"""Logs in which there is nothing to find. Most are made from real ones, and keep their silences.

They are made here in the plainest way, so that they share no code with the nulls and the decoys.
"""

import os
from collections.abc import Callable, Iterable
from functools import cache
from itertools import permutations
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import etmm
from benchmarks.known_truth import GAP
from benchmarks.measure import MIRROR, REGISTRY, real_graph
from etmm.core.graph import Array

# The baboons are no dataset of the registry. SocioPatterns has them (Gelardi et al., 2020).
BABOONS = Path(os.environ.get("ETMM_BABOONS") or MIRROR / "baboons_proximity_data.txt.gz")
REAL_LOGS = (
    *("baboons", "nurses of LH10", "a class of HighSchool13"),
    *("LH10", "HT09", "InVS13", "DTU_calls"),
)
_HOUR, _DAY = 3600, 86400
Random = np.random.Generator


class Case(NamedTuple):
    log: etmm.TemporalGraph
    labels: Any = None


class Source(NamedTuple):
    """A log that is cut into snapshots."""

    pairs: Array  # a row for each
    is_on: Array  # pairs × active snapshots
    active: Array  # the number of each among all snapshots since the first midnight

    @classmethod
    def of(cls, log: etmm.TemporalGraph, gap: int = GAP) -> "Source":
        snapshots = [{tuple(sorted(edge)) for edge in each.edges} for each in log.to_snapshots(gap)]
        pairs = sorted(set().union(*snapshots))
        active = [number for number, snapshot in enumerate(snapshots) if snapshot]
        is_on = np.array([[pair in snapshots[number] for number in active] for pair in pairs])
        before_the_first = int(log.ticks[0]) % _DAY // gap
        return cls(np.array(pairs), is_on, before_the_first + np.array(active))

    def log_with(self, is_on: Array) -> etmm.TemporalGraph:
        pairs, snapshots = np.nonzero(is_on)
        sources, targets = self.pairs[pairs].T
        return _log_of(GAP * self.active[snapshots], sources, targets)


def _log_of(times: Array, sources: Array, targets: Array) -> etmm.TemporalGraph:
    frame = pd.DataFrame({"time": times, "source": sources, "target": targets})
    return etmm.TemporalGraph.from_frame(frame, time_unit="s")


@cache
def real_source(name: str) -> Source:
    if name == "baboons":
        return Source.of(etmm.read_events(BABOONS))
    if name == "nurses of LH10":
        ward = real_graph("LH10")
        return _among(ward, [node for node, role in (ward.labels or {}).items() if role == "NUR"])
    if name == "a class of HighSchool13":
        file = MIRROR / REGISTRY["HighSchool13"]["labels"]["name"]
        pupils = pd.read_table(file, header=None, dtype=str)
        return _among(real_graph("HighSchool13"), pupils[0][pupils[1] == pupils[1].min()])
    return Source.of(real_graph(name))


def _among(log: etmm.TemporalGraph, nodes: Iterable[str]) -> Source:
    frame, chosen = log.to_frame(), set(nodes)
    are_both_in = frame.source.isin(chosen) & frame.target.isin(chosen)
    return Source.of(etmm.TemporalGraph.from_frame(frame[are_both_in]))


def shuffled(source: Source, random: Random) -> Case:
    """The active snapshots are in a random order."""
    return Case(source.log_with(random.permutation(source.is_on, axis=1)))


def shuffled_with_silence(source: Source, random: Random) -> Case:
    """All snapshots are in a random order, as under the paper's null."""
    places = random.choice(np.ptp(source.active) + 1, len(source.active), replace=False)
    return Case(source._replace(active=places).log_with(source.is_on))


def rotated(source: Source, random: Random) -> Case:
    """Each pair's timeline is moved on by a number of its own."""
    rows = [np.roll(row, random.integers(len(row))) for row in source.is_on]
    return Case(source.log_with(np.array(rows)))


def on_and_off(source: Source, random: Random) -> Case:
    """Each pair is a Markov chain, with its own share of time on and the log's chance to stay."""
    real = source.is_on
    shares = real.mean(axis=1)
    staying = (real[:, 1:] & real[:, :-1]).sum() / real[:, :-1].sum()
    starting = shares * (1 - staying) / np.maximum(1 - shares, 1e-9)
    is_on, chances = np.zeros_like(real), shares
    for snapshot in range(real.shape[1]):
        is_on[:, snapshot] = random.random(len(real)) < chances
        chances = np.where(is_on[:, snapshot], staying, starting)
    return Case(source.log_with(is_on))


def rotated_without_silence(source: Source, random: Random) -> Case:
    """Silences cut contacts short, so times with more of them really do differ. Here none have."""
    return rotated(source._replace(active=np.arange(len(source.active))), random)


def swapped(source: Source, random: Random) -> Case:
    """Pairs of like weight swap their timelines."""
    weights, is_on = source.is_on.sum(axis=1), source.is_on.copy()
    groups: list[list[int]] = []
    for weight in np.unique(weights)[::-1]:
        if not groups or len(groups[-1]) >= 10 or 5 * weight < 4 * weights[groups[-1][0]]:
            groups.append([])
        groups[-1] += np.flatnonzero(weights == weight).tolist()
    for group in groups:
        is_on[group] = source.is_on[random.permutation(group)]
    return Case(source.log_with(is_on))


def _in_two_kinds(source: Source, random: Random) -> list[Source]:
    """Each contact falls to one of two by the toss of a coin."""
    is_heads = random.random(source.is_on.shape) < 0.5
    kinds = [source.is_on & is_heads, source.is_on & ~is_heads]
    sources = []
    for is_on in kinds:
        ever_meets = is_on.any(axis=1)
        sources.append(Source(source.pairs[ever_meets], is_on[ever_meets], source.active))
    return sources


def swapped_with_direction(source: Source, random: Random) -> Case:
    """Each contact gets a direction at random, and then ordered pairs swap their timelines."""
    one_way, other_way = _in_two_kinds(source, random)
    pairs = np.vstack([one_way.pairs, other_way.pairs[:, ::-1]])
    is_on = np.vstack([one_way.is_on, other_way.is_on])
    return swapped(Source(pairs, is_on, source.active), random)


def swapped_by_layer(source: Source, random: Random) -> Case:
    """Each contact gets one of two layers at random, whose timelines are then swapped."""
    layers = [swapped(layer, random).log for layer in _in_two_kinds(source, random)]
    return Case(etmm.merge(dict(zip(["call", "sms"], layers, strict=True))))


def dealt(source: Source, random: Random, roles: str = "ab") -> Case:
    """The real contacts, with each letter of `roles` dealt at random to an equal part of them."""
    nodes = random.permutation(np.unique(source.pairs)).tolist()
    labels = {node: roles[place % len(roles)] for place, node in enumerate(nodes)}
    return Case(source.log_with(source.is_on), labels)


def dealt_to_ten_roles(source: Source, random: Random) -> Case:
    return dealt(source, random, roles="abcdefghij")


def outbreak(source: Source, random: Random) -> Case:
    """From three first cases, a contact infects by the next snapshot with a chance of 3%."""
    nodes, ends = np.unique(source.pairs, return_inverse=True)
    ends, is_infected = ends.reshape(-1, 2), np.zeros(len(nodes), bool)
    is_infected[random.choice(len(nodes), 3, replace=False)] = True
    histories = [{0: "I" if is_first_case else "S"} for is_first_case in is_infected]
    for snapshot, is_on in zip(source.active.tolist(), source.is_on.T, strict=True):
        passing = ends[is_on & (random.random(len(ends)) < 0.03)]
        exposed = passing[is_infected[passing].any(axis=1)].ravel()
        for node in exposed[~is_infected[exposed]]:
            histories[node][GAP * (snapshot + 1)] = "I"
        is_infected[exposed] = True
    return Case(source.log_with(source.is_on), dict(zip(nodes.tolist(), histories, strict=True)))


def dealt_histories(source: Source, random: Random) -> Case:
    """An outbreak whose histories are then dealt to the nodes at random."""
    log, histories = outbreak(source, random)
    return Case(
        log, dict(zip(random.permutation(list(histories)), histories.values(), strict=True))
    )


def office_hours(random: Random) -> etmm.TemporalGraph:
    """For ten days, 40 people have brief contacts at a steady rate from 9:00 to 17:00."""
    n_contacts = 8000
    days = random.integers(10, size=n_contacts)
    times = days * _DAY + random.integers(9 * _HOUR, 17 * _HOUR, n_contacts)
    pairs = np.array(list(permutations(range(40), 2)))
    return _log_of(times, *random.choice(pairs, n_contacts).T)


def small_chat(random: Random) -> etmm.TemporalGraph:
    """Five or seven people write at random for two weeks. One's pairs are ten times as busy."""
    n_messages = 3000
    pairs = np.array(list(permutations(range(random.choice([5, 7])), 2)))
    keenness = np.where((pairs == 0).any(axis=1), 10, 1) * random.gamma(8, size=len(pairs))
    senders = random.choice(pairs, n_messages, p=keenness / keenness.sum())
    return _log_of(random.integers(14 * _DAY, size=n_messages), *senders.T)


def as_it_is(log: etmm.TemporalGraph, random: Random) -> Case:
    return Case(log)


def with_silence_shuffled(log: etmm.TemporalGraph, random: Random) -> Case:
    """The paper's null rightly finds the nights of any log that has them."""
    return shuffled_with_silence(Source.of(log), random)


def with_layers(log: etmm.TemporalGraph, random: Random) -> Case:
    """Each event gets one of two layers at random."""
    frame = log.to_frame()
    frame["kind"] = random.choice(["call", "sms"], len(frame))
    return Case(etmm.TemporalGraph.from_frame(frame, layers="kind", time_unit="s"))


def with_labels(log: etmm.TemporalGraph, random: Random) -> Case:
    return dealt(Source.of(log), random)


def with_ten_roles(log: etmm.TemporalGraph, random: Random) -> Case:
    return dealt_to_ten_roles(Source.of(log), random)


def with_histories(log: etmm.TemporalGraph, random: Random) -> Case:
    return dealt_histories(Source.of(log), random)


Placebo = Callable[[Source, Random], Case]
# No null has made these, so they can show that a null asks the wrong question.
MADE_UP = {"office hours": office_hours, "small chat": small_chat}
Addition = Callable[[etmm.TemporalGraph, Random], Case]  # of what a test needs to a made-up log
