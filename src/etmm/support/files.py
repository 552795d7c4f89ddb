"""Reading files, and writing them so that a half-written one never has the final name."""

import errno
import hashlib
import json
import os
import secrets
import stat
import tempfile
import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from glob import escape
from pathlib import Path
from typing import Any

_PARTIAL = ".partial"
_ABANDONED_AFTER = 86400  # seconds; a younger partial file may be that of a run that goes on


def _is_a_stream(path: Path) -> bool:
    """Such as a pipe or /dev/stdout, which a rename would destroy or miss."""
    is_a_descriptor = path.is_symlink() and str(path.absolute()).startswith(("/dev/", "/proc/"))
    return is_a_descriptor or (path.exists() and not path.is_file())


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path that becomes `path` if the block ends without an error.

    A symbolic link stays, and the file that it names is replaced. That keeps its permissions.
    """
    if _is_a_stream(path):
        yield path
        return
    path = Path(os.path.realpath(path))
    path.parent.mkdir(parents=True, exist_ok=True)
    prefix = f".{path.name[:50]}."
    _remove_abandoned(path.parent, prefix)
    partial = path.with_name(prefix + secrets.token_hex(8) + _PARTIAL)
    earlier = path.stat() if path.exists() else None
    try:
        partial.touch(0o600 if earlier else 0o666, exist_ok=False)
        yield partial
        if earlier:
            _give_permissions(partial, earlier)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _remove_abandoned(folder: Path, prefix: str) -> None:
    for partial in folder.glob(f"{escape(prefix)}{'[0-9a-f]' * 16}{_PARTIAL}"):
        with suppress(OSError):  # its run has just finished with it
            if time.time() - partial.stat().st_mtime > _ABANDONED_AFTER:
                partial.unlink()


def _give_permissions(path: Path, earlier: os.stat_result) -> None:
    mode = stat.S_IMODE(earlier.st_mode)
    if path.stat().st_gid != earlier.st_gid:
        try:
            os.chown(path, -1, earlier.st_gid)
        except PermissionError:  # then another group must not get that one's rights
            mode &= ~stat.S_IRWXG
    with suppress(PermissionError):  # a file system may have no modes
        path.chmod(mode)


def check_writable(path: Path) -> None:
    """Raise now if `replacing` would fail, or would replace a file that is protected."""
    if _is_a_stream(path):
        return
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    nearest = next(folder for folder in Path(os.path.realpath(path)).parents if folder.exists())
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


def leave_placeholders(paths: Iterable[Path]) -> None:
    """Write an empty file in place of each that a failed download leaves unwritten."""
    for path in paths:
        if not path.exists():
            write_text(path, "")
