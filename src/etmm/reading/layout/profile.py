"""What a sample of one column looks like, alone and beside another."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise
from statistics import median

import numpy as np
import pyarrow as pa

from etmm.core.graph import Array
from etmm.reading.raw_table import MISSING_WORDS, Column, as_text
from etmm.reading.values.dates import is_date
from etmm.reading.values.spans import is_timeset
from etmm.reading.values.times import looks_like_time

_SAMPLE_ROWS = 5000
_PLAIN_NUMBER = re.compile(r"-?\d+(\.\d+)?([eE][+-]?\d+)?|-?inf(inity)?", re.ASCII | re.I)
ENOUGH_ROWS = 10  # to tell a pattern from chance


class Profile:
    def __init__(self, column: Column) -> None:
        self._column = column

    @cached_property
    def values(self) -> list[str]:
        size = len(self._column)
        rows = np.linspace(0, size - 1, min(size, _SAMPLE_ROWS)).astype(np.int64)
        # Taking rows would first join the column's chunks.
        taken = self._column if size <= _SAMPLE_ROWS else _take(self._column, rows)
        return list(as_text(taken).to_pylist())

    @cached_property
    def tally(self) -> Counter[str]:
        return Counter(self.values)

    def mostly(self, test: Callable[[str], bool]) -> bool:
        """Among the values that are not missing."""
        given = [(text, n) for text, n in self.tally.most_common(500) if text not in MISSING_WORDS]
        return 2 * sum(n for text, n in given if test(text)) >= sum(n for _, n in given) > 0

    def holds_only(self, *allowed: str) -> bool:
        return {text.lower() for text in self.tally} <= set(allowed)

    @cached_property
    def is_time(self) -> bool:
        return self.mostly(lambda text: looks_like_time(text) or is_timeset(text))

    @property
    def has_times(self) -> bool:
        """As a column of ends has, and one of bus stops has not."""
        return self.is_time or any(number is not None for number in self.by_row)

    @cached_property
    def is_date(self) -> bool:
        return self.mostly(lambda text: is_date(text) or is_timeset(text))

    @cached_property
    def is_node(self) -> bool:
        is_fraction = self.mostly(lambda text: bool(re.fullmatch(r"-?\d*[.,]\d*[1-9]\d*", text)))
        return not (self.is_date or is_fraction or self.is_state or set(self.tally) == {""})

    @property
    def is_state(self) -> bool:
        return self.holds_only("up", "down") or self.holds_only("+", "-")

    @cached_property
    def by_row(self) -> list[float | None]:
        texts = (value.replace(",", ".") for value in self.values)
        return [float(text) if _PLAIN_NUMBER.fullmatch(text) else None for text in texts]

    @cached_property
    def numbers(self) -> list[float]:
        return [number for number in self.by_row if number is not None and np.isfinite(number)]

    @property
    def size(self) -> float:
        return max(map(abs, self.numbers), default=0)

    @property
    def has_ties(self) -> bool:
        return len(self.tally) < len(self.values)

    @cached_property
    def rises(self) -> bool:
        return len(set(self.numbers)) > 1 and all(a <= b for a, b in pairwise(self.numbers))

    @cached_property
    def counts_rows(self) -> bool:
        """Whether it holds each of a run of whole numbers once, in any order."""
        head = as_text(self._column[:_SAMPLE_ROWS]).to_pylist()
        if len(head) < 3 or not all(text.isascii() and text.isdecimal() for text in head):
            return False
        return all(b - a == 1 for a, b in pairwise(sorted(map(int, head))))

    @property
    def is_serial(self) -> bool:
        """Whether it rises in equal steps, as ids that are dealt out do."""
        steps = {b - a for a, b in pairwise(self.numbers)}
        is_long = len(self.numbers) >= ENOUGH_ROWS
        return self.counts_rows or (is_long and len(steps) == 1 and self.rises)

    @property
    def is_epoch(self) -> bool:
        """Seconds since 1970 of the years 1985 to 2065, or their thousandths and so on."""
        low, high = min(self.numbers, default=0), self.size
        return any(low > 5e8 * unit and high < 3e9 * unit for unit in (1, 1e3, 1e6, 1e9))

    @property
    def is_spread(self) -> bool:
        """Weights are few, small, or crowded at the low end. Times fill their range."""
        low, high = min(self.numbers, default=0), max(self.numbers, default=0)
        if high <= 1 or high - low <= 20:
            return False
        return len(self.numbers) < ENOUGH_ROWS or (
            len(self.tally) > ENOUGH_ROWS and median(self.numbers) - low > (high - low) / 8
        )

    def overlap(self, other: "Profile") -> float:
        ours, theirs = ({text.removesuffix(".0") for text in each.tally} for each in (self, other))
        return len(ours & theirs) / len(ours | theirs)

    def repeats(self, other: "Profile") -> bool:
        """Whether a row has one value in both as often as chance would, which nodes do not."""
        by_chance = sum(n * other.tally[text] for text, n in self.tally.items()) / len(self.values)
        found = sum(map(str.__eq__, self.values, other.values))
        return (by_chance >= 3 and found > by_chance / 2) or 4 * found >= len(self.values)

    def follows_from(self, other: "Profile") -> bool:
        return len(set(zip(self.values, other.values, strict=True))) == len(other.tally)

    def may_end(self, start: "Profile") -> bool:
        if start.is_date or self.is_date:
            return start.is_date and self.is_date
        rows = zip(start.by_row, self.by_row, strict=True)
        spans = [(a, b) for a, b in rows if a is not None and b is not None]
        is_ordered = all(a <= b for a, b in spans) and any(a < b for a, b in spans)
        return is_ordered and len(start.tally) > 1 and self.size <= 10 * start.size


def _take(column: Column, rows: Array) -> Column:
    edges = np.cumsum([0, *map(len, column.chunks)])
    parts = zip(column.chunks, pairwise(edges), strict=True)
    return pa.chunked_array([c.take(rows[(rows >= a) & (rows < b)] - a) for c, (a, b) in parts])
