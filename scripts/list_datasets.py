"""List each dataset's status and size, and the notes from reading it."""

from _job import run

from etmm.experiment.jobs import Job
from etmm.files import read_json
from etmm.tables import write_rows

_SIZES = ("events", "nodes", "edges")


def main(job: Job) -> None:
    rows, notes = [], []
    for name, entry in job.spec["rows"].items():
        if "reason" in entry:
            rows.append([name, "missing", None, None, None, entry["reason"]])
            continue
        facts = read_json(entry["facts"])
        rows.append([name, "available", *(facts[size] for size in _SIZES), None])
        said = facts["notes"] + (read_json(entry["labels"])["notes"] if entry["labels"] else [])
        if entry["labels_reason"]:
            said.append(f"no labels: {entry['labels_reason']}")
        notes += [(name, note) for note in said]
    write_rows(job.output("datasets"), ["dataset", "status", *_SIZES, "reason"], rows)
    write_rows(job.output("notes"), ["dataset", "note"], notes)


if __name__ == "__main__":
    run(main)
