"""The times at which labels change, which are read as the log's are."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.durations import UNITS
from etmm.core.graph import Array, Clock, Graph, time_span
from etmm.core.histories import CHANGE, FROM_THE_BEGINNING, Histories
from etmm.core.wall_clock import SECOND, microseconds_of
from etmm.reading.clocks import settle_clocks
from etmm.reading.moments import read_times
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import MISSING_WORDS, CellError, RawTable, is_among
from etmm.reading.values.date_formats import DateFormat
from etmm.reading.values.numbering import number_values
from etmm.support.errors import InputError, log
from etmm.support.notes import held_back


class Changes(NamedTuple):
    """The rows of a label file, as text."""

    nodes: list[str]
    times: list[str]
    labels: list[str]
    lines: list[int]
    line_word: str = "line"


def histories_of(changes: Changes, clock: Clock) -> Histories:
    """`clock` is the log's."""
    cells = pa.chunked_array([changes.times], pa.string())
    table = RawTable(["time"], [cells], np.array(changes.lines), "labels", changes.line_word)
    times, step = np.full(len(cells), FROM_THE_BEGINNING), Fraction(1)
    timed = np.flatnonzero(~is_among(cells, MISSING_WORDS))
    if len(timed):
        times[timed], step = _on_the_logs_clock(table.rows(timed), clock)

    nodes, node_numbers = number_values(pa.chunked_array([changes.nodes]))
    labels, label_numbers = number_values(pa.chunked_array([changes.labels]))
    has_the_sign = np.asarray(pc.match_substring(labels, CHANGE))[label_numbers]
    rows = np.lexsort((times, node_numbers))
    node_numbers, label_numbers, times = node_numbers[rows], label_numbers[rows], times[rows]
    is_at_one_time = (np.diff(node_numbers) == 0) & (times[1:] == times[:-1])
    clashes = np.flatnonzero(is_at_one_time & (np.diff(label_numbers) != 0))
    with table.naming_lines():
        if has_the_sign.any():
            row = int(has_the_sign.argmax())
            problem = f"the label {changes.labels[row]!r} holds {CHANGE!r}, which marks a change"
            raise CellError(row, problem)
        if len(clashes):
            one, other = rows[clashes[0] : clashes[0] + 2]
            both = f"{changes.labels[one]!r} and {changes.labels[other]!r}"
            raise CellError(
                other, f"node {changes.nodes[other]!r} is labelled both {both} at one time"
            )
    return Histories(
        nodes.to_pylist(), labels.to_pylist(), node_numbers, label_numbers, times, step
    )


def _on_the_logs_clock(table: RawTable, logs: Clock) -> tuple[Array, Fraction]:
    """The times as whole steps since the log's time 0, and one step in the log's unit."""
    ticks, own = _read(table, logs)
    a_second = 1 / Fraction(UNITS[logs.unit or "s"])
    if (own.calendar == "month") != (logs.calendar == "month") or (logs.calendar and not own.dates):
        raise InputError("the labels' times must be dates of the same form as the log's")
    if own.calendar == "month":
        return ticks, Fraction(1)
    if not own.dates:
        is_a_time_of_day = ":" in str(table.columns[0][0])
        if is_a_time_of_day and logs.dates:
            raise InputError("the labels' times have no day, and those of the log have one")
        step = Fraction(1, 10**own.decimals)
        return ticks - own.noise, step * a_second if is_a_time_of_day else step
    if not logs.dates:
        raise InputError(
            "the labels' times are dates, and the log has none; --time-zero gives it some"
        )
    if own.dates == "utc" and logs.dates == "local":
        raise InputError("the labels' times have a zone, and the log's have none; set --time-zone")
    if own.dates == "local" and logs.dates == "utc":
        log.warning(
            "the log's dates have a zone and the labels' have none, so they are taken as UTC"
        )
    return microseconds_of(ticks, own, "labels") - logs.zero, a_second / SECOND


def _read(table: RawTable, logs: Clock) -> tuple[Array, Clock]:
    first = str(table.columns[0][0])
    form = DateFormat(logs.time_format) if logs.time_format else None
    is_in_its_format = form is not None and (form.lacks_a_year or form.parsed(first) is not None)
    options = ReadOptions(
        time_format=logs.time_format if is_in_its_format else None,
        date_order=logs.date_order,
        decimal=logs.decimal,
        time_zone=logs.zone,
        # A unit keeps numbers from being taken for dates, unless the log's were.
        time_unit=None if logs.calendar else logs.unit or "s",
    )
    with held_back():  # they would repeat the notes on the log
        table = settle_clocks(table, {"time": 0, "source": 0}, options)
        with table.naming_lines():
            ticks, _, clock = read_times(table, {"time": 0}, replace(options, time_zone=None))
    return ticks, clock


def mention_no_overlap(histories: Histories, graph: Graph) -> None:
    times = histories.times[histories.times != FROM_THE_BEGINNING]
    first, last = (float(time) / float(histories.step) for time in time_span(graph))
    if len(times) and not np.any((times > first) & (times <= last)):
        log.warning(
            "no label changes between the log's first time and its last; are the labels' times "
            "in the log's unit, and from its time 0?"
        )
