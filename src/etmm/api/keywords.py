"""Checking the keywords of a public function."""

import functools
import inspect
from collections.abc import Callable, Collection
from typing import ParamSpec, TypeVar

from etmm.support.errors import InputError, unknown

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class UnknownKeywordError(InputError, TypeError):
    """It is a `TypeError` too, as Python's own is."""


def takes(
    settings: Collection[str] = (),
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Refuse any keyword but the function's own and these settings, and name the nearest.

    A function names its usual settings and passes on `**settings` too, so that a newly declared
    one works at once.
    """

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        parameters = inspect.signature(function).parameters.values()
        own = [each.name for each in parameters if each.kind is not each.VAR_KEYWORD]
        valid = dict.fromkeys(name for name in (*own, *settings) if name not in ("self", "cls"))

        @functools.wraps(function)
        def checking(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
            for name in keywords:
                if name not in valid:
                    problem = unknown("keyword", name, valid)
                    raise UnknownKeywordError(f"{function.__name__}: {problem}")
            return function(*arguments, **keywords)

        return checking

    return decorate
