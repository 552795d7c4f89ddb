"""Write a suite's settings, as an entry for a config, once they are seen to suit its data."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.suite import parse_suite
from etmm.core.units import check_units
from etmm.support.files import read_json, write_yaml


@run
def main(facts: list[Path], suite: dict[str, Any], record: Path) -> None:
    entry = parse_suite(suite, {})
    unit_by_dataset = {about["dataset"]: about.get("unit") for about in map(read_json, facts)}
    for settings in entry.mined:
        check_units(unit_by_dataset, settings.gap)
    in_seconds = set(unit_by_dataset.values()) <= {None, "s"}
    write_yaml(record, entry.record(in_seconds))
