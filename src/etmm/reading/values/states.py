"""Contacts that one row switches on and another off."""

from dataclasses import dataclass

import numpy as np
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import CellError, Column, as_text, first_true, matches
from etmm.support.errors import InputError, plural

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


@dataclass
class _Contact:
    first_row: int
    reporters: set[int]  # the nodes that say that it is up


def pair_up(
    states: Column, nodes: Array, times: Array, drop_incomplete: bool, notes: list[str]
) -> tuple[Array, Array]:
    """The row at which each contact goes up, and the row whose time ends it.

    `nodes` has the sources and the targets. Both devices may report a contact as up and down. It
    then lasts while either says that it is up. A `+` or `-` speaks for the pair.
    """
    goes_up = _goes_up(states).tolist()
    sources, targets = nodes.tolist()
    reporters = nodes.min(axis=0).tolist() if is_signed(states) else sources
    going_on: dict[frozenset[int], _Contact | None] = {}  # by pair; None once it has ended
    last_rows = {}  # by the first row of each contact
    never_began, idle = [], 0
    for row in np.argsort(times, kind="stable").tolist():
        pair, reporter = frozenset((sources[row], targets[row])), reporters[row]
        if pair not in going_on and not goes_up[row]:
            never_began.append(row)
        contact = going_on.setdefault(pair, None)
        if goes_up[row] and contact is None:
            going_on[pair] = _Contact(row, {reporter})
        elif contact is None or (goes_up[row] and reporter in contact.reporters):
            idle += 1
        elif goes_up[row]:
            contact.reporters.add(reporter)
        elif len(contact.reporters) == 2:
            contact.reporters.remove(reporter)
        else:  # it ends the one direction that is up, whichever node reports it
            last_rows[contact.first_row] = row
            going_on[pair] = None

    if never_began and not drop_incomplete:
        raise CellError(
            min(never_began),
            f"a contact ends that never began, in {plural(len(never_began), 'row')}",
            ". {} drops them; if the column is no state, leave it out of --columns",
            [{"drop_incomplete": True}],
        )
    if idle:
        notes.append(f"dropped {plural(idle, 'row')} that changed no contact's state")
    endless = [contact.first_row for contact in going_on.values() if contact]
    if endless:
        notes.append(f"{plural(len(endless), 'contact')} never went down: ended at the last time")
        last_rows |= dict.fromkeys(endless, int(times.argmax()))
    if not last_rows:
        raise InputError("there are no events: no contact ever goes up")
    first_rows = sorted(last_rows)
    return np.array(first_rows), np.array([last_rows[row] for row in first_rows])


def is_signed(states: Column) -> bool:
    return str(states[0]) in ("+", "-")


def _goes_up(states: Column) -> Array:
    words = pc.utf8_lower(as_text(states))
    seen = set(pc.unique(words).to_pylist())
    for up, down in SWITCHES:
        if seen <= {up, down}:
            return np.asarray(pc.equal(words, up))
    bad = first_true(pc.invert(matches(words, r"up|down|\+|-")))
    if bad is not None:
        raise CellError(bad, f"a state is up or down, + or -, not {str(states[bad])[:100]!r}")
    return np.asarray(matches(words, r"up|\+"))
