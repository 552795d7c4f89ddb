"""The public graph, and the ways to get one."""

import datetime
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import fields
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from etmm.api.keywords import takes
from etmm.core.calendars import as_written
from etmm.core.durations import GAP, Duration
from etmm.core.graph import Array, Clock, Graph
from etmm.core.merging import merge as merge_as_layers
from etmm.core.settings import DEFAULTS, Settings
from etmm.core.snapshots import cut_snapshots
from etmm.core.stretches import log_of, split
from etmm.core.timing import Time, as_time
from etmm.reading.direction import ONE_WAY, is_one_way
from etmm.reading.fields import LAYER, UNDIRECTED, as_members
from etmm.reading.frames import graph_from_frame
from etmm.reading.options import OPTIONS, ReadOptions
from etmm.reading.read import read_file
from etmm.reading.snapshots import graph_from_snapshots
from etmm.reading.writing import event_columns
from etmm.support.errors import InputError, log, plural

_IF_THERE = "end, if there is one"
_OF_FRAMES = [name for name in OPTIONS if name not in ("columns", "decimal", "encoding", "sheet")]


class TemporalGraph(Graph):
    """Timed contacts between nodes. Get one from `read_events`, `generate` or a `from_` method.

    Attributes
    ----------
    nodes : list of str
        Ids are text, so "007" and "7" differ.
    n_events, n_nodes, n_edges : int
        An edge is a pair of nodes that ever meet, in either direction.
    self_loops : int
        How many events were dropped because their source was their target.
    labels : dict or None
        Each node's label, if the file had columns of labels.
    layers : list of str
        The kinds of interaction, sorted. It is empty unless the graph was read with `layers`.

    Examples
    --------
    >>> graph = TemporalGraph.from_snapshots([[("a", "b")], [("b", "a"), ("b", "c")]])
    >>> graph.nodes, graph.n_events, graph.n_edges
    (['a', 'b', 'c'], 3, 2)
    """

    @classmethod
    @takes(options=_OF_FRAMES)
    def from_frame(
        cls,
        frame: Any,
        *,
        time: Hashable = "time",
        source: Hashable = "source",
        target: Hashable = "target",
        members: Hashable | list[Hashable] | None = None,
        end: Hashable | None = _IF_THERE,
        duration: Hashable | None = None,
        state: Hashable | None = None,
        layers: Hashable | None = None,
        **options: Any,
    ) -> "TemporalGraph":
        """Make a graph from a table with a row for each contact.

        Parameters
        ----------
        frame : pandas.DataFrame, or any Arrow stream, such as one of polars or DuckDB
        time, source, target : column names
        members : column name or list of them, optional
            In place of `source` and `target`: a row is a meeting, and each two of its members are
            in contact. One column holds lists or text such as "ann; bob; eve".
        end, duration, state : column names, optional
            At most one, for contacts that last. A column named "end" is used unless ``end=None``.
        layers : column name, optional
            The column that says which kind of interaction a row is.
        date_order, ends, time_unit, time_zero, time_zone, time_format
        bipartite, split, drop_incomplete, where
            As for `read_events`.

        Examples
        --------
        >>> frame = pd.DataFrame({"t": [20, 0], "i": ["a", "b"], "j": ["b", "c"]})
        >>> TemporalGraph.from_frame(frame, time="t", source="i", target="j")
        <TemporalGraph: 2 events, 3 nodes>
        """
        extents = {"end": None if end is _IF_THERE else end, "duration": duration, "state": state}
        extent = {field: column for field, column in extents.items() if column is not None}
        if len(extent) > 1:
            raise InputError(f"give only one of {' and '.join(extent)}")
        remembered = frame.attrs.get("etmm", {}) if isinstance(frame, pd.DataFrame) else {}
        for name in ("ends", "time_unit", "time_zero", "time_zone", "split"):
            options[name] = options.get(name) or remembered.get(name)
        columns = {"time": time, "source": source, "target": target} | extent
        if members is not None:
            listed = members if isinstance(members, list) else [members]
            columns = {"time": time} | as_members(listed) | extent
        if UNDIRECTED in remembered and remembered[UNDIRECTED] in frame.columns:
            columns[UNDIRECTED] = remembered[UNDIRECTED]
        if layers is None and "layers" in remembered and remembered["layers"] in frame.columns:
            layers = remembered["layers"]
        if layers is not None:
            columns[LAYER] = layers
        may_have_end = end is _IF_THERE and not extent
        return public(graph_from_frame(frame, columns, may_have_end, ReadOptions(**options)))

    @classmethod
    @takes()
    def from_snapshots(cls, snapshots: Iterable[Any]) -> "TemporalGraph":
        """Make a graph from snapshots, which get the times 0, 1, 2 and so on.

        Parameters
        ----------
        snapshots : list
            networkx graphs, lists of edges, or adjacency matrices. Each edge keeps its direction.
            Beside a directed snapshot, the edges of an undirected one run both ways.

        Examples
        --------
        >>> TemporalGraph.from_snapshots([[("a", "b")], [("a", "b"), ("b", "c")]])
        <TemporalGraph: 3 events, 3 nodes>
        """
        return public(graph_from_snapshots(snapshots))

    @takes()
    def to_snapshots(
        self,
        gap: Duration,
        *,
        slicing: str = DEFAULTS.slicing,
        origin: Any = None,
        directed: bool = False,
    ) -> list[Any]:
        """Cut the contacts into snapshots.

        Parameters
        ----------
        gap, slicing, origin, directed
            As for `count_signatures`.

        Returns
        -------
        list of networkx.Graph
            Each holds the nodes that have an edge in it. With `directed`, each is a DiGraph.

        Examples
        --------
        >>> graph = TemporalGraph.from_snapshots([[("a", "b")], [("b", "c")], [("a", "c")]])
        >>> [list(snapshot.edges) for snapshot in graph.to_snapshots(gap=2)]
        [[('a', 'b'), ('b', 'c')], [('a', 'c')]]
        """
        import networkx as nx

        settings = DEFAULTS.but(gap=gap, slicing=slicing, origin=origin, directed=directed)
        if self.layers:
            log.warning("snapshots do not tell layers apart; to_frame does")
        stars = cut_snapshots(self, settings, settings.alphabet)
        graphs = [nx.DiGraph() if settings.directed else nx.Graph() for _ in range(stars.length)]
        for snapshot, source, target in np.column_stack(stars.edges(settings.alphabet)).tolist():
            graphs[snapshot].add_edge(self.nodes[source], self.nodes[target])
        return graphs

    @takes()
    def split(
        self, every: Duration, *, least_events: int | None = None
    ) -> dict[Any, "TemporalGraph"]:
        """Part the events by their starts, into a graph for each stretch of time that has any.

        Parameters
        ----------
        every : number or str
            The length of a stretch, such as "1d". Stretches are counted from time 0, or from
            midnight where the graph has dates. Weeks then start on Monday.
        least_events : int, optional
            Leave out the stretches that have fewer, such as the stub of a last day.

        Returns
        -------
        dict
            A TemporalGraph for each stretch's start, in order.

        Examples
        --------
        >>> TemporalGraph.from_snapshots([[("a", "b")]] * 3).split(2)
        {0: <TemporalGraph: 2 events, 2 nodes>, 2: <TemporalGraph: 1 events, 2 nodes>}
        """
        parts = split(self, GAP.parse("every", every), least_events)
        return {_as_key(part.start): public(log_of(self, part.rows)) for part in parts}

    @takes()
    def to_frame(self) -> pd.DataFrame:
        """List the contacts in a table.

        Returns
        -------
        pandas.DataFrame
            The columns `time`, `source`, `target` and, where there are any, `end`, `layer` and
            `type`, which marks the rows that are undirected. Dates become seconds. How to read them
            goes in `.attrs`, where `from_frame` looks.

        Examples
        --------
        >>> TemporalGraph.from_snapshots([[("a", "b")], [("b", "c")]]).to_frame()
           time source target
        0     0      a      b
        1     1      b      c
        """
        frame = pd.DataFrame(event_columns(self, partial(_as_numbers, clock=self.clock)))
        ends = "open" if self.clock.open_ends else "closed"
        are_as_written = self.clock.calendar and not self.clock.decimals  # such as 20210129
        unit = None if are_as_written else self.clock.unit
        frame.attrs["etmm"] = {"ends": ends, "time_unit": unit, "split": "none"}
        if self.layers:
            frame.attrs["etmm"]["layers"] = LAYER
        if self.events.both_ways is not None:
            frame.attrs["etmm"][UNDIRECTED] = "type"
        if self.clock.dates and not self.clock.calendar:
            frame.attrs["etmm"]["time_zero"] = str(as_time(self, Fraction(0)))
        if self.clock.zone:
            frame.attrs["etmm"]["time_zone"] = self.clock.zone
        return frame


