"""Where a publisher's file may be, and whether what is there is that file. It only reads."""

import hashlib
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from etmm.paper.data.registry import Dataset, File
from etmm.reading.formats.unpack import read_bytes
from etmm.support.errors import InputError
from etmm.support.files import checksum, is_url

RESOURCES = Path("resources")
_WEB_PAGE = re.compile(
    rb"(\xef\xbb\xbf)?\s*<(!doctype|!--|\?xml|"
    rb"(html|head|body|meta|title|script|style|link|div|center|h1|p|a|form|iframe)[\s>/])",
    re.IGNORECASE,
)


class SourceError(Exception):
    """This source does not have the file; another may."""


class UnavailableError(Exception):
    """No source has the file. The message says why, and what to do."""


@dataclass(frozen=True)
class Places:
    mirror: str | None
    offline: bool
    resources: Path = RESOURCES

    def locate(self, file: File, dataset: Dataset) -> str:
        """The path of a sound copy, or else the first URL that may have one."""

        def look(name: str, source: str) -> str:
            if not is_url(source):
                verify(Path(source), file)
            return source

        return self.search(file, dataset, look)

    def search(self, file: File, dataset: Dataset, take: Callable[[str, str], str]) -> str:
        """The file in `resources`, or what `take(name, source)` gives for the first good source."""
        kept = self._in_resources(file)
        if kept:
            return kept
        failures = []
        for name, source in self._sources(file, dataset):
            try:
                return take(name, source)
            except SourceError as error:
                who = host_of(source) if is_url(source) else "the mirror"
                failures.append(f"{who}: {error}")
        if not dataset.urls:
            failures.append("it is behind a request form")
        elif self.offline:
            failures.append("the run is offline")
        why = "; ".join(dict.fromkeys(failures))
        advice = self.how_to_get(file, dataset)
        raise UnavailableError(f"{file.name} is not in {self.resources}/ ({why}). {advice}")

    def _in_resources(self, file: File) -> str | None:
        for name in file.names:
            path = self.resources / name
            if not path.exists() and not path.is_symlink():
                continue
            try:
                verify(path, file)
            except SourceError as error:
                raise UnavailableError(
                    f"{path} is not the publisher's file ({error}), and was left as it is. "
                    "Move it away, and run again."
                ) from None
            return str(path)
        return None

    def how_to_get(self, file: File, dataset: Dataset) -> str:
        verb = "Run again online, or get" if dataset.urls else "Request"
        origin = f" from {dataset.homepage}" if dataset.homepage else ""
        return f"{verb} {' or '.join(file.names)}{origin} and put it in {self.resources}/."

    def _sources(self, file: File, dataset: Dataset) -> list[tuple[str, str]]:
        """Each name under which the file may be had, and the path or URL to try for it."""
        sources = []
        if self.mirror:
            for name in file.names:
                last_part = quote(name) if is_url(self.mirror) else name
                sources.append((name, f"{self.mirror.rstrip('/')}/{last_part}"))
        if not self.offline:
            for url in dataset.urls:
                sources.append((file.name, url.replace("{name}", quote(file.name))))
        return sources


def host_of(url: str) -> str:
    """The place for a message, without any password that the URL holds."""
    rest = url.split("://", 1)[-1]
    may_have_a_login = re.match(r"[^/]*[:@]", rest)  # and its password may hold a slash
    return (rest.rpartition("@")[2] if may_have_a_login else rest).partition("/")[0]


def verify(path: Path, file: File) -> None:
    try:
        with path.open("rb") as stream:
            head = stream.read(1024)
    except OSError as error:
        raise SourceError(str(error.strerror).lower() if path.exists() else "not there") from None
    if not head:
        raise SourceError("it is empty")
    if _WEB_PAGE.match(head):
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
