"""Telling a table of meetings from a list of edges."""

import re
from collections import defaultdict

from etmm.reading.fields import Fields, as_members
from etmm.reading.layout.completions import with_day
from etmm.reading.layout.names import Header
from etmm.reading.layout.offers import offer_of
from etmm.reading.layout.plausibility import lists_members
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.words import MEMBER_WORDS, words
from etmm.reading.raw_table import Question, RawTable


def fields_of_meetings(table: RawTable, columns: list[Profile]) -> Fields | None:
    """None for a list of edges. Unless the header calls them members, the user must say so."""
    header = Header(table.header or [])
    members = _numbered_alike(table, columns, header)
    if not members and not header.pairs:
        members = _listing(columns, header)
    if not members:
        return None
    times = [i for i in header.times or range(len(columns)) if columns[i].is_time]
    readings = [{"time": time} | as_members(members) for time in times if time not in members]
    if len(readings) == 1 and members[0] in header.having(MEMBER_WORDS):
        ends = [index for index in header.ends if columns[index].is_time]
        return readings[0] | ({"end": ends[0]} if ends else {})
    what = "has a list of members in each row"
    if len(members) > 1:
        what = f"is one of {len(members)} columns of members"
    raise Question(
        f"{table.title_of(members[0])} {what}, so this is no edge list",
        "; for meetings, in which each two members are in contact, set {}",
        [offer_of(table, with_day(table, fields)) for fields in readings[:3]],
    )


def _numbered_alike(table: RawTable, columns: list[Profile], header: Header) -> list[int]:
    """Three or more, such as bird1, bird2 and bird3, that share their ids."""
    by_stem = defaultdict(list)
    for index, name in enumerate(table.header or []):
        parts = words(name)
        if len(parts) > 1 and re.fullmatch(r"\d+|[a-h]", parts[-1]):
            by_stem[tuple(parts[:-1])].append(index)
    for alike in by_stem.values():
        if len(alike) < 3 or alike[0] in header.not_nodes:
            continue
        first, second, third = (columns[index] for index in alike[:3])
        is_the_pair = not header.pairs or header.pairs[0] == (alike[0], alike[1])
        if is_the_pair and first.is_node and first.overlap(third) + second.overlap(third) > 0:
            return alike
    return []


def _listing(columns: list[Profile], header: Header) -> list[int]:
    for index, column in enumerate(columns):
        others = columns[:index] + columns[index + 1 :]
        is_named = index in header.having(MEMBER_WORDS) and column.mostly(_has_two_names)
        if is_named or lists_members(column, others):
            return [index]
    return []


def _has_two_names(cell: str) -> bool:
    return re.search(r"[^;,|][;,|].", cell) is not None
