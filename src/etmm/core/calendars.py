"""Days written as 20210129 and months written as 202101, and their numbers since 1970."""

import datetime
from contextlib import suppress

from etmm.core.durations import EPOCH

_YEARS = range(1900, 2101)


def count_of(written: int, calendar: str) -> int | None:
    """The days or months since 1970, or None if this is no day or month.

    >>> count_of(19700201, "day"), count_of(197102, "month"), count_of(20210230, "day")
    (31, 13, None)
    """
    as_day = written if calendar == "day" else 100 * written + 1
    year, month, day = as_day // 10_000, as_day // 100 % 100, as_day % 100
    if year in _YEARS:
        with suppress(ValueError):
            return count_at(datetime.datetime(year, month, day), calendar)
    return None


def count_at(date: datetime.datetime, calendar: str) -> int:
    """The number of the day or the month in which a date falls."""
    if calendar == "day":
        return (date - EPOCH).days
    return 12 * (date.year - EPOCH.year) + date.month - 1


def date_of(count: int, calendar: str) -> datetime.datetime:
    """When that day or month begins."""
    if calendar == "day":
        return EPOCH + datetime.timedelta(days=count)
    years, months = divmod(count, 12)
    return datetime.datetime(EPOCH.year + years, months + 1, 1)


def as_written(count: int, calendar: str) -> int:
    """The reverse of `count_of`."""
    return int(date_of(count, calendar).strftime("%Y%m%d" if calendar == "day" else "%Y%m"))