def _as_key(start: Time) -> Any:
    """Python takes the two times of an hour that comes twice for equal, and pandas does not."""
    return pd.Timestamp(start) if isinstance(start, datetime.datetime) else start


def _as_numbers(ticks: Array, clock: Clock) -> Array:
    """Integers, or else floats, with a note if these cannot tell all the times apart."""
    if not clock.decimals:
        if clock.calendar:
            return np.array([as_written(count, clock.calendar) for count in ticks.tolist()])
        return ticks
    distinct = np.unique(ticks) / 10**clock.decimals
    merged = np.count_nonzero(np.diff(distinct) == 0)
    if merged and not clock.noise:
        log.warning("as floats, %s merge with the one before", plural(merged, "distinct time"))
    return np.asarray(ticks / 10**clock.decimals)


def public(graph: Graph) -> TemporalGraph:
    return TemporalGraph(**{field.name: getattr(graph, field.name) for field in fields(graph)})


def checked(graph: Any, settings: Settings = DEFAULTS) -> Graph:
    """The graph, with a note if it is unfit for the settings."""
    if not isinstance(graph, Graph):
        raise InputError(
            f"expected a TemporalGraph, not {type(graph).__name__}; "
            "make one with etmm.read_events or TemporalGraph.from_frame"
        )
    if settings.directed and is_one_way(graph):
        log.warning("%s", ONE_WAY)
    return graph


