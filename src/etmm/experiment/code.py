"""Digests of the code behind each script, so that an edit redoes what depends on it and no more.

Snakemake sees only a rule's command. It would miss an edit to the script that the command runs, or
to the library that the script imports.
"""

import re
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

from etmm.support.files import checksum, digest

_PACKAGE = Path(__file__).resolve().parents[1]
# The packages whose version can change a result.
LIBRARIES = ("matplotlib", "networkx", "numba", "numpy", "pyarrow", "scipy", "seaborn")
_IMPORT = re.compile(r"(?:from +([\w.]+) +)?import +(\([^)]*\)|[^;\n]*)")


@cache
def version_of(package: str) -> str | None:
    """The version, or None if only the jobs have the package, in a conda environment."""
    for installed in distributions(name=package):
        return installed.version
    return None


def digest_of_code(script: Path) -> str:
    """Covers a script, the code of ours that it imports, and the versions of what that imports."""
    files, packages = {script}, set()
    waiting = [script]
    while waiting:
        file = waiting.pop()
        packages |= {module.partition(".")[0] for module in imports_of(file)}
        unseen = _our_files_imported_by(file) - files
        files |= unseen
        waiting += unseen
    versions = {library: version_of(library) for library in LIBRARIES if library in packages}
    return digest([sorted(_digest_of_file(file) for file in files), versions])


@cache
def imports_of(file: Path) -> set[str]:
    """The modules that a file may import: in `from a import b`, both `a` and `a.b`.

    Parsing all files would add half a second to each launch, so only these statements are read.
    Words that look like one count too, which can only cause a needless rerun.
    """
    text = file.read_text(encoding="utf-8").replace("\\\n", " ")
    modules: set[str] = set()
    for package, listed in _IMPORT.findall(re.sub(r"#.*", "", text)):
        names = re.findall(r"[\w.]+", listed)
        modules.update([package, *(f"{package}.{name}" for name in names)] if package else names)
    return modules


@cache
def _our_files_imported_by(file: Path) -> set[Path]:
    candidates = set()
    for module in imports_of(file):
        package, *submodules = module.split(".")
        if package == "etmm":
            candidates.add(_PACKAGE.joinpath(*submodules).with_suffix(".py"))
        elif not file.is_relative_to(_PACKAGE):  # a helper beside the scripts, such as _job.py
            candidates.add(file.with_name(f"{package}.py"))
    return set(filter(Path.is_file, candidates))


@cache
def _digest_of_file(file: Path) -> str:
    """Covers its text, and the files beside it that it names in quotes, such as templates."""
    text = file.read_text(encoding="utf-8")
    named = [file.parent / name for name in re.findall(r'"(\w[\w/]*\.[\w.]+)"', text)]
    return digest([text, [checksum(path) for path in named if path.is_file()]])
