"""Lengths of time and origins, as canonical text.

`300` is in the unit of the times, whatever that is. `5min` becomes `300s`, and stays a duration.
"""

import datetime
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from etmm.support.value_types import ValueType, as_decimal

Duration = float | str | Decimal
UNITS = {
    "ns": Decimal("1e-9"),
    "us": Decimal("1e-6"),
    "ms": Decimal("1e-3"),
    "s": Decimal(1),
    "min": Decimal(60),
    "h": Decimal(3600),
    "d": Decimal(86400),
}
_SPELLINGS = {
    "ns": "ns nanos nanosecond nanoseconds",
    "us": "us µs μs usec micros microsecond microseconds",
    "ms": "ms msec millis millisecond milliseconds",
    "s": "s sec secs second seconds",
    "min": "min mins minute minutes",
    "h": "h hr hrs hour hours",
    "d": "d day days",
}
UNIT_WORDS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_SECONDS = {word: UNITS[unit] for word, unit in UNIT_WORDS.items()}
_SECONDS |= dict.fromkeys(("w", "week", "weeks"), 7 * UNITS["d"])
EPOCH = datetime.datetime(1970, 1, 1)


def _length(value: Any) -> str:
    """A length of 0 or more: `300`, or in seconds if it has a unit, `300s`."""
    if hasattr(value, "total_seconds"):
        value = f"{value.total_seconds()}s"
    match = re.fullmatch(r"(.*[\d.])\s*([a-z]*)", str(value).strip().lower())
    if not match:
        raise ValueError
    amount, unit = as_decimal(match[1]), match[2]
    if amount < 0:
        raise ValueError
    if not unit:
        return f"{amount.normalize():f}"
    if unit not in _SECONDS:
        raise ValueError
    return f"{(amount * _SECONDS[unit]).normalize():f}s"


def _positive_length(value: Any) -> str:
    length = _length(value)
    if Decimal(bare(length)) == 0:
        raise ValueError
    return length


def _origin(value: Any) -> str:
    """A number, or a date in ISO 8601. A time of day alone falls on the first day of 1970."""
    text = str(value).strip()
    is_number = not re.search(r"\d[-:]\d", text)
    if is_number:
        return f"{as_decimal(text).normalize():f}"
    if re.match(r"\d\d?:", text):
        text = f"1970-01-01 {text}"
    return datetime.datetime.fromisoformat(text).isoformat()


_SCHEMA = {"type": ["number", "string", "null"], "pattern": r"\d"}
_OR_DURATION = "or a duration such as 5min or 1h"
GAP = ValueType(
    f"a positive number, {_OR_DURATION}", _positive_length, _SCHEMA | {"exclusiveMinimum": 0}
)
DELTA = ValueType(f"a number of 0 or more, {_OR_DURATION}", _length, _SCHEMA)
ORIGIN = ValueType(
    "a number, or a date such as 2021-03-04 or 2021-03-04T06:00+01:00", _origin, _SCHEMA
)


def _date(value: Any) -> str:
    return datetime.datetime.fromisoformat(str(value).strip()).isoformat()


def zone_named(name: str) -> datetime.tzinfo:
    """A zone such as Europe/Paris, or a fixed offset such as UTC+10:00."""
    if not name.startswith(("UTC+", "UTC-")):
        return ZoneInfo(name)
    return datetime.datetime.strptime(name, "UTC%z").tzinfo or datetime.UTC


def _zone(value: Any) -> str:
    try:
        return str(zone_named(str(value)))
    except (ZoneInfoNotFoundError, OSError):
        raise ValueError from None


DATE = ValueType("a date such as 2010-12-06 13:00", _date, _SCHEMA)
ZONE = ValueType(
    "the name of a zone, such as Europe/Paris or UTC", _zone, {"type": ["string", "null"]}
)


def bare(length: str) -> str:
    """The number alone, which means the same where the times are seconds."""
    return length.removesuffix("s")


def spelled(length: str) -> str:
    """A length in the largest unit that divides it.

    >>> [spelled(length) for length in ("300s", "90s", "0.02s", "300")]
    ['5min', '90s', '20ms', '300']
    """
    if not length.endswith("s"):
        return length
    seconds = Decimal(bare(length))
    dividing = [unit for unit, size in UNITS.items() if seconds % size == 0]
    unit = dividing[-1] if dividing else "ns"
    return f"{(seconds / UNITS[unit]).normalize():f}{unit}"


def exactly(number: str) -> Fraction:
    """The fraction that a number stands for, without the noise of a float.

    >>> exactly(str(300 / 3600)), exactly(str(3 * 0.1)), exactly("0.3333")
    (Fraction(1, 12), Fraction(3, 10), Fraction(3333, 10000))
    """
    as_written = Fraction(number)
    is_a_float = "." in number and Decimal(number) == Decimal(repr(float(number)))
    is_printed_in_full = len(Decimal(number).as_tuple().digits) >= 15
    if is_a_float and is_printed_in_full:
        simple = as_written.limit_denominator(10**6)
        if abs(simple - as_written) <= abs(as_written) / 10**14:
            return simple
    return as_written


def has_zone(date: str) -> bool:
    return datetime.datetime.fromisoformat(date).tzinfo is not None


def seconds_of(date: str) -> Fraction:
    """The seconds since 1970. A date without a zone is taken as it stands, as in a file."""
    moment = datetime.datetime.fromisoformat(date)
    since = moment.replace(tzinfo=None) - (moment.utcoffset() or datetime.timedelta()) - EPOCH
    return Fraction(since // datetime.timedelta(microseconds=1), 10**6)
