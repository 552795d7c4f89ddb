"""When a log changes, and how sure a distance is: on made-up logs whose truth is known."""

import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import etmm
from benchmarks.chance import count_by_ego_as_printed
from benchmarks.measure import Row, real_graph, run_etmm, side_by_side
from etmm.core.graph import Array

_GAP, _DAY = 300, 288  # seconds, snapshots
_NODES, _PAIRS, _SPELLS_IN_A_SNAPSHOT = 60, 500, 8
_USUAL_LENGTH = 4  # of a spell, in snapshots
_LOGS, _DRAWS, _PLANTED_LOGS = 100, 300, 20
_LOGS_FOR_THE_TRUTH = 400
_LEVEL = 0.05


def steady_log(
    seed: int, length: int, mean_lengths: Array | float = _USUAL_LENGTH
) -> etmm.TemporalGraph:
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


def _true_distance(mean_length: float) -> float:
    """From the usual spells, by the summed counts of many other logs."""
    if mean_length == _USUAL_LENGTH:
        return 0
    seeds, sums = range(10**6, 10**6 + _LOGS_FOR_THE_TRUTH), []
    for length in (_USUAL_LENGTH, mean_length):
        logs = {seed: steady_log(seed, _DAY, length) for seed in seeds}
        sums.append(etmm.profiles(logs, gap=_GAP, order=2).sum())
    return etmm.signature_distance(*sums, signatures=sums[0].index.union(sums[1].index))


def intervals() -> Iterator[Row]:
    for mean_length in (_USUAL_LENGTH, 3, 1.5):
        truth, held = _true_distance(mean_length), 0
        for seed in range(_LOGS):
            logs = {"a": steady_log(seed, _DAY), "b": steady_log(_LOGS + seed, _DAY, mean_length)}
            errors = etmm.distance_errors(logs, gap=_GAP, order=2)
            held += errors.low[0] <= truth <= errors.high[0]
        yield Row(f"the interval holds a true distance of {truth:.2g}", f"{held} of {_LOGS}")


def courses() -> Iterator[Row]:
    follow = partial(etmm.course, gap=_GAP, order=2)
    for every in ("1h", "20min"):
        logs = (steady_log(seed, 2 * _DAY) for seed in range(_LOGS))
        alarms = sum((follow(log, every=every).q_value <= _LEVEL).any() for log in logs)
        yield Row(
            f"habits that never change: any unusual stretch of {every}", f"{alarms} of {_LOGS}"
        )
    odd_one = 20
    for windows, is_sudden in ((12, True), (4, True), (12, False)):
        is_odd, found = np.arange(2 * _DAY) // windows == odd_one, 0
        for seed in range(_PLANTED_LOGS):
            log = steady_log(seed, 2 * _DAY, np.where(is_odd, _USUAL_LENGTH / 4, _USUAL_LENGTH))
            if is_sudden:
                log = _ending_at(log, _GAP * windows * odd_one)
            found += follow(log, every=windows * _GAP).q_value[odd_one] <= _LEVEL
        which = "all its contacts" if is_sudden else "the contacts that begin in it"
        work = f"a stretch of {windows} windows is unusual, if {which} are a quarter as long"
        yield Row(work, f"{found} of {_PLANTED_LOGS}")


def _ending_at(log: etmm.TemporalGraph, moment: int) -> etmm.TemporalGraph:
    """No earlier contact runs on past that snapshot."""
    frame = log.to_frame()
    frame.loc[frame.time < moment, "end"] = frame.end.clip(upper=moment)
    return etmm.TemporalGraph.from_frame(frame)


def course_cost() -> Iterator[Row]:
    school = real_graph("HighSchool13")
    counting, following = side_by_side(
        partial(count_by_ego_as_printed, school), partial(etmm.course, school, gap=_GAP, every="1h")
    )
    yield Row("a course of HighSchool13", f"{following / counting:.1f} × counting by ego")

    # Every other tenth has shorter contacts, so that there are states to find.
    length = 6000
    log = steady_log(0, length, np.where(np.arange(length) // 600 % 2, 2, _USUAL_LENGTH))
    few, many = side_by_side(
        *(partial(etmm.course, log, gap=_GAP, every=_GAP * length // n) for n in (50, 500))
    )
    yield Row("500 stretches", f"{many / few:.1f} × the time of 50")
    with TemporaryDirectory() as name:
        log.to_frame().to_csv(Path(name, "log.csv"), index=False)
        counted, followed = (
            run_etmm([*command, "log.csv", f"--gap={_GAP}", "--output=out.tsv"], Path(name))
            for command in (["count", "--by-ego"], ["course", "--every=1h"])
        )
    yield Row(
        "`etmm course` with 500 stretches",
        f"{followed.seconds / counted.seconds:.1f} × the time and "
        f"{followed.peak_gb / counted.peak_gb:.1f} × the memory of `etmm count --by-ego`",
    )

    log, began = steady_log(0, 12_000), time.perf_counter()
    with suppress(etmm.InputError):
        etmm.course(log, gap=_GAP, every=_GAP)
    refusing = time.perf_counter() - began
    (counting,) = side_by_side(partial(count_by_ego_as_printed, log), rounds=1)
    yield Row("refusing 12,000 stretches", f"{refusing / counting:.2f} × counting by ego")


def many_logs_cost() -> Iterator[Row]:
    logs = {f"day{seed}": steady_log(seed, _DAY) for seed in range(200)}
    calls = partial(etmm.distance_matrix, method="etn"), etmm.profiles, etmm.distance_errors
    for order in (2, 4):
        comparing, profiling, with_errors = side_by_side(
            *(partial(call, logs, gap=_GAP, order=order) for call in calls), rounds=3
        )
        yield Row(
            f"200 logs at order {order}, against `etn`",
            f"`profiles` {profiling / comparing:.2f} ×, "
            f"`distance_errors` {with_errors / comparing:.2f} × ({with_errors:.1f} s)",
        )
    with TemporaryDirectory() as name:
        for day, log in logs.items():
            log.to_frame().to_csv(Path(name, day), index=False)
        compare = ["compare", *logs, "--method=etn", f"--gap={_GAP}", "--output=out.tsv"]
        plain, errors = (run_etmm([*compare, *more], Path(name)) for more in ([], ["--errors"]))
    yield Row(
        "`etmm compare --errors` on them",
        f"{errors.seconds / plain.seconds:.1f} × the time, {errors.peak_gb / plain.peak_gb:.1f} × "
        "the memory",
    )
