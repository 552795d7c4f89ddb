"""Write what was read of one file, what each gap gives, and when its leading motifs occur."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.egocentric import occurrences as finding
from etmm.egocentric.scan import scan_table
from etmm.figures.sizes import MOTIFS_TIMED
from etmm.support.errors import UndefinedError
from etmm.support.files import read_json
from etmm.support.tables import read_rows, rows_of, write_rows, write_table


@run
def main(
    graph: Path,
    facts: Path,
    motifs: Path,
    settings: Settings,
    threads: int,
    reading: Path,
    scan: Path,
    occurrences: Path,
    activity: Path,
) -> None:
    events = load_graph(graph)
    write_rows(reading, ["property", "value"], read_json(facts)["summary"].items())
    try:
        write_table(scan, scan_table(events, settings, None, threads))
    except UndefinedError:
        write_rows(scan, ["gap"], [])
    signatures = [row["signature"] for row in read_rows(motifs) if row["is_motif"] == "True"]
    rows = []
    for signature in signatures[:MOTIFS_TIMED]:
        found = finding.as_text(finding.find(events, signature, settings))
        rows += [(signature, *row) for row in rows_of(found)]
    write_rows(occurrences, ["signature", "ego", "start", "end", "neighbours"], rows)
    write_table(activity, finding.as_text(finding.activity(events)))
