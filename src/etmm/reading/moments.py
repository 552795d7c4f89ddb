"""When each row's contact starts and ends, and the unit of these times."""

import re
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.durations import UNITS
from etmm.core.graph import Array, Clock
from etmm.reading.layout.names import unit_in
from etmm.reading.layout.roles import Roles
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import CellError, Column, RawTable, as_text
from etmm.reading.values.decimals import Ticks
from etmm.reading.values.spans import add_durations, bound_endless
from etmm.reading.values.times import parse_times
from etmm.support.errors import InputError, plural

_COMPACT_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d")


def read_times(
    table: RawTable, roles: Roles, options: ReadOptions, notes: list[str]
) -> tuple[Array, Array | None, Clock]:
    def parse(column: Column) -> Ticks:
        return parse_times(column, options.date_order, options.decimal, table.single_floats, notes)

    rows, columns = len(table.lines), {role: table.columns[at] for role, at in roles.items()}
    times = [columns[role] for role in ("time", "end") if role in columns]
    if "day" in columns:
        times = [pc.binary_join_element_wise(columns["day"], as_text(each), " ") for each in times]
    # Starts and ends are read as one column, so that they share a format.
    bounded, early, late = bound_endless(stack(times), rows)
    ticks = parse(bounded)
    unit = _unit(table, roles, ticks, options.time_unit, notes)
    if endless := np.count_nonzero(early | late):
        notes.append(f"{plural(endless, 'infinite time')} became the first or last finite one")
        bounds = [ticks.values.min(), ticks.values.max()]
        ticks = ticks._replace(values=np.select([early, late], bounds, ticks.values))
    if "duration" in roles:
        lengths = parse(columns["duration"])
        own = lengths.clock.unit or _declared(table, roles["duration"]) or unit or "s"
        if unit is None and own != "s":
            notes.append(f"the durations are in {own}, and the times were taken for seconds")
        ticks = add_durations(ticks, lengths, Fraction(UNITS[own]) / Fraction(UNITS[unit or "s"]))
    starts, ends = ticks.values[:rows], ticks.values[rows:]
    if len(ends) and np.any(ends < starts):
        row = int(np.argmax(ends < starts))
        end, start = (str(columns[role][row]) for role in ("end", "time"))
        raise CellError(row, f"the end {end!r} is before the start {start!r}")
    return starts, ends if len(ends) else None, ticks.clock._replace(unit=unit)


def stack(columns: list[Column]) -> Column:
    if len({column.type for column in columns}) > 1:
        columns = [as_text(column) for column in columns]
    return pa.chunked_array([chunk for column in columns for chunk in column.chunks])


def _declared(table: RawTable, at: int) -> str | None:
    names = [f"in {row[at]}" for row in [table.units] if at < len(row)]
    names += (table.header or [])[at : at + 1]
    return next(filter(None, map(unit_in, names)), None)


def _unit(
    table: RawTable, roles: Roles, ticks: Ticks, given: str | None, notes: list[str]
) -> str | None:
    if ticks.clock.unit:
        if given not in (None, "s"):
            notes.append(f"the times are dates, so --time-unit {given} does not apply")
        return ticks.clock.unit
    if given:
        return given
    declared = {_declared(table, roles[role]) for role in ("time", "end") if role in roles} - {None}
    if len(declared) > 1:
        raise InputError("the start and the end are in different units")
    if declared:
        notes.append(
            f"the header gives the times in {(unit := declared.pop())}; --time-unit overrides it"
        )
        return unit
    low, high = (str(int(f(ticks.values)) // 10**ticks.clock.decimals) for f in (np.min, np.max))
    if len(low) == len(high) in (8, 12, 14) and all(map(_COMPACT_DATE.match, (low, high))):
        notes.append(f"times such as {low} are read as plain numbers, not as dates")
    elif int(low) >= 10**11:
        notes.append("the times are too large for seconds: --time-unit gives their unit")
    return None
