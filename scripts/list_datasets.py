"""List each dataset's status and size, and the notes from reading it."""

from pathlib import Path

from _job import run

from etmm.support.files import read_json
from etmm.support.tables import write_rows

_SIZES = ("events", "nodes", "edges")


@run
def main(
    names: list[str],
    directed: list[str],
    facts: list[Path],
    labels: list[Path],
    absent: dict[str, str],
    unlabelled: dict[str, str],
    datasets: Path,
    notes: Path,
) -> None:
    """`absent` and `unlabelled` say why, for the files that were known to be missing."""
    facts_of = {about["dataset"]: about for about in map(read_json, facts)}
    label_notes = {about["dataset"]: about["notes"] for about in map(read_json, labels)}
    dataset_rows, note_rows = [], []
    for name in names:
        why_missing = absent.get(name) or facts_of[name].get("reason")
        if why_missing:
            dataset_rows.append([name, "missing", None, None, None, why_missing])
            continue
        dataset_rows.append([name, "available", *(facts_of[name][size] for size in _SIZES), None])
        first_notes = facts_of[name].get("if_directed" if name in directed else "if_undirected", [])
        for note in first_notes + facts_of[name]["notes"] + label_notes.get(name, []):
            note_rows.append((name, note))
        if name in unlabelled:
            note_rows.append((name, f"no labels: {unlabelled[name]}"))
    write_rows(datasets, ["dataset", "status", *_SIZES, "reason"], dataset_rows)
    write_rows(notes, ["dataset", "note"], dict.fromkeys(note_rows))
