"""Numbering the distinct values of a column."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import Column, as_text


def number_values(column: Column) -> tuple[Column, Array]:
    """Distinct texts in their order of appearance, and each row's index among them."""
    numbered = _number_small_integers(column) if _holds_small_integers(column) else None
    if numbered is not None:
        return numbered
    chunks = pc.dictionary_encode(column).chunks
    codes = np.concatenate([chunk.indices.to_numpy() for chunk in chunks])
    return as_text(chunks[-1].dictionary), codes


def _holds_small_integers(column: Column) -> bool:
    """Whether its cells are digits, and no more of them than its number of rows has."""
    if not pa.types.is_string(column.type) or column.null_count:
        return False
    if not all(pc.all(pc.ascii_is_decimal(part)).as_py() for part in (column[:20], column)):
        return False
    return bool(pc.max(pc.binary_length(column)).as_py() <= min(9, len(str(len(column)))))


def _number_small_integers(column: Column) -> tuple[Column, Array] | None:
    """The usual ids index a table, which is five times as fast as hashing their text."""
    values = pc.cast(column, pa.int32()).to_numpy()
    rows = len(values)
    first_row = np.full(values.max() + 1, rows, np.int32)
    np.minimum.at(first_row, values, np.arange(rows, dtype=np.int32))
    distinct = values[np.sort(first_row[first_row < rows])]
    texts = as_text(pa.array(distinct))
    digits_needed = np.bincount(values)[distinct] @ pc.binary_length(texts).to_numpy()
    if digits_needed < pc.sum(pc.binary_length(column)).as_py():
        return None  # some have leading zeros, and 007 is not 7
    code_of_value = np.empty_like(first_row)
    code_of_value[distinct] = np.arange(len(distinct))
    return texts, code_of_value[values]
