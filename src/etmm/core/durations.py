"""Lengths of time and origins, as canonical text.

`300` is in the unit of the times, whatever that is. `5min` becomes `300s`, and stays a duration.
"""

import datetime
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from etmm.support.kinds import Kind, as_decimal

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
UNIT_WORDS = {
    word: words.split()[0]
    for words in (
        "ns nanos nanosecond nanoseconds",
        "us µs μs usec micros microsecond microseconds",
        "ms msec millis millisecond milliseconds",
        "s sec secs second seconds",
        "min mins minute minutes",
        "h hr hrs hour hours",
        "d day days",
    )
    for word in words.split()
}
_SECONDS = {word: UNITS[unit] for word, unit in UNIT_WORDS.items()}
_SECONDS |= dict.fromkeys(("w", "week", "weeks"), 7 * UNITS["d"])
EPOCH = datetime.datetime(1970, 1, 1)


def _length(value: Any, allow_zero: bool = False) -> str:
    if hasattr(value, "total_seconds"):
        value = f"{value.total_seconds()}s"
    match = re.fullmatch(r"(.*[\d.])\s*([a-z]*)", str(value).strip().lower())
    if not match or (match[2] or "s") not in _SECONDS:
        raise ValueError
    amount = as_decimal(match[1]) * _SECONDS[match[2] or "s"]
    if amount < 0 or (amount == 0 and not allow_zero):
        raise ValueError
    return f"{amount.normalize():f}{'s' * bool(match[2])}"


def _origin(value: Any) -> str:
    text = str(value).strip()
    if not re.search(r"\d[-:]\d", text):
        return f"{as_decimal(text).normalize():f}"
    is_clock = re.match(r"\d\d?:", text)
    return datetime.datetime.fromisoformat(f"1970-01-01 {text}" if is_clock else text).isoformat()


_SCHEMA = {"type": ["number", "string", "null"], "pattern": r"\d"}
_OR_DURATION = "or a duration such as 5min or 1h"
GAP = Kind(f"a positive number, {_OR_DURATION}", _length, _SCHEMA | {"exclusiveMinimum": 0})
DELTA = Kind(f"a number of 0 or more, {_OR_DURATION}", lambda value: _length(value, True), _SCHEMA)
ORIGIN = Kind("a number, or a date such as 2021-03-04 or 2021-03-04T06:00+01:00", _origin, _SCHEMA)


def bare(length: str | None) -> str | None:
    """The number alone, which means the same where the times are seconds."""
    return length and length.removesuffix("s")


def spelled(length: str) -> str:
    """
    >>> [spelled(each) for each in ("300s", "90s", "0.02s", "300")]
    ['5min', '90s', '20ms', '300']
    """
    if not length.endswith("s"):
        return length
    seconds = Decimal(length[:-1])
    unit = next((unit for unit in reversed(UNITS) if seconds % UNITS[unit] == 0), "ns")
    return f"{(seconds / UNITS[unit]).normalize():f}{unit}"


def exactly(number: str) -> Fraction:
    """Without the noise of a float.

    >>> exactly(str(300 / 3600)), exactly(str(3 * 0.1)), exactly("0.3333")
    (Fraction(1, 12), Fraction(3, 10), Fraction(3333, 10000))
    """
    given = Fraction(number)
    simple = given.limit_denominator(10**6)
    is_float = Decimal(number) == Decimal(repr(float(number))) and "." in number
    is_long = len(Decimal(number).as_tuple().digits) >= 15
    return simple if is_float and is_long and abs(simple - given) <= abs(given) / 10**14 else given


def seconds_of(date: str) -> Fraction:
    """Since 1970. A date without a zone is taken as it stands, as those in a file are."""
    moment = datetime.datetime.fromisoformat(date)
    since = moment.replace(tzinfo=None) - (moment.utcoffset() or datetime.timedelta()) - EPOCH
    return Fraction(since // datetime.timedelta(microseconds=1), 10**6)
