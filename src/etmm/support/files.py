"""Reading files, and writing them so that a half-written one never has the final name."""

import hashlib
import json
import os
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from glob import escape
from pathlib import Path
from typing import Any


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path that becomes `path` if the block ends without an error."""
    if path.is_symlink() or (path.exists() and not path.is_file()):
        yield path  # such as /dev/stdout, which a rename would destroy
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    for abandoned in path.parent.glob(f".{escape(path.name)}.*.partial"):
        abandoned.unlink(missing_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def check_writable(path: Path) -> None:
    """Raise now the error that `replacing` would. It leaves nothing behind."""
    if path.exists() and (path.is_symlink() or not path.is_file()):
        return
    nearest = next(folder for folder in path.resolve().parents if folder.exists())
    with tempfile.TemporaryFile(dir=nearest):
        pass


def write_text(path: Path, text: str) -> None:
    with replacing(path) as partial:
        partial.write_text(text, encoding="utf-8", newline="\n")


def write_json(path: Path, value: Any) -> None:
    write_text(path, json.dumps(value))


def read_json(path: Path | str) -> Any:
    return json.loads(Path(path).read_bytes())


def read_yaml(path: Path | str) -> Any:
    import yaml

    return yaml.safe_load(Path(path).read_bytes())


def read_yaml_with_names(path: Path | str, naming: Collection[str] = ()) -> Any:
    """Every key stays text, and so does every number or date under one of the keys `naming`."""
    import yaml

    numbers = [f"tag:yaml.org,2002:{tag}" for tag in ("int", "float", "timestamp")]

    def keep_text(node: yaml.Node, is_name: bool) -> None:
        if isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                if key.tag in numbers or key.tag.endswith((":bool", ":null")):
                    key.tag = yaml.SafeLoader.DEFAULT_SCALAR_TAG
                keep_text(value, is_name or key.value in naming)
        elif isinstance(node, yaml.SequenceNode):
            for item in node.value:
                keep_text(item, is_name)
        elif is_name and node.tag in numbers:
            node.tag = yaml.SafeLoader.DEFAULT_SCALAR_TAG

    loader = yaml.SafeLoader(Path(path).read_bytes())
    document = loader.get_single_node()
    if document is None:
        return None
    keep_text(document, is_name=False)
    return loader.construct_document(document)


def write_yaml(path: Path, value: Any) -> None:
    import yaml

    write_text(path, yaml.safe_dump(value, sort_keys=False, allow_unicode=True))


def is_url(place: str) -> bool:
    return place.lower().startswith(("http://", "https://"))


def files_in(path: Path) -> list[Path]:
    """A file itself, or a folder's files but for hidden ones and markers such as `_SUCCESS`."""
    if not path.is_dir():
        return [path]
    files = []
    for file in sorted(path.rglob("*")):
        is_hidden = any(part.startswith((".", "_")) for part in file.relative_to(path).parts)
        if file.is_file() and not is_hidden:
            files.append(file)
    return files


def checksum(path: Path, algorithm: str = "sha256") -> str:
    """The checksum of a file, or for a folder, that of its files' names and checksums."""
    if path.is_dir():
        listing = [(str(file.relative_to(path)), checksum(file)) for file in files_in(path)]
        return hashlib.new(algorithm, json.dumps(listing).encode()).hexdigest()
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, algorithm).hexdigest()


def digest(value: Any) -> str:
    """A short name for any JSON value."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def is_placeholder(path: Path) -> bool:
    """Whether a job left this file empty, because a download failed."""
    return path.stat().st_size == 0
