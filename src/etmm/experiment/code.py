"""Digests of the code behind a step, so that an edit redoes what depends on it and no more."""

import ast
import re
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

from etmm.support.files import checksum, digest

PACKAGE = Path(__file__).resolve().parents[1]
# The packages whose version can change a result.
LIBRARIES = ("matplotlib", "networkx", "numba", "numpy", "pyarrow", "scipy")


@cache
def version_of(package: str) -> str | None:
    """None if only the jobs have it, in a conda environment."""
    return next((found.version for found in distributions(name=package)), None)


@cache
def digest_of_code(script: Path) -> str:
    """Covers a script, all of the library that it imports, and the assets that these name."""
    reached, waiting, libraries = set(), [script], set()
    while waiting:
        file = waiting.pop()
        if file not in reached and file.is_file():
            reached.add(file)
            for package, *parts in (name.split(".") for name in _read(file)[1]):
                libraries.add(package)
                if package == "etmm":
                    waiting.append(PACKAGE.joinpath(*parts).with_suffix(".py"))
    versions = {name: version_of(name) for name in LIBRARIES if name in libraries}
    return digest([sorted(_read(file)[0] for file in reached), versions])


@cache
def _read(file: Path) -> tuple[str, list[str]]:
    """A digest of a module and its assets, and the names that it imports."""
    text, names = file.read_text(encoding="utf-8"), []
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names += [str(node.module), *(f"{node.module}.{alias.name}" for alias in node.names)]
    assets = [file.with_name(name) for name in re.findall(r'"(\w+\.[\w.]+)"', text)]
    return digest([text, [checksum(path) for path in assets if path.is_file()]]), names
