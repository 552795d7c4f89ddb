"""Contacts that one row switches on and another off."""

import numpy as np
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import CellError, Column, as_text, first_true, matches
from etmm.support.errors import InputError, log, plural

# The words that begin and end a contact.
SWITCHES = [
    ("start", "end"),
    ("start", "stop"),
    ("begin", "end"),
    ("on", "off"),
    ("add", "remove"),
    ("add", "delete"),
    ("open", "close"),
    ("join", "leave"),
    ("connect", "disconnect"),
    ("connected", "disconnected"),
    ("up", "down"),
    ("+", "-"),
]


def pair_up(
    switches: Column, nodes: Array, times: Array, drop_incomplete: bool
) -> tuple[Array, Array]:
    """The row at which each contact goes up, and the row whose time ends it.

    `nodes` has the sources and the targets. Each direction of a pair is a contact of its own, so
    if both devices report it, the pair is in contact while either says so.
    """
    goes_up = _goes_up(switches).tolist()
    sources, targets = nodes.tolist()
    going_on: dict[tuple[int, int], int] = {}  # by source and target, the first row
    last_rows = {}  # by the first row of each contact
    seen: set[tuple[int, int]] = set()
    never_began, idle = [], 0
    for row in np.argsort(times, kind="stable").tolist():
        own, reverse = (sources[row], targets[row]), (targets[row], sources[row])
        if own not in seen and not goes_up[row]:
            never_began.append(row)
        seen.update((own, reverse))
        if goes_up[row] and own not in going_on:
            going_on[own] = row
        elif not goes_up[row] and own in going_on:
            last_rows[going_on.pop(own)] = row
        elif not goes_up[row] and reverse in going_on:  # either node may report the end
            last_rows[going_on.pop(reverse)] = row
        else:
            idle += 1

    if never_began and not drop_incomplete:
        raise CellError(
            min(never_began),
            f"a contact ends that never began, in {plural(len(never_began), 'row')}",
            ". {} drops them; if the column is no state, leave it out of --columns",
            [{"drop_incomplete": True}],
        )
    if idle:
        log.warning(f"dropped {plural(idle, 'row')} that changed no contact's state")
    endless = list(going_on.values())
    if endless:
        log.warning(f"{plural(len(endless), 'contact')} never went down: ended at the last time")
        last_rows |= dict.fromkeys(endless, int(times.argmax()))
    if not last_rows:
        raise InputError("there are no events: no contact ever goes up")
    first_rows = sorted(last_rows)
    return np.array(first_rows), np.array([last_rows[row] for row in first_rows])


def is_signed(switches: Column) -> bool:
    return str(switches[0]) in ("+", "-")


def _goes_up(switches: Column) -> Array:
    words = pc.utf8_lower(as_text(switches))
    seen = set(pc.unique(words).to_pylist())
    for up, down in SWITCHES:
        if seen <= {up, down}:
            return np.asarray(pc.equal(words, up))
    bad = first_true(pc.invert(matches(words, r"up|down|\+|-")))
    if bad is not None:
        raise CellError(bad, f"a state is up or down, + or -, not {str(switches[bad])[:100]!r}")
    return np.asarray(matches(words, r"up|\+"))
