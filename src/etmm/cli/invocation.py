"""One command's options, sorted into what to read, how to compute and where to write."""

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from etmm.analyses.answer import Answer
from etmm.cli.destinations import check_destinations, check_standard_output
from etmm.core.settings import DECLARED, DEFAULTS
from etmm.reading.direction import Direction
from etmm.reading.options import LabelOptions, ReadOptions
from etmm.support.errors import InputError, log
from etmm.support.notes import once_each
from etmm.support.shapes import within
from etmm.support.spreadsheets import as_inert, note_on_formulas
from etmm.support.tables import Table, print_rows, rows_of, write_rows
from etmm.support.threads import thread_count, with_progress

if TYPE_CHECKING:
    from etmm.core.graph import Graph
    from etmm.core.histories import Labels
    from etmm.reading.labels import GivenLabels
    from etmm.reading.summary import Reading


class Invocation:
    def __init__(self, files: Sequence[str], options: dict[str, Any]) -> None:
        self._options = options
        self.given = {name: options[name] for name in DECLARED if _is_given(name)}
        self.settings = DEFAULTS.but(**self.given)
        self.plot: Path | None = options.get("plot")
        if options.get("least_events") is not None and options["every"] is None:
            raise InputError("--least-events leaves out some of the stretches of --every")
        # For each stretch that was read: its file's name, and its start in words.
        self.stretches: dict[str, tuple[str, str]] = {}
        check_destinations([*files, options.get("labels")], [options.get("output"), self.plot])
        if "output" in options and options["output"] is None:
            check_standard_output([*files, options.get("labels")])

    @property
    def threads(self) -> int:
        return thread_count(self._options["threads"])

    @property
    def reading_options(self) -> ReadOptions:
        return ReadOptions.among(self._options)

    def read(self, file: str, direction: Direction | None = None, **changes: Any) -> "Reading":
        """Read a file. By default, the direction is used or offered as the settings say."""
        from etmm.reading.read import read_file

        if direction is None:
            direction = Direction.USED if self.settings.directed else Direction.OFFERED
        return read_file(file, replace(self.reading_options, **changes), direction=direction)

    def read_each(
        self, files: Sequence[str], direction: Direction | None = None, **changes: Any
    ) -> Iterator["Reading"]:
        """Read one file at a time."""
        for file in files:
            yield self.read(file, direction, is_one_of_several=len(files) > 1, **changes)

    def read_graphs(
        self, files: Sequence[str], direction: Direction | None = None, are_paired: bool = False
    ) -> Iterator[tuple[str, "Graph"]]:
        """Each file's graph, with a name fit for tables. With `--every`, each stretch is one."""
        from etmm.analyses.distances import check_paired
        from etmm.core.stretches import log_of, split

        names, every, n_stretches = short_names(files), self._options.get("every"), 0
        least_events = self._options.get("least_events")
        on_formulas = note_on_formulas(names)
        if on_formulas:
            log.warning("%s", on_formulas)
        for name, reading in zip(names, self.read_each(files, direction), strict=True):
            if every is None:
                yield as_inert(name), reading.graph
                continue
            if self._options.get("labels"):  # which must fit the log, though not each stretch
                self.labels(reading.graph)
            with within(name), once_each(name):
                parts = split(reading.graph, every, least_events)
            n_stretches += len(parts)
            if are_paired:
                check_paired(n_stretches)
            for part in with_progress(parts, len(parts), f"stretches of {name}"):
                in_tables = f"{as_inert(name)} {part.name}"
                self.stretches[in_tables] = name, part.words
                yield in_tables, log_of(reading.graph, part.rows)

    def labels(self, graph: "Graph") -> "Labels | None":
        """The labels of `--labels`, or else those in the graph's own file."""
        return graph.labels if self.given_labels is None else self.given_labels.of_log(graph)

    @cached_property
    def given_labels(self) -> "GivenLabels | None":
        from etmm.reading.labels import read_labels

        file, stated = self._options["labels"], self.label_options.stated()
        if file is None and stated:
            option = next(iter(stated)).replace("_", "-")
            raise InputError(f"--{option} chooses a column of the file that --labels names")
        return read_labels(file, self.label_options) if file else None

    @property
    def label_options(self) -> LabelOptions:
        return LabelOptions.among(self._options)

    def draw(self, title: str, subtitle: str, drawer: Callable[..., Any], *content: Any) -> None:
        """Save `drawer(heading, *content)` to the file of `--plot`."""
        from etmm.figures.page import Heading
        from etmm.figures.style import render

        assert self.plot is not None
        render(lambda: drawer(Heading(title, subtitle), *content), [self.plot])

    def show(self, answer: Answer[Table]) -> None:
        self.print_table(answer.table)
        for sentence in answer.closing:
            log.warning(sentence)

    def print_table(self, table: Table) -> None:
        self.print_rows(table, rows_of(table))

    def print_rows(self, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
        if self._options["output"] is not None:
            write_rows(self._options["output"], header, rows)
            return
        try:
            print_rows(sys.stdout, header, rows)
            sys.stdout.flush()
        except BrokenPipeError:  # `| head` has seen enough, but a plot may still be wanted
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _is_given(option: str) -> bool:
    source = click.get_current_context().get_parameter_source(option)
    return source is ParameterSource.COMMANDLINE


def short_names(files: Sequence[str]) -> list[str]:
    """The shortest form that tells the files apart.

    >>> short_names(["a/x.csv.gz", "b/y.csv"]), short_names(["a/x.csv", "b/x.csv", "b/x.csv"])
    (['x', 'y'], ['a/x.csv', 'b/x.csv', 'b/x.csv (3)'])
    """
    names = [Path(file).name for file in files]
    stems = [Path(re.sub(r"\.(gz|bz2|xz|zip)$", "", name)).stem for name in names]
    for form in (stems, names):
        if len(set(form)) == len(files):
            return form
    paths: list[str] = []
    for number, file in enumerate(files, start=1):
        paths.append(f"{file} ({number})" if file in paths else file)
    return paths
