"""Generate a synthetic graph."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.graph import save_graph, size_of
from etmm.datasets.synthetic import generate, seed_of_stream
from etmm.support.files import (
    write_json,
)


def main(dataset: str, generator: dict[str, Any], seed: int, graph: Path, facts: Path) -> None:
    stream = generator.pop("stream", 0)
    made = generate(**generator, seed=seed_of_stream(seed, stream))
    save_graph(made, graph)
    write_json(facts, {"dataset": dataset, "notes": [], **size_of(made)})


if __name__ == "__main__":
    run(main)
