"""Ask of a user's own files: which gap, when, how they differ, and how sure that is."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graphs
from etmm.studies.facts import Facts
from etmm.suites.questions import write_answers
from etmm.suites.suite import Suite


@run
def main(
    suite: Suite,
    graphs: list[Path],
    facts: list[Path],
    labelled: list[str],
    threads: int,
    folder: Path,
) -> None:
    about = [Facts.read(file) for file in facts]
    logs = dict(load_graphs([log.dataset for log in about], graphs))
    write_answers(folder, suite, logs, about, labelled, threads)
