"""Who is in a signature, and when."""

import json
from collections.abc import Mapping
from fractions import Fraction
from functools import partial

import numpy as np

from etmm.core.graph import Array, Graph, count_distinct, time_span
from etmm.core.settings import Settings
from etmm.core.snapshots import openings
from etmm.core.timing import Time, as_time
from etmm.egocentric import kernels
from etmm.egocentric.counting import Windows, places_as_text
from etmm.egocentric.signatures import encodings_of
from etmm.support.errors import log
from etmm.support.tables import Table

_BINS = 120


def find(graph: Graph, signature: str, settings: Settings) -> Table:
    """A row for each occurrence, by time and then ego."""
    encodings = encodings_of(signature)
    first_digits = [settings.alphabet.digits(encoding)[0] for encoding in encodings]
    if settings.egos == "first" and not any(first_digits):
        log.warning(
            "%s has nobody in its first snapshot, so it occurs only if egos is any", signature
        )
    windows = Windows.of(graph, settings)
    wanted = np.array([windows.alphabet.pack(encoding) for encoding in encodings])
    starts, members = _matching_windows(graph, windows, np.sort(wanted))
    # The kernel lists neighbours by ascending encoding, and the user's signature may not.
    as_in_signature = np.argsort(np.argsort(wanted, kind="stable"))
    opens, closes = _times_of_windows(graph, settings, starts)
    return {
        "ego": members[:, 0].tolist(),
        "start": opens,
        "end": closes,
        "neighbours": members[:, 1:][:, as_in_signature].tolist(),
    }


def _matching_windows(graph: Graph, windows: Windows, encodings: Array) -> tuple[Array, Array]:
    """The first snapshot of each window with these encodings, and its ego and neighbours."""
    # With its place among the names as each node's label, a window's tokens say who is in it.
    search = partial(
        kernels.find_windows,
        windows.stars,
        places_as_text(graph.nodes).astype(np.int32),
        windows.shifts,
        windows.reach,
        windows.scratch(),
        np.arange(windows.stars.length, dtype=np.uint32),
        encodings,
    )
    n_found = search(np.empty((0, 0), np.int64))  # the first pass only counts
    found = np.empty((n_found, len(encodings) + 2), np.int64)
    search(found)
    starts, members = found[:, 0], found[:, 1:]
    by_time_and_ego = np.lexsort((members[:, 0], starts))
    names = np.array(sorted(graph.nodes), object)
    return starts[by_time_and_ego], names[members[by_time_and_ego]]


def _times_of_windows(
    graph: Graph, settings: Settings, starts: Array
) -> tuple[list[Time], list[Time]]:
    """When the windows that begin with these snapshots open, and when they close."""
    distinct, which = np.unique(starts, return_inverse=True)
    opens = [as_time(graph, time) for time in openings(graph, settings, distinct)]
    closings = openings(graph, settings, distinct + settings.order, closes=True)
    closes = [as_time(graph, time) for time in closings]
    return [opens[window] for window in which], [closes[window] for window in which]


def activity(graph: Graph) -> Table:
    """The events that begin in each of some equal spans of time."""
    first, last = map(Fraction, time_span(graph))
    bins = min(_BINS, count_distinct(graph.ticks))
    step = (last - first or Fraction(1)) / bins
    steps_since_first = (graph.ticks - graph.ticks[0]) / float(step * 10**graph.clock.decimals)
    bin_of_event = np.minimum(steps_since_first.astype(np.int64), bins - 1)
    events = np.bincount(bin_of_event, minlength=bins)
    edges = [as_time(graph, first + edge * step) for edge in range(bins + 1)]
    return {"start": edges[:-1], "end": edges[1:], "events": events.tolist()}


def with_labels(table: Table, label_of: Mapping[str, str]) -> Table:
    """What `find` gives, with the label of the ego and those of its neighbours."""
    labels = [[label_of[node] for node in neighbours] for neighbours in table["neighbours"]]
    return table | {"ego_label": [label_of[ego] for ego in table["ego"]], "labels": labels}


def as_text(table: Table) -> Table:
    """The same table with its times in full, and its lists as JSON."""
    text = dict(table)
    for column in ("start", "end"):
        text[column] = [str(time) for time in table[column]]
    for column in ("neighbours", "labels"):
        if column in table:
            text[column] = [json.dumps(names, ensure_ascii=False) for names in table[column]]
    return text
