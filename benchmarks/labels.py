"""What single neighbours, the label null and labels that change cost."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd

import etmm
from benchmarks.made_up import GAP, random_events
from benchmarks.measure import MIRROR, REGISTRY, Row, peak_bytes, real_graph, side_by_side

_NODES, _SNAPSHOTS = 10_000, 1000


def cost() -> Iterator[Row]:
    classes = MIRROR / REGISTRY["HighSchool13"]["labels"]["name"]
    mine = partial(
        etmm.mine, real_graph("HighSchool13"), gap=300, order=2, labels=classes, threads=1
    )
    others: dict[str, dict[str, Any]] = {
        "`neighbours: each`": {"neighbours": "each"},
        "`null_model: labels`": {"null_model": "labels"},
        "both": {"neighbours": "each", "null_model": "labels"},
    }
    calls = [mine, *(partial(mine, **settings) for settings in others.values())]
    side_by_side(*(partial(call, nulls=1) for call in calls), rounds=1)  # to compile
    usual, *seconds = side_by_side(*calls, rounds=3)
    for title, own in zip(others, seconds, strict=True):
        yield Row(f"HighSchool13 with classes, order 2: {title}", f"{own / usual:.1f} × without")


def many_changes() -> Iterator[Row]:
    log = etmm.TemporalGraph.from_frame(pd.DataFrame(random_events(100_000, _NODES, _SNAPSHOTS)))
    random, seconds, peaks = np.random.default_rng(0), [], []
    with TemporaryDirectory() as folder:
        file = Path(folder, "labels.csv")
        count = partial(
            etmm.count_signatures, log, gap=GAP, order=1, neighbours="each", labels=file
        )
        for n_changes in (100_000, 1_000_000):
            places = random.choice(_NODES * GAP * _SNAPSHOTS, n_changes, replace=False)
            times, nodes = np.divmod(places, _NODES)
            states = random.choice(list("SIR"), n_changes)
            pd.DataFrame({"node": nodes, "time": times, "state": states}).to_csv(file, index=False)
            seconds += side_by_side(count, rounds=3)
            peaks.append(peak_bytes(count))
    yield Row(
        "a million changes of label, against 100,000",
        f"{seconds[1] / seconds[0]:.1f} × the time ({seconds[1]:.1f} s), "
        f"{peaks[1] / peaks[0]:.1f} × the memory ({peaks[1] / 1e9:.2f} GB)",
    )
