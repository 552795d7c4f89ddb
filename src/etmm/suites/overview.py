"""What a run was made of: its datasets, its notes, its settings and its packages."""

import platform
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from etmm.core.units import Scale, check_units
from etmm.studies.facts import Facts
from etmm.suites.suite import Suite
from etmm.support.files import write_yaml
from etmm.support.tables import write_rows
from etmm.support.versions import LIBRARIES, version_of

_SIZES = ("events", "nodes", "edges")


def settings_record(suite: Suite, facts: Iterable[Facts]) -> dict[str, Any]:
    """A suite as an entry for a config. It refuses a gap that does not suit the datasets."""
    scales = {log.dataset: Scale(*log.scale) for log in facts if log.dataset in suite.datasets}
    for gap in {settings.gap for settings in suite.mined}:
        check_units(scales, gap)
    return suite.record(in_seconds={scale.unit for scale in scales.values()} <= {None, "s"})


def write_overview(
    results: Path, suites: Mapping[str, Suite], facts: Sequence[Facts], readings: Mapping[str, Any]
) -> None:
    """`readings` has each dataset's reading options."""
    rows = []
    for log in facts:
        status = "missing" if log.reason else "available"
        rows.append([log.dataset, status, *map(log.size.get, _SIZES), log.reason])
    write_rows(results / "datasets.tsv", ["dataset", "status", *_SIZES, "reason"], rows)
    write_rows(results / "notes.tsv", ["dataset", "note"], _notes(facts, suites.values()))

    checksums: dict[str, str] = {}
    for log in facts:
        checksums |= log.checksums
    versions = {name: version_of(name) for name in ("etmm", "snakemake", "pandas", *LIBRARIES)}
    provenance = {
        "settings": {name: settings_record(suite, facts) for name, suite in suites.items()},
        "reading": readings,
        "inputs": {log.dataset: list(log.checksums) for log in facts if log.checksums},
        "input_sha256": checksums,
        "versions": {"python": platform.python_version(), **versions},
    }
    write_yaml(results / "provenance.yaml", provenance)


def _notes(facts: Sequence[Facts], suites: Collection[Suite]) -> list[tuple[str, str]]:
    with_direction = set()
    for suite in suites:
        if any(settings.directed for settings in suite.mined):
            with_direction.update(suite.datasets)
    rows = []
    for log in facts:
        first = log.if_directed if log.dataset in with_direction else log.if_undirected
        rows += [(log.dataset, note) for note in dict.fromkeys(first + log.notes)]
    return rows
