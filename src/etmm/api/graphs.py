"""The public graph, and the ways to get one."""

from collections.abc import Hashable
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from etmm.core.graph import Array, Graph
from etmm.reading.frames import graph_from_frame
from etmm.reading.read import read_file
from etmm.reading.values.times import TimeOptions
from etmm.support.errors import InputError


class TemporalGraph(Graph):
    """Contacts between nodes. Get one from `read_events`, `generate` or `from_frame`.

    Public: `nodes`, `n_events`, `n_nodes`, `n_edges`, `self_loops` (how many were dropped),
    `labels` (from label columns, else None), `from_frame` and `to_frame`.
    """

    @classmethod
    def from_frame(
        cls,
        frame: pd.DataFrame,
        *,
        time: Hashable = "time",
        source: Hashable = "source",
        target: Hashable = "target",
        end: Hashable | None = None,
        date_order: str | None = None,
    ) -> "TemporalGraph":
        """Events from the named columns of a data frame.

        >>> frame = pd.DataFrame({"t": [20, 0], "i": ["a", "b"], "j": ["b", "c"]})
        >>> TemporalGraph.from_frame(frame, time="t", source="i", target="j")
        <TemporalGraph: 2 events, 3 nodes>
        """
        columns = {"time": time, "source": source, "target": target}
        columns |= {} if end is None else {"end": end}
        return public(graph_from_frame(frame, columns, date_order))

    def to_frame(self) -> pd.DataFrame:
        """Columns `time`, `source`, `target` and, for intervals, `end`. Dates become seconds."""

        def times(ticks: Array) -> Array:
            return ticks / 10**self.decimals if self.decimals else ticks

        names = np.array(self.nodes, dtype=object)
        frame = pd.DataFrame(
            {
                "time": times(self.ticks),
                "source": names[self.sources],
                "target": names[self.targets],
            }
        )
        return frame if self.end_ticks is None else frame.assign(end=times(self.end_ticks))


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
) -> TemporalGraph:
    """Read a file of contacts: delimited text, xlsx or Parquet, compressed or not.

    `-` is standard input. `columns` gives roles by position ("source,target,_,time") or by name
    ("time=when,source=caller,target=callee"). `date_order` ("dmy", "mdy"), `decimal` ("point",
    "comma") and `encoding` settle what the file leaves open. Notes go to the `etmm` logger.
    """
    return public(read_file(path, columns, TimeOptions(date_order, decimal), encoding).graph)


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
