"""Write one file's time course, at a round length of stretch, if it is long enough for one."""

from pathlib import Path

from _job import run

from etmm.analyses.course import course
from etmm.comparing.course import COLUMNS
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.egocentric.occurrences import as_text
from etmm.support.errors import UndefinedError
from etmm.support.tables import write_rows, write_table


@run
def main(graph: Path, settings: Settings, threads: int, table: Path, summary: Path) -> None:
    about = dict.fromkeys(["every", "unit", "zone", "summary"], "")
    try:
        answer = course(load_graph(graph), settings, every=None, signatures=None, threads=threads)
    except UndefinedError as reason:
        write_rows(table, COLUMNS, [])
        about["summary"] = str(reason)
    else:
        write_table(table, as_text(answer.table))
        about = {column: answer.details[column] or "" for column in about}
    write_rows(summary, about, [about.values()])
