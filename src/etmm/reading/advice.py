"""Trying options on a sample of the file, so that a message offers only those that work."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from etmm.reading.events import graph_from_table
from etmm.reading.layout.choice import Layout, choose_layout
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import Offer, Question, RawTable
from etmm.reading.spelt_dates import as_the_layout_sees_it
from etmm.reading.values.date_formats import DateFormat
from etmm.support.errors import InputError
from etmm.support.notes import held_back

_SAMPLE_ROWS = 200_000
_MOST_STEPS = 4  # options that an offer may need together
_MOST_OFFERS = 8


def layout_of(table: RawTable, options: ReadOptions) -> Layout:
    if options.time_format:
        DateFormat(options.time_format).check(example=_a_time_in(table))
        table = as_the_layout_sees_it(table, options.time_format)
    return choose_layout(table, options)


def _a_time_in(table: RawTable) -> str:
    """The cell of the first row that has the most digits."""
    cells = [str(column[0]) for column in table.columns if len(column)]
    return max(cells, key=lambda cell: sum(map(str.isdigit, cell)), default="")


class Adviser:
    def __init__(
        self, table_under: Callable[[ReadOptions], RawTable], options: ReadOptions
    ) -> None:
        self._table_under, self._options = table_under, options

    def failure(self, offer: Offer) -> InputError | None:
        """What goes wrong if these options are added to the user's, or None if nothing does."""
        try:
            options = self._with(offer)
            with held_back():
                table = self._table_under(options)
                layout = layout_of(table, options)
                graph_from_table(_sample(table, "state" in layout.fields), layout, options)
        except InputError as error:
            return error
        return None

    def _with(self, offer: Offer) -> ReadOptions:
        changes = dict(offer)
        if "where" in offer:
            changes["where"] = [*(self._options.where or []), offer["where"]]
        return replace(self._options, **changes)

    def message_for(self, question: Question) -> str:
        """Each offer comes with the further options that it needs. One that cannot work goes."""
        working: list[Offer] = []
        problems = []
        waiting = list(question.offers)
        while waiting and len(working) < _MOST_OFFERS:
            offer = waiting.pop(0)
            failure = self.failure(offer)
            further = failure.offers if isinstance(failure, Question) else []
            further = [more for more in further if not more.keys() & offer.keys()]
            if failure is None:
                working.append(offer)
            elif further and len(offer) < _MOST_STEPS:
                waiting += [offer | more for more in further]
            else:
                problems.append(getattr(failure, "problem", str(failure)))
        if working:
            return str(Question(question.problem, question.advice, working))
        if problems:
            return f"{question.problem}. No option settles that, as there is more: {problems[0]}"
        return question.problem


def _sample(table: RawTable, rows_go_in_pairs: bool) -> RawTable:
    rows = len(table.lines)
    if rows <= _SAMPLE_ROWS:
        return table
    if rows_go_in_pairs:  # a row that ends a contact needs the one that began it
        return table.rows(np.arange(_SAMPLE_ROWS))
    return table.rows(np.linspace(0, rows - 1, _SAMPLE_ROWS).astype(np.int64))
