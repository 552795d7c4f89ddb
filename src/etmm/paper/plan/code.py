"""Digests of the code, so that an edit redoes the stages that rest on it.

Snakemake sees only a rule's command. It would miss an edit to the script that the command runs, or
to the library that the script imports.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from etmm.support.files import checksum, digest
from etmm.support.versions import DRAWING, NUMERICAL, version_of

_PACKAGE = Path(__file__).resolve().parents[2]
# What each stage adds to the code of those before it.
_OF_MINING = ("support", "core", "reading", "egocentric", "baselines", "studies", "paper/data")
_OF_TABLES = ("comparing", "analyses", "suites", "paper/verdicts")
_OF_FIGURES = ("figures", "report", "paper/figures", "paper/page")
MINING_SCRIPTS = ("_job", "parse", "generate", "mine", "describe", "mine_days", "mine_draws")
FIGURE_SCRIPTS = ("draw", "write_report")


class Code(NamedTuple):
    """A value for each stage: what fills the cache, the tables, and the figures with the page."""

    mining: str
    tables: str
    figures: str


def files_by_stage(root: Path) -> list[list[Path]]:
    """The files that each stage adds."""
    mining, tables, figures = map(_files_in, (_OF_MINING, _OF_TABLES, _OF_FIGURES))
    tables += sorted((_PACKAGE / "paper").glob("*.py"))
    # These say which results there are, and a suite's stamp lists them.
    tables += [*_files_in(["paper/plan"]), *sorted(root.glob("workflow/rules/*.smk"))]
    tables += [_PACKAGE / "report" / "figures.yaml", root / "workflow" / "figures.yaml"]
    for script in sorted((root / "scripts").glob("*.py")):
        if script.stem in MINING_SCRIPTS:
            mining.append(script)
        elif script.stem in FIGURE_SCRIPTS:
            figures.append(script)
        else:
            tables.append(script)
    return [mining, tables, figures]


def _files_in(folders: Iterable[str]) -> list[Path]:
    found = [file for folder in folders for file in sorted((_PACKAGE / folder).rglob("*.*"))]
    return [file for file in found if "__pycache__" not in file.parts and file.name[0] != "."]


def digests_of_code(root: Path) -> Code:
    """Each covers its stage, those before it, and the versions of their packages."""
    mining, tables, figures = ([*map(checksum, files)] for files in files_by_stage(root))
    of_mining = digest([mining, [*map(version_of, NUMERICAL)]])
    of_tables = digest([of_mining, tables])
    return Code(of_mining, of_tables, digest([of_tables, figures, [*map(version_of, DRAWING)]]))
