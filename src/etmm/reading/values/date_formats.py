"""A format of `strptime`, which must account for all that a cell says.

`strptime` parses some codes and then drops them, and gives adjacent numbers whatever digits fit. So
each parsed time is spelt again in the format, and must give the cell.
"""

import datetime
import re
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.reading.raw_table import Column, as_text
from etmm.support.errors import InputError

_SHORTHANDS = {"%F": "%Y-%m-%d", "%T": "%H:%M:%S", "%D": "%m/%d/%y", "%R": "%H:%M", "%e": "%d"}
_SHORTHANDS |= {"%h": "%b", "%k": "%H", "%l": "%I", "%P": "%p"}
_KNOWN = "aAwudbBmyYGHIpMSfzjUWVcxX%"
_YEAR, _MONTH, _DAY, _WEEK, _WEEKDAY, _HOUR = "YyGcx", "mbBcx", "djcx", "UWV", "aAwu", "HIcX"
# The codes that Arrow reads as Python does, each at its full width. `0` may go if it stands apart.
_FOR_ARROW = {
    "%Y": "[12][0-9]{3}",
    "%y": "[0-9]{2}",
    "%m": "0[1-9]|1[0-2]",
    "%d": "0[1-9]|[12][0-9]|3[01]",
    "%H": "0[0-9]|1[0-9]|2[0-3]",
    "%I": "0[1-9]|1[0-2]",
    "%M": "0[0-9]|[1-5][0-9]",
    "%S": "0[0-9]|[1-5][0-9]",
    "%p": "(?i:am|pm)",
    "%b": "(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)",
}
_AS_IN_ISO = {".%f": r"\.[0-9]{1,9}", "%z": "Z|[-+][01][0-9]:?[0-5][0-9]"}
_ANYTHING = "\ue000"  # in place of a fraction or an offset, which have many spellings


