"""Write a stamp, and set aside the one that it replaces."""

from pathlib import Path

from _job import run

from etmm.experiment.ledger import write_stamp


def main(results: list[str], stamp: Path) -> None:
    write_stamp(stamp, results)


if __name__ == "__main__":
    run(main)
