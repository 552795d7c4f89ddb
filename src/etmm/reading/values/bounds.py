"""Comparing numbers with the values of a condition."""

import math
from fractions import Fraction

import numpy as np

from etmm.core.graph import Array
from etmm.reading.conditions import Condition
from etmm.support.errors import InputError
from etmm.support.value_types import as_decimal


def is_number(text: str) -> bool:
    try:
        as_decimal(text)
    except (ValueError, ArithmeticError):
        return False
    return True


def number_in(condition: Condition, text: str) -> Fraction:
    if not is_number(text):
        raise InputError(f"{condition.text!r} needs a number or a time, not {text!r}")
    return Fraction(as_decimal(text))


def compare(values: Array, condition: Condition, bounds: list[Fraction], noise: int = 0) -> Array:
    """Whole numbers are compared exactly. Within `noise` of a bound, they count as equal to it."""
    if condition.operator in ("=", "!="):
        is_equal = np.zeros(len(values), bool)
        for bound in bounds:
            is_below, is_above = _below_and_above(values, bound, noise)
            is_equal |= ~is_below & ~is_above
        return is_equal if condition.operator == "=" else ~is_equal
    (bound,) = bounds
    is_below, is_above = _below_and_above(values, bound, noise)
    by_operator = {"<": is_below, ">": is_above, "<=": ~is_above, ">=": ~is_below}
    return by_operator[condition.operator]


def _below_and_above(values: Array, bound: Fraction, noise: int) -> tuple[Array, Array]:
    if values.dtype.kind == "f":
        return values < float(bound), values > float(bound)
    return values < math.ceil(bound - noise), values > math.floor(bound + noise)
