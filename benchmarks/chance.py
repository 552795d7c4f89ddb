"""The timeline null and the contrast: their false alarms, their power and their cost."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from statistics import geometric_mean

import numpy as np
import pandas as pd

import etmm
from benchmarks.measure import Row, real_graph, side_by_side
from etmm.comparing.by_ego import by_ego_table, profiles_by_ego
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows
from etmm.report.paper import FACE_TO_FACE

_LOGS, _PLANTED_LOGS = 100, 20
_NODES, _PAIRS, _DAY, _DAYS, _SPELLS = 60, 500, 96, 5, 3000
_LEVEL = 0.05


def independent_contacts(
    seed: int, mean_length: float = 3, meetings: int = 0
) -> etmm.TemporalGraph:
    """Spells that last and keep a daily rhythm, on pairs that know nothing of each other.

    Each of the `meetings` then brings five people together for three snapshots.
    """
    random = np.random.default_rng(seed)
    every_pair = np.array(list(combinations(range(_NODES), 2)))
    pairs = random.permutation(every_pair)[:_PAIRS]
    keenness = random.gamma(1, size=_PAIRS)
    rhythm = np.tile(np.sin(np.linspace(0, np.pi, _DAY)) ** 2, _DAYS)
    sources, targets = random.choice(pairs, _SPELLS, p=keenness / keenness.sum()).T
    starts = random.choice(len(rhythm), _SPELLS, p=rhythm / rhythm.sum())
    ends = starts + random.geometric(1 / mean_length, _SPELLS) - 1
    rows = list(zip(starts, sources, targets, ends, strict=True))
    for start in random.choice(len(rhythm), meetings):
        group = random.choice(_NODES, 5, replace=False)
        rows += [(start, a, b, start + 2) for a, b in combinations(group, 2)]
    frame = pd.DataFrame(rows, columns=["time", "source", "target", "end"])
    return etmm.TemporalGraph.from_frame(frame)


def _motifs(graph: etmm.TemporalGraph, null_model: str) -> list[str]:
    table = etmm.mine(graph, gap=1, nulls=200, fdr=_LEVEL, null_model=null_model)
    return list(table.signature[table.is_motif])


def _differing(a: etmm.TemporalGraph, b: etmm.TemporalGraph) -> list[str]:
    table = etmm.contrast(a, b, gap=1, order=2)
    return list(table.signature[table.q_value <= _LEVEL])


def calibration() -> Iterator[Row]:
    logs = [independent_contacts(seed) for seed in range(2 * _LOGS)]
    for null_model in ("timelines", "snapshots"):
        alarms = sum(bool(_motifs(log, null_model)) for log in logs[:_LOGS])
        yield Row(f"independent contacts: any motif against {null_model}", f"{alarms} of {_LOGS}")
    alarms = sum(bool(_differing(logs[at], logs[at + _LOGS])) for at in range(_LOGS))
    yield Row("two logs from one generator: any contrast", f"{alarms} of {_LOGS}")

    seeds = range(_PLANTED_LOGS)
    group = "-".join(["11100"] * 4)
    found = sum(group in _motifs(independent_contacts(s, meetings=10), "timelines") for s in seeds)
    yield Row(f"ten planted meetings: `{group}` is a motif", f"{found} of {len(seeds)}")
    longer = [independent_contacts(_LOGS + seed, mean_length=4) for seed in seeds]
    found = sum(bool(_differing(logs[seed], longer[seed])) for seed in seeds)
    yield Row("spells a third longer on one side: any contrast", f"{found} of {len(seeds)}")


def count_by_ego_as_printed(graph: etmm.TemporalGraph) -> None:
    """What `etmm count --by-ego` does between reading and printing."""
    by_ego_table(graph.nodes, profiles_by_ego(Windows.of(graph, Settings(gap="300"))))


def cost() -> Iterator[Row]:
    ratios = []
    for name in FACE_TO_FACE:
        mine = partial(etmm.mine, real_graph(name), gap=300, threads=1)
        usual, timelines = side_by_side(mine, partial(mine, null_model="timelines"), rounds=3)
        ratios.append(timelines / usual)
    measured = (
        f"{geometric_mean(ratios):.1f} × the default null ({min(ratios):.1f} to {max(ratios):.1f})"
    )
    yield Row("`null_model: timelines`, geometric mean of the six", measured)

    ratios = []
    for name, other in zip(FACE_TO_FACE, (*FACE_TO_FACE[1:], FACE_TO_FACE[0]), strict=True):
        a, b = real_graph(name), real_graph(other)
        count_a, count_b = (partial(count_by_ego_as_printed, side) for side in (a, b))
        *counting, contrasting = side_by_side(
            count_a, count_b, partial(etmm.contrast, a, b, gap=300)
        )
        ratios.append(contrasting / sum(counting))
    yield Row(
        "a contrast of each with the next", f"{geometric_mean(ratios):.1f} × counting both by ego"
    )
