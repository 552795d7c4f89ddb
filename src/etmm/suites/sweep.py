"""A sweep: a few values for each of some settings, to be tried in every combination."""

import math
from itertools import product
from typing import Any

from etmm.core.settings import DECLARED, ETM_DISTANCE, Settings, parse_setting
from etmm.support import limits
from etmm.support.errors import InputError
from etmm.support.shapes import items, mapping

Sweep = dict[str, list[Any]]  # the values of each setting


def parse_sweep(entry: Any) -> Sweep:
    """The sweep that a suite's entry in a config gives.

    >>> parse_sweep({"gamma": "5, 50", "fdr": [None, 0.05]})
    {'gamma': [5, 50], 'fdr': [None, 0.05]}
    """
    if str(entry).lower() in ("false", "none"):
        return {}
    for name in mapping(entry):
        if name in DECLARED and name not in ETM_DISTANCE:
            raise InputError(f"{name} cannot be swept; these can: {', '.join(ETM_DISTANCE)}")
    mapping(entry, ETM_DISTANCE)
    sweep = {name: _values(name, listed) for name, listed in entry.items()}
    size = math.prod(len(values) for values in sweep.values())
    if size > limits.SWEEP:
        raise InputError(f"it has {size} combinations; the limit is {limits.SWEEP}")
    return sweep


def _values(name: str, listed: Any) -> list[Any]:
    if listed is None:
        raise InputError(f"{name} is empty")
    if isinstance(listed, list):
        listed = [_as_written(value) for value in listed]
    else:
        listed = _as_written(listed)
    values = [parse_setting(name, value) for value in items(name, listed)]
    if len(set(values)) < len(values):
        raise InputError(f"{name} lists a value twice")
    return values


def _as_written(value: Any) -> Any:
    """YAML has made objects of `none`, `true` and `false`."""
    return str(value).lower() if value is None or isinstance(value, bool) else value


def combinations_of(sweep: Sweep, settings: Settings) -> list[Settings]:
    """The last setting varies fastest."""
    if not sweep:
        return []
    every = product(*sweep.values())
    return [settings.but(**dict(zip(sweep, values, strict=True))) for values in every]
