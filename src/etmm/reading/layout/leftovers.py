"""Notes on the columns that were not used, but could change the result."""

from collections.abc import Callable, Sequence

from etmm.reading.fields import LABELS, LAYER, MEMBERS, Fields
from etmm.reading.layout.choice import Layout
from etmm.reading.layout.names import Header
from etmm.reading.layout.offers import offer_of
from etmm.reading.layout.plausibility import flaw_of
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.words import PERIOD_WORDS, WEIGHT_WORDS
from etmm.reading.raw_table import Offer, Question, RawTable, spell_options
from etmm.reading.values.switches import SWITCHES
from etmm.support.errors import InputError, log

Trial = Callable[[Offer], InputError | None]  # what goes wrong under some options, if anything


def mention_leftovers(table: RawTable, layout: Layout, failure: Trial) -> None:
    columns, fields = [Profile(column) for column in table.columns], layout.fields
    header = Header(table.header or [])
    for index in range(len(columns)):
        if index in fields.values() or table.name_of(index) in layout.explained:
            continue
        doubt = _as_another_field(index, table, columns, header, fields, failure)
        if not doubt:
            doubt = _other_doubt(index, table, columns[index], header)
        if doubt:
            log.warning(f"{table.title_of(index)} is not used; {doubt}")
    if MEMBERS in fields:
        return
    _mention_labels(table, fields, failure)
    source, target = fields["source"], fields["target"]
    are_unnamed = table.header and (source, target) not in header.pairs
    if are_unnamed and columns[source].overlap(columns[target]):
        log.warning("if the two node columns hold different kinds of node, set --bipartite")


def _mention_labels(table: RawTable, fields: Fields, failure: Trial) -> None:
    """Offer the columns that are named after the label fields."""
    header = table.header or []
    if LABELS[0] in fields or not all(field in header for field in LABELS):
        return
    offer = offer_of(table, fields | {field: header.index(field) for field in LABELS})
    if failure(offer) is None:
        log.warning(f"the columns of labels are not used; to use them, set {spell_options(offer)}")


def _possible_fields(
    index: int, columns: Sequence[Profile], header: Header, fields: Fields
) -> dict[str, str]:
    """The fields that a spare column might have, each in words."""
    column, time = columns[index], columns[fields["time"]]
    possible = {}
    if not fields.keys() & {"end", "state", "duration"}:
        if index in header.durations:
            possible["duration"] = "is the contacts' duration"
        if column.varies and any(column.holds_only(*switch) for switch in SWITCHES):
            possible["state"] = "starts and ends contacts"
        is_free = index not in header.not_times and index not in header.having(PERIOD_WORDS)
        if is_free and column.may_end(time) and not column.counts_rows:
            possible["end"] = "is the contacts' end"
    if index in header.timed and column.is_time and not column.follows_from(time):
        possible["time"] = "is the time"
    return possible


def _as_another_field(
    index: int,
    table: RawTable,
    columns: Sequence[Profile],
    header: Header,
    fields: Fields,
    failure: Trial,
) -> str | None:
    """An offer that works, or else what keeps a column from the field that it seems to have."""
    for field, meaning in _possible_fields(index, columns, header, fields).items():
        changed = fields | {field: index}
        if field == "time" and "end" in fields and index in header.end_of:
            changed["end"] = header.end_of[index]
        offer = offer_of(table, changed)
        problem = failure(offer)
        if problem is None:
            return f"if it {meaning}, set {spell_options(offer)}"
        if field in ("duration", "state"):
            why = problem.problem if isinstance(problem, Question) else str(problem)
            doubt = f"it cannot be the contacts' {field} as it stands ({why})"
            selection = {"where": f"{table.name_of(index) or index + 1}>=0"}
            if field == "duration" and failure(offer | selection) is None:
                doubt += f", but can once {spell_options(selection)} has left out such rows"
            return doubt
    return None


def _other_doubt(index: int, table: RawTable, column: Profile, header: Header) -> str | None:
    if index in header.ends and column.is_empty:
        return "it is empty"
    if flaw_of(column) and any(index in pair for pair in header.pairs):
        return f"it {flaw_of(column)}, so it holds no nodes"
    if table.name_of(index).lower() == LAYER and column.varies:
        return f"{spell_options({'layers': table.name_of(index)})} tells its layers apart"
    may_be_a_weight = not table.header or index in header.having(WEIGHT_WORDS)
    if may_be_a_weight and min(column.numbers, default=1) <= 0 and not column.counts_rows:
        return "rows count as contacts even where it is 0 or less"
    if any(index in pair for pair in header.pairs):
        return "its nodes get no contacts"
    return None
