"""Types with bounds, for values that users give."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from typing import Any

from etmm.support import limits
from etmm.support.errors import InputError, unknown


@dataclass(frozen=True)
class Kind:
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
    number = Decimal(str(value))
    if not number.is_finite() or (number and abs(number.adjusted()) > 30):
        raise ValueError
    return number


def _numeric(kind: str, low: float, high: float) -> dict[str, Any]:
    return {"type": [kind, "string", "null"], "minimum": low, "maximum": high, "pattern": r"\d"}


def integer(low: int, high: int) -> Kind:
    def convert(value: Any) -> int:
        number = as_decimal(value)
        if number != int(number) or not low <= number <= high:
            raise ValueError
        return int(number)

    return Kind(f"a whole number from {low} to {high}", convert, _numeric("integer", low, high))


def real(low: float, high: float) -> Kind:
    def convert(value: Any) -> float:
        number = float(as_decimal(value))
        if not low <= number <= high:
            raise ValueError
        return number

    return Kind(f"a number from {low} to {high}", convert, _numeric("number", low, high))


def choice(*values: str) -> Kind:
    schema = {"enum": [*values, None]}
    return Kind(" or ".join(values), lambda value: values[values.index(value)], schema, values)


def _flag(value: Any) -> bool:
    return ("false", "true", "no", "yes", "0", "1").index(str(value).lower()) % 2 == 1


_FLAG_WORDS = "^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$"
FLAG = Kind(
    "true or false",
    _flag,
    {"type": ["boolean", "integer", "string", "null"], "pattern": _FLAG_WORDS},
)
THREADS = integer(1, limits.THREADS)


def _text(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int) or value == "":
        raise ValueError
    return str(value)


TEXT = Kind("text", _text, {"type": ["string", "number", "null"]})
