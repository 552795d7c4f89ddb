"""Digests of the code behind a step, so that an edit redoes what depends on it and no more."""

import ast
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import version
from pathlib import Path

from etmm.files import checksum, digest

PACKAGE = Path(__file__).resolve().parents[1]
# The packages whose version can change a result.
LIBRARIES = ("matplotlib", "networkx", "numba", "numpy", "pyarrow", "scipy", "seaborn")


@cache
def library_versions() -> dict[str, str]:
    return {name: version(name) for name in LIBRARIES}


def digest_of_everything(root: Path) -> str:
    folders = (PACKAGE, root / "scripts", root / "workflow")
    files = (path for folder in folders for path in sorted(folder.rglob("*")) if path.is_file())
    kept = [path for path in files if "__pycache__" not in path.parts]
    return digest([list(map(checksum, kept)), library_versions()])


def digest_of_code(files: Iterable[Path]) -> str:
    """Covers these files, all of the library that they import, and the assets beside it."""
    reached, waiting, libraries = set(), list(files), set()
    while waiting:
        file = waiting.pop()
        if file not in reached:
            reached.add(file)
            libraries |= {name.partition(".")[0] for name in _imports(file)}
            waiting += filter(Path.is_file, map(file_of, _imports(file)))
    versions = {name: number for name, number in library_versions().items() if name in libraries}
    return digest([sorted(map(_content, reached)), versions])


def file_of(module: str) -> Path:
    package, *parts = module.split(".")
    return PACKAGE.joinpath(*parts).with_suffix(".py") if package == "etmm" and parts else PACKAGE


@cache
def _content(file: Path) -> str:
    """A module's own text, and that of the style sheet or template that it names."""
    text = file.read_text(encoding="utf-8")
    assets = [path for path in sorted(file.parent.glob("*.*")) if f'"{path.name}"' in text]
    return digest([text, list(map(checksum, assets))])


@cache
def _imports(file: Path) -> list[str]:
    def below(node: ast.AST) -> Iterator[str]:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))
        elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
            for child in ast.iter_child_nodes(node):
                yield from below(child)

    return list(below(ast.parse(file.read_bytes())))
