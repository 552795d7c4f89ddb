"""Who is in a signature, and when."""

import json
from fractions import Fraction
from functools import partial

import numpy as np

from etmm.core.alphabet import Alphabet
from etmm.core.graph import Array, Graph, count_distinct, time_span
from etmm.core.histories import Labels
from etmm.core.settings import Settings
from etmm.core.snapshots import openings
from etmm.core.timing import Time, as_time
from etmm.egocentric import kernels
from etmm.egocentric.counting import Windows, places_as_text
from etmm.egocentric.signatures import check_layers, encodings_of
from etmm.support.errors import log, unknown
from etmm.support.tables import Table

_BINS = 120


def find(graph: Graph, signature: str, settings: Settings, labels: Labels | None = None) -> Table:
    """A row for each occurrence, by time and then ego."""
    encodings = encodings_of(signature)
    windows, layers = Windows.of(graph, settings, labels), Alphabet.of(signature).layers
    check_layers([signature], graph)
    misspelt = [layer for layer in layers if layer not in graph.layers]
    if misspelt:
        raise unknown("layer", misspelt[0], graph.layers)
    first_digits = [windows.alphabet.digits(encoding)[0] for encoding in encodings]
    if settings.egos == "first" and not any(first_digits):
        log.warning(
            "%s has nobody in its first snapshot, so it occurs only if egos is any", signature
        )
    wanted = np.array([windows.alphabet.pack(encoding) for encoding in encodings])
    starts, members = _matching_windows(graph, windows, np.sort(wanted))
    # The kernel lists neighbours by ascending encoding, and the user's signature may not.
    as_in_signature = np.argsort(np.argsort(wanted, kind="stable"))
    opens, closes = _times_of_windows(graph, settings, windows.stars.numbers[starts])
    members = members[:, np.append(0, 1 + as_in_signature)]
    names = np.array(graph.nodes, object)[members]
    table = {"ego": names[:, 0].tolist(), "start": opens, "end": closes}
    table["neighbours"] = names[:, 1:].tolist()
    if windows.labelling:
        numbers = windows.labelling.spells.labels_at(members, starts[:, None])
        texts = np.array(windows.labelling.names, object)[numbers]
        table |= {"ego_label": texts[:, 0].tolist(), "labels": texts[:, 1:].tolist()}
    return table


def _matching_windows(graph: Graph, windows: Windows, encodings: Array) -> tuple[Array, Array]:
    """The first snapshot of each window with these encodings, and its ego and neighbours."""
    # With its place among the names as each node's label, a window's tokens say who is in it.
    places = places_as_text(graph.nodes).astype(np.int32)
    search = partial(
        kernels.find_windows,
        windows.stars,
        places,
        windows.shifts,
        windows.reach,
        windows.is_each,
        windows.scratch(),
        np.arange(windows.stars.length, dtype=np.uint32),
        encodings,
    )
    n_found = search(np.empty((0, 0), np.int64))  # the first pass only counts
    found = np.empty((n_found, len(encodings) + 2), np.int64)
    search(found)
    starts, members = found[:, 0], found[:, 1:]
    by_time_and_ego = np.lexsort((members[:, 0], starts))
    return starts[by_time_and_ego], np.argsort(places)[members[by_time_and_ego]]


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


def as_text(table: Table) -> Table:
    """The same table with its times in full, and its lists as JSON."""
    text = dict(table)
    for column in ("start", "end"):
        text[column] = [str(time) for time in table[column]]
    for column in ("neighbours", "labels"):
        if column in table:
            text[column] = [json.dumps(names, ensure_ascii=False) for names in table[column]]
    return text
