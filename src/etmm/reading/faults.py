"""Spare columns which show that the rows, as they would be read, are not the contacts."""

from itertools import pairwise

import numpy as np

from etmm.reading.layout.choice import Layout
from etmm.reading.layout.names import Header
from etmm.reading.layout.offers import offer_of
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.words import PERIOD_WORDS, SESSION_WORDS, plain
from etmm.reading.raw_table import Question, RawTable, as_text, matches
from etmm.reading.values.dates import seconds_of_clock

_ZERO = r"[-+]?0+([.,]0*)?"
# By a column's name: its cells in rows that are no contact, why, and the test that keeps the rest.
_NO_CONTACT = {
    "increment": (rf"-.*|{_ZERO}", "ends a tie", ">0"),
    "replace": (_ZERO, "ends a tie", "!=0"),
    **dict.fromkeys(["weight", "weights", "w", "count", "strength"], (_ZERO, "is 0", "!=0")),
}


def refuse_faults(table: RawTable, layout: Layout) -> None:
    """Call it on the rows that meet the conditions, as one may settle the matter."""
    header, time = Header(table.header or []), Profile(table.columns[layout.fields["time"]])
    as_they_are = offer_of(table, layout.fields)
    for index, column in enumerate(table.columns):
        name = table.name_of(index)
        if index in layout.fields.values() or name in layout.explained:
            continue
        is_konects_change = (
            index == 2 and layout.name == "KONECT" and "dynamic" in table.comments[0]
        )
        test = _NO_CONTACT.get("increment" if is_konects_change else plain(name))
        if test:
            pattern, why, keeping = test
            rows = np.flatnonzero(matches(as_text(column), pattern))
            if len(rows):
                raise Question(
                    f"{table.place_of(int(rows[0]))}: {table.title_of(index)} {why}, so the row is "
                    "no contact",
                    "; leave such rows out, or take them for contacts, with {}",
                    [{"where": f"{name or index + 1}{keeping}"}, as_they_are],
                )
        if index in header.having(SESSION_WORDS | PERIOD_WORDS) and "day" not in layout.fields:
            session = Profile(column)
            if _starts_again(time, session, is_named_so=index in header.having(SESSION_WORDS)):
                raise Question(
                    f"the times start again with each value of {table.title_of(index)}, so these "
                    "would be laid over each other",
                    "; keep one, or take all as being on one clock, with {}",
                    [{"where": f"{name}={session.values[0]}"}, as_they_are],
                )


def _starts_again(time: Profile, session: Profile, is_named_so: bool) -> bool:
    """A column such as `hour` also repeats its values, but then it follows from the time."""
    if time.is_epoch or not session.varies or (time.rises and session.follows_from(time)):
        return False
    moments = list(map(seconds_of_clock, time.values)) if time.is_date else time.by_row
    by_session: dict[str, list[float]] = {}
    for value, moment in zip(session.values, moments, strict=True):
        if moment is not None and not np.isnan(moment):
            by_session.setdefault(value, []).append(moment)
    spans = sorted((min(own), max(own)) for own in by_session.values())
    overlap = any(later[0] < earlier[1] for earlier, later in pairwise(spans))
    return overlap and (is_named_so or (session.rises and session.has_ties))
