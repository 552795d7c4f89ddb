"""Dates and clock times as seconds since 1970. Times without a zone are taken as they stand."""

import datetime
import math
import re
from email.utils import parsedate_to_datetime
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.durations import EPOCH
from etmm.core.graph import Array, Clock
from etmm.reading.raw_table import CellError, Column, as_text
from etmm.reading.values.decimals import FORMAT_ADVICE, LARGEST_TICK, Ticks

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
    r"(?: ?(?P<half>[ap])\.?m\.?)?"
    r" ?(?P<zone>z|(?:utc|gmt)?(?P<sign>[+-])(?P<zh>[01]?\d)(?::?(?P<zm>[0-5]\d))?|utc|gmt)?"
)
_STAMP = re.compile(
    rf"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?(?P<day>{_DAY})?"
    rf"(?:(?(day)(?:t|,? +|_)){_CLOCK})?",
    re.IGNORECASE | re.ASCII,
)
_AS_IN_MAIL = re.compile(r"(\w{3}, *)?\d\d? +\w{3} +\d{2,4} +[\d:]+ +[+-]?\w+( +\(.*\))?")


class _Instant(NamedTuple):
    seconds: int
    nanoseconds: int


def _from_mail(text: str) -> str:
    """A mail header's date in ISO 8601. Empty for other text, and for a zone that is not known."""
    if not _AS_IN_MAIL.fullmatch(text):
        return ""
    try:
        since_1900 = re.sub(
            r"(?<=[A-Za-z] )\d{3}(?= )", lambda year: str(1900 + int(year[0])), text
        )
        date = parsedate_to_datetime(since_1900.replace("-0000", "+0000"))
    except (ValueError, OverflowError):
        return ""
    return date.isoformat() if date.tzinfo else ""


def _match(text: str) -> re.Match[str] | None:
    match = _STAMP.fullmatch(text) or _STAMP.fullmatch(_from_mail(text))
    return match if match and (match["day"] or match["hour"]) else None


def is_date(text: str) -> bool:
    return _match(text) is not None


def is_day_alone(text: str) -> bool:
    match = _match(text)
    return match is not None and not match["hour"]


def is_clock_alone(text: str) -> bool:
    match = _match(text)
    return match is not None and not match["day"]


def has_zone(text: str) -> bool:
    match = _match(text)
    return match is not None and bool(match["zone"])


def has_half(text: str) -> bool:
    """Whether it says AM or PM."""
    match = _match(text)
    return match is not None and bool(match["half"])


def seconds_of_clock(text: str) -> float:
    """The seconds since midnight, or NaN if this is no time of day."""
    match = _match(text)
    if match is None or match["day"]:
        return math.nan
    try:
        return _instant(match, day_first=True).seconds
    except ValueError:
        return math.nan


def evident_date_order(column: Column) -> str | None:
    """`dmy` or `mdy`, if some date in a column can be read in only one way."""
    head = [_match(text) for text in as_text(column[:25]).to_pylist()]
    if not any(stamp and stamp["first"] for stamp in head):
        return None
    stamps = [_match(text) for text in pc.unique(column).to_pylist()]
    try:
        return _date_order([stamp for stamp in stamps if stamp])
    except CellError:
        return None


def parse_dates(column: Column, date_order: str | None) -> Ticks:
    """Where all have one offset from UTC, that is their local clock."""
    values, clock = _parse_dates(column, date_order)
    if clock.dates != "utc":
        return Ticks(values, clock)
    endings = pc.dictionary_encode(pc.utf8_slice_codeunits(column, -6)).combine_chunks()
    _, rows = np.unique(endings.indices.to_numpy(), return_index=True)
    stamps = filter(None, map(_match, column.take(rows).to_pylist()))
    offsets = set(map(_ahead_of_utc, stamps))
    if len(offsets) > 1:
        return Ticks(values, clock._replace(has_several_offsets=True))
    zone = str(datetime.timezone(offsets.pop())) if any(offsets) else None
    return Ticks(values, clock._replace(zone=zone))


