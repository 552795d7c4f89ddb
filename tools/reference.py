"""Cut a folder of results down to the small tables that tests/reference holds.

`etmm diff` then compares the two, so that a drift is reported as any other difference is.
"""

import argparse
import shutil
import sys
from pathlib import Path

from etmm.paper.verdicts.claims import CLAIMS
from etmm.suites.sizes import MOTIFS_IN_A_PROFILE, MOTIFS_IN_A_ROW
from etmm.support.files import read_yaml
from etmm.support.tables import Row, read_rows, write_rows

TABLES = (
    "datasets.tsv",
    "claims.tsv",
    "agreement.tsv",
    "*/distances/*.tsv",
    "*/sensitivity/*.tsv",
    "*/*gallery.tsv",
    "*/discriminative.tsv",
    "*/blocks.tsv",
    "*/null_models.tsv",
    "*/drivers.tsv",
    "*/false_discoveries.tsv",
    "*/recognition.tsv",
    "*/roles/*/tests.tsv",
    "*/roles/*/distances.tsv",
    "*/roles/*/profiles.tsv",
    "*/roles/*/motifs.tsv",
    "paper/table_1.tsv",
    "paper/checks/*.tsv",
)
# Every cell of these moves when a further dataset, such as DTU, is present.
_OF_WHOLE_SUITES = ("etm_top3.tsv", "discriminative.tsv")


def _available(folder: Path) -> set[str]:
    rows = read_rows(folder / "datasets.tsv")
    return {row["dataset"] for row in rows if row["status"] == "available"}


def _worth_keeping(table: str, rows: list[Row]) -> list[Row]:
    """Of the long tables, the part that is drawn."""
    if table == "datasets.tsv":
        return [row for row in rows if row["status"] == "available"]
    if table == "claims.tsv":
        return [{key: row[key] for key in ("claim", "verdict")} for row in rows]
    if table == "motifs.tsv":
        return [row for row in rows if row["is_motif"] == "True"][:MOTIFS_IN_A_ROW]
    if table == "profiles.tsv":
        drawn = list(dict.fromkeys(row["signature"] for row in rows))[:MOTIFS_IN_A_PROFILE]
        return [row for row in rows if row["signature"] in drawn]
    return rows


def _without(datasets: set[str], rows: list[Row]) -> list[Row]:
    kept = [row for row in rows if datasets.isdisjoint(row.values())]
    return [{column: row[column] for column in row if column not in datasets} for row in kept]


def _by_suite(results: Path, datasets: set[str]) -> dict[str, set[str]]:
    """Those of these datasets that each suite has."""
    records = results.glob("*/settings.yaml")
    return {file.parent.name: datasets & set(read_yaml(file)["datasets"]) for file in records}


def _rests_on(row: Row, further: dict[str, set[str]]) -> set[str]:
    """The further datasets that a row of claims.tsv or agreement.tsv depends on."""
    if "suite" in row:
        return further.get(row["suite"], set())
    for claim in CLAIMS:
        if claim.text == row["claim"]:
            of_suite = further.get(claim.suite, set())
            return of_suite & set(claim.among) if claim.among else of_suite
    return set()


def _excusing(rows: list[Row], table: Path, further: dict[str, set[str]]) -> list[Row]:
    """The rows, but those that rest on a further dataset are as in the reference's `table`."""
    compared = [row for row in rows if not _rests_on(row, further)]
    if len(compared) < len(rows):
        print(f"{table.name}: {len(compared)} of {len(rows)} rows rest on no further dataset")
    merged = []
    for theirs in read_rows(table):
        if _rests_on(theirs, further):
            merged.append(theirs)
        elif compared:
            merged.append(compared.pop(0))
    return merged + compared


def extract(results: Path, target: Path, reference: Path | None = None) -> None:
    """With a `reference`, the datasets that it lacks are left out, and so is what they move."""
    further = _available(results) - _available(reference) if reference else set()
    further_by_suite = _by_suite(results, further)
    shutil.rmtree(target, ignore_errors=True)
    for path in sorted(path for pattern in TABLES for path in results.glob(pattern)):
        table = path.relative_to(results)
        involved = further_by_suite.get(table.parts[0])
        if reference and involved and table.name in _OF_WHOLE_SUITES:
            print(f"{table} is not compared, as it depends on {', '.join(sorted(involved))}")
            path = reference / table
        rows = _without(further, _worth_keeping(table.name, read_rows(path)))
        if reference and table.name in ("claims.tsv", "agreement.tsv"):
            rows = _excusing(rows, reference / table, further_by_suite)
        if rows:
            write_rows(target / table, rows[0], (row.values() for row in rows))
        record = results / table.parts[0] / "settings.yaml"
        if rows and record.exists():
            shutil.copyfile(record, target / record.relative_to(results))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument("target", type=Path)
    parser.add_argument("--like", type=Path, help="the reference that it will be compared with")
    given = parser.parse_args()
    for number in range(1, 11):
        for figure in (f"paper/figure_{number:02}.pdf", f"paper/figure_{number:02}.png"):
            if not (given.results / figure).exists():
                sys.exit(f"{figure} was not drawn")
    extract(given.results, given.target, given.like)


if __name__ == "__main__":
    main()
