"""Numbering the distinct values of a column."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import Column, as_text


def number_values(column: Column) -> tuple[Column, Array]:
    """Distinct texts in their order of appearance, and each row's index among them."""
    if (numbered := _number_small_integers(column)) is not None:
        return numbered
    chunks = pc.dictionary_encode(column).chunks
    codes = np.concatenate([chunk.indices.to_numpy() for chunk in chunks])
    return as_text(chunks[-1].dictionary), codes


def _number_small_integers(column: Column) -> tuple[Column, Array] | None:
    """The usual ids index a table, which is five times as fast as hashing their text."""
    if not pa.types.is_string(column.type) or column.null_count:
        return None
    if not all(pc.all(pc.ascii_is_decimal(each)).as_py() for each in (column[:20], column)):
        return None
    lengths = pc.binary_length(column)
    if pc.max(lengths).as_py() > min(9, len(str(len(column)))):
        return None
    values = pc.cast(column, pa.int32()).to_numpy()
    table = np.full(values.max() + 1, len(values), np.int32)
    np.minimum.at(table, values, np.arange(len(values), dtype=np.int32))
    distinct = values[np.sort(table[table < len(values)])]
    texts = as_text(pa.array(distinct))
    if np.bincount(values)[distinct] @ pc.binary_length(texts).to_numpy() < pc.sum(lengths).as_py():
        return None  # some have leading zeros, and 007 is not 7
    table[distinct] = np.arange(len(distinct))
    return texts, table[values]
