"""The times at which labels change. They take the route of the log's, and end on its clock."""

import datetime
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from etmm.core.durations import UNITS
from etmm.core.graph import Array, Clock, Graph, whole_span
from etmm.core.histories import CHANGE, FROM_THE_BEGINNING, Histories
from etmm.core.timing import as_time
from etmm.core.wall_clock import SECOND, microseconds_of
from etmm.core.zones import SET_A_ZONE, as_utc
from etmm.reading.clocks import settle_clocks
from etmm.reading.fields import COMPLETING
from etmm.reading.layout.completions import completing_the_time
from etmm.reading.layout.names import Header
from etmm.reading.layout.profile import Profile
from etmm.reading.moments import declared_unit, read_times
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import MISSING_WORDS, CellError, RawTable, is_among
from etmm.reading.values.date_formats import DateFormat
from etmm.reading.values.numbering import number_values
from etmm.support.errors import InputError, log
from etmm.support.notes import held_back

NODE, LABEL, TIME = range(3)  # the first columns of a table of changes; any others follow
_EVER = (*MISSING_WORDS, "-Inf", "-inf", "-Infinity")
_NO_CHANGE = "no label changes in the course of the log"
_NAME_THE_UNIT = "name it in their header, as in time_s, and give the log's with --time-unit"


class Period(NamedTuple):
    """A log's first and last time, in its unit. A stretch has those of its whole log."""

    first: Fraction
    last: Fraction

    @classmethod
    def of(cls, graph: Graph) -> "Period":
        return cls(*(Fraction(tick, 10**graph.clock.decimals) for tick in whole_span(graph)))


class _Times(NamedTuple):
    steps: Array  # since the log's time 0
    step: Fraction  # in the log's unit

    def n_within(self, first: Fraction, last: Fraction) -> int:
        after, until = float(first / self.step), float(last / self.step)
        return int(np.count_nonzero((self.steps > after) & (self.steps <= until)))


def histories_of(changes: RawTable, graph: Graph) -> Histories:
    times, step = np.full(len(changes.lines), FROM_THE_BEGINNING), Fraction(1)
    nodes, node_numbers = number_values(changes.columns[NODE])
    labels, label_numbers = number_values(changes.columns[LABEL])
    timed = np.flatnonzero(~is_among(changes.columns[TIME], _EVER))
    if len(timed):
        has_changes = len(nodes) < len(node_numbers)
        times[timed], step = _on_the_logs_clock(changes.rows(timed), graph, has_changes)

    has_the_sign = np.asarray(pc.match_substring(labels, CHANGE))[label_numbers]
    rows = np.lexsort((times, node_numbers))
    node_numbers, label_numbers, times = node_numbers[rows], label_numbers[rows], times[rows]
    is_at_one_time = (np.diff(node_numbers) == 0) & (times[1:] == times[:-1])
    clashes = np.flatnonzero(is_at_one_time & (np.diff(label_numbers) != 0))
    with changes.naming_lines():
        if has_the_sign.any():
            row = int(has_the_sign.argmax())
            label = str(changes.columns[LABEL][row])
            raise CellError(row, f"the label {label!r} holds {CHANGE!r}, which marks a change")
        if len(clashes):
            one, other = rows[clashes[0] : clashes[0] + 2]
            both = " and ".join(repr(str(changes.columns[LABEL][row])) for row in (one, other))
            node = str(changes.columns[NODE][other])
            raise CellError(other, f"node {node!r} is labelled both {both} at one time")
    return Histories(
        nodes.to_pylist(), labels.to_pylist(), node_numbers, label_numbers, times, step
    )


