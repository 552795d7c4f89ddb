"""Types with bounds, for values that users give."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from typing import Any

from etmm.support import limits
from etmm.support.errors import InputError, unknown


@dataclass(frozen=True)
class ValueType:
    """A type with bounds. `convert` takes text too, as shells and Snakemake deliver it."""

    expects: str
    convert: Callable[[Any], Any]
    schema: dict[str, Any]  # the same bounds, as JSON Schema
    choices: tuple[str, ...] = ()

    def parse(self, name: str, value: Any) -> Any:
        try:
            return self.convert(value)
        except (ValueError, InvalidOperation):
            if self.choices:
                raise unknown(f"value of {name}", value, self.choices) from None
            raise InputError(f"{name} must be {self.expects}, not {value!r}") from None


def as_decimal(value: Any) -> Decimal:
    """An exact number. Raises ValueError for one that is infinite, or absurdly large or small."""
    number = Decimal(str(value))
    if not number.is_finite():
        raise ValueError
    if number != 0 and abs(number.adjusted()) > 30:
        raise ValueError
    return number


def _numeric(json_type: str, low: float, high: float) -> dict[str, Any]:
    types = [json_type, "string", "null"]
    return {"type": types, "minimum": low, "maximum": high, "pattern": r"\d"}


def integer(low: int, high: int) -> ValueType:
    def convert(value: Any) -> int:
        number = as_decimal(value)
        if number != int(number) or not low <= number <= high:
            raise ValueError
        return int(number)

    return ValueType(
        f"a whole number from {low} to {high}", convert, _numeric("integer", low, high)
    )


def real(low: float, high: float) -> ValueType:
    def convert(value: Any) -> float:
        number = float(as_decimal(value))
        if not low <= number <= high:
            raise ValueError
        return number

    return ValueType(f"a number from {low} to {high}", convert, _numeric("number", low, high))


def choice(*values: str) -> ValueType:
    def convert(value: Any) -> str:
        if value not in values:
            raise ValueError
        return str(value)

    return ValueType(" or ".join(values), convert, {"enum": [*values, None]}, values)


def _flag(value: Any) -> bool:
    word = str(value).lower()
    if word in ("true", "yes", "1"):
        return True
    if word in ("false", "no", "0"):
        return False
    raise ValueError


_FLAG_WORDS = "^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$"
FLAG = ValueType(
    "true or false",
    _flag,
    {"type": ["boolean", "integer", "string", "null"], "pattern": _FLAG_WORDS},
)
THREADS = integer(1, limits.THREADS)


def _text(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int) or value == "":
        raise ValueError
    return str(value)


TEXT = ValueType("text", _text, {"type": ["string", "number", "null"]})