class DateFormat:
    """It turns cells into ISO 8601.

    >>> DateFormat("%d/%m/%Y %I.%M %p").in_iso("1/6/2021 1.05 pm")
    '2021-06-01 13:05:00'
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self._format = re.sub("%-?(.)", _in_full, text)
        self._codes = re.findall("%(.?)", self._format)
        self._has_date = self._has(_YEAR + _MONTH + _DAY)
        self.lacks_a_year = self._has_date and not self._has(_YEAR)
        self.year = 1900  # for dates that lack one

    def _has(self, codes: str) -> bool:
        return any(code and code in codes for code in self._codes)

    def check(self, example: str) -> None:
        flaw = self._flaw()
        if flaw:
            raise InputError(f"--time-format {self.text!r} cannot read {example[:100]!r}: {flaw}")

    def _flaw(self) -> str | None:
        for code in self._codes:
            if code == "Z":
                return "strptime drops the zone of %Z; %z reads offsets"
            if code == "s":
                return "%s counts seconds, which need no format; --time-zone UTC makes them dates"
            if not code or code not in _KNOWN:
                return f"%{code} is no code of Python's strptime"
            if code != "%" and self._codes.count(code) > 1:
                return f"it has %{code} twice; %m is the month, and %M the minute"
        is_a_stopwatch = self._has("S") and not self._has_date
        if self._has("M") and not self._has(_HOUR) and not is_a_stopwatch:
            return "it has the minute, %M, but no hour, %H; the month is %m"
        if self._has("S") and self._has(_HOUR) and not self._has("M"):
            return "it has the hour and the second, but no minute, %M; %m is the month"
        if self._has("d") and not self._has(_MONTH):
            return "it has the day, %d, but no month, %m; %M is the minute"
        if self._has("p") and not self._has("I"):
            return "beside %p, the hour is %I"
        if self._has("I") and not self._has("p"):
            return "%I needs AM or PM, %p; the hour of 24 is %H"
        weeks = [code for code in self._codes if code in _WEEK]
        weekdays = [code for code in self._codes if code in _WEEKDAY]
        if weeks and not self._has(_WEEKDAY + _DAY):
            return f"the week, %{weeks[0]}, gives no date without a weekday such as %u"
        if weekdays and not self._has(_WEEK + _DAY):
            return f"the weekday, %{weekdays[0]}, gives no date without a day or a week"
        return None

    def parsed(self, cell: str) -> datetime.datetime | None:
        """What `strptime` makes of a cell, unchecked."""
        if self._has("f"):  # of which it takes six digits
            cell = re.sub(r"(?<=[.,]\d{6})\d+", "", cell)
        try:
            if self.lacks_a_year:
                return datetime.datetime.strptime(f"{self.year} {cell}", f"%Y {self._format}")
            return datetime.datetime.strptime(cell, self._format)
        except (ValueError, re.error):
            return None

    def spelt(self, date: datetime.datetime) -> str:
        return date.strftime(self._format)

    def in_iso(self, cell: str) -> str | None:
        """None if the format does not account for the cell. Without a date, it is a time of day."""
        date = self.parsed(cell)
        if date is None:
            return None
        again = _bare(date.strftime(re.sub("%[fz]", _ANYTHING, self._format)))
        if not _fits(_bare(cell), again.split(_ANYTHING)):
            return None
        if not self._has_date:
            return date.timetz().isoformat()
        return date.isoformat(" ") if self._has(_HOUR + "Sfz") else date.date().isoformat()

    def in_iso_quickly(self, cells: Column) -> Column:
        """The same by Arrow, with nulls for all the cells and formats that it might misread."""
        head = re.sub(r"((?<=%S)\.%f)?( ?%z)?$", "", self._format)
        tail = self._format.removeprefix(head)
        if self.lacks_a_year:
            head, cells = f"%Y {head}", pc.binary_join_element_wise(str(self.year), cells, " ")
        pieces = re.findall("%.|[^%]+", head)
        codes = {piece for piece in pieces if piece[0] == "%"}
        lacks_the_hour = not self._has(_HOUR) and self._has("Sz")
        if not self._has_date or lacks_the_hour or not codes <= _FOR_ARROW.keys():
            return pa.chunked_array([pa.nulls(len(cells), pa.string())])
        ending = ""
        if tail:
            cells, ending = _without_ending(cells, tail)
        is_in_form = pc.match_substring_regex(cells, _pattern(pieces, _FOR_ARROW))
        stamps = pc.strptime(pc.if_else(is_in_form, cells, None), head, "s", error_is_null=True)
        # Arrow takes 31 February for 3 March.
        is_late = pc.match_substring_regex(cells, _pattern(pieces, _FOR_ARROW | {"%d": "29|3[01]"}))
        stamps = pc.if_else(pc.and_(is_late, pc.less(pc.day(stamps), 4)), None, stamps)
        texts = as_text(stamps if self._has(_HOUR) else pc.cast(stamps, pa.date32()))
        return pc.binary_join_element_wise(texts, ending, "") if tail else texts


def _in_full(code: re.Match[str]) -> str:
    """A code such as %F or %-d, in those that `strptime` knows."""
    plain = f"%{code[1]}"
    return _SHORTHANDS.get(plain, plain)


def _bare(text: str) -> str:
    """A text without its letter case, its spaces, and the zeros that lead its numbers."""
    return "".join(re.sub(r"(?<![0-9])0+(?=[0-9])", "", text).casefold().split())


def _fits(cell: str, parts: list[str]) -> bool:
    """Whether a cell is these parts, with anything between them."""
    if len(parts) == 1:
        return cell == parts[0]
    return cell.startswith(parts[0]) and cell.endswith(parts[-1]) and all(p in cell for p in parts)


def _pattern(pieces: list[str], by_code: dict[str, str]) -> str:
    is_number = [bool(re.search(r"^%[^pb]|\d", piece)) for piece in pieces]
    touches = np.array([a and b for a, b in pairwise([False, *is_number, False])])
    pattern = ""
    for piece, stands_apart in zip(pieces, ~touches[:-1] & ~touches[1:], strict=True):
        if piece not in by_code:
            pattern += re.sub(r"([ -/:-@[-`{-~])", r"\\\1", piece)
        elif stands_apart:
            pattern += f"(?:{re.sub('^0', '0?', by_code[piece])})"
        else:
            pattern += f"(?:{by_code[piece]})"
    return f"^{pattern}$"


def _without_ending(cells: Column, tail: str) -> tuple[Column, Column]:
    """Part the cells from a fraction and an offset at their end, which ISO 8601 spells alike."""
    fraction = _AS_IN_ISO[".%f"] if "%f" in tail else ""
    offset = _AS_IN_ISO["%z"] if "%z" in tail else ""
    space = " " if " " in tail else ""
    pattern = f"^(?P<head>.*)(?P<fraction>{fraction}){space}(?P<offset>{offset})$"
    head, fractions, offsets = pc.extract_regex(cells, pattern).flatten()
    return head, pc.binary_join_element_wise(fractions, offsets, "")
