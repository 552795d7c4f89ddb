"""Generate a synthetic graph."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.graph import save_graph, size_of
from etmm.paper.data.generating import generate_entry
from etmm.studies.facts import Facts


@run
def main(recipe: dict[str, Any], graph: Path, facts: Path) -> None:
    generated = generate_entry(recipe["generator"], recipe["seed"])
    save_graph(generated, graph)
    Facts(recipe["name"], is_generated=True, size=size_of(generated)).write(facts)
