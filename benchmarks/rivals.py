"""The baselines and the reader against other programs, with their results compared."""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

import etmm
from benchmarks.made_up import random_events
from benchmarks.measure import Row, check, real_graph, side_by_side
from etmm.baselines import netsimile
from etmm.baselines.temporal_classes import CLASSES, arrows_of

sys.path.append(str(Path(sys.prefix, "rivals")))  # where benchmarks/run installs them
_DELTAS = {"HighSchool13": 300, "PrimarySchool": 300, "Email_EU": 3600}


def raphtory_motifs() -> Iterator[Row]:
    from raphtory import Graph
    from raphtory.algorithms import global_temporal_three_node_motif as count

    def loaded(events: Any) -> Any:
        graph = Graph()
        for time, source, target in events:
            graph.add_edge(int(time), int(source), int(target))
        return graph

    # Raphtory's place for each class is where it counts a lone example of it.
    examples = {name: [(t, *arrow) for t, arrow in enumerate(arrows_of(name))] for name in CLASSES}
    places = [int(np.argmax(count(loaded(events), 2))) for events in examples.values()]
    for name, delta in _DELTAS.items():
        graph = real_graph(name)
        ours = partial(etmm.count_temporal_motifs, graph, delta=delta, threads=2)
        rival = loaded(zip(graph.ticks, graph.sources, graph.targets, strict=True))
        theirs = partial(count, rival, delta, threads=2)
        is_equal = ours().tolist() == np.array(theirs())[places].tolist()
        fast, slow = side_by_side(ours, theirs, rounds=3)
        measured = f"{slow / fast:.0f} × Raphtory ({1000 * fast:.0f} ms)"
        check(is_equal, "the counts")
        yield Row(f"temporal motifs, {name}", measured)


def netrd_netsimile() -> Iterator[Row]:
    from netrd.distance.netsimile import feature_extraction, graph_signature

    for name in _DELTAS:
        graph = real_graph(name)
        static = nx.Graph(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
        found: list[Any] = []

        def theirs(static: Any = static, found: list[Any] = found) -> None:
            found.extend(graph_signature(feature_extraction(static)))

        ours = partial(netsimile.describe, graph)
        (slow,), (fast,) = side_by_side(theirs, rounds=1), side_by_side(ours)
        measured = f"{slow / fast:.0f} × netrd ({1000 * fast:.0f} ms)"
        check(bool(np.allclose(ours(), found, rtol=1e-9)), "the features")
        yield Row(f"NetSimile, {name}", measured)


def pandas_csv() -> Iterator[Row]:
    events = pd.DataFrame(random_events(3_000_000, 100_000, 10_000))
    named = {side: "user" + events[side].astype(str) for side in ("source", "target")}
    for ids, frame in (("integer", events), ("text", events.assign(**named))):
        with TemporaryDirectory() as folder:
            path = Path(folder, "events.csv")
            frame.to_csv(path, index=False)
            ours, theirs = side_by_side(partial(etmm.read_events, path), partial(pd.read_csv, path))
        measured = f"{ours / theirs:.1f} × the time of `pandas.read_csv` ({ours:.1f} s)"
        yield Row(f"reading a CSV of 3 million rows, with {ids} ids", measured)
