"""Dates that have no zone, where `--time-zone` gives them one, and where it should."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array, Clock
from etmm.core.zones import SET_A_ZONE, as_utc
from etmm.reading.fields import Fields
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import (
    MISSING_WORDS,
    CellError,
    Column,
    RawTable,
    as_text,
    is_among,
    matches,
)
from etmm.reading.values.times import holds_dates, parse_times
from etmm.support.errors import InputError, log

_HOUR, _DAY = 3600, 86400
_LEAST_FALL = 300  # seconds; a smaller one is more likely a row out of its place
_NIGHT_HOURS = (23, 0, 1, 2, 3)
_AUTUMN_MONTHS = (9, 10, 11, 3, 4)  # in the north, and in the south


def in_utc(table: RawTable, fields: Fields, options: ReadOptions) -> RawTable:
    """Rewrite the starts and the ends in UTC, if they are dates on the local clock."""
    if not options.time_zone:
        return table
    starts = np.full(len(table.lines), np.iinfo(np.int64).min)
    for field in ("time", "end"):
        if field not in fields or not holds_dates(as_text(table.columns[fields[field]][:25])):
            continue
        if fields[field] in table.undated:
            continue
        column = table.columns[fields[field]]
        is_endless = np.asarray(matches(column, r"(?i)[-+]?inf(inity)?"))
        is_dated = ~is_among(column, MISSING_WORDS) & ~is_endless
        dated = table.rows(np.flatnonzero(is_dated))
        with dated.naming_lines():
            ticks, clock = parse_times(
                dated.columns[fields[field]], options.date_order, None, False
            )
            if clock.dates != "local":
                continue
            local, fractions = np.divmod(ticks, 10**clock.decimals)
            earlier, later = _both_readings(local, options.time_zone, dated.columns[fields[field]])
            if field == "time":
                seconds = starts[is_dated] = _by_the_order_of_rows(earlier, later)
            else:
                seconds = _after(starts[is_dated], earlier, later)
        texts = _as_texts(seconds, fractions, clock.decimals)
        rewritten = pc.replace_with_mask(column.combine_chunks(), is_dated, texts)
        table = table.with_column(fields[field], pa.chunked_array([rewritten]))
    return table


def _both_readings(local: Array, zone: str, cells: Column) -> tuple[Array, Array]:
    """The earlier and the later moment of each time. They differ in an hour that comes twice."""
    earlier, later = as_utc(local, zone), as_utc(local, zone, second_time=True)
    # A date alone is its day's first moment, even where the clocks skip or repeat midnight.
    later = np.where(np.asarray(pc.match_substring(cells, ":")), later, earlier)
    if np.any(later < earlier):
        row = int(np.argmax(later < earlier))
        raise CellError(row, f"the clocks of {zone} skip this time, so the dates are not on them")
    return earlier, later


def _by_the_order_of_rows(earlier: Array, later: Array) -> Array:
    """Within an hour that comes twice, rising times fall back once, where the clocks did."""
    steps, order = np.diff(earlier), np.arange(len(earlier))
    rises, falls = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    if falls > rises:  # the newest row is the first
        order = order[::-1]
    seconds, later = earlier[order], later[order]
    doubtful = np.flatnonzero(seconds != later)
    nights = np.split(doubtful, np.flatnonzero(np.abs(np.diff(seconds[doubtful])) > _DAY) + 1)
    is_otherwise_sorted = bool(min(rises, falls) <= len(nights))
    for rows in filter(len, nights):
        change = _where_clocks_change(seconds, later, rows, is_otherwise_sorted)
        if change is None or not min(rises, falls):
            raise CellError(
                int(order[rows[0]]),
                "this time comes twice as the clocks go back, and the order of the rows does not "
                "say which is meant; write the dates with their offsets, or leave out --time-zone",
            )
        seconds[change : rows[-1] + 1] = later[change : rows[-1] + 1]
    return np.asarray(seconds[order])


def _where_clocks_change(
    earlier: Array, later: Array, rows: Array, is_otherwise_sorted: bool
) -> int | None:
    """The first of one night's doubtful `rows` to follow a fall that the change explains."""
    around = np.arange(max(rows[0] - 1, 0), min(rows[-1] + 2, len(earlier)))
    after_a_fall = around[1:][np.diff(earlier[around]) < 0]
    if np.any(np.diff(rows) != 1) or len(after_a_fall) != 1 or after_a_fall[0] not in rows[1:]:
        return None
    row = int(after_a_fall[0])
    fall, set_back = earlier[row - 1] - earlier[row], later[row] - earlier[row]
    is_explained = fall >= set_back / 2 or (fall >= _LEAST_FALL and is_otherwise_sorted)
    return row if is_explained else None


def _after(starts: Array, earlier: Array, later: Array) -> Array:
    if np.any((earlier != later) & (earlier >= starts)):
        log.warning("an end in the hour that comes twice is taken as the first after its start")
    return np.where(earlier >= starts, earlier, later)


def _as_texts(seconds: Array, fractions: Array, decimals: int) -> pa.Array:
    if decimals > 6:
        stamps = pa.array(seconds * 10**9 + fractions * 10 ** (9 - decimals), pa.timestamp("ns"))
    else:
        stamps = pa.array(seconds * 10**6 + fractions * 10 ** (6 - decimals), pa.timestamp("us"))
    return pc.binary_join_element_wise(as_text(stamps), "Z", "")


def check_autumn(starts: Array, clock: Clock) -> None:
    """Refuse dates that rise throughout, but fall back as a local clock does."""
    if clock.dates != "local" or clock.calendar or clock.zero:
        return
    seconds = starts // 10**clock.decimals
    falls = np.flatnonzero(np.diff(seconds) < 0)
    if not len(falls) or np.any(np.diff(seconds[falls]) < 100 * _DAY):
        return
    before, after = seconds[falls], seconds[falls + 1]
    months = after.astype("datetime64[s]").astype("datetime64[M]").astype(int) % 12 + 1
    is_autumn_night = np.isin(after // _HOUR % 24, _NIGHT_HOURS) & np.isin(months, _AUTUMN_MONTHS)
    if np.all(is_autumn_night & (before - after <= _HOUR) & (before - after >= _LEAST_FALL)):
        raise InputError(
            f"the dates fall back at {after[0].astype('datetime64[s]')}, as clocks do in autumn, "
            f"so two hours would be laid over each other; {SET_A_ZONE}"
        )