def _on_the_logs_clock(table: RawTable, graph: Graph, has_changes: bool) -> _Times:
    logs, period = graph.clock, Period.of(graph)
    if logs.time_format and DateFormat(logs.time_format).lacks_a_year:
        return _in_the_logs_years(table, graph)
    ticks, own = _read(table, logs)
    if own.dates:
        times = _of_dates(ticks, own, logs)
        if has_changes and not times.n_within(*period):
            log.warning(_NO_CHANGE)
        return times
    step = Fraction(1, 10**own.decimals)
    if own.are_numbers and not own.unit:
        times = _Times(ticks - own.noise, step)
        _check_plain_numbers(times, table, logs, period, has_changes)
        return times

    # Numbers of a stated unit, or times of day.
    if logs.dates and not (logs.are_numbers and own.are_numbers):
        raise InputError("the labels' times have no date, and those of the log have one; add them")
    if own.are_numbers and not logs.unit:
        raise InputError(
            f"the labels' times are in {own.unit}, and the unit of the log's is not known; give it "
            "with --time-unit"
        )
    step *= Fraction(UNITS[own.unit or "s"]) / Fraction(UNITS[logs.unit or "s"])
    times = _Times(ticks - own.noise, step)
    if own.made_up:
        a_day = 86400 * 10**own.decimals
        days = range(-1, 2 + int(period.last / step) // a_day)
        return _best_placed({day: _Times(times.steps + day * a_day, step) for day in days}, period)
    if not times.n_within(*period) and not _are_fixed(times, period, has_changes):
        raise InputError(f"{_NO_CHANGE}; count their times from the log's time 0")
    return times


def _are_fixed(times: _Times, period: Period, has_changes: bool) -> bool:
    return not has_changes and int(times.steps.max()) * times.step <= period.first


def _read(table: RawTable, logs: Clock, first_year: int | None = None) -> tuple[Array, Clock]:
    form = DateFormat(logs.time_format) if logs.time_format else None
    first = str(table.columns[TIME][0])
    is_in_its_format = form is not None and (form.lacks_a_year or form.parsed(first) is not None)
    options = ReadOptions(
        time_format=logs.time_format if is_in_its_format else None,
        date_order=logs.date_order,
        decimal=logs.decimal,
        time_zone=logs.zone,
        first_year=first_year,
    )
    with held_back():  # they would repeat the notes on the log
        profiles = [Profile(column) for column in table.columns]
        fields = {"source": NODE, "target": LABEL, "time": TIME}
        fields = completing_the_time(table, profiles, Header(table.header or []), fields)
        if logs.are_numbers and not profiles[TIME].is_date and not is_in_its_format:
            return _read_as_numbers(table, replace(options, time_zone=None))
        table = settle_clocks(table, fields, options)
        fields = {field: index for field, index in fields.items() if field not in COMPLETING}
        with table.naming_lines():
            ticks, _, clock = read_times(table, fields, replace(options, time_zone=None))
    return ticks, clock


def _read_as_numbers(table: RawTable, options: ReadOptions) -> tuple[Array, Clock]:
    """Beside a log of numbers, 20210129 is a number too."""
    unit = declared_unit(table, TIME)
    options = replace(options, time_unit=unit or "s")
    table = settle_clocks(table, {"source": NODE, "time": TIME}, options)
    with table.naming_lines():
        ticks, _, clock = read_times(table, {"time": TIME}, options)
    return ticks, clock if clock.dates else clock._replace(unit=unit)


def _of_dates(ticks: Array, own: Clock, logs: Clock) -> _Times:
    if (own.calendar == "month") != (logs.calendar == "month"):
        raise InputError("the labels' times must be dates of the same form as the log's")
    if own.calendar == "month":
        return _Times(ticks, Fraction(1))
    if not logs.dates:
        raise InputError(
            "the labels' times are dates, and the log has none; --time-zero gives it some"
        )
    if own.dates != logs.dates and not (own.calendar and logs.zone):
        raise InputError(f"only one of the log and the labels has a time zone; {SET_A_ZONE}")
    microseconds = microseconds_of(ticks, own, "labels")
    if own.calendar and logs.zone:  # a day begins at the local midnight
        microseconds = as_utc(microseconds // SECOND, logs.zone) * SECOND
    return _Times(microseconds - logs.zero, 1 / Fraction(UNITS[logs.unit or "s"]) / SECOND)


def _in_the_logs_years(table: RawTable, graph: Graph) -> _Times:
    period = Period.of(graph)
    first, last = (as_time(graph, time) for time in period)
    assert isinstance(first, datetime.datetime) and isinstance(last, datetime.datetime)
    by_shift, failures = {}, []
    for year in range(first.year - 1, last.year + 1):
        try:
            by_shift[year - first.year] = _of_dates(*_read(table, graph.clock, year), graph.clock)
        except InputError as error:  # such as a year that has no 29 February
            failures.append(error)
    if failures and not any(times.n_within(*period) for times in by_shift.values()):
        raise failures[-1]
    return _best_placed(by_shift, period)


def _best_placed(by_shift: dict[int, _Times], period: Period) -> _Times:
    """Times that lack their day or year get that in which most of them fall within the log."""
    n_within = {shift: times.n_within(*period) for shift, times in by_shift.items()}
    best = [shift for shift in by_shift if n_within[shift] == max(n_within.values())]
    if not n_within[best[0]]:
        return by_shift[0]
    if len(best) > 1:
        raise InputError(
            "the labels' times fit several of the log's days or years; add their dates"
        )
    return by_shift[best[0]]


def _check_plain_numbers(
    times: _Times, table: RawTable, logs: Clock, period: Period, has_changes: bool
) -> None:
    """They are in the log's unit. In a larger one, all changes would come at the very start."""
    is_a_file = table.header is not None
    early = period.first + (period.last - period.first) / 50
    fits = times.n_within(early, period.last) > 0
    if logs.dates and not logs.are_numbers and (is_a_file or not fits):
        raise InputError("the labels' times are plain numbers, and the log has dates; write dates")
    if fits or _are_fixed(times, period, has_changes):
        return
    if is_a_file:
        raise InputError(f"{_NO_CHANGE}, so their times may be in another unit; {_NAME_THE_UNIT}")
    log.warning(f"{_NO_CHANGE}; are their times in the log's unit, and from its time 0?")
