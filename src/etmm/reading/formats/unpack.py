"""A file's bytes, out of whatever compression its first bytes announce."""

import bz2
import gzip
import io
import lzma
import re
import sys
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import Any

from etmm.support import limits
from etmm.support.errors import InputError

STANDARD_INPUT = "-"
_OPENERS: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_DAMAGE = (
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    OverflowError,
    lzma.LZMAError,
    zipfile.BadZipFile,
    zlib.error,
)
_CHUNK = 1 << 20
_KEPT_WHILE_MEASURING = 64 << 20
_READ_AT_ONCE = 256 << 20  # a larger file is checked against the limits as it comes
_DEEPEST = 3


def read_bytes(path: Path | str, member: str | None = None) -> bytes:
    """The content of a file, or of standard input for `-`. A workbook stays zipped."""
    try:
        if path == STANDARD_INPUT:
            data = _gather(sys.stdin.buffer, keep=limits.DECOMPRESSED_BYTES)
        elif 0 < (size := Path(path).stat().st_size) <= _READ_AT_ONCE:
            data = Path(path).read_bytes()
        else:
            check_size(size)
            with Path(path).open("rb") as stream:  # may be a pipe, which has no size
                data = _gather(stream, keep=limits.DECOMPRESSED_BYTES)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    assert data is not None
    try:
        for _ in range(_DEEPEST + 1):
            inner = _unpack(data, member)
            if inner is None:
                return data
            data = inner
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"the archive is damaged or cut off ({error})") from None
    raise InputError(f"archives are nested more than {_DEEPEST} deep; unpack it first")


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def check_size(size: int) -> None:
    if size > limits.DECOMPRESSED_BYTES:
        raise InputError(
            f"the content is larger than the limit of {limits.DECOMPRESSED_BYTES} bytes, unpacked"
        )


def _unpack(data: bytes, member: str | None) -> bytes | None:
    for magic, opener in _OPENERS.items():
        if re.match(magic, data):
            return _inflate(lambda opener=opener: opener(io.BytesIO(data)))  # type: ignore[misc]
    if not is_zip(data):
        return None
    archive = zipfile.ZipFile(io.BytesIO(data))
    if "xl/workbook.xml" in archive.namelist():
        check_size(sum(entry.file_size for entry in archive.infolist()))
        return None
    entry = archive.getinfo(_choose_member(archive.namelist(), member))
    check_size(entry.file_size)
    return _inflate(lambda: archive.open(entry))


def _choose_member(names: list[str], member: str | None) -> str:
    def is_data(name: str) -> bool:
        base = PurePosixPath(name).name.lower()
        return not name.endswith("/") and not base.startswith((".", "readme", "licen"))

    found = [name for name in names if (name == member if member else is_data(name))]
    if len(found) != 1:
        raise InputError(
            f"the zip archive should hold {member or 'one data file'}, "
            f"but holds {', '.join(names[:10]) or 'nothing'}. Unpack the file that you mean."
        )
    return found[0]


def _inflate(open_stream: Callable[[], Any]) -> bytes:
    """Large content is measured before it is kept, so that a bomb never takes the memory."""
    data = _gather(open_stream(), keep=_KEPT_WHILE_MEASURING)
    if data is None:
        data = _gather(open_stream(), keep=limits.DECOMPRESSED_BYTES)
    assert data is not None
    return data


def _gather(stream: Any, keep: int) -> bytes | None:
    """All of a stream, or None if it is within the limits but longer than `keep`."""
    kept, size, unbroken = io.BytesIO(), 0, 0
    is_binary = False
    while chunk := stream.read(_CHUNK):
        is_binary = is_binary or (size == 0 and chunk.startswith((b"PAR1", b"PK")))
        size += len(chunk)
        check_size(size)
        unbroken = 0 if is_binary or b"\n" in chunk or b"\r" in chunk else unbroken + len(chunk)
        if unbroken > 4 * limits.LINE_BYTES:  # the exact test follows, after decoding
            raise InputError(f"a line is longer than the limit of {limits.LINE_BYTES} bytes")
        if size <= keep:
            kept.write(chunk)
    return kept.getvalue() if size <= keep else None
