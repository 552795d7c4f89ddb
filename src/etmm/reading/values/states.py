"""Contacts that one row switches on and another off."""

import numpy as np
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import CellError, Column, as_text, first_true, matches
from etmm.support.errors import plural


def pair_up(
    states: Column, nodes: Array, times: Array, drop_incomplete: bool, notes: list[str]
) -> tuple[Array, Array]:
    """The rows at which contacts go up, and when each goes down. `nodes` has both sides' rows."""
    goes_up = _goes_up(states).tolist()
    sources, targets = nodes.tolist()
    opened_at: dict[frozenset[int], int] = {}  # the row, for each pair that is in contact
    seen = set()
    closed_at = {}  # by the row that opened the contact
    never_began, idle = [], 0
    for row in np.argsort(times, kind="stable").tolist():
        pair = frozenset((sources[row], targets[row]))
        if goes_up[row] and pair not in opened_at:
            opened_at[pair] = row
        elif not goes_up[row] and pair in opened_at:
            closed_at[opened_at.pop(pair)] = times[row]
        else:
            idle += 1
            if pair not in seen:
                never_began.append(row)
        seen.add(pair)

    if never_began and not drop_incomplete:
        raise CellError(
            min(never_began),
            f"a contact ends that never began, in {plural(len(never_began), 'row')}. "
            "--drop-incomplete drops them; if the column is no state, leave it out of --columns",
        )
    if idle:
        notes.append(f"dropped {plural(idle, 'row')} that changed no contact's state")
    if opened_at:
        notes.append(f"{plural(len(opened_at), 'contact')} never went down: ended at the last time")
        closed_at |= dict.fromkeys(opened_at.values(), times.max())
    rows = sorted(closed_at)
    return np.array(rows, np.int64), np.array([closed_at[row] for row in rows], np.int64)


def _goes_up(states: Column) -> Array:
    words = pc.utf8_lower(as_text(states))
    bad = first_true(pc.invert(matches(words, r"up|down|\+|-")))
    if bad is not None:
        raise CellError(bad, f"a state is up or down, + or -, not {str(states[bad])[:100]!r}")
    return np.asarray(matches(words, r"up|\+").to_numpy())
