"""Read a dataset's files into a graph, and note its size and what was assumed."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.graph import save_graph
from etmm.paper.data.parsing import parse
from etmm.support.files import leave_placeholders


@run
def main(recipe: dict[str, Any], receipt: list[Path], graph: Path, facts: Path) -> None:
    parsed, about = parse(recipe, receipt)
    about.write(facts)
    if parsed:
        save_graph(parsed, graph)
    leave_placeholders([graph])
