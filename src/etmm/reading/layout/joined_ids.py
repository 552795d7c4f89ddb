"""Ids that span several columns, as in `--columns source=household+member`."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.reading.fields import parse_columns
from etmm.reading.layout.choice import find_column
from etmm.reading.raw_table import MISSING_WORDS, Column, RawTable, as_text, is_among
from etmm.support.errors import InputError


def with_joined_ids(table: RawTable, columns: str, split: str | None) -> RawTable:
    """The table with a new column for each, unless one already has that very name."""
    places = parse_columns(columns)
    with_a_plus = set()  # the places in an id at which some part holds one
    for name in (places.get("source", 0), places.get("target", 0)):
        if isinstance(name, int) or "+" not in name or name in (table.header or []):
            continue
        indices = [find_column(table, part.strip()) for part in name.split("+")]
        parts = [as_text(table.columns[index]) for index in indices]
        with_a_plus |= {place for place, part in enumerate(parts) if _holds(part, r"\+")}
        if len(with_a_plus) > 1:
            raise InputError(
                f"several of the columns in {name} hold a +, so joined ids could clash"
            )
        lacks_a_part = np.any([is_among(part, MISSING_WORDS) for part in parts], axis=0)
        ids = pc.if_else(lacks_a_part, "", _joined(parts, split))
        header = [*(table.header or []), name]
        table = replace(table, header=header, columns=[*table.columns, ids])
    return table


def _holds(column: Column, pattern: str) -> bool:
    return bool(pc.any(pc.match_substring_regex(column, pattern)).as_py())


def _joined(parts: list[Column], split: str | None) -> Column:
    """`A` with `2;3` is the list `A+2;A+3`."""
    mark = split or ";"
    if mark == "none" or not any(_holds(part, re.escape(mark)) for part in parts):
        return pc.binary_join_element_wise(*parts, "+")
    cells = []
    for row in zip(*(part.to_pylist() for part in parts), strict=True):
        pieces = [[piece.strip() for piece in cell.split(mark)] for cell in row]
        longest = max(map(len, pieces))
        if {len(each) for each in pieces} - {1, longest}:
            raise InputError(
                f"the lists in {' and '.join(row)} differ in length, so ids are unclear"
            )
        ids = zip(*(each * (longest // len(each)) for each in pieces), strict=True)
        cells.append(mark.join("+".join(one) for one in ids))
    return pa.chunked_array([cells])
