"""How often an interval holds a true distance, and what courses and many logs cost."""

import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import etmm
from benchmarks.chance import count_by_ego_as_printed
from benchmarks.known_truth import DAY, GAP, USUAL_LENGTH, steady_log
from benchmarks.measure import Row, real_graph, run_etmm, side_by_side
from etmm.paper.facts import FACE_TO_FACE

_LOGS, _LOGS_FOR_THE_TRUTH = 100, 400


def _true_distance(mean_length: float) -> float:
    """From the usual spells, by the summed counts of many other logs."""
    if mean_length == USUAL_LENGTH:
        return 0
    seeds, sums = range(10**6, 10**6 + _LOGS_FOR_THE_TRUTH), []
    for length in (USUAL_LENGTH, mean_length):
        logs = {seed: steady_log(seed, DAY, length) for seed in seeds}
        sums.append(etmm.profiles(logs, gap=GAP, order=2).sum())
    return etmm.signature_distance(*sums, signatures=sums[0].index.union(sums[1].index))


def intervals() -> Iterator[Row]:
    for mean_length in (USUAL_LENGTH, 3, 1.5):
        truth, held = _true_distance(mean_length), 0
        for seed in range(_LOGS):
            logs = {"a": steady_log(seed, DAY), "b": steady_log(_LOGS + seed, DAY, mean_length)}
            errors = etmm.distance_errors(logs, gap=GAP, order=2)
            held += errors.low[0] <= truth <= errors.high[0]
        yield Row(f"the interval holds a true distance of {truth:.2g}", f"{held} of {_LOGS}")


def half_the_people() -> Iterator[Row]:
    random, n_samples, at_home = np.random.default_rng(0), 20, 0
    logs = {name: real_graph(name) for name in FACE_TO_FACE}
    for name, log in logs.items():
        frame = log.to_frame()
        for _ in range(n_samples):
            kept = random.choice(log.nodes, log.n_nodes // 2, replace=False)
            sample = frame[frame.source.isin(kept) & frame.target.isin(kept)]
            with_sample = logs | {"sample": etmm.TemporalGraph.from_frame(sample)}
            distances = etmm.distance_matrix(with_sample, gap=GAP)["sample"].drop("sample")
            at_home += distances.idxmin() == name
    measured = f"{at_home} of {n_samples * len(logs)}"
    yield Row("samples of half a log's people that are nearest to it, of six logs", measured)


def course_cost() -> Iterator[Row]:
    school = real_graph("HighSchool13")
    counting, following = side_by_side(
        partial(count_by_ego_as_printed, school), partial(etmm.course, school, gap=GAP, every="1h")
    )
    yield Row("a course of HighSchool13", f"{following / counting:.1f} × counting by ego")

    # Every other tenth has shorter contacts, so that there are states to find.
    length = 6000
    log = steady_log(0, length, np.where(np.arange(length) // 600 % 2, 2, USUAL_LENGTH))
    few, many = side_by_side(
        *(partial(etmm.course, log, gap=GAP, every=GAP * length // n) for n in (50, 500))
    )
    yield Row("500 stretches", f"{many / few:.1f} × the time of 50")
    with TemporaryDirectory() as name:
        log.to_frame().to_csv(Path(name, "log.csv"), index=False)
        counted, followed = (
            run_etmm([*command, "log.csv", f"--gap={GAP}", "--output=out.tsv"], Path(name))
            for command in (["count", "--by-ego"], ["course", "--every=1h"])
        )
    yield Row(
        "`etmm course` with 500 stretches",
        f"{followed.seconds / counted.seconds:.1f} × the time and "
        f"{followed.peak_gb / counted.peak_gb:.1f} × the memory of `etmm count --by-ego`",
    )

    log, began = steady_log(0, 12_000), time.perf_counter()
    with suppress(etmm.InputError):
        etmm.course(log, gap=GAP, every=GAP)
    refusing = time.perf_counter() - began
    (counting,) = side_by_side(partial(count_by_ego_as_printed, log), rounds=1)
    yield Row("refusing 12,000 stretches", f"{refusing / counting:.2f} × counting by ego")


def many_logs_cost() -> Iterator[Row]:
    logs = {f"day{seed}": steady_log(seed, DAY) for seed in range(200)}
    calls = partial(etmm.distance_matrix, method="etn"), etmm.profiles, etmm.distance_errors
    for order in (2, 4):
        comparing, profiling, with_errors = side_by_side(
            *(partial(call, logs, gap=GAP, order=order) for call in calls), rounds=3
        )
        yield Row(
            f"200 logs at order {order}, against `etn`",
            f"`profiles` {profiling / comparing:.2f} ×, "
            f"`distance_errors` {with_errors / comparing:.2f} × ({with_errors:.1f} s)",
        )
    with TemporaryDirectory() as name:
        for day, log in logs.items():
            log.to_frame().to_csv(Path(name, day), index=False)
        compare = ["compare", *logs, "--method=etn", f"--gap={GAP}", "--output=out.tsv"]
        plain, errors = (run_etmm([*compare, *more], Path(name)) for more in ([], ["--errors"]))
    yield Row(
        "`etmm compare --errors` on them",
        f"{errors.seconds / plain.seconds:.1f} × the time, {errors.peak_gb / plain.peak_gb:.1f} × "
        "the memory",
    )
