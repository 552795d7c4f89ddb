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
from etmm.support.errors import log

LARGEST_TICK = 2**62 - 1  # so that any difference of two fits in 64 bits
MOST_DECIMALS = 18
FORMAT_ADVICE = "; if it is a date, give its form with --time-format"
_PLAIN = r"-?(\d{1,40}\.?\d{0,40}|\.\d{1,40})([eE][+-]?\d{1,3})?"
_GROUPED = r"-?[1-9]\d{{0,2}}({mark}\d{{3}})+"


class Ticks(NamedTuple):
    values: Array
    clock: Clock = Clock()


def parse_numbers(column: Column, decimal: str | None, single: bool) -> Ticks:
    """`single` says that the numbers were floats of 32 bits."""
    integers = _integers(column)
    if integers is not None:
        return integers
    text = _with_decimal_point(as_text(column), decimal)
    bad = first_true(pc.invert(matches(text, _PLAIN)))
    if bad is not None:
        raise CellError(bad, f"cannot read the time {str(column[bad])[:100]!r}{FORMAT_ADVICE}")
    return _fractions(text, single)


def _integers(column: Column) -> Ticks | None:
    try:
        pc.cast(column[:100], pa.int64())
        values = pc.cast(column, pa.int64()).to_numpy()
    except pa.ArrowInvalid:
        return None
    return Ticks(values) if -LARGEST_TICK < values.min() <= values.max() < LARGEST_TICK else None


def _first_match(text: Column, pattern: str) -> int | None:
    return first_true(pc.match_substring_regex(text, pattern))


def _is_plain(text: Column) -> bool:
    """Whether no number has a plus sign, a comma, or what may be a mark of thousands."""
    if any(pc.any(pc.match_substring(text, mark)).as_py() for mark in ", '+"):
        return False
    with_point = [value for value in text[:1000].to_pylist() if "." in value]
    grouped = re.compile(_GROUPED.format(mark=r"\."))
    return not with_point or not all(grouped.fullmatch(value) for value in with_point)


def _with_decimal_point(text: Column, decimal: str | None) -> Column:
    """The numbers without thousands separators, and with a point before their decimals."""
    if decimal != "comma" and _is_plain(text):
        return text
    text = pc.utf8_ltrim(text, "+")
    if (decimal or _decimal_mark(text)) == "comma":
        decimal_mark, thousands_mark = ",", "."
    else:
        decimal_mark, thousands_mark = ".", ","
    separators = f"[{thousands_mark} ']"
    is_grouped = matches(text, _GROUPED.format(mark=separators) + rf"([{decimal_mark}]\d*)?")
    # Any other use of the thousands mark is left as a `?`, to be reported.
    text = pc.if_else(
        is_grouped,
        pc.replace_substring_regex(text, separators, ""),
        pc.replace_substring(text, thousands_mark, "?"),
    )
    return pc.replace_substring(text, decimal_mark, ".")


def _decimal_mark(text: Column) -> str:
    """`point` or `comma`, as far as the numbers show which stands before their decimals."""
    if _first_match(text, r",.*\.|,.*,") is not None:
        return "point"
    if _first_match(text, r"\..*,|\..*\.") is not None:
        return "comma"
    with_comma, with_point = _first_match(text, ","), _first_match(text, r"\.")
    # A number that grouping by thousands would not give shows that the mark is for decimals.
    ungrouped = _first_match(text, r"^-?(\d{4}|0?[.,])|[.,](\d{0,2}|\d{4,})([eE].*)?$| |'")
    if ungrouped is not None:
        return "comma" if with_comma is not None and with_point is None else "point"

    # Three decimals in every row are likely milliseconds; `18` beside `1.147` may be either.
    doubtful = with_comma
    if with_comma is None and _first_match(text, r"^[^.]*$") is not None:
        doubtful = with_point
    if doubtful is not None:
        raise CellError(
            doubtful,
            f"the mark in {text[doubtful].as_py()!r} may stand for decimals or thousands",
            "; say which stands for decimals with {}",
            [{"decimal": "comma"}, {"decimal": "point"}],
        )
    if with_point is not None:
        log.warning(
            f"the point in {text[with_point].as_py()!r} was read as a decimal point; "
            "if it marks thousands, set --decimal comma"
        )
    return "point"


def _fractions(text: Column, single: bool) -> Ticks:
    floats = pc.cast(text, pa.float64())
    sizes = np.abs(floats.to_numpy())
    largest = float(sizes.max())
    if largest >= LARGEST_TICK * 0.999:
        row = int(sizes.argmax())
        raise CellError(row, f"the time {text[row].as_py()!r} is too large")
    if pc.max(pc.binary_length(text)).as_py() > 23:
        # NumPy's savetxt prints a float's binary noise: 2.999999999999999889e-01 means 0.3.
        text = pc.if_else(matches(text, r"-?\d\.\d{18,}[eE].*|.{38,}"), as_text(floats), text)
    if np.any((sizes > 0) & (sizes < 1e-18)):
        text = pc.if_else(pa.array(sizes < 1e-18), "0", text)

    exact = pc.cast(text, pa.decimal128(38, MOST_DECIMALS), safe=False)
    decimals = _decimals_needed(text, exact)
    noise = _noise(text, largest, decimals, single)
    room = max(n for n in range(MOST_DECIMALS + 1) if largest * 10**n < LARGEST_TICK * 0.999)
    if decimals > room:
        if not noise:
            log.warning(f"times were rounded to {room} decimals, all that 64 bits hold")
        decimals, exact = room, pc.round(exact, room)
    return Ticks(
        _digits_of(exact, decimals), Clock(decimals, noise=math.ceil(noise * 10**decimals))
    )


def _decimals_needed(text: Column, exact: Column) -> int:
    def are_enough(decimals: int) -> bool:
        try:
            pc.cast(exact, pa.decimal128(38, decimals))
        except pa.ArrowInvalid:
            return False
        return True

    tails = [value.partition(".")[2].rstrip("0") for value in text[:1000].to_pylist()]
    guess = min(max((len(tail) for tail in tails if tail.isdecimal()), default=0), MOST_DECIMALS)
    if are_enough(guess):
        return guess
    return bisect_left(range(MOST_DECIMALS), True, lo=guess, key=are_enough)


def _digits_of(exact: Column, decimals: int) -> Array:
    """The numbers without their point, which Arrow stores in 128 bits. The lower 64 hold them."""
    scaled = pc.cast(exact, pa.decimal128(38, decimals)).combine_chunks()
    words = np.frombuffer(scaled.buffers()[1], np.int64)
    return words[2 * scaled.offset :: 2][: len(scaled)]


def _noise(text: Column, largest: float, decimals: int, single: bool) -> float:
    """How far off the numbers may be, if they are floats printed in full. Else they are exact."""
    float_step = float(np.spacing(np.float32(largest) if single else np.float64(largest)))
    if 10**-decimals >= 2 * float_step:
        return 0
    digits = pc.binary_length(
        pc.utf8_trim(pc.replace_substring_regex(text, r"[eE].*|[-.]", ""), "0")
    )
    most_digits = pc.max(digits).as_py()
    if most_digits < (7 if single else 15):
        return 0
    longest = text.filter(pc.equal(digits, most_digits))[:1000].to_pylist()
    if any(Decimal(value) != Decimal(repr(float(value))) for value in longest):
        return 0
    if most_digits == 15:  # as R and Excel print them
        return 1e-14 * largest
    return 4 * float_step