def checked_each(graphs: Any, settings: Settings) -> Iterator[tuple[Any, Graph]]:
    """Each name of a mapping, with its checked graph."""
    if not isinstance(graphs, Mapping) or not graphs:
        raise InputError("graphs must map names to graphs, such as {'a': graph, 'b': other}")
    return ((name, checked(graph, settings)) for name, graph in graphs.items())


@takes(options=OPTIONS)
def read_events(path: Path | str, **options: Any) -> TemporalGraph:
    """Read a file of contacts: delimited text, xlsx or Parquet, compressed or not.

    A reading is taken only if the file supports it. Otherwise an `InputError` says which option
    would settle it. The `etmm` logger gets a line on what was read at the level INFO, and
    notes on what was assumed at WARNING.

    Parameters
    ----------
    path : path
        A file, or a folder of Parquet files. "-" is standard input.
    columns : str, optional
        The columns' fields, by position ("source,target,_,time") or by name
        ("time=when,source=caller,target=callee").
    date_order : {"dmy", "mdy"}, optional
        How to read 03/04/2021.
    decimal : {"point", "comma"}, optional
        The mark before decimals.
    encoding : str, optional
        For text that is not Unicode, such as "cp1250".
    ends : {"closed", "open"}, optional
        Whether a contact is still active at its end time.
    time_unit : {"ns", "us", "ms", "s", "min", "h", "d"}, optional
        The unit of times that are numbers.
    time_zero : date, optional
        The moment from which such times count, such as "2010-12-06 13:00". The log then has dates.
    time_zone : str, optional
        The local clock, such as "Europe/Paris". Dates with no zone are taken to be on it, and
        numbers with no `time_zero` to be Unix times.
    time_format : str, optional
        How the dates are spelt, in the codes of `strptime`.
    bipartite : bool, optional
        Whether sources and targets are different nodes, even where their ids are the same.
    split : str, optional
        The separator in cells that list several nodes, or "none".
    drop_incomplete : bool
        Drop the rows that lack a value, which are otherwise an error.
    where : str or list of str, optional
        Keep the rows that meet these conditions, such as "rssi >= -80", "hour < 12" or
        "target_label in NUR,MED". A column goes by its name, its field or its number.
        Every log also has `hour`, `clock`, `weekday` and `day`.
    sheet : str or int, optional
        The sheet of a workbook, by its name or counted from 1.
    layers : str or int, optional
        The column that says which kind of interaction a row is. Signatures then name the layers,
        as in "call:01+sms:10".

    Returns
    -------
    TemporalGraph

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "calls.csv")
    ...     _ = path.write_text("time,caller,callee\\n0,ann,bob\\n20,bob,eve\\n")
    ...     read_events(path)
    <TemporalGraph: 2 events, 3 nodes>
    """
    return public(read_file(path, ReadOptions(**options)).graph)


@takes()
def merge(graphs: Mapping[Any, TemporalGraph]) -> TemporalGraph:
    """Join graphs of the same nodes into one, in which each is a layer.

    Parameters
    ----------
    graphs : mapping
        A TemporalGraph for each layer's name. Their clocks must agree, but for units that are
        known, which are converted. One that has layers already keeps them.

    Returns
    -------
    TemporalGraph

    Examples
    --------
    >>> texts = TemporalGraph.from_snapshots([[("a", "b")]])
    >>> calls = TemporalGraph.from_snapshots([[], [("a", "b")]])
    >>> merge({"sms": texts, "call": calls}).layers
    ['call', 'sms']
    """
    by_name = {str(name): graph for name, graph in checked_each(graphs, DEFAULTS)}
    if len(by_name) < len(graphs) or "" in by_name:
        raise InputError("each layer needs a name of its own")
    return public(merge_as_layers(by_name))


@takes()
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
    """Generate a random graph whose edges change from snapshot to snapshot, as the paper does.

    Each snapshot follows from the last by double-edge swaps, so every node keeps its degree.

    Parameters
    ----------
    model : {"erdos_renyi", "scale_free", "small_world"}
        The model of the first snapshot.
    p : float
        The probability of an edge, for "erdos_renyi", or of rewiring one, for "small_world".
    k : int, optional
        For "small_world", the neighbours of a node in the ring. By default, 3.
    active_nodes : int, optional
        For "erdos_renyi", draw again until this many nodes have an edge.
    nodes, snapshots : int
        The snapshots get the times 0, 1, 2 and so on.
    swap : float
        The swaps between two snapshots, as a share of the edges.
    seed : int

    Returns
    -------
    TemporalGraph

    Examples
    --------
    >>> generate("small_world", p=0.2, nodes=10, snapshots=3)
    <TemporalGraph: 30 events, 10 nodes>
    """
    from etmm.core import synthetic  # networkx is slow to load

    graph = synthetic.generate(
        model,
        p=p,
        k=k,
        active_nodes=active_nodes,
        nodes=nodes,
        snapshots=snapshots,
        swap=swap,
        seed=seed,
    )
    return public(graph)
