"""Time zones. `zoneinfo` is asked once for each distinct minute, as clocks change on whole ones."""

import datetime
from collections.abc import Callable

import numpy as np

from etmm.core.durations import EPOCH, zone_named
from etmm.core.graph import Array

SEVERAL_OFFSETS = "the dates have several offsets from UTC"
SET_A_ZONE = "name the local clock, such as with --time-zone Europe/Paris"


def _offsets(
    seconds: Array, in_the_zone: Callable[[datetime.datetime], datetime.datetime]
) -> Array:
    minutes, which = np.unique(seconds // 60, return_inverse=True)
    offsets = []
    for minute in minutes.tolist():
        ahead_of_utc = in_the_zone(EPOCH + datetime.timedelta(minutes=minute)).utcoffset()
        offsets.append(ahead_of_utc.total_seconds() if ahead_of_utc else 0)
    return np.array(offsets, np.int64)[which]


def offsets_at(utc_seconds: Array, zone: str) -> Array:
    """By how many seconds the local clock is ahead of UTC."""
    rules = zone_named(zone)
    return _offsets(utc_seconds, lambda date: rules.fromutc(date.replace(tzinfo=rules)))


def as_utc(local_seconds: Array, zone: str, second_time: bool = False) -> Array:
    """The moments at which the local clock shows these times.

    An autumn hour comes a `second_time`, later. For a spring hour that is skipped, that is earlier.
    """
    rules, fold = zone_named(zone), int(second_time)
    offsets = _offsets(local_seconds, lambda date: date.replace(tzinfo=rules, fold=fold))
    return np.asarray(local_seconds - offsets)
