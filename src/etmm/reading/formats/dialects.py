"""Splitting lines of text into cells, and finding out how a file separates them."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice, takewhile

from etmm.reading.formats.preamble import HEAD_RECORDS, usual_width
from etmm.reading.raw_table import ERROR_CELLS, PADDING, Record
from etmm.reading.values.times import looks_like_time
from etmm.support import limits
from etmm.support.errors import InputError

COMMENT_MARKS = ("#", "%")
_COMMENTS_KEPT = 21
# Between spaces, a cell is in quotes or is one word. A date with its clock may count as one word.
_WORD = r'"((?:[^"]|"")*)"(?=[ \t]|$)|({}[^ \t]+)'
_STAMP = r"\d+[-/.]\d+[-/.]\d+ \d+:[\d:.,]+(?: [AP]M)?(?: ?[+-]\d\d:?\d\d|Z| UTC)?(?=[ \t]|$)|"
_BARE_WORD, _WORD_OR_STAMP = re.compile(_WORD.format("")), re.compile(_WORD.format(_STAMP))


def is_comment_mark(text: str) -> bool:
    """Whether a text begins a comment. A spreadsheet's #DIV/0! is a cell."""
    return text.startswith(COMMENT_MARKS) and not text.startswith(ERROR_CELLS)


@dataclass(frozen=True)
class Dialect:
    separator: str  # a space stands for any run of spaces and tabs
    name: str
    keeps_stamps_whole: bool = False
    has_comments: bool = True
    width_of_rows: int | None = None  # if a line of so many cells may begin with an id such as #ops

    @property
    def is_spaced(self) -> bool:
        return self.separator == " "

    def records(self, data: bytes, keeps_marks: bool = False) -> Iterator[Record]:
        """Every line, or several where a quoted cell spans them. Comments may keep their mark."""
        csv.field_size_limit(limits.LINE_BYTES)
        lines = enumerate(io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="\n"), start=1)
        for number, line in lines:
            bare = line.strip(PADDING + "\n")
            if self.has_comments and is_comment_mark(bare) and not self._is_a_row(bare):
                comment = bare if keeps_marks else bare.lstrip("#%")
                yield Record(number, self._split(comment.replace('"', "")), is_comment=True)
            elif '"' not in line or self.is_spaced:
                yield Record(number, self._split(line.removesuffix("\n")))
            else:
                following = (text for _, text in lines)
                yield Record(number, self._split_quoted(line, following, number))

    def _is_a_row(self, line: str) -> bool:
        """Whether its mark begins an id, or is the name of a table's first column."""
        if self.width_of_rows and re.match(r"[#%][^#%\s]", line):
            cells = self._split(line)
            if len(cells) == self.width_of_rows and any(map(looks_like_time, cells)):
                return True
        return not self.is_spaced and bool(re.match(f"#{re.escape(self.separator)}\\w", line))

    def _split(self, line: str) -> list[str]:
        if not self.is_spaced:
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
    comments: deque[Record] = deque(maxlen=_COMMENTS_KEPT)
    rows = 0
    for record in dialect.records(data):
        if record.is_comment:
            comments.append(record)
        elif any(record.cells):
            head += [*comments, record]
            comments.clear()
            rows += 1
            if rows == HEAD_RECORDS:
                break
    return [*head, *comments]


def sniff(data: bytes, least_width: int, has_comments: bool = True) -> Dialect:
    """The separator that gives the most rows one width, of at least `least_width`."""
    dialects = [replace(dialect, has_comments=has_comments) for dialect in _DIALECTS]
    best = max(dialects, key=lambda dialect: _fitness(dialect, data, least_width))
    lines = _first_lines(data)
    above = list(takewhile(lambda line: best.separator not in line, lines))
    if above and len(lines) > 2:
        # Below a header of two names, the best separator is only that of lists in the cells.
        from_the_header = "".join(lines[len(above) - 1 :]).encode()
        for dialect in dialects:
            if not dialect.is_spaced and above[-1].count(dialect.separator) == 1:
                widths = [len(row) for row in _rows_of(dialect, from_the_header)]
                if widths[:2] == [2, 2] and widths.count(2) > 0.9 * len(widths):
                    return dialect
    return best


def _first_lines(data: bytes) -> list[str]:
    return [line.decode() for line in islice(io.BytesIO(data), HEAD_RECORDS) if line.strip()]


def _rows_of(dialect: Dialect, data: bytes) -> list[list[str]]:
    try:
        return [record.cells for record in head_records(dialect, data) if not record.is_comment]
    except InputError:  # a stray quote, which is reported if this separator still wins
        return [line.split(dialect.separator) for line in _first_lines(data)]


def _fitness(dialect: Dialect, data: bytes, least_width: int) -> tuple[bool, float]:
    """Whether a dialect gives a table at all, and then how regular that is."""
    rows = _rows_of(dialect, data)
    wide_rows = [row for row in rows if len(row) >= least_width]
    if not wide_rows:
        return False, sum(len(row) > 1 for row in rows)
    if dialect.separator == "," and _commas_are_decimal(_first_lines(data)[-20:]):
        return False, 0
    width = usual_width(wide_rows)
    share = sum(len(row) == width for row in rows) / len(rows)
    if not dialect.is_spaced and share > 0.4:
        # A few titles or broken rows must not hand the file to the spaces inside its cells.
        share += 0.5
    return True, share


def _commas_are_decimal(lines: list[str]) -> bool:
    rows = [line.split() for line in lines]
    with_comma = [word for row in rows for word in row if "," in word]
    return all(len(row) > 2 for row in rows) and all(
        re.fullmatch(r"-?\d+,\d+", word) for word in with_comma
    )
