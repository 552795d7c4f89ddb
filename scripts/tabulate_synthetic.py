"""Write Table 1: the sizes of the synthetic graphs, beside the paper's."""

from pathlib import Path

from _job import run

from etmm.report.latex import tabular
from etmm.support.files import read_json, write_text
from etmm.support.tables import write_rows

_SIZES = ("nodes", "edges", "time_stamps")


@run
def main(facts: list[Path], published: dict[str, dict[str, int]], tsv: Path, tex: Path) -> None:
    header = ["dataset", *_SIZES, *(f"paper_{size}" for size in _SIZES)]
    rows = []
    for ours in map(read_json, facts):
        if "reason" in ours:  # its download failed
            continue
        theirs = published[ours["dataset"]]
        rows.append([ours["dataset"], *map(ours.get, _SIZES), *map(theirs.get, _SIZES)])
    write_rows(tsv, header, rows)
    write_text(tex, tabular([name.replace("_", " ") for name in header], rows))
