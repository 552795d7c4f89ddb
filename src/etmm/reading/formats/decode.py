"""Text in any common encoding, as UTF-8 with plain line ends."""

import codecs
import re

from etmm.support import limits
from etmm.support.errors import InputError, log, plural

_UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
_CODE_PAGES = [
    "cp1251",
    "cp1252",
    "cp1253",
    "cp1255",
    "cp1256",
    "cp932",
    "cp949",
    "cp950",
    "gb18030",
]
_STRAY_BYTE = re.compile("[\udc80-\udcff]")  # as `surrogateescape` keeps one
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel file (.xls)",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"%PDF": "a PDF",
    b"SQLite format 3": "an SQLite database",
}
_OTHER_TEXTS = {
    rb"<(\?xml|!--)[\s\S]*?<gexf|<gexf": "GEXF",
    rb"<(\?xml|!--)[\s\S]*?<graphml|<graphml": "GraphML",
    rb"<(\?xml|!doctype|html)": "XML or a web page",
    rb'(\[\s*)?\{\s*"|\[\s*\[': "JSON",
    rb"\*(vertices|network)\s": "a Pajek network",
    rb'(creator "[^\n]*\s)?graph\s*\[': "GML",
}


def to_utf8(data: bytes, encoding: str | None) -> bytes:
    _refuse_other_formats(data)
    if encoding is not None or not data.isascii() or b"\0" in data[:4096]:
        # A mark also appears in the middle, where files were joined.
        data = _decode(data, encoding).encode().replace(codecs.BOM_UTF8, b"")
    _refuse_other_texts(data)
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    _check_line_lengths(data)
    return data.removesuffix(b"\x1a")  # the end mark of DOS tools


def _refuse_other_formats(data: bytes) -> None:
    for magic, name in _OTHER_FORMATS.items():
        if data.startswith(magic):
            raise InputError(f"this is {name}; give the events as text, xlsx or Parquet")
    if data[257:262] == b"ustar":
        raise InputError("this is a tar archive; unpack the file that you mean")


def _refuse_other_texts(data: bytes) -> None:
    if b"\0" in data:
        raise InputError("this is not text: it holds NUL bytes")
    for pattern, name in _OTHER_TEXTS.items():
        if re.match(pattern, data[:4096].lstrip(), re.IGNORECASE):
            raise InputError(f"this is {name}; give the events as a table: text, xlsx or Parquet")


def _decode(data: bytes, stated: str | None) -> str:
    import chardet

    found = chardet.detect(data, include_encodings=_UNICODE + _CODE_PAGES, max_bytes=len(data))
    likeliest = codecs.lookup(found["encoding"] or "utf-8").name
    is_marked = likeliest.startswith("utf-") and likeliest != "utf-8"  # which no option overrides
    encoding = likeliest if is_marked else stated
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
    if encoding is not None:
        raise InputError(f"line {line} is not valid {encoding} text")

    # One stray byte makes chardet take UTF-8 for a code page, which would garble every accent.
    text = data.decode("utf-8", "surrogateescape")
    stray_bytes = len(_STRAY_BYTE.findall(text))
    sound_letters = len(text) - len(text.encode("ascii", "ignore")) - stray_bytes  # beyond ASCII
    if sound_letters > stray_bytes or sound_letters == stray_bytes == 1:
        log.warning(
            f"read as UTF-8, but for {plural(stray_bytes, 'stray byte')}, the first on line "
            f"{line}; if names look wrong, set --encoding"
        )
        return _STRAY_BYTE.sub(_as_latin_1, text)
    # It also takes some Western names for another script, whose bytes would stand in runs.
    if likeliest == "utf-8" or not re.search(rb"[\x80-\xff]{3}", data):
        likeliest = "cp1252"
    log.warning(
        f"line {line} is not UTF-8, so the file was read as {likeliest}; "
        "if names look wrong, set --encoding"
    )
    return _STRAY_BYTE.sub(_as_latin_1, data.decode(likeliest, "surrogateescape"))


def _as_latin_1(stray_byte: re.Match[str]) -> str:
    return stray_byte[0].encode("utf-8", "surrogateescape").decode("latin-1")


def _check_line_lengths(data: bytes) -> None:
    start = 0
    while len(data) - start > limits.LINE_BYTES:
        last_break = data.rfind(b"\n", start, start + limits.LINE_BYTES + 1)
        if last_break < 0:
            line = data.count(b"\n", 0, start) + 1
            raise InputError(f"line {line} is longer than the limit of {limits.LINE_BYTES} bytes")
        start = last_break + 1
