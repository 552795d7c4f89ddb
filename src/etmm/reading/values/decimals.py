"""Decimal numbers as exact integers: `20.5` is 205 ticks with one decimal."""

import math
import re
from bisect import bisect_left
from decimal import Decimal
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array, Clock
from etmm.reading.raw_table import CellError, Column, as_text, first_true, matches

LARGEST_TICK = 2**62 - 1  # so that any difference of two fits in 64 bits
_MOST_DECIMALS = 18
_PLAIN = r"-?(\d{1,40}\.?\d{0,40}|\.\d{1,40})([eE][+-]?\d{1,3})?"
_GROUPED = r"-?[1-9]\d{{0,2}}({mark}\d{{3}})+"


class Ticks(NamedTuple):
    values: Array
    clock: Clock = Clock()


def parse_numbers(column: Column, decimal: str | None, single: bool, notes: list[str]) -> Ticks:
    ticks = _integers(column)
    if ticks is None:
        text = _with_decimal_point(as_text(column), decimal, notes)
        bad = first_true(pc.invert(matches(text, _PLAIN)))
        if bad is not None:
            raise CellError(bad, f"cannot read the time {str(column[bad])[:100]!r}")
        ticks = _fractions(text, single, notes)
    return ticks


def _integers(column: Column) -> Ticks | None:
    try:
        pc.cast(column[:100], pa.int64())
        values = pc.cast(column, pa.int64()).to_numpy()
    except pa.ArrowInvalid:
        return None
    return Ticks(values) if -LARGEST_TICK < values.min() <= values.max() < LARGEST_TICK else None


def _with_decimal_point(text: Column, decimal: str | None, notes: list[str]) -> Column:
    """The numbers without thousands separators, and with a point before their decimals."""

    def holds(mark: str) -> bool:
        return bool(pc.any(pc.match_substring(text, mark)).as_py())

    if not (holds(",") or holds(" ") or holds("'") or holds("+") or decimal == "comma"):
        head = [value for value in text[:1000].to_pylist() if "." in value]
        if not head or not all(re.fullmatch(_GROUPED.format(mark=r"\."), v) for v in head):
            return text
    text = pc.utf8_ltrim(text, "+")
    point, group = (",", ".") if (decimal or _decimal_mark(text, notes)) == "comma" else (".", ",")
    groups = f"[{group} ']"
    grouped = matches(text, _GROUPED.format(mark=groups) + rf"([{point}]\d*)?")
    # Any other use of the grouping mark is left as a `?`, to be reported.
    text = pc.if_else(
        grouped,
        pc.replace_substring_regex(text, groups, ""),
        pc.replace_substring(text, group, "?"),
    )
    return pc.replace_substring(text, point, ".")


def _decimal_mark(text: Column, notes: list[str]) -> str:
    def first(pattern: str) -> int | None:
        return first_true(pc.match_substring_regex(text, pattern))

    if first(r",.*\.|,.*,") is not None:
        return "point"
    if first(r"\..*,|\..*\.") is not None:
        return "comma"
    # Evidence that a mark is no thousands separator: a number that grouping would not give.
    ungrouped = first(r"^-?(\d{4}|0?[.,])|[.,](\d{0,2}|\d{4,})([eE].*)?$| |'") is not None
    comma, point = first(","), first(r"\.")
    # Three decimals in every row are likely milliseconds; `18` beside `1.147` may be either.
    doubtful = point if comma is None and first(r"^[^.]*$") is not None else comma
    if doubtful is not None and not ungrouped:
        raise CellError(
            doubtful,
            f"the mark in {text[doubtful].as_py()!r} may stand for decimals or thousands; "
            "say which stands for decimals with --decimal comma or --decimal point",
        )
    if point is not None and not ungrouped:
        notes.append(
            f"the point in {text[point].as_py()!r} was read as a decimal point; "
            "if it marks thousands, set --decimal comma"
        )
    return "comma" if comma is not None and point is None else "point"


def _fractions(text: Column, single: bool, notes: list[str]) -> Ticks:
    approximate = pc.cast(text, pa.float64())
    sizes = np.abs(approximate.to_numpy())
    largest = float(sizes.max())
    if largest >= LARGEST_TICK * 0.999:
        row = int(sizes.argmax())
        raise CellError(row, f"the time {text[row].as_py()!r} is too large")
    if pc.max(pc.binary_length(text)).as_py() > 23:
        # NumPy's savetxt prints a float's binary noise: 2.999999999999999889e-01 means 0.3.
        text = pc.if_else(matches(text, r"-?\d\.\d{18,}[eE].*|.{38,}"), as_text(approximate), text)
    if 0 < sizes.min(initial=1, where=sizes > 0) < 1e-18:
        text = pc.if_else(pa.array(sizes < 1e-18), "0", text)
    exact = pc.cast(text, pa.decimal128(38, _MOST_DECIMALS), safe=False)

    def fits(decimals: int) -> bool:
        try:
            pc.cast(exact, pa.decimal128(38, decimals))
        except pa.ArrowInvalid:
            return False
        return True

    tails = (value.partition(".")[2].rstrip("0") for value in text[:1000].to_pylist())
    guess = min(max((len(tail) for tail in tails if tail.isdecimal()), default=0), _MOST_DECIMALS)
    decimals = guess if fits(guess) else bisect_left(range(_MOST_DECIMALS), True, guess, key=fits)
    noise = _noise(text, approximate, decimals, single)
    room = max(d for d in range(_MOST_DECIMALS + 1) if largest * 10**d < LARGEST_TICK * 0.999)
    if decimals > room:
        if not noise:
            notes.append(f"times were rounded to {room} decimals, all that 64 bits hold")
        decimals, exact = room, pc.round(exact, room)
    scaled = pc.cast(exact, pa.decimal128(38, decimals)).combine_chunks()
    low_words = np.frombuffer(scaled.buffers()[1], np.int64)[2 * scaled.offset :: 2]
    return Ticks(low_words[: len(scaled)], Clock(decimals, noise=math.ceil(noise * 10**decimals)))


def _noise(text: Column, floats: Column, decimals: int, single: bool) -> float:
    """How far off the numbers may be, if they are floats printed in full. Else they are exact."""
    largest = pc.max(pc.abs(floats)).as_py()
    step = float(np.spacing((np.float32 if single else np.float64)(largest)))
    if 10**-decimals >= 2 * step:
        return 0
    digits = pc.utf8_trim(pc.replace_substring_regex(text, r"[eE].*|[-.]", ""), "0")
    lengths = pc.binary_length(digits)
    most = pc.max(lengths).as_py()
    longest = text.filter(pc.equal(lengths, most))[:1000].to_pylist()
    if most < (7 if single else 15) or any(Decimal(x) != Decimal(repr(float(x))) for x in longest):
        return 0
    return 1e-14 * largest if most == 15 else 4 * step  # R and Excel print 15 digits
