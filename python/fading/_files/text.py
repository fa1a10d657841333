# SPDX-License-Identifier: GPL-3.0-or-later
"""Users' text files, in the encodings that editors and spreadsheets save."""

import codecs
from pathlib import Path

MAX_BYTES = 64 << 20

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16's, with which it starts
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return [encoding]
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if even != odd:  # the high bytes of Latin letters
        return ["utf-16-be" if even > odd else "utf-16-le"]
    return ["utf-8", "cp1252"]


def read_text(path: Path) -> str:
    """UTF-8, UTF-16 or UTF-32; anything else is taken as Windows-1252."""
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ValueError(f"{path}: the file is too large; the limit is {MAX_BYTES >> 20} MiB")
    if data.startswith(_WORKBOOKS):
        raise ValueError(f"{path}: this is a workbook or an archive; save it as text (CSV)")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise ValueError(f"{path}: cannot read this as text; save it in UTF-8")
