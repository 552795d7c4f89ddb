"""Generate a synthetic graph."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.graph import save_graph, size_of
from etmm.core.settings import Settings, Stage, settings_of
from etmm.datasets.synthetic import generate_entry
from etmm.support.files import write_json


@run
def main(
    dataset: str, generator: dict[str, Any], settings: Settings, graph: Path, facts: Path
) -> None:
    generated = generate_entry(generator, settings.only(*settings_of(Stage.GENERATING)))
    save_graph(generated, graph)
    write_json(facts, {"dataset": dataset, "notes": [], "is_generated": True, **size_of(generated)})
