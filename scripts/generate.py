"""Generate a synthetic graph."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.graph import save_graph, size_of
from etmm.datasets.synthetic import generate_entry
from etmm.support.files import write_json


@run
def main(dataset: str, generator: dict[str, Any], seed: int, graph: Path, facts: Path) -> None:
    made = generate_entry(generator, seed)
    save_graph(made, graph)
    write_json(facts, {"dataset": dataset, "notes": [], **size_of(made)})
