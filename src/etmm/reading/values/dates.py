"""Dates and clock times as seconds since 1970. Times without a zone are taken as they stand."""

import datetime
import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.durations import EPOCH
from etmm.core.graph import Array, Clock
from etmm.reading.raw_table import CellError, Column
from etmm.reading.values.decimals import LARGEST_TICK, Ticks

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_MONTH = f"(?:{'|'.join(_MONTHS)})[a-z]*"
_DAY = "|".join(
    (
        r"(?P<y1>\d{4})(?P<mark1>[-/.])(?P<m1>\d\d?)(?P=mark1)(?P<d1>\d\d?)",
        r"(?P<first>\d\d?)(?P<mark2>[-/.])(?P<second>\d\d?)(?P=mark2)(?P<y2>\d{4}|\d\d)",
        rf"(?P<d3>\d\d?)\.?[- /](?P<m3>{_MONTH})\.?[- /](?P<y3>\d{{4}}|\d\d)",
        rf"(?P<m4>{_MONTH})\.? (?P<d4>\d\d?),? (?P<y4>\d{{4}})",
    )
)
_CLOCK = (
    r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<seconds>\d\d)(?:[.,](?P<fraction>\d{1,9}))?)?"
    r"(?: ?(?P<half>[ap])m)?"
    r" ?(?P<zone>z|(?:utc|gmt)?(?P<sign>[+-])(?P<zh>[01]?\d)(?::?(?P<zm>[0-5]\d))?|utc|gmt)?"
)
_STAMP = re.compile(
    rf"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?(?P<day>{_DAY})?"
    rf"(?:(?(day)(?:t|,? +|_)){_CLOCK})?",
    re.IGNORECASE | re.ASCII,
)


class _Instant(NamedTuple):
    seconds: int
    nanoseconds: int


def _match(text: str) -> re.Match[str] | None:
    match = _STAMP.fullmatch(text)
    return match if match and (match["day"] or match["hour"]) else None


def is_date(text: str) -> bool:
    return _match(text) is not None


def is_day_alone(text: str) -> bool:
    return bool((match := _match(text)) and not match["hour"])


def is_clock_alone(text: str) -> bool:
    return bool((match := _match(text)) and not match["day"])


def parse_dates(column: Column, date_order: str | None) -> Ticks:
    for zone in (None, "UTC"):
        try:  # ISO 8601, which Arrow reads quickly
            pc.cast(column[:100], pa.timestamp("ns", zone))
            instants = pc.cast(pc.cast(column, pa.timestamp("ns", zone)), pa.int64())
        except pa.ArrowInvalid:
            continue
        seconds, nanoseconds = np.divmod(instants.to_numpy(), 10**9)
        return _ticks(seconds, nanoseconds, has_zone=bool(zone))
    encoded = pc.dictionary_encode(column).combine_chunks()
    codes = encoded.indices.to_numpy()
    try:
        seconds, nanoseconds = np.array(_parse_all(encoded.dictionary.to_pylist(), date_order)).T
    except CellError as error:
        raise CellError(int(np.argmax(codes == error.row)), str(error)) from None
    first = _match(str(column[0]))
    return _ticks(seconds[codes], nanoseconds[codes], has_zone=bool(first and first["zone"]))


def _ticks(seconds: Array, nanoseconds: Array, has_zone: bool) -> Ticks:
    decimals = next(d for d in range(10) if not np.any(nanoseconds % 10 ** (9 - d)))
    row = int(np.abs(seconds).argmax())
    if (abs(int(seconds[row])) + 1) * 10**decimals > LARGEST_TICK:
        raise CellError(row, f"this date is too far from 1970 to keep {decimals} decimals")
    # Clock times without a day, and lengths of time, fall in the first year.
    dates = None if abs(seconds[row]) < 365 * 86400 else "utc" if has_zone else "local"
    clock = Clock(decimals, "s", dates=dates)
    return Ticks(seconds * 10**decimals + nanoseconds // 10 ** (9 - decimals), clock)


def _parse_all(texts: list[str], date_order: str | None) -> list[_Instant]:
    stamps: list[re.Match[str]] = []
    for row, text in enumerate(texts):
        match = _match(text)
        if match is None:
            raise CellError(row, f"cannot read the time {text[:100]!r}")
        for part, word in (("zone", "a time zone"), ("day", "a date")):
            if stamps and bool(match[part]) != bool(stamps[0][part]):
                raise CellError(row, f"only one of {text!r} and {texts[0]!r} has {word}")
        stamps.append(match)
    day_first = (date_order or _date_order(stamps)) == "dmy"
    instants = []
    for row, stamp in enumerate(stamps):
        try:
            instants.append(_instant(stamp, day_first))
        except ValueError as error:
            raise CellError(row, f"cannot read the time {stamp[0]!r}: {error}") from None
    return instants


def _date_order(stamps: list[re.Match[str]]) -> str:
    numeric = [
        (row, int(s["first"]), int(s["second"])) for row, s in enumerate(stamps) if s["first"]
    ]
    for _, first, second in numeric:
        if max(first, second) > 12:
            return "dmy" if first > 12 else "mdy"
    for row, first, second in numeric:
        if first != second:
            raise CellError(
                row,
                f"{stamps[row][0]!r} may begin with the day or with the month; "
                "say which with --date-order dmy or --date-order mdy",
            )
    return "dmy"


def _instant(stamp: re.Match[str], day_first: bool) -> _Instant:
    year_text = stamp["y1"] or stamp["y2"] or stamp["y3"] or stamp["y4"] or "1970"
    year = int(year_text)
    if len(year_text) == 2:
        year += 2000 if year < 69 else 1900
    if stamp["first"]:
        day, month = (int(stamp["first"]), int(stamp["second"]))[:: 1 if day_first else -1]
    else:
        name = stamp["m3"] or stamp["m4"]
        month = _MONTHS.index(name[:3].lower()) + 1 if name else int(stamp["m1"] or 1)
        day = int(stamp["d1"] or stamp["d3"] or stamp["d4"] or 1)
    hour, minute, second = (int(stamp[part] or 0) for part in ("hour", "minute", "seconds"))
    if stamp["half"]:
        hour = hour % 12 + 12 * (stamp["half"].lower() == "p")
    local = datetime.datetime(year, month, day, hour, minute, second) - EPOCH
    offset = (int(stamp["zh"] or 0) * 60 + int(stamp["zm"] or 0)) * 60
    seconds = int(local.total_seconds()) + (offset if stamp["sign"] == "-" else -offset)
    return _Instant(seconds, int((stamp["fraction"] or "").ljust(9, "0")))
