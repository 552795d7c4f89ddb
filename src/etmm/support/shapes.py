"""Checking the shape of values that come from a config file."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from etmm.support.errors import InputError, unknown

_LONGEST_NAME = 120


@contextmanager
def within(place: str) -> Iterator[None]:
    """Say where in the config an error lies."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def mapping(value: Any, keys: Iterable[str] | None = None) -> dict[str, Any]:
    """A mapping with only these keys, without its empty entries."""
    if not isinstance(value, Mapping):
        raise InputError(f"expected keys with values, not {value!r}")
    if keys is not None:
        valid = list(keys)
        misspelt = [key for key in value if key not in valid]
        if misspelt:
            raise unknown("key", misspelt[0], valid)
    return {str(key): entry for key, entry in value.items() if entry is not None}


def text(name: str, value: Any) -> str:
    """Numbers count, as YAML and Snakemake turn `2024` into one."""
    if isinstance(value, bool | Mapping | list) or not str(value).strip():
        raise InputError(f"{name} must be text, not {value!r}")
    return str(value)


def items(name: str, value: Any) -> list[str]:
    """A list, or text with commas, of distinct items.

    >>> items("only", "a, b"), items("gaps", [300, "1h"]), items("orders", 4)
    (['a', 'b'], ['300', '1h'], ['4'])
    """
    listed = value if isinstance(value, list | tuple) else text(name, value).split(",")
    found = [text(name, item).strip() for item in listed]
    if not found:
        raise InputError(f"{name} is empty")
    for item in found:
        if found.count(item) > 1:
            raise InputError(f"{name} lists {item!r} twice")
    return found


def file_name(name: str) -> str:
    """The name of a suite or a dataset, once it is seen to be fit for a file."""
    is_unfit = re.search(r"[/\\{}\x00-\x1f\x7f]|^[.\s]|\s$|^$", name)
    if is_unfit or len(name.encode(errors="replace")) > _LONGEST_NAME:
        raise InputError(
            f"{name!r} cannot name a file: use at most {_LONGEST_NAME} bytes, no slash, brace or "
            "control character, and no dot at the start or space at an end"
        )
    return name


def as_macos_sees_it(name: str) -> str:
    """Many file systems ignore letter case, and how an accent is encoded."""
    return unicodedata.normalize("NFD", name).casefold()


def check_apart_as_files(what: str, names: Iterable[str]) -> None:
    by_file: dict[str, str] = {}
    for name in names:
        twin = by_file.setdefault(as_macos_sees_it(name), name)
        if twin != name:
            raise InputError(
                f"{what} {twin!r} and {name!r} would share their files where letter case is "
                "ignored; rename one"
            )
