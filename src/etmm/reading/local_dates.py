"""Dates that have no zone, where `--time-zone` gives them one, and where it should."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array, Clock
from etmm.core.zones import as_utc
from etmm.reading.fields import Fields
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import MISSING_WORDS, CellError, RawTable, as_text, is_among, matches
from etmm.reading.values.times import holds_dates, parse_times
from etmm.support.errors import log

_HOUR, _DAY = 3600, 86400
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
            earlier, later = _both_readings(local, options.time_zone)
            if field == "time":
                seconds = starts[is_dated] = _by_the_order_of_rows(earlier, later)
            else:
                seconds = _after(starts[is_dated], earlier, later)
        texts = _as_texts(seconds, fractions, clock.decimals)
        rewritten = pc.replace_with_mask(column.combine_chunks(), is_dated, texts)
        table = table.with_column(fields[field], pa.chunked_array([rewritten]))
    return table


def _both_readings(local: Array, zone: str) -> tuple[Array, Array]:
    """The earlier and the later moment of each time. They differ in an hour that comes twice."""
    earlier, later = as_utc(local, zone), as_utc(local, zone, second_time=True)
    if np.any(later < earlier):
        row = int(np.argmax(later < earlier))
        raise CellError(row, f"the clocks of {zone} skip this time, so the dates are not on them")
    return earlier, later


def _by_the_order_of_rows(earlier: Array, later: Array) -> Array:
    """Within an hour that comes twice, rising times fall back once, where the clocks did."""
    if earlier[0] > earlier[-1] + _HOUR:  # the newest row is the first
        order = np.arange(len(earlier))[::-1]
    else:
        order = np.arange(len(earlier))
    doubtful = order[earlier[order] != later[order]]
    seconds = earlier.copy()
    nights = np.flatnonzero(np.abs(np.diff(earlier[doubtful])) > _DAY) + 1
    for rows in np.split(doubtful, nights):
        falls = np.flatnonzero(np.diff(earlier[rows]) < 0)
        are_together = np.all(np.abs(np.diff(rows)) == 1)
        if len(rows) and (len(falls) != 1 or not are_together):
            raise CellError(
                int(rows[0]),
                "this time comes twice as the clocks go back, and the order of the rows does not "
                "say which is meant; write the dates with their offsets, or leave out --time-zone",
            )
        if len(rows):
            second_time = rows[falls[0] + 1 :]
            seconds[second_time] = later[second_time]
    return seconds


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


def mention_autumn(starts: Array, clock: Clock) -> None:
    """Dates that rise throughout, but fall back as a local clock does."""
    if clock.dates != "local" or clock.calendar or clock.zero:
        return
    seconds = starts // 10**clock.decimals
    falls = np.flatnonzero(np.diff(seconds) < 0)
    if not len(falls) or np.any(np.diff(seconds[falls]) < 100 * _DAY):
        return
    before, after = seconds[falls], seconds[falls + 1]
    months = after.astype("datetime64[s]").astype("datetime64[M]").astype(int) % 12 + 1
    is_autumn_night = np.isin(after // _HOUR % 24, _NIGHT_HOURS) & np.isin(months, _AUTUMN_MONTHS)
    if np.all(is_autumn_night & (before - after <= _HOUR)):
        log.warning(
            f"the dates fall back at {after[0].astype('datetime64[s]')}, as clocks do in autumn, "
            "so two hours are laid over each other; --time-zone tells them apart"
        )
