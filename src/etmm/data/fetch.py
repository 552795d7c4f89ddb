"""Getting a publisher's file into `resources/`, from the first source that has the right bytes."""

import hashlib
import re
import shutil
from pathlib import Path
from urllib.parse import quote, urlsplit

from etmm.data.download import SourceError, download
from etmm.data.registry import RESOURCES, Dataset, File
from etmm.data.unpack import read_bytes
from etmm.errors import InputError, log
from etmm.files import checksum, is_url, replacing


class UnavailableError(Exception):
    """No source has the file. The message says why, and what to do."""


def sources_of(
    file: File, dataset: Dataset, mirror: str | None, offline: bool
) -> list[tuple[str, str]]:
    """(name, path or URL), in the order in which they are tried."""
    sources = []
    if mirror:
        spell = quote if is_url(mirror) else str
        sources = [(name, f"{mirror.rstrip('/')}/{spell(name)}") for name in file.names]
    urls = [] if offline else dataset.urls
    return sources + [(file.name, url.replace("{name}", quote(file.name))) for url in urls]


def fetch(file: File, dataset: Dataset, mirror: str | None, offline: bool) -> Path:
    for path in (RESOURCES / name for name in file.names):
        if path.exists() or path.is_symlink():
            try:
                _verify(path, file)
            except SourceError as error:
                raise UnavailableError(
                    f"{path} is not the publisher's file ({error}), and was left as it is. "
                    "Move it away, and run again."
                ) from None
            return path
    failures = []
    for name, source in sources_of(file, dataset, mirror, offline):
        try:
            with replacing(RESOURCES / name) as partial:
                if is_url(source):
                    download(source, partial, name)
                else:
                    _copy(Path(source), partial)
                _verify(partial, file)
        except SourceError as error:
            place = _host(source) if is_url(source) else "the mirror"
            failures.append(f"{place}: {error}")
            log.warning("%s: %s: %s", name, place, error)
        else:
            log.warning("%s: fetched", name)
            return RESOURCES / name
    if offline or not dataset.urls:
        failures.append("the run is offline" if dataset.urls else "it is behind a request form")
    why = "; ".join(dict.fromkeys(failures))
    raise UnavailableError(
        f"{file.name} is not in {RESOURCES}/ ({why}). {dataset.how_to_get(file)}"
    )


def _host(url: str) -> str:
    """Without any password that the URL holds."""
    return urlsplit(url).netloc.rpartition("@")[2]


def _copy(source: Path, target: Path) -> None:
    try:
        stream = source.open("rb")
    except OSError as error:
        raise SourceError("not there" if not source.exists() else str(error.strerror)) from None
    with stream, target.open("wb") as copy:
        shutil.copyfileobj(stream, copy)


def _verify(path: Path, file: File) -> None:
    try:
        with path.open("rb") as stream:
            head = stream.read(1024)
    except OSError as error:
        raise SourceError(str(error.strerror).lower()) from None
    if not head:
        raise SourceError("it is empty")
    if re.match(rb"(\xef\xbb\xbf)?\s*<(!doctype|!--|html|head|body|\?xml)", head, re.IGNORECASE):
        raise SourceError("it is a web page")
    for algorithm, expected in (("sha256", file.sha256), ("md5", file.md5)):
        if expected and checksum(path, algorithm) != expected:
            raise SourceError("wrong checksum")
    if file.member_sha256:
        try:
            member = read_bytes(path, file.member)
        except InputError as error:
            raise SourceError(str(error)) from None
        if hashlib.sha256(member).hexdigest() != file.member_sha256:
            raise SourceError("wrong checksum")
