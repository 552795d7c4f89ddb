"""How often the interval of an effect holds a true ratio, and what an effect costs."""

from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

import pandas as pd

import etmm
from benchmarks import known_truth
from benchmarks.known_truth import GAP
from benchmarks.measure import MIRROR, REGISTRY, Row, real_graph, side_by_side

_LOGS, _LOGS_FOR_THE_TRUTH = 200, 400
_effects = partial(etmm.effects, threads=1)


def between_groups(n_nodes: int, seed: int, nulls: int) -> Any:
    log, labels = known_truth.with_homophily(seed, n_nodes)
    table = _effects(log, "111", gap=GAP, labels=labels, null_model="labels", nulls=nulls)
    return table[table.ego_label != table.label].iloc[0]


def answers(share: float, seed: int, nulls: int) -> Any:
    log = known_truth.bursty_messages(seed, answered=share)
    return _effects(log, "sr", gap=1, null_model="timelines", nulls=nulls).iloc[0]


def lasting(seed: int, nulls: int) -> Any:
    return _effects(known_truth.independent_contacts(seed), "11", gap=1, nulls=nulls).iloc[0]


_SORTS: dict[str, Callable[..., Any]] = {
    "two groups of 30 that shun each other": partial(between_groups, 60),
    "two groups of 10": partial(between_groups, 20),
    "no answers": partial(answers, 0),
    "answers to a twentieth of the messages": partial(answers, 0.05),
    "contacts that last": lasting,
}


def intervals() -> Iterator[Row]:
    """The true ratio is that of the summed counts of many other logs, and of their nulls."""
    others = range(10**6, 10**6 + _LOGS_FOR_THE_TRUTH)
    with ProcessPoolExecutor() as pool:
        for sort, effect_in in _SORTS.items():
            many = pd.DataFrame(pool.map(partial(effect_in, nulls=20), others))
            truth = many["count"].sum() / many["null_mean"].sum()
            rows = pd.DataFrame(pool.map(partial(effect_in, nulls=200), range(_LOGS)))
            held = ((rows.low <= truth) & (truth <= rows.high)).mean()
            yield Row(f"{sort}: the interval holds a true ratio of {truth:.2f}", f"{held:.1%}")


def cost() -> Iterator[Row]:
    school, classes = (
        real_graph("HighSchool13"),
        MIRROR / REGISTRY["HighSchool13"]["labels"]["name"],
    )
    for null_model in ("active", "timelines", "labels"):
        labels = None if null_model == "active" else classes
        given: dict[str, Any] = {
            "gap": GAP,
            "labels": labels,
            "null_model": null_model,
            "threads": 1,
        }
        calls = [
            partial(etmm.effects, school, ["111", "100"], **given),
            partial(etmm.mine, school, order=2, neighbours="each", **given),
        ]
        side_by_side(*(partial(call, nulls=1) for call in calls), rounds=1)  # to compile
        effect, mining = side_by_side(*calls, rounds=3)
        measured = f"{effect / mining:.2f} × the time of `mine` with `neighbours: each`"
        yield Row(f"effects in HighSchool13, against `{null_model}`", measured)
