"""Write the motifs that a suite's figures show: the most frequent, and the most discriminative."""

from collections.abc import Mapping
from itertools import islice
from pathlib import Path
from typing import Any

from _job import run

from etmm.baselines.temporal_classes import most_frequent_on_three_nodes
from etmm.comparing.etm import discriminative_rows
from etmm.core.suite import parse_suite
from etmm.experiment.stored import Stored
from etmm.figures.sizes import MOTIFS_IN_A_ROW
from etmm.support.tables import write_rows


def leading_rows(ranked: Mapping[str, Mapping[str, int]]) -> list[tuple[str, str, int]]:
    """Each dataset's first few motifs, with their counts."""
    rows = []
    for dataset, counts in ranked.items():
        rows += [(dataset, motif, counts[motif]) for motif in islice(counts, MOTIFS_IN_A_ROW)]
    return rows


@run
def main(
    stored: list[Path], suite: dict[str, Any], gallery: Path, temporal: Path, discriminative: Path
) -> None:
    mined, entry = Stored(stored), parse_suite(suite, {})
    motifs = mined.motifs(entry.gallery)
    write_rows(gallery, ["dataset", "signature", "count"], leading_rows(motifs))

    temporal_motifs = {}
    for dataset, description in mined.descriptions("tmm", entry.settings).by_graph.items():
        temporal_motifs[dataset] = most_frequent_on_three_nodes(description["counts"])
    write_rows(temporal, ["dataset", "motif", "count"], leading_rows(temporal_motifs))

    shares = discriminative_rows(mined.motifs(entry.settings))
    write_rows(discriminative, ["dataset", "signature", "count", "share"], shares)