def _parse_dates(column: Column, date_order: str | None) -> Ticks:
    for zone in (None, "UTC"):
        try:  # ISO 8601, which Arrow reads quickly. The first rows mostly show if it is not.
            pc.cast(column[:100], pa.timestamp("ns", zone))
            instants = pc.cast(pc.cast(column, pa.timestamp("ns", zone)), pa.int64())
        except pa.ArrowInvalid:
            continue
        seconds, nanoseconds = np.divmod(instants.to_numpy(), 10**9)
        return _ticks(seconds, nanoseconds, "utc" if zone else "local")
    # Any other form is read in Python, each distinct text once.
    encoded = pc.dictionary_encode(column).combine_chunks()
    codes = encoded.indices.to_numpy()
    try:
        seconds, nanoseconds = np.array(_parse_all(encoded.dictionary.to_pylist(), date_order)).T
    except CellError as error:
        error.row = int(np.argmax(codes == error.row))
        raise
    first = str(column[0])
    dates = "utc" if has_zone(first) else "local"
    return _ticks(seconds[codes], nanoseconds[codes], None if is_clock_alone(first) else dates)


def _ticks(seconds: Array, nanoseconds: Array, dates: str | None) -> Ticks:
    decimals = 0
    while np.any(nanoseconds % 10 ** (9 - decimals)):
        decimals += 1
    farthest_row = int(np.abs(seconds).argmax())
    farthest = abs(int(seconds[farthest_row]))
    if (farthest + 1) * 10**decimals > LARGEST_TICK:
        raise CellError(farthest_row, f"this date is too far from 1970 to keep {decimals} decimals")
    ticks = seconds * 10**decimals + nanoseconds // 10 ** (9 - decimals)
    return Ticks(ticks, Clock(decimals, "s", dates=dates, are_numbers=False))


def _parse_all(texts: list[str], date_order: str | None) -> list[_Instant]:
    stamps: list[re.Match[str]] = []
    for row, text in enumerate(texts):
        match = _match(text)
        if match is None:
            raise CellError(row, f"cannot read the time {text[:100]!r}{FORMAT_ADVICE}")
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
            problem = f"cannot read the time {stamp[0]!r}: {error}"
            if re.fullmatch(r"\d+:\d\d", stamp[0]):
                problem += "; for minutes and seconds, put (mm:ss) after the column's name"
            raise CellError(row, problem) from None
    return instants


def _date_order(stamps: list[re.Match[str]]) -> str:
    doubtful_row = None
    for row, stamp in enumerate(stamps):
        if not stamp["first"]:  # its form leaves no doubt
            continue
        first, second = int(stamp["first"]), int(stamp["second"])
        if first > 12:
            return "dmy"
        if second > 12:
            return "mdy"
        if first != second and doubtful_row is None:
            doubtful_row = row
    if doubtful_row is not None:
        raise CellError(
            doubtful_row,
            f"{stamps[doubtful_row][0]!r} may begin with the day or with the month",
            "; say which with {}",
            [{"date_order": "dmy"}, {"date_order": "mdy"}],
        )
    return "dmy"


def _day_of(stamp: re.Match[str], day_first: bool) -> tuple[int, int, int]:
    """Year, month and day. The groups of `_DAY` are numbered by its four forms."""
    if not stamp["day"]:
        return 1970, 1, 1
    year_text = stamp["y1"] or stamp["y2"] or stamp["y3"] or stamp["y4"]
    year = int(year_text)
    if len(year_text) == 2:
        year += 2000 if year < 69 else 1900
    if stamp["y1"]:
        return year, int(stamp["m1"]), int(stamp["d1"])
    if stamp["y2"]:
        first, second = int(stamp["first"]), int(stamp["second"])
        return (year, second, first) if day_first else (year, first, second)
    month_name = stamp["m3"] or stamp["m4"]
    return year, _MONTHS.index(month_name[:3].lower()) + 1, int(stamp["d3"] or stamp["d4"])


def _instant(stamp: re.Match[str], day_first: bool) -> _Instant:
    hour, minute, second = (int(stamp[part] or 0) for part in ("hour", "minute", "seconds"))
    if stamp["half"]:
        is_afternoon = hour > 12 or stamp["half"].lower() == "p"
        hour %= 12
        if is_afternoon:
            hour += 12
    local = datetime.datetime(*_day_of(stamp, day_first), hour, minute, second)
    seconds = int((local - EPOCH - _ahead_of_utc(stamp)).total_seconds())
    return _Instant(seconds, int((stamp["fraction"] or "").ljust(9, "0")))


def _ahead_of_utc(stamp: re.Match[str]) -> datetime.timedelta:
    offset = datetime.timedelta(hours=int(stamp["zh"] or 0), minutes=int(stamp["zm"] or 0))
    return -offset if stamp["sign"] == "-" else offset
