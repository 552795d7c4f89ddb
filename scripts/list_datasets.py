"""List each dataset's status and size, and the notes from reading it."""

from pathlib import Path

from _job import run

from etmm.support.files import read_json
from etmm.support.tables import write_rows

_SIZES = ("events", "nodes", "edges")


@run
def main(
    names: list[str],
    facts: list[Path],
    labels: list[Path],
    absent: dict[str, str],
    unlabelled: dict[str, str],
    datasets: Path,
    notes: Path,
) -> None:
    known = {each["dataset"]: each for each in map(read_json, facts)}
    of_labels = {each["dataset"]: each["notes"] for each in map(read_json, labels)}
    rows, said = [], []
    for name in names:
        if reason := absent.get(name) or known[name].get("reason"):
            rows.append([name, "missing", None, None, None, reason])
            continue
        rows.append([name, "available", *(known[name][size] for size in _SIZES), None])
        said += [(name, note) for note in known[name]["notes"] + of_labels.get(name, [])]
        said += [(name, f"no labels: {unlabelled[name]}")] if name in unlabelled else []
    write_rows(datasets, ["dataset", "status", *_SIZES, "reason"], rows)
    write_rows(notes, ["dataset", "note"], said)
