"""Rows that lack a value: an error, unless the user has them dropped."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import MISSING_WORDS, Question, RawTable, is_among
from etmm.reading.roles import LABELS, Roles
from etmm.reading.values.ids import Sides, missing_ids, sides_of
from etmm.support.errors import InputError, log, plural
from etmm.support.notes import held_back

_NO_TIME = (*MISSING_WORDS, "<empty>")  # the last is Gephi's


def complete_rows(table: RawTable, roles: Roles, may_drop: bool) -> tuple[RawTable, Sides]:
    sides = sides_of(table, roles)
    lacking = _lacking(table, roles, sides, missing_ids(table, roles, sides, may_drop))
    is_incomplete = np.logical_or.reduce(list(lacking.values()))
    if not is_incomplete.any():
        return table, sides

    row = int(is_incomplete.argmax())
    role = next(role for role in lacking if lacking[role][row])
    place, how_many = table.place_of(row), plural(np.count_nonzero(is_incomplete), "row")
    problem = f"{place}: the {role} is missing"
    if is_incomplete.all():
        raise InputError(f"{problem}, and every other row lacks a value too")
    if not may_drop:
        value = str(table.columns[roles[role]][row])
        if value:
            problem += f" ({value!r})"
        advice = f"; {{}} drops the {how_many} without a value"
        raise Question(problem, advice, [{"drop_incomplete": True}])
    log.warning(f"dropped {how_many} without a value, the first on {place}")
    table = table.without(pa.chunked_array([is_incomplete]), "incomplete")
    with held_back():  # its notes were given above
        return table, sides_of(table, roles)


def without_empty_extent(table: RawTable, roles: Roles) -> Roles:
    """A form may have a column for the end that nobody filled in."""
    for role in ("end", "duration"):
        if role not in roles:
            continue
        column = table.columns[roles[role]]
        if is_among(column[:20], _NO_TIME).all() and is_among(column, _NO_TIME).all():
            log.warning(f"{table.title_of(roles[role])} is empty, so the contacts are instants")
            return {name: index for name, index in roles.items() if name != role}
    return roles


def _lacking(table: RawTable, roles: Roles, sides: Sides, no_id: list[str]) -> dict[str, Array]:
    """By role, the rows that have no value for it. A label may be left out."""
    lacking = {}
    for role, index in roles.items():
        column = table.columns[index]
        if role in Sides._fields:
            lacking[role] = getattr(sides, role).rows_with(no_id)
        elif role not in LABELS and pa.types.is_string(column.type):
            lacking[role] = pc.is_in(column, pa.array(_NO_TIME)).to_numpy()
    return lacking
