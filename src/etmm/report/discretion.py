"""What the page may say. It is made to be passed on, so it names no node unless it is asked to."""

import re
from collections.abc import Iterable
from typing import Any

from etmm.core.histories import UNKNOWN_LABEL
from etmm.reading.conditions import ORDERINGS, parse_condition
from etmm.reading.direction import ONE_WAY
from etmm.support.tables import Row

_HIDDEN = "…"
# The notes, or their beginnings, that are known to name nobody. Any other may quote an id.
_HARMLESS = re.compile(
    "|".join(
        [
            r"(day|time) .*; \d+ events?, \d+ nodes?, from .*",
            r"dropped \d+ (self-loops?|rows? without a value)",
            r"\d+ nodes? without a label",
            r"differs from the paper: .*",
            r"no labels(: they change with time)?",
            re.escape(ONE_WAY),
        ]
    )
)
_OF_A_CONDITION = re.compile(r"the condition .* (dropped \d+ rows?)", re.DOTALL)
_DROPPED_BY = "rows dropped: where "


def without_names(note: str) -> str | None:
    """What can be told of a note, if anything.

    >>> without_names("2 nodes without a label, labelled 'unknown': ann, bob")
    '2 nodes without a label'
    >>> without_names("the condition 'source != ann' dropped 3 rows")
    'a condition dropped 3 rows'
    """
    of_a_condition = _OF_A_CONDITION.fullmatch(note)
    if of_a_condition:
        return f"a condition {of_a_condition[1]}"
    harmless = _HARMLESS.match(note)
    return harmless[0] if harmless else None


def without_values(text: str) -> str:
    """A condition without the values that it lists, as these may be ids. A bound stays.

    >>> without_values("source != ann"), without_values("rssi >= -80")
    ('source != …', 'rssi >= -80')
    """
    condition = parse_condition(text)
    if condition.operator in ORDERINGS:
        return text
    return f"{condition.column} {condition.operator} {_HIDDEN}"


def property_without_values(name: str) -> str:
    """The name of a row of `etmm info`, which may hold a condition."""
    if not name.startswith(_DROPPED_BY):
        return name
    return _DROPPED_BY + without_values(name.removeprefix(_DROPPED_BY))


def options_without_values(options: dict[str, Any]) -> dict[str, Any]:
    """A dataset's reading options, some of which choose rows by their cells."""
    told = dict(options)
    if "where" in options:
        told["where"] = [without_values(text) for text in options["where"]]
    for key in options.keys() & {"drop", "reverse"}:
        told[key] = dict.fromkeys(options[key], _HIDDEN)
    return told


def are_all_groups(profiles: Iterable[Row]) -> bool:
    """Whether these role profiles show that no label is one node's alone, and so its name."""
    sizes = [int(row["nodes"]) for row in profiles if row["role"] != UNKNOWN_LABEL]
    return min(sizes, default=0) > 1
