"""Contacts that last, in the ways that files write them."""

import re
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import CellError, Column, RawTable, as_text, first_true, matches
from etmm.reading.values.decimals import LARGEST_TICK, Ticks
from etmm.support.errors import plural

_TIMESET = re.compile(r"<\s*[\[(].*[\])]\s*>")
_SPAN = re.compile(r"\s*\[([^\[\]();]*)([\])])\s*")
_MOST_EXTRA_DECIMALS = 9


def is_timeset(text: str) -> bool:
    return bool(_TIMESET.fullmatch(text))


def unfold_timesets(table: RawTable, at: int) -> tuple[RawTable, str | None]:
    """A row for each entry of Gephi's lists. Spans get a last column, and their kind of ends."""
    entries = []
    for row, cell in enumerate(table.columns[at].to_pylist()):
        spans = [_SPAN.fullmatch(part) for part in cell.strip("<>").split(";")]
        for span in spans:
            if span is None:
                raise CellError(row, f"cannot read the times {cell[:100]!r}")
            entries.append((row, [time.strip() for time in span[1].split(",")], span[2]))
    is_named = "stamp" in (table.header or [""] * (at + 1))[at].lower()
    several = len(entries) > len(table.lines)
    if not several and (is_named or any(len(times) != 2 for _, times, _ in entries)):
        rows, instants = zip(*((row, t) for row, times, _ in entries for t in times), strict=True)
        return table.rows(np.array(rows)).with_column(at, pa.chunked_array([instants])), None
    for row, times, bracket in entries:
        if len(times) != 2 or bracket != entries[0][2]:
            raise CellError(row, "the spans are not all of one kind, with a start and an end")
    starts, ends = (pa.chunked_array([[times[side] for _, times, _ in entries]]) for side in (0, 1))
    table = table.rows(np.array([row for row, _, _ in entries])).with_column(at, starts)
    return replace(table, columns=[*table.columns, ends]), "open" if bracket == ")" else "closed"


def bound_endless(times: Column, rows: int) -> tuple[Column, Array, Array]:
    """The starts and then the ends, with a stand-in for each infinite one; and where those are."""
    nowhere = np.zeros(len(times), bool)
    if len(times) == rows or not pa.types.is_string(times.type):
        return times, nowhere, nowhere
    is_end = np.arange(len(times)) >= rows
    early = matches(times, "(?i)-inf(inity)?").to_numpy() & ~is_end
    late = matches(times, r"(?i)\+?inf(inity)?").to_numpy() & is_end
    finite = first_true(pa.array(~(early | late)))
    return (
        (times if finite is None else pc.if_else(early | late, times[finite], times)),
        early,
        late,
    )


def add_durations(starts: Ticks, lengths: Ticks, scale: Fraction) -> Ticks:
    """The starts and then the ends. `scale` turns the lengths' unit into that of the starts."""
    if np.any(lengths.values < 0):
        raise CellError(int(np.argmax(lengths.values < 0)), "the duration is negative")
    ours, per_tick = starts.clock.decimals, scale / 10**lengths.clock.decimals
    largest = float(np.abs(starts.values).max()) / 10**ours + float(lengths.values.max() * per_tick)
    fitting = [d for d in range(ours, ours + 19) if largest * 10**d < 0.999 * LARGEST_TICK]
    if not fitting:
        raise CellError(int(lengths.values.argmax()), "the duration is too long")
    exact = [d for d in fitting if (per_tick * 10**d).denominator == 1]
    decimals = exact[0] if exact else fitting[:_MOST_EXTRA_DECIMALS][-1]
    factor, shift = per_tick * 10**decimals, 10 ** (decimals - ours)
    added = lengths.values * int(factor) if exact else np.rint(lengths.values * float(factor))
    noise = starts.clock.noise * shift + int(lengths.clock.noise * factor) + (not exact)
    begins = starts.values * shift
    both = np.concatenate([begins, begins + added.astype(np.int64)])
    return Ticks(both, starts.clock._replace(decimals=decimals, noise=noise))


def pair_up(
    states: Column, nodes: Array, times: Array, drop_incomplete: bool, notes: list[str]
) -> tuple[Array, Array]:
    """The rows at which contacts go up, and when each goes down. `nodes` has both sides' rows."""
    words = pc.utf8_lower(as_text(states))
    if (bad := first_true(pc.invert(matches(words, r"up|down|\+|-")))) is not None:
        raise CellError(bad, f"a state is up or down, + or -, not {str(states[bad])[:100]!r}")
    pair = nodes.min(axis=0).astype(np.int64) << 32 | nodes.max(axis=0)
    order = np.lexsort((times, pair))
    pair, is_up = pair[order], matches(words, r"up|\+").to_numpy()[order]
    is_first = np.append(True, pair[1:] != pair[:-1])
    changes = is_up != (np.roll(is_up, 1) & ~is_first)
    if (unopened := order[is_first & ~is_up]).size and not drop_incomplete:
        raise CellError(
            int(unopened.min()),
            f"a contact ends that never began, in {plural(len(unopened), 'row')}. "
            "--drop-incomplete drops them; if the column is no state, leave it out of --columns",
        )
    if idle := np.count_nonzero(~changes):
        notes.append(f"dropped {plural(idle, 'row')} that changed no contact's state")
    order, pair, is_up = order[changes], pair[changes], is_up[changes]
    is_closed = np.append(pair[1:] == pair[:-1], False)
    if endless := np.count_nonzero(is_up & ~is_closed):
        notes.append(f"{plural(endless, 'contact')} never went down: ended at the last time")
    ends = np.where(is_closed, np.roll(times[order], -1), times.max())[is_up]
    in_file_order = np.argsort(order[is_up])
    return order[is_up][in_file_order], ends[in_file_order]
