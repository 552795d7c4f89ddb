"""The miner against the plain counter, on two threads, under its options, and at first."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from typing import Any

import etmm
from benchmarks import plain
from benchmarks.measure import (
    MIRROR,
    ROOT,
    Row,
    check,
    compile_kernels,
    real_graph,
    run_etmm,
    side_by_side,
)
from etmm.paper.facts import FACE_TO_FACE

_NULLS = 1000
_mine = partial(etmm.mine, gap=300, gamma=5, nulls=_NULLS)


def against_plain() -> Iterator[Row]:
    compile_kernels()
    ratios = []
    for name in FACE_TO_FACE:
        graph = real_graph(name)
        snapshots = plain.snapshots_of(graph, 300)
        ours = etmm.count_signatures(graph, gap=300, order=4).to_dict()
        theirs = {
            "-".join(f"{e:05b}" for e in key): n for key, n in plain.count(snapshots, 4).items()
        }
        one_pass, mining = side_by_side(
            partial(plain.count, snapshots, 4), partial(_mine, graph, order=4, threads=1)
        )
        ratios.append(_NULLS * one_pass / mining)
        measured = f"{ratios[-1]:.0f} × plain ({mining:.2f} s; one plain pass {one_pass:.3f} s)"
        check(ours == theirs, "the counts")
        yield Row(f"`mine`, {name}", measured)
    yield Row("`mine`, geometric mean", f"{geometric_mean(ratios):.0f} × plain")


def two_threads() -> Iterator[Row]:
    compile_kernels()
    calls = [partial(_mine, real_graph("HighSchool13"), order=4, threads=n) for n in (1, 2)]
    one, two = side_by_side(*calls, rounds=9)
    measured = f"{one / two:.2f} × one thread ({two:.2f} s)"
    yield Row("`mine`, HighSchool13, two threads", measured)


def other_options() -> Iterator[Row]:
    compile_kernels()
    mine = partial(_mine, real_graph("HighSchool13"), threads=1)
    options: dict[str, tuple[int, dict[str, Any]]] = {
        "class labels, order 2": (2, {"labels": MIRROR / "HighSchool2013_metadata.txt"}),
        "`egos: any`": (4, {"egos": "any"}),
        "`fdr: none`": (4, {"fdr": None}),
    }
    for title, (order, given) in options.items():
        with_it, without = side_by_side(
            partial(mine, order=order, **given), partial(mine, order=order)
        )
        yield Row(f"HighSchool13 with {title}", f"{with_it / without:.1f} × the time without")


def first_call() -> Iterator[Row]:
    arguments = ["mine", str(ROOT / "examples/contacts.csv"), "--gap=300"]
    with TemporaryDirectory() as folder:
        first, _, _ = run_etmm(arguments, Path(folder), NUMBA_CACHE_DIR=folder)
        second, _, _ = run_etmm(arguments, Path(folder), NUMBA_CACHE_DIR=folder)
    yield Row("the first `etmm mine`", f"{first / second:.1f} × the second ({first:.1f} s)")


def by_order() -> Iterator[Row]:
    compile_kernels()
    graph, orders = real_graph("HighSchool13"), range(2, 9)
    stars = sum(map(len, plain.snapshots_of(graph, 300)))
    calls = [partial(_mine, graph, order=order, threads=1) for order in orders]
    for call in calls:
        call(nulls=1)  # each order is compiled on its own
    each = [f"{1e9 * seconds / stars / _NULLS:.0f}" for seconds in side_by_side(*calls, rounds=3)]
    yield Row("ns per star per null, HighSchool13, orders 2 to 8", ", ".join(each))
