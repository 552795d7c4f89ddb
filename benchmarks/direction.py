"""What signatures with direction or layers cost."""

from collections.abc import Iterator
from functools import partial
from statistics import geometric_mean

import etmm
from benchmarks.measure import Row, real_graph, side_by_side

_COMMUNICATION = ("DTU_calls", "DTU_SMS", "Email_EU", "Email_DNC")


def cost() -> Iterator[Row]:
    for null_model in ("active", "timelines"):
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


def layers_cost() -> Iterator[Row]:
    merged = etmm.merge({"call": real_graph("DTU_calls"), "sms": real_graph("DTU_SMS")})
    flat = etmm.TemporalGraph.from_frame(merged.to_frame().drop(columns="layer"))
    for null_model in ("active", "timelines"):
        calls = [
            partial(etmm.mine, log, gap=600, threads=1, null_model=null_model)
            for log in (flat, merged)
        ]
        side_by_side(*(partial(call, nulls=1) for call in calls), rounds=1)  # to compile
        without, with_them = side_by_side(*calls, rounds=3)
        work = f"DTU's calls and SMS as two layers, against {null_model}"
        yield Row(work, f"{with_them / without:.1f} × without")
