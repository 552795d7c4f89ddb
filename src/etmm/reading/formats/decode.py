"""Text in any common encoding, as UTF-8 with plain line ends."""

import codecs
import re
from contextlib import suppress

from etmm.support import limits
from etmm.support.errors import InputError, log, plural

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")  # as `surrogateescape` keeps one
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "cp949", "cp950", "gbk"]
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel file (.xls)",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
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
    encoding = _marked(data) or encoding
    if encoding is not None or not data.isascii():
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


def _marked(data: bytes) -> str | None:
    """The encoding that a byte order mark names, or that every other byte being 0 shows."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even_zeros, odd_zeros = head[::2].count(0), head[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(head) // 8:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return None


def _decode(data: bytes, encoding: str | None) -> str:
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
    if encoding is not None:
        raise InputError(f"line {line} is not valid {encoding} text")

    text = data.decode("utf-8", "surrogateescape")
    stray_bytes = len(_STRAY_BYTE.findall(text))
    sound_letters = len(text) - len(text.encode("ascii", "ignore")) - stray_bytes  # beyond ASCII
    if sound_letters > stray_bytes or sound_letters == stray_bytes == 1:
        log.warning(
            f"read as UTF-8, but for {plural(stray_bytes, 'stray byte')}, the first on line "
            f"{line}; if names look wrong, set --encoding"
        )
        return _STRAY_BYTE.sub(_as_latin_1, text)
    text, code_page = _by_code_page(data)
    log.warning(
        f"line {line} is not UTF-8, so the file was read as {code_page}; "
        "if names look wrong, set --encoding"
    )
    return text


def _as_latin_1(stray_byte: re.Match[str]) -> str:
    return stray_byte[0].encode("utf-8", "surrogateescape").decode("latin-1")


def _by_code_page(data: bytes) -> tuple[str, str]:
    """The text by the likeliest code page, and the name of that."""
    words = b" ".join(re.findall(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*", data[: 1 << 20]))
    candidates = []
    if re.search(rb"[\x80-\xff]{4}", words):  # Latin scripts have their accents far apart
        from charset_normalizer import from_bytes

        candidates = [match.encoding for match in from_bytes(words, cp_isolation=_OTHER_SCRIPTS)]
    for code_page in [*candidates, "cp1252"]:
        with suppress(UnicodeError):
            return data.decode(code_page), code_page
    return data.decode("latin-1"), "latin-1"


def _check_line_lengths(data: bytes) -> None:
    start = 0
    while len(data) - start > limits.LINE_BYTES:
        last_break = data.rfind(b"\n", start, start + limits.LINE_BYTES + 1)
        if last_break < 0:
            line = data.count(b"\n", 0, start) + 1
            raise InputError(f"line {line} is longer than the limit of {limits.LINE_BYTES} bytes")
        start = last_break + 1
