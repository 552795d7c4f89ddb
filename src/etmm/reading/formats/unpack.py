"""A file's bytes, out of whatever compression its first bytes announce."""

import io
import sys
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path, PurePosixPath
from typing import Any

from xopen import xopen

from etmm.support import limits
from etmm.support.errors import InputError

STANDARD_INPUT = "-"
_CHUNK = 1 << 20
_KEPT_WHILE_MEASURING = 64 << 20
_READ_AT_ONCE = 256 << 20  # a larger file is checked against the limits as it comes
_DEEPEST = 3


def read_bytes(path: Path | str, member: str | None = None) -> bytes:
    """The content of a file, or of standard input for `-`. A workbook stays zipped."""
    try:
        data = _read_packed(path)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    try:
        for _ in range(_DEEPEST + 1):
            inner = _unpack(data, member)
            if inner is None:
                return data
            data = inner
    except (InputError, MemoryError):
        raise
    except Exception as error:  # each kind of compression has errors of its own
        raise InputError(f"the archive is damaged or cut off ({error})") from None
    raise InputError(f"archives are nested more than {_DEEPEST} deep; unpack it first")


def _read_packed(path: Path | str) -> bytes:
    if path == STANDARD_INPUT:
        if sys.stdin is None:
            raise InputError("it is closed")
        return _gather(sys.stdin.buffer)
    size = Path(path).stat().st_size  # 0 for a pipe
    if 0 < size <= _READ_AT_ONCE:
        return Path(path).read_bytes()
    check_size(size)
    with Path(path).open("rb") as stream:
        return _gather(stream)


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def check_size(size: int) -> None:
    if size > limits.DECOMPRESSED_BYTES:
        raise InputError(
            f"the content is larger than the limit of {limits.DECOMPRESSED_BYTES} bytes, unpacked"
        )


def _unpack(data: bytes, member: str | None) -> bytes | None:
    """What one layer of compression holds, or None if there is none."""
    packed = io.BytesIO(data)
    if xopen(packed, "rb", threads=0) is not packed:
        return _inflate(lambda: xopen(io.BytesIO(data), "rb", threads=0))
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
    kept, size = io.BytesIO(), 0
    for chunk in _checked_chunks(open_stream()):
        size += len(chunk)
        if size <= _KEPT_WHILE_MEASURING:
            kept.write(chunk)
    return kept.getvalue() if size <= _KEPT_WHILE_MEASURING else _gather(open_stream())


def _gather(stream: Any) -> bytes:
    kept = io.BytesIO()
    kept.writelines(_checked_chunks(stream))
    return kept.getvalue()


def _checked_chunks(stream: Any) -> Iterator[bytes]:
    """A stream's content, for as long as it stays within the limits on size and on lines."""
    chunk = stream.read(_CHUNK)
    is_text = not chunk.startswith((b"PAR1", b"PK"))
    size = since_line_break = 0
    while chunk:
        size += len(chunk)
        check_size(size)
        if b"\n" in chunk or b"\r" in chunk:
            since_line_break = 0
        else:
            since_line_break += len(chunk)
        if is_text and since_line_break > 4 * limits.LINE_BYTES:  # the exact test follows decoding
            raise InputError(f"a line is longer than the limit of {limits.LINE_BYTES} bytes")
        yield chunk
        chunk = stream.read(_CHUNK)
