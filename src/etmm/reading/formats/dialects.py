"""Splitting lines of text into cells, and finding out how a file separates them."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from etmm.reading.formats.preamble import HEAD_RECORDS, usual_width
from etmm.reading.raw_table import PADDING, Record
from etmm.support import limits
from etmm.support.errors import InputError

COMMENT_MARKS = ("#", "%")
_WORD = r'"((?:[^"]|"")*)"(?=[ \t]|$)|({}[^ \t]+)'
_STAMP = r"\d+[-/.]\d+[-/.]\d+ \d+:[\d:.,]+(?: [AP]M)?(?: ?[+-]\d\d:?\d\d|Z| UTC)?(?=[ \t]|$)|"
_BARE_WORD, _WORD_OR_STAMP = re.compile(_WORD.format("")), re.compile(_WORD.format(_STAMP))


@dataclass(frozen=True)
class Dialect:
    separator: str  # a space stands for any run of spaces and tabs
    name: str
    keeps_stamps_whole: bool = False

    def records(self, data: bytes) -> Iterator[Record]:
        """Every line, or several where a quoted cell spans them. Comments lose their mark."""
        csv.field_size_limit(limits.LINE_BYTES)
        lines = enumerate(io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="\n"), start=1)
        for number, line in lines:
            bare = line.strip(PADDING + "\n")
            if bare.startswith(COMMENT_MARKS) and not self._is_heading(bare):
                yield Record(number, self._split(bare.lstrip("#%").replace('"', "")), True)
            elif '"' not in line or self.separator == " ":
                yield Record(number, self._split(line.removesuffix("\n")))
            else:
                following = (text for _, text in lines)
                yield Record(number, self._split_quoted(line, following, number))

    def _is_heading(self, line: str) -> bool:
        """Whether this is a table's first column being called `#`."""
        return self.separator != " " and bool(re.match(f"#{re.escape(self.separator)}\\w", line))

    def _split(self, line: str) -> list[str]:
        if self.separator != " ":
            return [cell.strip(PADDING) for cell in line.split(self.separator)]
        words = (_WORD_OR_STAMP if self.keeps_stamps_whole else _BARE_WORD).findall(line)
        return [(bare or quoted.replace('""', '"')).strip(PADDING) for quoted, bare in words]

    def _split_quoted(self, line: str, following: Iterator[str], number: int) -> list[str]:
        def lines() -> Iterator[str]:
            yield from chain([line], following)
            raise csv.Error

        try:
            cells = next(csv.reader(lines(), delimiter=self.separator, skipinitialspace=True))
        except csv.Error:
            raise InputError(f"line {number} opens a quote that is never closed") from None
        return [cell.strip(PADDING) for cell in cells]


# In order of preference: a comma may also be a decimal point, and a space part of a name.
_DIALECTS = (
    Dialect("\t", "tabs"),
    Dialect(";", "semicolons"),
    Dialect("|", "bars"),
    Dialect(",", "commas"),
    Dialect(" ", "spaces", keeps_stamps_whole=True),
    Dialect(" ", "spaces"),
)


def head_records(dialect: Dialect, data: bytes) -> list[Record]:
    """The first rows, with the last few comments before each."""
    head: list[Record] = []
    comments: list[Record] = []
    rows = 0
    for record in dialect.records(data):
        if record.is_comment:
            comments = [*comments[-20:], record]
        elif any(record.cells):
            head, comments, rows = [*head, *comments, record], [], rows + 1
            if rows == HEAD_RECORDS:
                break
    return head + comments


def sniff(data: bytes, least_width: int) -> Dialect:
    """The separator that gives the most rows one width, of at least `least_width`."""

    def score(dialect: Dialect) -> tuple[bool, float]:
        try:
            rows = [row.cells for row in head_records(dialect, data) if not row.is_comment]
        except InputError:  # a stray quote, which is reported if this separator still wins
            rows = [line.split(dialect.separator) for line in head]
        wide = [row for row in rows if len(row) >= least_width]
        if not wide:
            return False, sum(len(row) > 1 for row in rows)
        if dialect.separator == "," and _commas_are_decimal(head[-20:]):
            return False, 0
        width = usual_width(wide)
        share = sum(len(row) == width for row in rows) / len(rows)
        # A few titles or broken rows must not hand the file to the spaces inside its cells.
        return True, share + 0.5 * (dialect.separator != " " and share > 0.4)

    head = [line.decode() for line in islice(io.BytesIO(data), HEAD_RECORDS) if line.strip()]
    return max(_DIALECTS, key=score)


def _commas_are_decimal(lines: list[str]) -> bool:
    rows = [line.split() for line in lines]
    with_comma = [word for row in rows for word in row if "," in word]
    return all(len(row) > 2 for row in rows) and all(
        re.fullmatch(r"-?\d+,\d+", word) for word in with_comma
    )
