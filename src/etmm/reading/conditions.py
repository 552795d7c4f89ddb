"""The conditions of `--where`. They are parsed, and never evaluated as code."""

import re
from typing import Any, NamedTuple

from etmm.support.errors import InputError
from etmm.support.value_types import ValueType

# The columns that any log has, by its times.
OF_THE_CLOCK = ("hour", "clock", "weekday", "day")
ORDERINGS = ("<", "<=", ">", ">=")
WITHOUT_A_SIDE = "rows that have no value for a contrast"  # the topic of a note
_WITH_A_SIGN = re.compile(r"([^<>=!]+)(<=|>=|==|!=|=|<|>)(.*)", re.DOTALL)
_WITH_A_LIST = re.compile(r"(.+?)\s(in)[\s(\[](.*)", re.DOTALL | re.IGNORECASE)
_FORM = "write COLUMN OP VALUE, where OP is =, !=, <, <=, >, >= or in"


class Condition(NamedTuple):
    text: str
    column: str
    operator: str  # `=`, `!=` or one of ORDERINGS; `in` is `=` with several values
    values: list[str]


def names_of_sides(conditions: list[Condition]) -> tuple[str, str]:
    """The name of the side where all conditions hold, and that of the rest."""
    joined = " and ".join(condition.text for condition in conditions)
    return joined, f"not {joined}" if len(conditions) == 1 else f"not ({joined})"


def parse_condition(text: str) -> Condition:
    """A condition's parts. Spaces round the operator, and quotes round a part, are optional.

    >>> parse_condition("rssi >= -80")[1:4]
    ('rssi', '>=', ['-80'])
    >>> parse_condition("target_label in NUR, MED")[1:4]
    ('target_label', '=', ['NUR', 'MED'])
    """
    text = text.strip()
    match = _WITH_A_SIGN.fullmatch(text) or _WITH_A_LIST.fullmatch(text)
    if match is None:
        raise InputError(f"cannot read the condition {text!r}: {_FORM}")
    column, operator, value = (part.strip() for part in match.groups())
    if re.search(r"\snot$", column, re.IGNORECASE) or value.startswith(("<", ">", "=")):
        raise InputError(f"cannot read the condition {text!r}: {_FORM}")
    if _unquoted(value) == value and re.search(r"(\s(and|or)\s|[&|]).*([<>=]|\sin\s)", value, re.I):
        raise InputError(f"{text!r} holds several conditions: give each one by itself")
    is_list = operator.lower() == "in"
    items = value.strip("()[]").split(",") if is_list else [value]
    values = [_unquoted(item.strip()) for item in items]
    if not all(values):
        raise InputError(f"the condition {text!r} lacks a value")
    return Condition(
        text, _unquoted(column), "=" if is_list or operator == "==" else operator, values
    )


def _unquoted(text: str) -> str:
    quoted = re.fullmatch(r"""(['"`])([^'"`]*)\1""", text)
    return quoted[2] if quoted else text


def _conditions(value: Any) -> list[str] | None:
    texts = [value] if isinstance(value, str) else value
    if not isinstance(texts, list | tuple) or not all(isinstance(text, str) for text in texts):
        raise ValueError
    return list(texts) or None


CONDITIONS = ValueType(
    "a condition such as 'rssi >= -80', or a list of them",
    _conditions,
    {"type": ["string", "array", "null"], "items": {"type": "string"}},
)
