"""Comparing two folders of results."""

import math
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.support.errors import log, plural
from etmm.support.value_types import real

if TYPE_CHECKING:
    from etmm.report.differences import Difference


@click.command()
@click.argument("old")
@click.argument("new")
@click.option(
    "--tolerance", default="1e-9", show_default=True, metavar="N", help="largest move to ignore"
)
@options.plot
@options.output
def diff(old: str, new: str, tolerance: str, **values: Any) -> int:
    """Show what differs between two folders of results. The status is 1 if anything does."""
    from etmm.report.differences import COLUMNS, differences, moved_matrices, read_matrix
    from etmm.report.folders import Folder

    allowed = real(0, 10**18).parse("tolerance", tolerance)
    published = _published_files()
    before, after = Folder(Path(old), published), Folder(Path(new), published)
    call = Invocation([str(file) for file in before.files() + after.files()], values)
    found = differences(before, after, allowed)
    call.print_rows(COLUMNS, found)
    if found and bool(before.reading()) != bool(after.reading()):
        log.warning("only one folder records how its files were read, so that is not compared")
    _sum_up(found)
    if call.plot:
        from etmm.figures.moves import MOST_PANELS, draw_moves

        tables = moved_matrices(before, after, found)
        panels = {}
        for table in tables[:MOST_PANELS]:
            title = table.removesuffix(".tsv").replace("/distances", "").replace("/sensitivity", "")
            panels[title] = read_matrix(before, table), read_matrix(after, table)
        subtitle = f"old: {old}; new: {new}; the largest moves are numbered"
        if len(tables) > MOST_PANELS:
            subtitle += f"; {MOST_PANELS} of the {len(tables)} matrices that moved"
        call.draw("Old distances against new", subtitle, draw_moves, panels)
    return 1 if found else 0


def _published_files() -> dict[str, str]:
    """The earliest folders do not record to which dataset a published file belongs."""
    from etmm.paper.data.registry import File, read_registry
    from etmm.paper.reference import workflow_root

    dataset_of: dict[str, str] = {}
    for name, dataset in read_registry(workflow_root() / "workflow" / "datasets.yaml").items():
        for file in (dataset.file, dataset.labels):
            if isinstance(file, File):
                dataset_of |= dict.fromkeys(file.names, name)
    return dataset_of


def _sum_up(found: list["Difference"]) -> None:
    if not found:
        log.warning("the two folders differ in nothing")
        return
    topics = Counter(each.topic for each in found)
    log.warning(
        "%s: %s",
        plural(len(found), "difference"),
        ", ".join(f"{topic} {n}" for topic, n in topics.items()),
    )
    # The methods have different scales, so only ETM's moves are ranked.
    moves = [each for each in found if each.topic == "distance" and "/etm.tsv: " in each.where]
    moves = [each for each in moves if not math.isnan(each.old - each.new)]
    if moves:
        _, where, old, new = max(moves, key=lambda each: abs(each.old - each.new))
        log.warning("the largest move of an ETM distance is from %.3g to %.3g: %s", old, new, where)
