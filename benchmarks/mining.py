"""The miner against the plain counter, on two threads, and by order."""

from collections.abc import Iterator
from functools import partial
from statistics import geometric_mean

import etmm
from benchmarks import plain
from benchmarks.measure import Row, real_graph, side_by_side
from etmm.egocentric.nulls import compile_kernels
from etmm.report.paper import FACE_TO_FACE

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
        met = ratios[-1] >= 75 and ours == theirs
        yield Row(f"`mine`, {name}", measured, "75 ×, equal counts", met)
    mean = geometric_mean(ratios)
    yield Row("`mine`, geometric mean", f"{mean:.0f} × plain", "150 ×", mean >= 150)


def two_threads() -> Iterator[Row]:
    compile_kernels()
    calls = [partial(_mine, real_graph("HighSchool13"), order=4, threads=n) for n in (1, 2)]
    one, two = side_by_side(*calls, rounds=9)
    measured = f"{one / two:.2f} × one thread ({two:.2f} s)"
    yield Row("`mine`, HighSchool13, two threads", measured, "1.7 ×", one / two >= 1.7)


def by_order() -> Iterator[Row]:
    compile_kernels()
    graph, orders = real_graph("HighSchool13"), range(2, 9)
    cells = sum(map(len, plain.snapshots_of(graph, 300)))
    calls = [partial(_mine, graph, order=order, threads=1) for order in orders]
    each = [f"{1e9 * seconds / cells / _NULLS:.0f}" for seconds in side_by_side(*calls, rounds=3)]
    yield Row("ns per active cell per null, HighSchool13, orders 2 to 8", ", ".join(each))
