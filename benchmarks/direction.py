"""What signatures with direction cost."""

from collections.abc import Iterator
from functools import partial
from statistics import geometric_mean

import etmm
from benchmarks.measure import Row, real_graph, side_by_side

_COMMUNICATION = ("DTU_calls", "DTU_SMS", "Email_EU", "Email_DNC")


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
