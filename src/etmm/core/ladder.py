"""Round gaps that suit a graph, from the resolution of its times up to their span."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import count

import numpy as np

from etmm.core.durations import UNITS, spelled
from etmm.core.graph import Array, Graph, time_span
from etmm.core.settings import Settings
from etmm.core.timing import length_in_ticks

_SECONDS = (1, 2, 5, 10, 20, 30)
_MINUTES = (1, 2, 5, 10, 20, 30, 60, 120, 240, 480, 720)
_DAYS = (1, 2, 4, 7, 14, 28, 56, 91, 182)
_LEADING_DIGITS = (1, 2, 5)
# Past these, mining at one gap would take minutes.
_MOST_SNAPSHOTS = 10**6
_MOST_CONTACTS = 2 * 10**7


def _steps_between_times(graph: Graph) -> Array:
    """In ticks, from each distinct time to the next."""
    ends = graph.events.last_ticks
    steps = np.diff(np.union1d(graph.ticks, ends))
    return np.asarray(steps[steps > graph.clock.noise])


def gap_below_the_step(graph: Graph, settings: Settings) -> str | None:
    """What is wrong with a grid whose gap is at most half the least step between two times."""
    if settings.slicing != "grid" or graph.events.end_ticks is not None:
        return None
    gap, steps = settings.needed_gap, _steps_between_times(graph)
    if not len(steps) or steps.min() < 2 * length_in_ticks(graph, gap, "gap"):
        return None
    step = Decimal(f"{Decimal(int(steps.min())).scaleb(-graph.clock.decimals):.9g}")
    in_words = f"{step.normalize():f}"
    if graph.clock.unit or gap.endswith("s"):
        in_words = spelled(f"{step * UNITS[graph.clock.unit or 's']:f}s")
    return (
        f"gap {spelled(gap)} is far below the step of the times, which is {in_words}, so no "
        f"contact can last from one snapshot to the next; take a gap of {in_words} or more"
    )


def ladder_of_gaps(graph: Graph, settings: Settings) -> list[str]:
    """Durations where the unit of the times is known, and else plain numbers."""
    clock = graph.clock
    ends = graph.events.last_ticks
    steps = _steps_between_times(graph)
    if not len(steps):
        return []

    # From here on, lengths are in seconds if the unit is known.
    unit = UNITS[clock.unit] if clock.unit else Decimal(1)
    tick = unit / 10**clock.decimals
    first, last = time_span(graph)
    span = (last - first) * unit
    resolution = Decimal(f"{int(steps.min()) * tick:.6g}")
    is_regular = not clock.noise and int(np.gcd.reduce(steps)) * tick == resolution

    time_in_contact = Decimal((ends - graph.ticks).sum(dtype=float)) * tick
    smallest = max(resolution, time_in_contact / _MOST_CONTACTS)
    stores_all_silence = settings.slicing == "grid" and settings.null_model == "snapshots"
    if graph.events.end_ticks is not None or stores_all_silence:
        smallest = max(smallest, span / _MOST_SNAPSHOTS)

    gaps = []
    if is_regular and smallest == resolution:
        gaps.append(resolution)
    for gap in round_values(in_seconds=bool(clock.unit)):
        if gap > span:
            break
        # Where times are regular, a gap between two of their steps gives snapshots of two sizes.
        is_uneven = is_regular and gap <= 10 * resolution and gap % resolution != 0
        if gap >= smallest and not is_uneven and gap not in gaps:
            gaps.append(gap)
    suffix = "s" if clock.unit else ""
    return [f"{gap.normalize():f}{suffix}" for gap in gaps]


def round_values(in_seconds: bool) -> Iterator[Decimal]:
    """Rising, and without end."""
    for power in range(-18, 0):
        for digit in _LEADING_DIGITS:
            yield Decimal(digit).scaleb(power)
    large_unit = Decimal(1)
    if in_seconds:
        yield from (seconds * UNITS["s"] for seconds in _SECONDS)
        yield from (minutes * UNITS["min"] for minutes in _MINUTES)
        yield from (days * UNITS["d"] for days in _DAYS)
        large_unit = 365 * UNITS["d"]
    for power in count():
        for digit in _LEADING_DIGITS:
            yield large_unit * digit * 10**power
