"""Tests of when a log changes, on made-up logs whose truth is known."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
import pandas as pd

import etmm
from benchmarks.measure import Row, real_graph
from etmm.core.graph import Array

_GAP, _DAY = 300, 288  # seconds, snapshots
_NODES, _PAIRS, _SPELLS_IN_A_SNAPSHOT = 60, 500, 8
_LOGS, _DRAWS = 100, 300
_LEVEL = 0.05


def steady_log(seed: int, length: int, mean_lengths: Array | float = 4) -> etmm.TemporalGraph:
    """Spells that begin at one rate through `length` snapshots, on pairs of unequal keenness.

    `mean_lengths` is that of the spells, for all or for those that begin in each snapshot.
    """
    random = np.random.default_rng(seed)
    pairs = random.permutation(list(combinations(range(_NODES), 2)))[:_PAIRS]
    keenness = random.gamma(1, size=_PAIRS)
    # Some begin before the log does, so that its start is like the rest.
    starts = random.integers(-_DAY, length, _SPELLS_IN_A_SNAPSHOT * (_DAY + length))
    means = np.broadcast_to(mean_lengths, length)[np.maximum(starts, 0)]
    ends = starts + random.geometric(1 / means) - 1
    sources, targets = random.choice(pairs, len(starts), p=keenness / keenness.sum()).T
    times = {"time": _GAP * np.maximum(starts, 0), "end": _GAP * np.minimum(ends, length - 1)}
    frame = pd.DataFrame({"source": sources, "target": targets, **times})
    return etmm.TemporalGraph.from_frame(frame[ends >= 0], time_unit="s")


def contrasts() -> Iterator[Row]:
    alarms = 0
    for seed in range(_LOGS):
        table = etmm.contrast(steady_log(seed, 5 * _DAY), by="hour = 10", gap=_GAP, order=2)
        alarms += (table.q_value <= _LEVEL).any()
    yield Row("habits that never change: any contrast by `hour = 10`", f"{alarms} of {_LOGS}")

    school, random = real_graph("HighSchool12"), np.random.default_rng(0)
    for size in (10, 5):
        alarms = 0
        for _ in range(_DRAWS):
            egos = random.permutation(sorted(school.nodes))
            labels = dict.fromkeys(egos, "other")
            labels |= dict.fromkeys(egos[:size], "a") | dict.fromkeys(egos[size : 2 * size], "b")
            table = etmm.contrast(school, roles=("a", "b"), labels=labels, gap=_GAP, order=2)
            alarms += (table.q_value <= _LEVEL).any()
        work = f"two random groups of {size} egos of HighSchool12: any contrast"
        yield Row(work, f"{alarms} of {_DRAWS}")
