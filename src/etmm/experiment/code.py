"""Digests of the code behind each script, so that an edit redoes what depends on it and no more.

Snakemake sees only a rule's command. It would miss an edit to the script that the command runs, or
to the library that the script imports.
"""

import ast
import re
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

from etmm.support.files import checksum, digest

_PACKAGE = Path(__file__).resolve().parents[1]
# The packages whose version can change a result.
LIBRARIES = ("matplotlib", "networkx", "numba", "numpy", "pyarrow", "scipy", "seaborn")


@cache
def version_of(package: str) -> str | None:
    """The version, or None if only the jobs have the package, in a conda environment."""
    for installed in distributions(name=package):
        return installed.version
    return None


def digest_of_code(script: Path) -> str:
    """Covers a script, the code of ours that it imports, and the versions of what that imports."""
    files, imported = set(), set()
    waiting = [script]
    while waiting:
        file = waiting.pop()
        if file in files or not file.is_file():
            continue
        files.add(file)
        for module in _imports_of(file):
            package, *submodules = module.split(".")
            imported.add(package)
            if package == "etmm":
                waiting.append(_PACKAGE.joinpath(*submodules).with_suffix(".py"))
            else:  # a helper beside the scripts, such as _job.py
                waiting.append(script.with_name(f"{package}.py"))
    versions = {library: version_of(library) for library in LIBRARIES if library in imported}
    return digest([sorted(_digest_of_file(file) for file in files), versions])


@cache
def _imports_of(file: Path) -> list[str]:
    """The modules that a file may import: in `from a import b`, both `a` and `a.b`."""
    modules = []
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            modules.append(str(node.module))
            modules += [f"{node.module}.{alias.name}" for alias in node.names]
    return modules


@cache
def _digest_of_file(file: Path) -> str:
    """Covers its text, and the files beside it that it names in quotes, such as templates."""
    text = file.read_text(encoding="utf-8")
    named = [file.parent / name for name in re.findall(r'"(\w[\w/]*\.[\w.]+)"', text)]
    return digest([text, [checksum(path) for path in named if path.is_file()]])
