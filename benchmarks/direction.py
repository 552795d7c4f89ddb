"""Signatures with direction: their false alarms, their power and their cost."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from statistics import geometric_mean

import numpy as np
import pandas as pd

import etmm
from benchmarks.measure import Row, real_graph, side_by_side

_LOGS, _PLANTED_LOGS = 100, 20
_NODES, _PAIRS, _DAY, _DAYS, _BURSTS = 60, 250, 24, 30, 1500
_COMMUNICATION = ("DTU_calls", "DTU_SMS", "Email_EU", "Email_DNC")


def bursty_messages(seed: int, answered: float = 0) -> etmm.TemporalGraph:
    """Each ordered pair sends in bursts, with a daily rhythm, and knows nothing of the others.

    The share `answered` of the messages then gets a reply in the next snapshot.
    """
    random = np.random.default_rng(seed)
    pairs = random.permutation(np.array(list(combinations(range(_NODES), 2))))[:_PAIRS]
    ordered_pairs = np.concatenate([pairs, pairs[:, ::-1]])
    keenness = random.gamma(1, size=len(ordered_pairs))
    rhythm = np.tile(np.sin(np.linspace(0, np.pi, _DAY)) ** 2, _DAYS)
    senders = random.choice(ordered_pairs, _BURSTS, p=keenness / keenness.sum())
    starts = random.choice(len(rhythm), _BURSTS, p=rhythm / rhythm.sum())
    rows = []
    for (source, target), start in zip(senders, starts, strict=True):
        pauses = random.geometric(0.5, random.geometric(0.5))
        for time in start + np.cumsum(pauses):
            rows.append((time, source, target))
            if random.random() < answered:
                rows.append((time + 1, target, source))
    return etmm.TemporalGraph.from_frame(pd.DataFrame(rows, columns=["time", "source", "target"]))


def _motifs(graph: etmm.TemporalGraph) -> list[str]:
    table = etmm.mine(graph, gap=1, order=2, directed=True, null_model="timelines", fdr=0.05)
    return list(table.signature[table.is_motif])


def calibration() -> Iterator[Row]:
    alarms = sum(bool(_motifs(bursty_messages(seed))) for seed in range(_LOGS))
    yield Row("bursty messages with no answers: any directed motif", f"{alarms} of {_LOGS}")
    found = sum("sr0" in _motifs(bursty_messages(seed, 0.2)) for seed in range(_PLANTED_LOGS))
    yield Row("a fifth of them answered: `sr0` is a motif", f"{found} of {_PLANTED_LOGS}")


def cost() -> Iterator[Row]:
    for null_model in ("snapshots", "timelines"):
        ratios = []
        for name in _COMMUNICATION:
            mine = partial(etmm.mine, real_graph(name), gap=3600, threads=1, null_model=null_model)
            directed = partial(mine, directed=True)
            side_by_side(partial(mine, nulls=1), partial(directed, nulls=1), rounds=1)  # to compile
            without, with_it = side_by_side(mine, directed, rounds=3)
            ratios.append(with_it / without)
        spread = f"{min(ratios):.1f} to {max(ratios):.1f}"
        yield Row(
            f"`directed` against {null_model}", f"{geometric_mean(ratios):.1f} × without ({spread})"
        )
