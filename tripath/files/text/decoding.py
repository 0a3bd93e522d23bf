"""From bytes to text, as people save it: byte-order marks, UTF-16, legacy code pages, any line end."""

import codecs
import re
from collections.abc import Iterable

from tripath.files.text.document import Document, shown
from tripath.files.text.source import Source, display_name, marked_encoding, read_bytes
from tripath_certificates.errors import InputError

_CONTAINERS = (
    (0, b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as CSV"),
    (0, b"\xd0\xcf\x11\xe0", "a spreadsheet; save it as CSV"),
    (0, b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it, or use gzip, bzip2 or xz"),
    (0, b"\x1f\x8b", "compressed twice; unpack it once"),
    (257, b"ustar\0", "a tar archive; unpack it and name the file inside"),
    (257, b"ustar  \0", "a tar archive; unpack it and name the file inside"),
    (0, b"version https://git-lfs.github.com/spec/v1\noid sha256:", "a Git LFS pointer; run `git lfs pull`"),
)
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]{1,40})["']""")
# The five bytes that Windows-1252 leaves out become control characters, which no name may hold.
_WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
# What other code pages look like when read as Windows-1252.
_IMPLAUSIBLE = re.compile(
    r"""[\x80-\x9f]                                  # bytes without a meaning
    | [^\0-\x7f]{4} | (?<![A-Za-z])[^\0-\x7f]{2,3}+(?![A-Za-z])   # another script
    | [ÂÃÄÅ][^\0-\x7fÀ-ÿ] | â€ | [a-z][ÂÃ]           # UTF-8 with a stray byte elsewhere
    | [A-Za-z][‚ƒ„†‡ˆ‰‹•˜›¢£¤¥¦§¨¬¯±¶¸¼½¾÷] | [A-Za-z][¡©³¹¿“”]\w   # a sign where a letter belongs
    | [a-z][ŠŒŽ] | \wŸ                               # Mac Roman's small accented letters
    """,
    re.VERBOSE,
)
_FENCE = re.compile(r"\s*+(```[\w-]*+)[ \t]*+\n")


def read_document(source: Source, encoding: str | None = None, *, prefer_utf8: bool = False) -> Document:
    """A byte-order mark outranks `encoding`. With `prefer_utf8`, so does being valid UTF-8."""
    name = display_name(source)
    if encoding is not None:
        _require_known(encoding, name)
    data = read_bytes(source)
    for at, magic, what in _CONTAINERS:
        if data.startswith(magic, at):
            raise InputError(f"{name}: this is {what}")
    if prefer_utf8 and encoding and b"\0" not in data and _is_utf8(data):
        encoding = None
    encoding = marked_encoding(data) or encoding or _unmarked_utf16(data) or _declared(data, name)
    document = Document(name, "")
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError as error:
        if encoding:
            raise InputError(
                f"{name}, line {_line_of(error, data, encoding)}: not valid {encoding.removesuffix('-sig')}; "
                "the file is cut short or damaged, or needs another --encoding"
            ) from None
        document.legacy_line = _line_of(error, data, "latin-1")
        text = codecs.charmap_decode(data, "strict", _WINDOWS_1252)[0]
    del data
    document.text = _tidy(text)
    if (at := document.text.find("\0")) >= 0:
        raise document.error(at, "holds a NUL, so it is binary, damaged, or in need of --encoding")
    return document


def check_guess(document: Document, names: Iterable[str]) -> None:
    """Judge a guessed code page by the names alone, since comments do not change the graph."""
    if not document.legacy_line:
        return
    accented = [name for name in names if not name.isascii()]
    for name in accented:
        if _IMPLAUSIBLE.search(name):
            raise InputError(
                f"{document.name}, line {document.legacy_line}: "
                f"not UTF-8, and Windows-1252 gives the unlikely name {shown(name)}; "
                "name the encoding with --encoding (such as cp1251 or shift-jis), or if it mixes two, "
                "retype that line",
            )
    if accented:
        document.note(
            None, f"not UTF-8; read as Windows-1252, which gives {shown(accented[0])} (--encoding overrides)"
        )


def _require_known(encoding: str, name: str) -> None:
    try:
        b"\n".decode(encoding, "ignore")
    except (LookupError, ValueError):
        raise InputError(f"{name}: {shown(encoding)} is not a known text encoding (--encoding)") from None


def _is_utf8(data: bytearray) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _unmarked_utf16(data: bytearray) -> str | None:
    """Separators and digits in UTF-16 have a zero byte, always on the same side."""
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) <= max(min(len(data), 400) // 8, 4 * min(even, odd)):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _declared(data: bytearray, name: str) -> str | None:
    """The encoding in an XML declaration, unless an editor has plainly saved the file as another."""
    declaration = _XML_DECLARATION.match(data)
    if not declaration or declaration[1].lower().startswith(b"utf") or _is_utf8(data):
        return None
    encoding = declaration[1].decode()
    _require_known(encoding, name)
    return encoding


def _line_of(error: UnicodeError, data: bytearray, encoding: str) -> int:
    before = data[: getattr(error, "start", 0)].decode(encoding, "ignore")
    return (before.count("\n") or before.count("\r")) + 1


def _tidy(text: str) -> str:
    """One kind of line end, and none of the marks that saving, joining or pasting leaves."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.removeprefix("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")
    if (fence := _FENCE.match(text)) and (trimmed := text.rstrip()).endswith("\n```"):
        text = text[: fence.start(1)] + trimmed[fence.end(1) : -3]
    return text
