"""Numbering the distinct values of a column."""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import Column, as_text

_THREADS = 4


def number_values(column: Column) -> tuple[list[str], Array]:
    """Distinct texts, and each row's index among them. Some texts may have no row."""
    with ThreadPoolExecutor(_THREADS) as pool:
        parts = list(pool.map(_small_integers, filter(len, column.chunks)))
    if len(plain := [part for part in parts if part is not None]) == len(parts):
        # Most files number their nodes, and then no row needs to be hashed.
        numbers = np.concatenate(plain)
        if (size := int(numbers.max()) + 1) <= max(len(numbers) // 8, 10_000):
            return list(map(str, range(size))), numbers
    chunks = pc.dictionary_encode(column).chunks
    codes = np.concatenate([chunk.indices.to_numpy() for chunk in chunks])
    return as_text(chunks[-1].dictionary).to_pylist(), codes


def _small_integers(chunk: Any) -> Array | None:
    """None unless each value is a number of 0 or more, spelt as `str` would: 007 is not 7."""
    try:
        pc.cast(chunk[:100], pa.int32())
        numbers: Array = pc.cast(chunk, pa.int32()).to_numpy()
    except pa.ArrowInvalid:
        return None
    if not pa.types.is_string(chunk.type):
        return numbers if numbers.min() >= 0 else None
    _, offsets, characters = chunk.buffers()
    starts = np.frombuffer(offsets, np.int32)[chunk.offset : chunk.offset + len(chunk) + 1]
    odd = np.flatnonzero(np.frombuffer(characters, np.uint8).take(starts[:-1]) < ord("1"))
    return numbers if np.all(starts[odd + 1] - starts[odd] == 1) else None
