"""A whole report on some files, in one process. The workflow's rules call the same steps."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from etmm.core.graph import Graph
from etmm.figures.drawers import DRAWERS
from etmm.reading.options import LabelOptions, ReadOptions
from etmm.reading.read import read_file
from etmm.report.contents import plan_figures
from etmm.report.drawing import content_of, save
from etmm.report.page import render_report
from etmm.report.run import Run
from etmm.studies.describing import describe
from etmm.studies.facts import Facts
from etmm.studies.logs import read_log, with_roles
from etmm.studies.mining import mine
from etmm.studies.minings import Mining, distinct
from etmm.studies.records import Record
from etmm.suites import robustness
from etmm.suites.contents import tables_by_topic
from etmm.suites.overview import write_overview
from etmm.suites.questions import write_answers
from etmm.suites.roles import write_roles
from etmm.suites.stored import Stored
from etmm.suites.suite import Suite
from etmm.suites.tables import write_tables
from etmm.support.files import write_text
from etmm.support.threads import with_progress

Entry = Mapping[str, Any]  # of `datasets` in a config: a path, labels, and reading options


def make_report(
    results: Path, name: str, suite: Suite, entries: Mapping[str, Entry], names: bool, threads: int
) -> None:
    """Fill an empty folder. With `names`, the page may name nodes."""
    graphs, facts, readings = {}, [], {}
    for dataset, entry in entries.items():
        graphs[dataset], of_dataset = _read(dataset, entry)
        facts.append(of_dataset)
        readings[dataset] = ReadOptions.among(entry).stated() | LabelOptions.among(entry).stated()
    write_overview(results, {name: suite}, facts, readings)
    _tabulate(results / name, suite, graphs, facts, threads)

    tables = {table.relative_to(results).as_posix() for table in results.rglob("*.tsv")}
    figures = plan_figures(tables, {name: suite}, [name] if len(entries) == 1 else [])
    for file, figure in with_progress(figures.items(), len(figures), "figures"):
        content = content_of(figure, results, {name: suite}, facts, names)
        save(DRAWERS[figure.drawer], content, results, file)
    credits = {dataset: {"path": entry["path"]} for dataset, entry in entries.items()}
    page = render_report(Run(results, [name]), figures, credits, names)
    write_text(results / "report.html", page)


def _read(dataset: str, entry: Entry) -> tuple[Graph, Facts]:
    read = partial(read_file, options=ReadOptions.among(entry))
    graph, facts = read_log(dataset, Path(entry["path"]), read, is_own=True)
    labels = Path(entry["labels"]) if "labels" in entry else None
    return with_roles(graph, facts, labels, LabelOptions.among(entry)), facts


def _tabulate(
    folder: Path, suite: Suite, graphs: Mapping[str, Graph], facts: list[Facts], threads: int
) -> None:
    minings = distinct(mining for study in suite.studies().values() for mining in study)
    records: list[Record] = []
    for dataset, graph in graphs.items():
        steps = with_progress(minings, len(minings), f"mining {dataset}")
        records += mine(dataset, graph, steps, threads=threads)
        records.append(describe(dataset, graph, suite.settings, threads))
    stored = Stored(records)

    write_tables(folder, suite, stored, facts)
    for topic in tables_by_topic(suite):
        robustness.BY_TOPIC[topic](folder, suite, stored)
    labelled = {dataset: graph for dataset, graph in graphs.items() if graph.labels is not None}
    for dataset, graph in labelled.items():
        with_labels = mine(dataset, graph, [Mining.serving(suite.gallery)], graph.labels, threads)
        write_roles(folder, suite, dataset, graph, stored, Stored(with_labels))
    write_answers(folder, suite, graphs, facts, labelled, threads)
