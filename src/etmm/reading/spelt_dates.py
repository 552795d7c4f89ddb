"""Dates in the form that `--time-format` gives, which `strptime` reads."""

import datetime
import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.reading.layout.profile import Profile
from etmm.reading.raw_table import MISSING_WORDS, CellError, Column, RawTable, as_text
from etmm.support.errors import InputError, log

_YEAR_CODES, _DAY_CODES = "%[YyGcx]", "%[dmbBj]"


def _in_iso(text: str, time_format: str) -> str | None:
    """None if it is not in that form. A form without a day gives a time of day."""
    try:
        date = datetime.datetime.strptime(text, time_format)
    except (ValueError, re.error):
        return None
    if re.search(f"{_YEAR_CODES}|{_DAY_CODES}", time_format):
        return date.isoformat(" ")
    return date.timetz().isoformat()


def _rewritten(column: Column, time_format: str, is_strict: bool) -> Column:
    encoded = pc.dictionary_encode(as_text(column)).combine_chunks()
    texts = []
    for code, text in enumerate(encoded.dictionary.to_pylist()):
        in_iso = _in_iso(text, time_format)
        if in_iso is None and is_strict and text not in MISSING_WORDS:
            row = int(np.argmax(encoded.indices.to_numpy() == code))
            raise CellError(row, f"the time {text[:100]!r} is not in the form {time_format!r}")
        texts.append(in_iso or text)
    return pa.chunked_array([pa.array(texts, pa.string()).take(encoded.indices)])


def in_iso_form(table: RawTable, clocks: list[int], time_format: str) -> RawTable:
    """Rewrite these columns in ISO 8601."""
    if "%Z" in time_format:
        raise InputError(
            "--time-format cannot use %Z, as strptime drops the zone; %z reads offsets"
        )
    if re.search(_DAY_CODES, time_format) and not re.search(_YEAR_CODES, time_format):
        log.warning("the dates have no year, so all are in 1900, with that year's weekdays")
    for index in clocks:
        with table.naming_lines():
            rewritten = _rewritten(table.columns[index], time_format, is_strict=True)
        table = table.with_column(index, rewritten)
    return table


def with_its_header(table: RawTable, time_format: str) -> RawTable:
    """Where no time was recognised, a header was taken for the first event."""
    if table.header or len(table.lines) < 2:
        return table
    first, second = ([str(column[row]) for column in table.columns] for row in (0, 1))
    has_a_time = [any(_in_iso(cell, time_format) for cell in row) for row in (first, second)]
    if has_a_time != [False, True]:
        return table
    return replace(table.rows(np.arange(1, len(table.lines))), header=first)


def as_the_layout_sees_it(table: RawTable, time_format: str) -> RawTable:
    """Rewrite every column that is in this form, so that the time can be found."""
    for index, column in enumerate(table.columns):
        profile = Profile(column)
        if not profile.is_time and profile.mostly(lambda text: _in_iso(text, time_format)):
            table = table.with_column(index, _rewritten(column, time_format, is_strict=False))
    return table
