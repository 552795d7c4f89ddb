"""Write one file's time course, at a round length of stretch, if it is long enough for one."""

from pathlib import Path

from _job import run

from etmm.comparing.course import COLUMNS, FOR_STATES, CountedLog, Course
from etmm.core.graph import Graph, load_graph
from etmm.core.settings import Settings
from etmm.egocentric.occurrences import as_text
from etmm.support.errors import UndefinedError
from etmm.support.tables import write_rows, write_table


def at_a_round_length(graph: Graph, settings: Settings) -> tuple[str, Course]:
    log = CountedLog(graph, settings)
    every = log.round_length()
    if every is not None:
        course = log.course(every)
        if course.n_judged >= FOR_STATES:
            return every, course
    raise UndefinedError(f"at no round length has it {FOR_STATES} stretches that can be judged")


@run
def main(graph: Path, settings: Settings, table: Path, summary: Path) -> None:
    events = load_graph(graph)
    try:
        every, course = at_a_round_length(events, settings)
    except UndefinedError as reason:
        write_rows(table, COLUMNS, [])
        about = "", "", "", str(reason)
    else:
        write_table(table, as_text(course.table))
        about = every, course.unit or "", events.clock.zone or "", course.summary
    write_rows(summary, ["every", "unit", "zone", "summary"], [about])
