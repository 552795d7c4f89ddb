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
    rows = [
        [ours["dataset"], *map(ours.get, _SIZES), *map(published[ours["dataset"]].get, _SIZES)]
        for ours in map(read_json, facts)
        if "reason" not in ours
    ]
    write_rows(tsv, header, rows)
    write_text(tex, tabular([name.replace("_", " ") for name in header], rows))
