"""The layouts that other tools write: what marks each, and what it means."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from etmm.reading.fields import LABELS, REQUIRED
from etmm.reading.layout.profile import ENOUGH_ROWS, Profile
from etmm.reading.layout.words import plain
from etmm.reading.raw_table import RawTable
from etmm.reading.values.timesets import is_timeset

Mark = Callable[[RawTable, Sequence[Profile]], bool]
# The last name of a header that stands for all further cells of a row.
NAMES_OF_THE_REST = ("comma_separated_list_of_features",)
_WITH_LABELS = (*REQUIRED, *LABELS)


class Known(NamedTuple):
    name: str
    mark: Mark
    columns: str | None  # as `--columns` spells them; None if the header's names say it
    ends: str | None = None
    bipartite: bool = False
    explained: tuple[str, ...] = ()  # columns that add nothing, whatever their names suggest
    directed: bool | None = None  # None if the layout does not say


def _header(*names: str) -> Mark:
    """A header with all of these names."""

    def mark(table: RawTable, columns: Sequence[Profile]) -> bool:
        return set(names) <= {plain(name) for name in table.header or []}

    return mark


def _first_comment(pattern: str) -> Mark:
    def mark(table: RawTable, columns: Sequence[Profile]) -> bool:
        return bool(table.comments and re.fullmatch(pattern, table.comments[0]))

    return mark


def _rows(*tests: Callable[[Profile], bool] | None) -> Mark:
    """No header, and a test for each column. None lets any column pass."""

    def mark(table: RawTable, columns: Sequence[Profile]) -> bool:
        if table.header is not None or len(columns) != len(tests):
            return False
        return all(test(column) for test, column in zip(tests, columns, strict=True) if test)

    return mark


def _times_in_the_weights(table: RawTable, columns: Sequence[Profile]) -> bool:
    """Gephi leaves the times empty where a weight lists its value for each span."""
    by_name = {
        plain(name): column for name, column in zip(table.header or [], columns, strict=False)
    }
    if not {"source", "target", "weight"} <= by_name.keys():
        return False
    times = [by_name[name] for name in ("timeset", "timestamp", "interval") if name in by_name]
    has_times = any(column.mostly(is_timeset) for column in times)
    return by_name["weight"].mostly(is_timeset) and not has_times


def _every_20_seconds(column: Profile) -> bool:
    is_regular = column.rises and len({time % 20 for time in column.numbers}) == 1
    return is_regular and len(column.tally) >= ENOUGH_ROWS and column.has_ties


def _small_id(column: Profile) -> bool:
    return column.is_node and column.is_time and column.size < 10**8 and not column.is_serial


def _text(column: Profile) -> bool:
    return not column.is_time and not column.is_switch


def _one_of(*values: str) -> Callable[[Profile], bool]:
    return lambda column: column.holds_only(*values)


def _of_a_surrogate(table: RawTable, columns: Sequence[Profile]) -> bool:
    return table.header == list(_WITH_LABELS)


_WEIGHTS = "(un|multi)?weighted|positive|posweighted|(multi)?signed|dynamic|multiposweighted"
_CONNECTION = (None, _one_of("conn"), None, None, _one_of("up", "down"))
KNOWN = (
    Known(
        "networkDynamic",
        _header("onset", "terminus", "tail", "head"),
        "time=onset,end=terminus,source=tail,target=head",
        ends="open",
        explained=("duration",),
    ),
    Known("KONECT", _first_comment(f"asym( ({_WEIGHTS}))?"), "source,target,_,time", directed=True),
    Known("KONECT", _first_comment(f"sym( ({_WEIGHTS}))?"), "source,target,_,time", directed=False),
    Known("KONECT", _first_comment(f"bip( ({_WEIGHTS}))?"), "source,target,_,time", bipartite=True),
    Known("Gephi", _times_in_the_weights, "source=source,target=target,time=weight"),
    Known("Gephi", _header("source", "target", "timeset"), None),
    Known("Gephi", _header("source", "target", "type", "id", "label"), None),
    Known("DyNetx", _rows(None, None, _one_of("+", "-"), None), "source,target,state,time", "open"),
    Known("ONE", _rows(*_CONNECTION), "time,_,source,target,state"),
    Known("ONE", _rows(*_CONNECTION, _text), "time,_,source,target,state"),
    Known(
        "JODIE",
        _header("userid", "itemid", "timestamp"),
        "source=user_id,target=item_id,time=timestamp",
        bipartite=True,
    ),
    Known("surrogate", _of_a_surrogate, ",".join(_WITH_LABELS)),
    Known("TGN", _header("u", "i", "ts"), "source=u,target=i,time=ts"),
    Known("pathpy", _header("v", "w", "t"), "source=v,target=w,time=t"),
    Known("SocioPatterns", _header("t", "i", "j"), None),
    Known("SocioPatterns", _rows(_every_20_seconds, _small_id, _small_id), "time,source,target"),
    Known(
        "SocioPatterns",
        _rows(_every_20_seconds, _small_id, _small_id, _text, _text),
        "time,source,target",
    ),
    Known("SNAP", _header("src", "dst", "unixts"), None),
    Known("SNAP", _rows(_small_id, _small_id, lambda last: last.is_epoch), "source,target,time"),
)


def recognise(table: RawTable, columns: Sequence[Profile]) -> Known | None:
    return next((known for known in KNOWN if known.mark(table, columns)), None)
