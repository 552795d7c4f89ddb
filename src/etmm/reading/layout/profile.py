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
from etmm.reading.values.dates import is_date, is_day_alone
from etmm.reading.values.times import looks_like_time
from etmm.reading.values.timesets import is_timeset

_SAMPLE_ROWS = 5000
_PLAIN_NUMBER = re.compile(r"-?\d+(\.\d+)?([eE][+-]?\d+)?|-?inf(inity)?", re.ASCII | re.I)
_FRACTION = re.compile(r"-?\d*[.,]\d*[1-9]\d*")
_DECIMAL = re.compile(r"-?\d+\.\d+")
ENOUGH_ROWS = 10  # to tell a pattern from chance


class Profile:
    def __init__(self, column: Column) -> None:
        self._column = column

    @cached_property
    def values(self) -> list[str]:
        """The sample: evenly spaced rows, the same for every column of a table."""
        return list(as_text(_evenly_spaced(self._column)).to_pylist())

    @cached_property
    def tally(self) -> Counter[str]:
        return Counter(self.values)

    @property
    def is_long(self) -> bool:
        return len(self.values) >= ENOUGH_ROWS

    @property
    def varies(self) -> bool:
        return len(self.tally) > 1

    @property
    def is_empty(self) -> bool:
        return set(self.tally) <= set(MISSING_WORDS)

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Whether half or more of the values that are not missing pass a test."""
        present = passing = 0
        for text, rows in self.tally.most_common(500):
            if text not in MISSING_WORDS:
                present += rows
                passing += rows if test(text) else 0
        return present > 0 and 2 * passing >= present

    def holds_only(self, *allowed: str) -> bool:
        return all(text.lower() in allowed for text in self.tally)

    @cached_property
    def is_time(self) -> bool:
        """Whether it could be one: its values are numbers or dates."""
        return self.mostly(lambda text: looks_like_time(text) or is_timeset(text))

    @property
    def has_times(self) -> bool:
        """Whether it holds any time, as a column of ends does, and one of bus stops does not."""
        return self.is_time or any(number is not None for number in self.by_row)

    @cached_property
    def is_date(self) -> bool:
        return self.mostly(lambda text: is_date(text) or is_timeset(text))

    @cached_property
    def is_node(self) -> bool:
        """Whether it could hold ids."""
        is_empty = self.holds_only("")
        return not (is_empty or self.is_date or self.is_switch or self.has_decimals)

    @cached_property
    def has_decimals(self) -> bool:
        """Whether it holds measures, such as coordinates. Ids that became floats all end in .0."""
        if self.mostly(_FRACTION.fullmatch):
            return True
        return self.mostly(_DECIMAL.fullmatch) and any(map(_FRACTION.fullmatch, self.tally))

    @property
    def is_switch(self) -> bool:
        return self.holds_only("up", "down") or self.holds_only("+", "-")

    @cached_property
    def by_row(self) -> list[float | None]:
        """Each value as a number, or None."""
        texts = [value.replace(",", ".") for value in self.values]
        return [float(text) if _PLAIN_NUMBER.fullmatch(text) else None for text in texts]

    @cached_property
    def numbers(self) -> list[float]:
        return [number for number in self.by_row if number is not None and np.isfinite(number)]

    @property
    def size(self) -> float:
        """The absolute value of its largest number."""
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
        has_equal_steps = len(self.numbers) >= ENOUGH_ROWS and len(steps) == 1
        return self.counts_rows or (has_equal_steps and self.rises)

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
        if len(self.numbers) < ENOUGH_ROWS:
            return True
        is_crowded = median(self.numbers) - low <= (high - low) / 8
        return len(self.tally) > ENOUGH_ROWS and not is_crowded

    def overlap(self, other: "Profile") -> float:
        """The share of the two columns' distinct values that both have."""
        ours = {text.removesuffix(".0") for text in self.tally}
        theirs = {text.removesuffix(".0") for text in other.tally}
        return len(ours & theirs) / len(ours | theirs)

    def rows_equal_to(self, other: "Profile") -> int:
        return sum(ours == theirs for ours, theirs in zip(self.values, other.values, strict=True))

    def repeats(self, other: "Profile") -> bool:
        """Whether a row has one value in both as often as chance would, which nodes do not."""
        rows, equal = len(self.values), self.rows_equal_to(other)
        by_chance = sum(count * other.tally[text] for text, count in self.tally.items()) / rows
        return (by_chance >= 3 and equal > by_chance / 2) or equal >= rows / 4

    def follows_from(self, other: "Profile") -> bool:
        """Whether each of the other's values goes with just one of these."""
        return len(set(zip(self.values, other.values, strict=True))) == len(other.tally)

    def may_end(self, start: "Profile") -> bool:
        """Whether these could be the ends of contacts that begin at `start`."""
        if start.is_date or self.is_date:
            is_only_a_day = self.mostly(is_day_alone) and not start.mostly(is_day_alone)
            return start.is_date and self.is_date and not is_only_a_day
        rows = zip(start.by_row, self.by_row, strict=True)
        spans = [(begin, end) for begin, end in rows if begin is not None and end is not None]
        is_never_earlier = all(begin <= end for begin, end in spans)
        is_ever_later = any(begin < end for begin, end in spans)
        return is_never_earlier and is_ever_later and start.varies and self.size <= 10 * start.size


def sampled_rows(n_rows: int) -> Array:
    return np.linspace(0, n_rows - 1, min(n_rows, _SAMPLE_ROWS)).astype(np.int64)


def _evenly_spaced(column: Column) -> Column:
    if len(column) <= _SAMPLE_ROWS:
        return column
    rows = sampled_rows(len(column))
    # Chunk by chunk, as `take` on the whole column would first join them.
    taken, begin = [], 0
    for chunk in column.chunks:
        end = begin + len(chunk)
        taken.append(chunk.take(rows[(rows >= begin) & (rows < end)] - begin))
        begin = end
    return pa.chunked_array(taken)
