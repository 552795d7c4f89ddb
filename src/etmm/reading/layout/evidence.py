"""Choosing a layout from the values alone, where they leave one reading."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise

import numpy as np

from etmm.reading.layout.roles import Roles, spell_roles
from etmm.reading.raw_table import Column, RawTable, as_text
from etmm.reading.values.dates import is_clock_alone, is_date, is_day_alone
from etmm.reading.values.times import looks_like_time
from etmm.support.errors import InputError

_SAMPLE_ROWS = 5000
_PLAIN_NUMBER = re.compile(r"-?\d+(\.\d+)?([eE][+-]?\d+)?", re.ASCII)
_LAYOUTS = (
    "time source target",
    "source target time",
    "source time target",
    "source target _ time",
    "_ source target time",
    "_ time source target",
    "time _ source target",
)


def sample_values(column: Column) -> list[str]:
    rows = np.linspace(0, len(column) - 1, min(len(column), _SAMPLE_ROWS)).astype(np.int64)
    return list(as_text(column.take(rows)).to_pylist())


class _Profile:
    """What a sample of one column looks like."""

    def __init__(self, column: Column) -> None:
        self.values = sample_values(column)
        self.tally = Counter(self.values)
        self.is_time = self._mostly(looks_like_time)
        self.is_date = self.is_time and self._mostly(is_date)
        self.is_node = not self.is_date and not self._mostly(
            lambda text: bool(re.fullmatch(r"-?\d*[.,]\d*[1-9]\d*|", text))
        )

    def _mostly(self, test: Callable[[str], bool]) -> bool:
        return 2 * sum(n for text, n in self.tally.items() if test(text)) >= len(self.values)

    @cached_property
    def numbers(self) -> list[float]:
        texts = (value.replace(",", ".") for value in self.values)
        return [float(text) for text in texts if _PLAIN_NUMBER.fullmatch(text)]

    @property
    def size(self) -> float:
        return max(map(abs, self.numbers), default=0)

    @property
    def rises(self) -> bool:
        enough = len(self.numbers) >= 10 and len(self.tally) > 2
        return enough and all(a <= b for a, b in pairwise(self.numbers))


def infer_roles(table: RawTable, named: Roles) -> Roles:
    """The one layout that fits the values, and the roles that the header has `named`."""
    profiles = [_Profile(column) for column in table.columns]
    readings = [
        reading | named
        for reading in _readings(profiles, named)
        if all(reading.get(role, at) == at for role, at in named.items())
        and len(set((reading | named).values())) == len(reading | named)
    ]
    possible = [
        reading
        for reading in readings
        if profiles[reading["time"]].is_time
        and profiles[reading["source"]].is_node
        and profiles[reading["target"]].is_node
    ]
    if not possible:
        first = " | ".join(profile.values[0] for profile in profiles)[:200]
        raise InputError(
            f"{table.line_word} {table.lines[0]}: cannot find a time and two nodes in {first!r}; "
            "give each column's role with --columns, such as --columns source,target,time"
        )
    possible = _by_time(_by_nodes(possible, profiles), profiles, table.header is None)
    if len(possible) > 1:
        raise InputError(
            "the values do not show which column is the time; say so with "
            + " or ".join(f"--columns {spell_roles(reading)}" for reading in possible)
        )
    return possible[0]


def _readings(profiles: list[_Profile], named: Roles) -> list[Roles]:
    if {"source", "target"} <= named.keys():
        return [{"time": index} for index in range(len(profiles))]
    layouts = [layout.split() for layout in _LAYOUTS if len(layout.split()) <= len(profiles)]
    return [{role: at for at, role in enumerate(roles) if role != "_"} for roles in layouts]


def _by_nodes(readings: list[Roles], profiles: list[_Profile]) -> list[Roles]:
    """Node columns share their ids, and yet a row does not repeat one."""

    def overlap(a: _Profile, b: _Profile) -> float:
        shared = a.tally.keys() & b.tally.keys()
        return len(shared) / len(a.tally.keys() | b.tally.keys())

    def kinship(a: _Profile, b: _Profile) -> float:
        by_chance = sum(n * b.tally[text] for text, n in a.tally.items()) / len(a.values)
        repeats = sum(map(str.__eq__, a.values, b.values))
        return overlap(a, b) / (10 if by_chance >= 8 and repeats > by_chance / 2 else 1)

    pairs = [(profiles[reading["source"]], profiles[reading["target"]]) for reading in readings]
    if max(overlap(*pair) for pair in pairs) < 0.2:
        return readings
    scores = [kinship(*pair) for pair in pairs]
    return [r for r, score in zip(readings, scores, strict=True) if 3 * score > max(scores)]


def _by_time(readings: list[Roles], profiles: list[_Profile], headerless: bool) -> list[Roles]:
    """The time is a date, or dwarfs its rivals; and a later time beside it is an end."""
    if headerless and len({(reading["source"], reading["target"]) for reading in readings}) == 1:
        for reading in readings:
            start = reading["time"]
            others = {other["time"] for other in readings}
            if start + 1 not in others:
                continue
            first, second = profiles[start : start + 2]
            if is_day_alone(first.values[0]) and is_clock_alone(second.values[0]):
                return [reading]
            if _is_interval(first, second):
                return [reading | {"end": start + 1}]
    dated = [reading for reading in readings if profiles[reading["time"]].is_date]
    if dated:
        return dated
    candidates = [profiles[index] for index in {reading["time"] for reading in readings}]
    for time in candidates:
        rivals = [other for other in candidates if other is not time]
        dwarfs = all(time.size >= 10 * max(rival.size, 1) for rival in rivals)
        is_epoch = min(time.numbers, default=0) > 5e8 and time.size < 3e9
        if dwarfs and (is_epoch or time.rises or not any(rival.rises for rival in rivals)):
            return [reading for reading in readings if profiles[reading["time"]] is time]
    return readings


def _is_interval(start: _Profile, end: _Profile) -> bool:
    if start.is_date or end.is_date:
        return start.is_date and end.is_date
    if not len(start.numbers) == len(end.numbers) == len(start.values):
        return False
    ordered = all(a <= b for a, b in zip(start.numbers, end.numbers, strict=True))
    return ordered and len(start.tally) > 1 and end.size <= 2 * start.size
