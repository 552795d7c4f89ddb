"""Compare the tables behind the figures with committed reference tables, cell by cell."""

import argparse
import math
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from etmm.figures.sizes import MOTIFS_IN_A_PROFILE, MOTIFS_IN_A_ROW
from etmm.support.files import read_yaml
from etmm.support.tables import Row, read_rows, write_rows

# Each kind of table, with the number of leading columns that name a row.
TABLES = {
    "datasets.tsv": 1,
    "claims.tsv": 1,
    "*/distances/*.tsv": 1,
    "*/sensitivity/*.tsv": 1,
    "*/*gallery.tsv": 2,
    "*/discriminative.tsv": 2,
    "*/blocks.tsv": 2,
    "*/false_discoveries.tsv": 1,
    "*/recognition.tsv": 1,
    "*/roles/*/tests.tsv": 2,
    "agreement.tsv": 2,
    "*/roles/*/distances.tsv": 1,
    "*/roles/*/profiles.tsv": 3,
    "*/roles/*/motifs.tsv": 3,
    "paper/table_1.tsv": 1,
    "paper/checks/conventions.tsv": 1,
    "paper/checks/gap60.tsv": 1,
    "paper/checks/seeds.tsv": 3,
}
# Every cell of these moves when a further dataset, such as DTU, is present.
_OF_WHOLE_SUITES = ("etm_top3.tsv", "discriminative.tsv", "claims.tsv", "agreement.tsv")
_ROUNDING = 1e-8  # eigenvalues differ in their last digits between processors


def _tables(folder: Path) -> Iterator[tuple[Path, int]]:
    for pattern, keys in TABLES.items():
        yield from ((path.relative_to(folder), keys) for path in sorted(folder.glob(pattern)))


def _available(folder: Path) -> set[str]:
    rows = read_rows(folder / "datasets.tsv")
    return {row["dataset"] for row in rows if row["status"] == "available"}


def _is_same(ours: str | None, theirs: str) -> bool:
    try:
        return ours == theirs or math.isclose(float(ours or ""), float(theirs), rel_tol=_ROUNDING)
    except ValueError:
        return False


def drift(results: Path, reference: Path) -> Iterator[str]:
    further = _available(results) - _available(reference)
    for table, keys in _tables(reference):
        record = results / table.parts[0] / "settings.yaml"
        involved = set(read_yaml(record)["datasets"]) if record.exists() else further
        if table.name in _OF_WHOLE_SUITES and further & involved:
            print(
                f"{table} is not compared, as it depends on {', '.join(sorted(further & involved))}"
            )
            continue
        rows = read_rows(results / table) if (results / table).exists() else []
        found = {tuple(row.values())[:keys]: row for row in rows}
        for row in read_rows(reference / table):
            name = tuple(row.values())[:keys]
            for column, wanted in list(row.items())[keys:]:
                if not _is_same(ours := found.get(name, {}).get(column), wanted):
                    cell = f"row {' '.join(name)}, column {column}"
                    yield f"{table}: {cell}: {ours or 'nothing'}, but the reference has {wanted}"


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


def accept(results: Path, reference: Path) -> None:
    shutil.rmtree(reference, ignore_errors=True)
    for table, _ in _tables(results):
        if rows := _worth_keeping(table.name, read_rows(results / table)):
            write_rows(reference / table, rows[0], (row.values() for row in rows))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument("reference", type=Path)
    parser.add_argument("--accept", action="store_true", help="replace the reference")
    given = parser.parse_args()
    if given.accept:
        accept(given.results, given.reference)
    figures = (f"paper/figure_{n:02}.{kind}" for n in range(1, 11) for kind in ("pdf", "png"))
    problems = [f"{name} was not drawn" for name in figures if not (given.results / name).exists()]
    problems += drift(given.results, given.reference)
    if problems:
        sys.exit("\n".join([*problems, "If this is deliberate, run tools/regenerate --accept."]))
    print(f"{len(list(_tables(given.reference)))} reference tables show no drift.")


if __name__ == "__main__":
    main()
