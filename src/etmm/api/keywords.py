"""Checking the keywords of a public function."""

import functools
import inspect
from collections.abc import Callable, Collection
from typing import Any, ParamSpec, TypeVar

from etmm.core.settings import DECLARED
from etmm.support.errors import InputError, unknown

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class UnknownKeywordError(InputError, TypeError):
    """It is a `TypeError` too, as Python's own is."""


def takes(
    settings: Collection[str] = (), options: Collection[str] = ()
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Refuse any keyword but the function's own, these settings and these reading options.

    A function gets those that were given as `**keywords`, so a newly declared one works at
    once. Its signature, as `help` shows it, lists them with their defaults.
    """

    defaults = {name: DECLARED[name].default for name in settings} | dict.fromkeys(options)

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        signature = _with_keywords(inspect.signature(function), defaults)
        valid = [name for name in signature.parameters if name not in ("self", "cls")]

        @functools.wraps(function)
        def checking(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
            for name in keywords:
                if name not in valid:
                    problem = unknown("keyword", name, valid)
                    raise UnknownKeywordError(f"{function.__name__}: {problem}")
            return function(*arguments, **keywords)

        checking.__dict__["__signature__"] = signature
        return checking

    return decorate


def _with_keywords(signature: inspect.Signature, defaults: dict[str, Any]) -> inspect.Signature:
    own = [each for each in signature.parameters.values() if each.kind is not each.VAR_KEYWORD]
    added = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default)
        for name, default in defaults.items()
        if name not in signature.parameters
    ]
    return signature.replace(parameters=own + added)
