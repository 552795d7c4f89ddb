"""Write a suite's settings, as an entry for a config."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.suite import parse_suite
from etmm.support.files import read_json, write_yaml


@run
def main(facts: list[Path], suite: dict[str, Any], record: Path) -> None:
    in_seconds = all(read_json(path).get("unit") in (None, "s") for path in facts)
    write_yaml(record, parse_suite(suite, {}).record(in_seconds))
