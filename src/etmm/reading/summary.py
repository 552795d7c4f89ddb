"""What was understood of a file: in one line, and in full for `etmm info`."""

import datetime
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from etmm.core.calendars import as_written
from etmm.core.graph import Graph, time_span
from etmm.core.timing import as_time
from etmm.reading.conditions import Condition
from etmm.reading.direction import Direction, has_replies
from etmm.reading.fields import COPIES, DAY_NUMBER, LAYER, MEMBERS, Fields
from etmm.reading.layout.choice import Layout
from etmm.reading.layout.words import DIRECTED_WORDS, words
from etmm.reading.selecting import find_subject, subject_of
from etmm.support.errors import plural, some_of

_TIME_FIELDS = ("day", DAY_NUMBER, "time", "am/pm", "offset", "end", "duration", "state")


@dataclass(frozen=True)
class Reading:
    """A graph, and what was understood on the way to it."""

    graph: Graph
    form: str
    header: list[str] | None
    width: int  # its columns
    layout: Layout
    skipped: dict[str, int]
    clock_columns: dict[int, str]  # those that only repeat the clock, if that was asked

    @property
    def fields(self) -> Fields:
        return self.layout.fields

    def subject_of(self, condition: Condition) -> int | str:
        """What a condition tests in this file: a column by its index, or the time."""
        subject = subject_of(condition, self.header or [], self.fields, self.width)
        return self.clock_columns.get(subject, subject) if isinstance(subject, int) else subject

    def has_subject_of(self, condition: Condition) -> bool:
        return find_subject(condition, self.header or [], self.fields, self.width) is not None


def _column(reading: Reading, field: str) -> str:
    index = reading.fields[field]
    name = reading.header[index] if reading.header else ""
    return repr(name) if name else f"column {index + 1}"


def columns_used(reading: Reading) -> str:
    times = [field for field in _TIME_FIELDS if field in reading.fields]
    used = [f"{field} {_column(reading, field)}" for field in times]
    if MEMBERS in reading.fields:
        members = [field for field in reading.fields if field.startswith(MEMBERS)]
        used.append(f"members {some_of([_column(reading, field) for field in members], most=3)}")
    else:
        used.append(f"nodes {_column(reading, 'source')} and {_column(reading, 'target')}")
    used += [f"{field} {_column(reading, field)}" for field in COPIES if field in reading.fields]
    if LAYER in reading.fields:
        used.append(f"layers {_column(reading, LAYER)}")
    basis = f" ({reading.layout.basis})" if reading.layout.basis else ""
    return ", ".join(used) + basis


def in_a_line(reading: Reading, direction: Direction = Direction.UNSAID) -> str:
    """Which columns were used, and how much they hold, for a person to check at a glance."""
    graph, line = reading.graph, columns_used(reading)
    line += f"; {plural(graph.n_events, 'event')}, {plural(graph.n_nodes, 'node')}, {_span(graph)}"
    if direction is Direction.USED and graph.events.both_ways is not None:
        line += "; meetings and undirected rows run both ways"
    elif direction is Direction.USED:
        line += f"; {_column(reading, 'source')} sends to {_column(reading, 'target')}"
    elif direction is not Direction.UNSAID and _seems_directed(reading):
        line += "; the contacts seem to have a direction, which is ignored"
        if direction is Direction.OFFERED:
            line += " without --directed"
    return line


def _span(graph: Graph) -> str:
    first, last = time_span(graph)
    if graph.clock.dates:
        zone = f" {graph.clock.zone or 'UTC'}" if graph.clock.dates == "utc" else ""
        return f"from {_as_date(graph, first)} to {_as_date(graph, last)}{zone}"
    unit = graph.clock.unit or "(no unit given)"
    return f"from {_rounded(first)} to {_rounded(last)} {unit}"


def _rounded(time: Decimal) -> str:
    """A time with all of its whole part, and enough decimals for a glance."""
    rounded = round(time, 3) if abs(time) >= 1 else Decimal(f"{time:.4g}")
    return f"{rounded.normalize():f}"


def _as_date(graph: Graph, time: Decimal) -> str:
    date = as_time(graph, Fraction(time))
    assert isinstance(date, datetime.datetime)
    forms = {"month": "%Y-%m", "day": "%Y-%m-%d", None: "%Y-%m-%d %H:%M:%S"}
    return date.strftime(forms[graph.clock.calendar])


def _seems_directed(reading: Reading) -> bool:
    """Whether the header speaks of senders, or contacts are often returned."""
    if MEMBERS in reading.fields:
        return False
    if reading.layout.directed is not None:
        return reading.layout.directed
    if reading.header and DIRECTED_WORDS & set(words(reading.header[reading.fields["source"]])):
        return True
    return has_replies(reading.graph)


def summarise(reading: Reading) -> dict[str, object]:
    graph, clock = reading.graph, reading.graph.clock
    first, last = time_span(graph)
    summary: dict[str, object] = {
        "events": graph.n_events,
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "first time": as_written(int(first), clock.calendar) if clock.calendar else f"{first:f}",
        "last time": as_written(int(last), clock.calendar) if clock.calendar else f"{last:f}",
        "time span": f"{last - first:f}",
        "form": reading.form,
    }
    for field, index in reading.fields.items():
        name = f" ({reading.header[index]})" if reading.header else ""
        summary[f"{field} column"] = f"{index + 1}{name}"
    summary["rows dropped: self-loop"] = graph.self_loops
    for reason, rows in reading.skipped.items():
        summary[f"rows dropped: {reason}"] = rows
    summary["layout"] = reading.layout.name or "none of the known ones"
    summary["time unit"] = clock.unit or "not given"
    if clock.dates:
        summary["time unit"] = f"{clock.unit or clock.calendar}, from dates"
    if clock.zero or clock.zone:
        summary["first date"] = str(as_time(graph, Fraction(first)))
        summary["time zone"] = clock.zone or "not given"
    if graph.layers:
        summary["layers"] = some_of(graph.layers, most=30)
    if graph.events.end_ticks is not None:
        summary["ends"] = "open" if clock.open_ends else "closed"
    return summary
