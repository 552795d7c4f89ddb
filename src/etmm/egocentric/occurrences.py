"""Who is in a signature, and when."""

import datetime
import json
from fractions import Fraction
from functools import partial

import numpy as np

from etmm.core.durations import EPOCH
from etmm.core.graph import Graph, time_span
from etmm.core.settings import Settings
from etmm.core.snapshots import openings
from etmm.core.timing import length_in_ticks
from etmm.egocentric import kernels
from etmm.egocentric.counting import Windows
from etmm.egocentric.signatures import encodings_of
from etmm.support import limits
from etmm.support.errors import InputError, log
from etmm.support.tables import Table

Time = int | float | datetime.datetime
_BINS = 120


def with_order_of(signature: str, settings: Settings) -> Settings:
    width = len(encodings_of(signature)[0])
    if not 1 < width <= limits.ORDER + 1:
        raise InputError(
            f"{signature!r} is not a signature: an encoding has 2 to {limits.ORDER + 1} bits"
        )
    return settings.but(order=width - 1)


def find(graph: Graph, signature: str, settings: Settings) -> Table:
    """A row for each occurrence, by time and then ego."""
    settings, encodings = with_order_of(signature, settings), encodings_of(signature)
    if settings.egos == "first" and not any(each.startswith("1") for each in encodings):
        log.warning(
            "%s has nobody in its first snapshot, so it occurs only if egos is any", signature
        )
    windows, wanted = Windows.of(graph, settings), np.array([int(each, 2) for each in encodings])
    # With its place in the alphabet as each node's label, a window's tokens say who is in it.
    by_name = sorted(range(graph.n_nodes), key=graph.nodes.__getitem__)
    rules = windows.cells, np.argsort(by_name).astype(np.int32), windows.width, windows.reach
    work = kernels.Scratch.of(windows.cells), np.arange(windows.cells.length, dtype=np.uint32)
    search = partial(kernels.find_windows, *rules, *work, np.sort(wanted))
    found = np.empty((search(np.empty((0, 0), np.int64)), len(wanted) + 2), np.int64)
    search(found)
    found = found[np.lexsort((found[:, 1], found[:, 0]))]

    names = np.array(graph.nodes, object)[by_name][found[:, 1:]]
    starts, row_start = np.unique(found[:, 0], return_inverse=True)
    gap = length_in_ticks(graph, settings.needed_gap, "gap") / 10**graph.clock.decimals
    opens = [_as_time(graph, time) for time in openings(graph, settings, starts)]
    closes = [_as_time(graph, t + gap) for t in openings(graph, settings, starts + settings.order)]
    return {
        "ego": names[:, 0].tolist(),
        "start": [opens[at] for at in row_start],
        "end": [closes[at] for at in row_start],
        "neighbours": names[:, 1 + np.argsort(np.argsort(wanted, kind="stable"))].tolist(),
    }


def activity(graph: Graph) -> Table:
    """The events that begin in each of some equal spans of time."""
    first, last = map(Fraction, time_span(graph))
    step = (last - first or Fraction(1)) / min(
        _BINS, 1 + int(np.count_nonzero(np.diff(graph.ticks)))
    )
    bins = int((last - first) / step) or 1
    since = (graph.ticks - graph.ticks[0]) / float(step * 10**graph.clock.decimals)
    edges = [_as_time(graph, first + at * step) for at in range(bins + 1)]
    events = np.bincount(np.minimum(since.astype(np.int64), bins - 1), minlength=bins)
    return {"start": edges[:-1], "end": edges[1:], "events": events.tolist()}


def _as_time(graph: Graph, time: Fraction) -> Time:
    if graph.clock.dates:
        date = EPOCH + datetime.timedelta(microseconds=round(time * 10**6))
        return date.replace(tzinfo=datetime.UTC) if graph.clock.dates == "utc" else date
    return int(time) if time.denominator == 1 else float(time)


def as_text(table: Table) -> Table:
    """Times in full, and lists as JSON."""
    text = {name: list(map(str, table[name])) for name in ("start", "end")}
    if "neighbours" in table:
        text["neighbours"] = [json.dumps(each, ensure_ascii=False) for each in table["neighbours"]]
    return table | text
