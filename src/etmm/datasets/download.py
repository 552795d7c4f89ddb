"""Streaming one URL into one file, until the file is whole."""

import gzip
import time
import zlib
from collections.abc import Callable
from pathlib import Path

import requests
from urllib3.exceptions import HTTPError

from etmm.datasets.asking import TransientError, follow, refusal
from etmm.datasets.places import SourceError
from etmm.datasets.registry import File
from etmm.support import limits
from etmm.support.errors import log
from etmm.support.files import checksum

PAUSES = (0.5, 2.0)
_MOST_ATTEMPTS = 100
_GZIP_MARK = b"\x1f\x8b"


def download(url: str, target: Path, file: File, check: Callable[[Path], None]) -> None:
    """`check` raises a `SourceError` unless what has arrived is the file."""
    transfer, pauses = _Transfer(url, target, file.name), list(PAUSES)
    for attempt in range(1, _MOST_ATTEMPTS + 1):
        had = transfer.kept
        try:
            transfer.attempt()
            if transfer.has_stated_end:
                return check(target)
            return _check_unframed(transfer, target, file, check)
        except TransientError as error:
            if transfer.was_resumed and transfer.kept > had:
                pauses = list(PAUSES)  # a transfer that gets on is worth going on with
            if not pauses or attempt == _MOST_ATTEMPTS:
                raise
            log.warning("%s: %s; trying again", file.name, error)
            time.sleep(max(pauses.pop(0), error.wait))


def _check_unframed(
    transfer: "_Transfer", target: Path, file: File, check: Callable[[Path], None]
) -> None:
    """A reply that states no length looks the same whether it was cut off or not.

    Without a checksum, the best evidence is a second reply with the same bytes.
    """
    if not file.pin:
        first = checksum(target)
        transfer.attempt()
        if not transfer.has_stated_end and checksum(target) != first:
            raise TransientError("two replies differ, so one was cut off")
    try:
        check(target)
    except SourceError as error:
        raise TransientError(f"{error}; the transfer may have been cut off") from None


class _Transfer:
    def __init__(self, url: str, target: Path, name: str) -> None:
        self._url, self._target, self._name = url, target, name
        self._version: dict[str, str] = {}
        self.kept = 0  # bytes from which the next attempt can go on
        self.was_resumed = False
        self.has_stated_end = False

    def attempt(self) -> None:
        self.was_resumed = False
        rest = {"Range": f"bytes={self.kept}-", **self._version} if self.kept else {}
        with follow(self._url, rest) as response:
            part = response.headers.get("Content-Range", "")
            if self.kept and response.status_code in (206, 416):
                self.was_resumed = part.startswith(f"bytes {self.kept}-")
                if not self.was_resumed:
                    self.kept = 0
                    raise TransientError("it sent another part than was asked for")
            elif response.status_code != 200:
                raise refusal(response)
            self.has_stated_end = "Content-Length" in response.headers or response.raw.chunked
            self._receive(response)
        self.kept = 0

    def _receive(self, response: requests.Response) -> None:
        tag = response.headers.get("ETag", "W/")
        version = response.headers.get("Last-Modified") if tag.startswith("W/") else tag
        self._version = {"If-Range": version} if version else {}
        encoding = response.headers.get("Content-Encoding", "").strip().lower()
        # Of a .gz file, "gzip" may mean the file's own compression, or a second one on top.
        may_be_its_own = encoding in ("gzip", "x-gzip") and self._name.endswith((".gz", ".tgz"))
        decode = encoding not in ("", "identity") and not may_be_its_own
        with self._target.open("ab" if self.was_resumed else "wb") as stream:
            try:
                for chunk in response.raw.stream(1 << 16, decode_content=decode):
                    stream.write(chunk)
                    if stream.tell() > limits.DECOMPRESSED_BYTES:
                        raise SourceError("the answer has no end")
            except HTTPError:
                self.kept = 0 if decode else stream.tell()
                raise TransientError("the transfer was cut off") from None
        if may_be_its_own:
            _undo_second_compression(self._target)


def _undo_second_compression(path: Path) -> None:
    try:
        with gzip.open(path) as inner:
            if inner.read(len(_GZIP_MARK)) != _GZIP_MARK:
                return
            content = _GZIP_MARK + inner.read(limits.DECOMPRESSED_BYTES)
    except (OSError, EOFError, zlib.error):
        return  # the check that follows says what is wrong with it
    path.write_bytes(content)
