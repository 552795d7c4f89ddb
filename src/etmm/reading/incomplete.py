"""Rows that lack a value: an error, unless the user has them dropped."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.fields import LABELS, UNDIRECTED, Fields
from etmm.reading.raw_table import MISSING_WORDS, NEVER_AN_ID, Question, RawTable, is_among
from etmm.reading.values.ids import Sides, missing_ids, sides_of
from etmm.support.errors import InputError, log, plural
from etmm.support.notes import held_back

_NO_TIME = (*MISSING_WORDS, "<empty>")  # the last is Gephi's


def complete_rows(table: RawTable, fields: Fields, may_drop: bool) -> tuple[RawTable, Sides]:
    sides = sides_of(table, fields)
    lacking = _lacking(table, fields, sides, missing_ids(table, fields, sides, may_drop))
    is_incomplete = np.logical_or.reduce(list(lacking.values()))
    if not is_incomplete.any():
        return table, sides

    row = int(is_incomplete.argmax())
    field = next(field for field in lacking if lacking[field][row])
    place, how_many = table.place_of(row), plural(np.count_nonzero(is_incomplete), "row")
    problem = f"{place}: the {field} is missing"
    if is_incomplete.all():
        raise InputError(f"{problem}, and every other row lacks a value too")
    if not may_drop:
        value = str(table.columns[fields[field]][row])
        if value:
            problem += f" ({value!r})"
        advice = f"; {{}} drops the {how_many} without a value"
        if field in Sides._fields and value not in NEVER_AN_ID:
            advice += ". If it is an id, put a ' before it"
        if field == "duration":
            advice += ". If they are instants, write 0"
        raise Question(problem, advice, [{"drop_incomplete": True}])
    log.warning(f"dropped {how_many} without a value, the first on {place}")
    table = table.without(pa.chunked_array([is_incomplete]), "incomplete")
    with held_back():  # its notes were given above
        return table, sides_of(table, fields)


def without_empty_extent(table: RawTable, fields: Fields) -> Fields:
    """A form may have a column for the end that nobody filled in."""
    for field in ("end", "duration"):
        if field not in fields:
            continue
        column = table.columns[fields[field]]
        if is_among(column[:20], _NO_TIME).all() and is_among(column, _NO_TIME).all():
            log.warning(f"{table.title_of(fields[field])} is empty, so the contacts are instants")
            return {name: index for name, index in fields.items() if name != field}
    return fields


def _lacking(table: RawTable, fields: Fields, sides: Sides, no_id: list[str]) -> dict[str, Array]:
    """By field, the rows that have no value for it. A label may be left out."""
    lacking = {}
    for field, index in fields.items():
        column = table.columns[index]
        if field in Sides._fields:
            lacking[field] = getattr(sides, field).rows_with(no_id)
        elif field not in (*LABELS, UNDIRECTED) and pa.types.is_string(column.type):
            lacking[field] = pc.is_in(column, pa.array(_NO_TIME)).to_numpy()
    return lacking
