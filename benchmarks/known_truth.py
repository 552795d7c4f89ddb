"""Made-up logs in which it is known what there is to find."""

from itertools import combinations

import numpy as np
import pandas as pd

import etmm
from etmm.core.graph import Array

GAP, DAY = 300, 288  # seconds, snapshots
USUAL_LENGTH = 4  # of a spell, in snapshots
_NODES, _PAIRS, _SPELLS_IN_A_SNAPSHOT = 60, 500, 8


def _rhythm(day: int, days: int) -> Array:
    return np.tile(np.sin(np.linspace(0, np.pi, day)) ** 2, days)


def independent_contacts(
    seed: int, mean_length: float = 3, meetings: int = 0
) -> etmm.TemporalGraph:
    """Spells that last and keep a daily rhythm, on pairs that know nothing of each other.

    Each of the `meetings` then brings five people together for three snapshots.
    """
    n_spells = 3000
    random = np.random.default_rng(seed)
    every_pair = np.array(list(combinations(range(_NODES), 2)))
    pairs = random.permutation(every_pair)[:_PAIRS]
    keenness = random.gamma(1, size=_PAIRS)
    rhythm = _rhythm(day=96, days=5)
    sources, targets = random.choice(pairs, n_spells, p=keenness / keenness.sum()).T
    starts = random.choice(len(rhythm), n_spells, p=rhythm / rhythm.sum())
    ends = starts + random.geometric(1 / mean_length, n_spells) - 1
    rows = list(zip(starts, sources, targets, ends, strict=True))
    for start in random.choice(len(rhythm), meetings):
        group = random.choice(_NODES, 5, replace=False)
        rows += [(start, a, b, start + 2) for a, b in combinations(group, 2)]
    frame = pd.DataFrame(rows, columns=["time", "source", "target", "end"])
    return etmm.TemporalGraph.from_frame(frame)


def bursty_messages(seed: int, answered: float = 0) -> etmm.TemporalGraph:
    """Each ordered pair sends in bursts, with a daily rhythm, and knows nothing of the others.

    The share `answered` of the messages then gets a reply in the next snapshot.
    """
    n_bursts = 1500
    random = np.random.default_rng(seed)
    pairs = random.permutation(np.array(list(combinations(range(_NODES), 2))))[: _PAIRS // 2]
    ordered_pairs = np.concatenate([pairs, pairs[:, ::-1]])
    keenness = random.gamma(1, size=len(ordered_pairs))
    rhythm = _rhythm(day=24, days=30)
    senders = random.choice(ordered_pairs, n_bursts, p=keenness / keenness.sum())
    starts = random.choice(len(rhythm), n_bursts, p=rhythm / rhythm.sum())
    rows = []
    for (source, target), start in zip(senders, starts, strict=True):
        pauses = random.geometric(0.5, random.geometric(0.5))
        for time in start + np.cumsum(pauses):
            rows.append((time, source, target))
            if random.random() < answered:
                rows.append((time + 1, target, source))
    return etmm.TemporalGraph.from_frame(pd.DataFrame(rows, columns=["time", "source", "target"]))


def texts_and_calls(seed: int, share: float) -> etmm.TemporalGraph:
    """Two layers of bursty messages. This `share` of the texts is followed by a call."""
    texts, calls = bursty_messages(2 * seed), bursty_messages(2 * seed + 1).to_frame()
    brought_on = texts.to_frame().sample(frac=share, random_state=seed)
    calls = pd.concat([calls, brought_on.assign(time=brought_on.time + 1)])
    return etmm.merge({"sms": texts, "call": etmm.TemporalGraph.from_frame(calls)})


def steady_log(
    seed: int, length: int, mean_lengths: Array | float = USUAL_LENGTH
) -> etmm.TemporalGraph:
    """Spells that begin at one rate through `length` snapshots, on pairs of unequal keenness.

    `mean_lengths` is that of the spells, for all or for those that begin in each snapshot.
    """
    random = np.random.default_rng(seed)
    pairs = random.permutation(list(combinations(range(_NODES), 2)))[:_PAIRS]
    keenness = random.gamma(1, size=_PAIRS)
    # Some begin before the log does, so that its start is like the rest.
    starts = random.integers(-DAY, length, _SPELLS_IN_A_SNAPSHOT * (DAY + length))
    means = np.broadcast_to(mean_lengths, length)[np.maximum(starts, 0)]
    ends = starts + random.geometric(1 / means) - 1
    sources, targets = random.choice(pairs, len(starts), p=keenness / keenness.sum()).T
    times = {"time": GAP * np.maximum(starts, 0), "end": GAP * np.minimum(ends, length - 1)}
    frame = pd.DataFrame({"source": sources, "target": targets, **times})
    return etmm.TemporalGraph.from_frame(frame[ends >= 0], time_unit="s")


def with_an_odd_stretch(seed: int, windows: int, number: int) -> etmm.TemporalGraph:
    """Two steady days, but in one stretch all contacts are a quarter as long."""
    is_odd = np.arange(2 * DAY) // windows == number
    frame = steady_log(seed, 2 * DAY, np.where(is_odd, USUAL_LENGTH / 4, USUAL_LENGTH)).to_frame()
    begins = GAP * windows * number
    frame.loc[frame.time < begins, "end"] = frame.end.clip(upper=begins)
    return etmm.TemporalGraph.from_frame(frame)


def with_two_roles(seed: int) -> tuple[etmm.TemporalGraph, dict[str, str]]:
    """Two groups that never meet. The contacts of `a` are a third longer than those of `b`."""
    frames = []
    for role, length in (("a", USUAL_LENGTH), ("b", 0.75 * USUAL_LENGTH)):
        frame = steady_log(2 * seed + (role == "b"), 2 * DAY, length).to_frame()
        frames.append(frame.assign(source=role + frame.source, target=role + frame.target))
    log = etmm.TemporalGraph.from_frame(pd.concat(frames))
    return log, {node: node[0] for node in log.nodes}


def with_homophily(seed: int, n_nodes: int = _NODES) -> tuple[etmm.TemporalGraph, dict[str, str]]:
    """A steady log in which half of the pairs of an `a` and a `b` never meet."""
    random, frame = np.random.default_rng(seed), steady_log(seed, DAY).to_frame()
    sources, targets = frame.source.astype(int), frame.target.astype(int)
    is_drawn = random.random((_NODES, _NODES)) < 0.5
    is_shunned = (sources % 2 != targets % 2) & is_drawn[sources, targets]
    log = etmm.TemporalGraph.from_frame(frame[~is_shunned & (targets < n_nodes)])
    return log, {node: "ab"[int(node) % 2] for node in log.nodes}
