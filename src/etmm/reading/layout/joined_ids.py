"""Ids that span several columns, as in `--columns source=household+member`."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from etmm.reading.fields import parse_columns
from etmm.reading.layout.choice import find_column
from etmm.reading.raw_table import MISSING_WORDS, RawTable, as_text, is_among
from etmm.support.errors import InputError


def with_joined_ids(table: RawTable, columns: str) -> RawTable:
    """The table with a new column for each, unless one already has that very name."""
    places = parse_columns(columns)
    for name in (places["source"], places["target"]):
        if isinstance(name, int) or "+" not in name or name in (table.header or []):
            continue
        indices = [find_column(table, part.strip()) for part in name.split("+")]
        parts = [as_text(table.columns[index]) for index in indices]
        if sum(pc.any(pc.match_substring(part, "+")).as_py() for part in parts) > 1:
            raise InputError(f"several of the columns {name} hold a +, so joined ids could clash")
        lacks_a_part = np.any([is_among(part, MISSING_WORDS) for part in parts], axis=0)
        ids = pc.if_else(lacks_a_part, "", pc.binary_join_element_wise(*parts, "+"))
        header = [*(table.header or []), name]
        table = replace(table, header=header, columns=[*table.columns, ids])
    return table
