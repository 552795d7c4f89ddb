"""Numbering the distinct values of a column."""

import numpy as np
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import Column, as_text


def number_values(column: Column) -> tuple[Column, Array]:
    """Distinct texts in their order of appearance, and each row's index among them."""
    chunks = pc.dictionary_encode(column).chunks
    codes = np.concatenate([chunk.indices.to_numpy() for chunk in chunks])
    return as_text(chunks[-1].dictionary), codes
