"""The public graph, and the ways to get one."""

from collections.abc import Hashable, Iterable
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from etmm.core.durations import Duration
from etmm.core.graph import Array, Graph
from etmm.core.settings import DEFAULTS
from etmm.core.snapshots import cut_snapshots
from etmm.reading.frames import graph_from_frame
from etmm.reading.options import ReadOptions
from etmm.reading.read import read_file
from etmm.reading.snapshots import graph_from_snapshots
from etmm.support.errors import InputError, log, plural

_IF_THERE = "end, if there is one"


class TemporalGraph(Graph):
    """Contacts between nodes. Get one from `read_events`, `generate` or `from_frame`.

    Public: `nodes`, `n_events`, `n_nodes`, `n_edges`, `self_loops` (how many were dropped),
    `labels` (from label columns, else None), and the `from_` and `to_` methods.
    """

    @classmethod
    def from_frame(
        cls,
        frame: Any,
        *,
        time: Hashable = "time",
        source: Hashable = "source",
        target: Hashable = "target",
        end: Hashable | None = _IF_THERE,
        duration: Hashable | None = None,
        state: Hashable | None = None,
        date_order: str | None = None,
        ends: str | None = None,
        time_unit: str | None = None,
        bipartite: bool | None = None,
        split: str | None = None,
        drop_incomplete: bool = False,
    ) -> "TemporalGraph":
        """Events from the named columns of a pandas frame, or of any Arrow stream (polars, DuckDB).

        A column named `end` is used unless `end=None`. The other options are as for `read_events`.

        >>> frame = pd.DataFrame({"t": [20, 0], "i": ["a", "b"], "j": ["b", "c"]})
        >>> TemporalGraph.from_frame(frame, time="t", source="i", target="j")
        <TemporalGraph: 2 events, 3 nodes>
        """
        given = {"end": None if end is _IF_THERE else end, "duration": duration, "state": state}
        extent = {role: name for role, name in given.items() if name is not None}
        if len(extent) > 1:
            raise InputError(f"give only one of {' and '.join(extent)}")
        kept = frame.attrs.get("etmm", {}) if isinstance(frame, pd.DataFrame) else {}
        options = ReadOptions(
            date_order=date_order,
            ends=ends or kept.get("ends"),
            time_unit=time_unit or kept.get("time_unit"),
            bipartite=bipartite,
            split=split or kept.get("split"),
            drop_incomplete=drop_incomplete,
        )
        columns = {"time": time, "source": source, "target": target} | extent
        return public(graph_from_frame(frame, columns, end is _IF_THERE and not extent, options))

    @classmethod
    def from_snapshots(cls, snapshots: Iterable[Any]) -> "TemporalGraph":
        """Snapshots at times 0, 1, …: networkx graphs, lists of edges, or adjacency matrices.

        >>> TemporalGraph.from_snapshots([[("a", "b")], [("a", "b"), ("b", "c")]])
        <TemporalGraph: 3 events, 3 nodes>
        """
        return public(graph_from_snapshots(snapshots))

    def to_snapshots(
        self, gap: Duration, *, slicing: str = DEFAULTS.slicing, origin: Any = None
    ) -> list[Any]:
        """A networkx graph for each snapshot, of the nodes that have an edge in it."""
        import networkx as nx

        cells = cut_snapshots(self, DEFAULTS.but(gap=gap, slicing=slicing, origin=origin))
        graphs = [nx.Graph() for _ in range(cells.length)]
        for at, ego, other in zip(*(each.tolist() for each in cells.contacts()), strict=True):
            if ego < other:
                graphs[at].add_edge(self.nodes[ego], self.nodes[other])
        return graphs

    def to_frame(self) -> pd.DataFrame:
        """Columns `time`, `source`, `target` and, for intervals, `end`. Dates become seconds.

        Open ends and the unit of the times go in `.attrs`, where `from_frame` finds them.
        """

        def times(ticks: Array) -> Array:
            if not self.clock.decimals:
                return ticks
            distinct = np.unique(ticks)
            merged = np.count_nonzero(np.diff(distinct / 10**self.clock.decimals) == 0)
            if merged and not self.clock.noise:
                log.warning(
                    "as floats, %s merge with the one before", plural(merged, "distinct time")
                )
            return np.asarray(ticks / 10**self.clock.decimals)

        names = np.array(self.nodes, dtype=object)
        frame = pd.DataFrame(
            {
                "time": times(self.ticks),
                "source": names[self.sources],
                "target": names[self.targets],
            }
        )
        if self.end_ticks is not None:
            frame["end"] = times(self.end_ticks)
        ends = "open" if self.clock.open_ends else "closed"
        frame.attrs["etmm"] = {"ends": ends, "time_unit": self.clock.unit, "split": "none"}
        return frame


def public(graph: Graph) -> TemporalGraph:
    return TemporalGraph(**{field.name: getattr(graph, field.name) for field in fields(graph)})


def checked(graph: Any) -> Graph:
    if not isinstance(graph, Graph):
        raise InputError(
            f"expected a TemporalGraph, not {type(graph).__name__}; "
            "make one with etmm.read_events or TemporalGraph.from_frame"
        )
    return graph


def read_events(
    path: Path | str,
    *,
    columns: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    ends: str | None = None,
    time_unit: str | None = None,
    bipartite: bool | None = None,
    split: str | None = None,
    drop_incomplete: bool = False,
) -> TemporalGraph:
    """Read a file of contacts: delimited text, xlsx or Parquet, compressed or not.

    `-` is standard input. `columns` gives roles by position ("source,target,_,time") or by name
    ("time=when,source=caller,target=callee"). `date_order` ("dmy", "mdy"), `decimal` ("point",
    "comma") and `encoding` settle what the file leaves open. So do `ends` ("closed", "open"),
    `time_unit` ("ns" to "d"), `bipartite`, `split` (a separator in lists of targets, or "none") and
    `drop_incomplete`. Notes go to the `etmm` logger.
    """
    options = ReadOptions(
        columns, date_order, decimal, encoding, ends, time_unit, bipartite, split, drop_incomplete
    )
    return public(read_file(path, options).graph)


def generate(
    model: str,
    *,
    p: float | None = None,
    k: int | None = None,
    active_nodes: int | None = None,
    nodes: int = 100,
    snapshots: int = 301,
    swap: float = 0.3,
    seed: int = 0,
) -> TemporalGraph:
    """A graph with snapshots at times 0, 1, …, all with the degrees of the first.

    The first is `erdos_renyi` (with `p`; drawn until `active_nodes` have an edge, if that is
    given), `scale_free`, or `small_world` (with `p`, and `k`, by default 3). Each later one
    follows from the last by round(swap × edges) double-edge swaps.

    >>> generate("small_world", p=0.2, nodes=10, snapshots=3)
    <TemporalGraph: 30 events, 10 nodes>
    """
    from etmm.datasets import synthetic  # networkx is slow to load

    sizes: dict[str, Any] = {"active_nodes": active_nodes, "nodes": nodes, "snapshots": snapshots}
    return public(synthetic.generate(model, p=p, k=k, **sizes, swap=swap, seed=seed))
