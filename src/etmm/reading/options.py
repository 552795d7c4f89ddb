"""What a user can say about a file, declared once for the library, the commands and the config."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from etmm.core.durations import DATE, UNITS, ZONE
from etmm.reading.conditions import CONDITIONS, Condition, parse_condition
from etmm.reading.fields import parse_columns
from etmm.support.value_types import FLAG, TEXT, ValueType, choice


class Option(NamedTuple):
    value_type: ValueType
    shape: str  # of its value, for --help
    meaning: str


class RowSide(NamedTuple):
    """One side of a contrast: the rows that meet all these conditions, or else all the others."""

    conditions: list[Condition]
    is_the_rest: bool


def _option(value_type: ValueType, shape: str, meaning: str) -> Any:
    return field(default=None, metadata={"option": Option(value_type, shape, meaning)})


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. An option that is None is left to the file."""

    columns: str | None = _option(
        TEXT,
        "FIELDS",
        "fields by position (source,target,_,time) or by name (time=when,source=a,target=b)",
    )
    date_order: str | None = _option(choice("dmy", "mdy"), "", "how to read 03/04/2021")
    decimal: str | None = _option(choice("point", "comma"), "", "how to read 1,234")
    encoding: str | None = _option(TEXT, "NAME", "for text that is not Unicode, such as cp1250")
    ends: str | None = _option(
        choice("closed", "open"), "", "whether a contact is still active at its end time"
    )
    time_unit: str | None = _option(choice(*UNITS), "", "the unit of numeric times")
    time_zero: str | None = _option(DATE, "DATE", "the moment from which numeric times count")
    time_zone: str | None = _option(ZONE, "NAME", "the local clock, such as Europe/Paris")
    time_format: str | None = _option(
        TEXT, "CODES", "how dates are spelt, such as '%d/%m/%y %H.%M'"
    )
    bipartite: bool | None = _option(FLAG, "", "sources and targets are different nodes")
    split: str | None = _option(TEXT, "SEPARATOR|none", "a cell lists several nodes")
    drop_incomplete: bool | None = _option(FLAG, "", "drop the rows that lack a value")
    where: Sequence[str] | None = _option(
        CONDITIONS, "'COLUMN OP VALUE'", "keep the rows that meet this, such as 'rssi >= -80'"
    )
    layers: str | int | None = _option(
        TEXT, "NAME|N", "the column that says which kind of interaction a row is"
    )
    sheet: str | int | None = _option(TEXT, "NAME|N", "the sheet of a workbook, counted from 1")
    # These are no options.
    side: RowSide | None = None
    first_year: int | None = None  # of dates that lack theirs, if another file has settled it
    wants_clock_columns: bool = False  # to know which of its own columns only repeat the clock
    is_one_of_several: bool = False  # so that it may lack a name that a condition gives
    may_lack_columns: bool = False  # that conditions test

    def __post_init__(self) -> None:
        if self.columns is not None:
            parse_columns(self.columns)
        for name, value in self.stated().items():
            object.__setattr__(self, name, OPTIONS[name].value_type.parse(name, value))
        self.conditions()  # a mistake in one is reported before any file is read

    @property
    def separator(self) -> str | None:
        """`split` as the mark that it names, or `none`."""
        if self.split is not None and self.split.lower() == "none":
            return "none"
        return "\t" if self.split in ("\\t", "tab") else self.split

    def conditions(self) -> list[Condition]:
        return [parse_condition(text) for text in self.where or []]

    def stated(self) -> dict[str, Any]:
        """The options that are not left to the file."""
        return {name: getattr(self, name) for name in OPTIONS if getattr(self, name) is not None}

    @classmethod
    def among(cls, values: Mapping[str, Any]) -> "ReadOptions":
        """Take the options from a mapping that may hold other keys too."""
        return cls(**{name: values[name] for name in OPTIONS if name in values})


OPTIONS: dict[str, Option] = {
    declared.name: declared.metadata["option"]
    for declared in fields(ReadOptions)
    if declared.metadata
}


# The columns of a label file that a user can name, each by its name or number.
LABEL_OPTIONS = {
    "label_column": "the label file's column of labels; by default, that after the nodes",
    "label_node": "its column of nodes; by default, that named id or node, or else the first",
    "label_time": "its column of times, for labels that change",
}


class LabelOptions(NamedTuple):
    label_column: str | int | None = None
    label_node: str | int | None = None
    label_time: str | int | None = None
    encoding: str | None = None  # which it shares with the log

    def stated(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in LABEL_OPTIONS}
        return {name: value for name, value in values.items() if value is not None}

    @classmethod
    def among(cls, values: Mapping[str, Any]) -> "LabelOptions":
        return cls(**{name: values[name] for name in cls._fields if name in values})
