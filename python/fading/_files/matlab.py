# SPDX-License-Identifier: GPL-3.0-or-later
"""Arrays of numbers in MATLAB's files of versions 5 to 7, also as fields of structs.

SciPy's reader can crash on one wrong byte, and loads a struct whole, whatever sizes it claims.
"""

import math
import os
import struct
import zlib
from collections.abc import Iterator
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .container import Refusal, check_size, no_numbers

_HEADER_BYTES = 128
_PIECE_BYTES = 1 << 16
_MAX_TEXT_BYTES = 1 << 20  # of a shape, a name, or the names of a struct's fields
# The types of elements
_SIGNED, _UNSIGNED = {1: "i1", 3: "i2", 5: "i4", 12: "i8"}, {2: "u1", 4: "u2", 6: "u4", 13: "u8"}
_NUMBERS = {**_SIGNED, **_UNSIGNED, 7: "f4", 9: "f8"}
_MATRIX, _COMPRESSED = 14, 15
# The classes of arrays, and a flag beside them
_STRUCT, _NUMERIC, _OPAQUE, _COMPLEX = 2, range(6, 16), 17, 0x800


def _pieces(file: BinaryIO, start: int, end: int) -> Iterator[bytes]:
    for place in range(start, end, _PIECE_BYTES):
        file.seek(place)
        yield file.read(min(_PIECE_BYTES, end - place))


def _inflated(pieces: Iterator[bytes]) -> Iterator[bytes]:
    inflater = zlib.decompressobj()
    for piece in pieces:
        while not inflater.eof and (plain := inflater.decompress(piece, _PIECE_BYTES)):
            yield plain
            piece = inflater.unconsumed_tail
    if not inflater.eof:
        raise ValueError("a compressed variable ends before its checksum")


class _Stream:
    """Memory is taken only for bytes that are really there."""

    def __init__(self, pieces: Iterator[bytes], order: str) -> None:
        self._pieces, self._held = pieces, bytearray()
        self.order, self.place = order, 0

    def take(self, size: int) -> bytearray:
        while len(self._held) < size:
            if not (piece := next(self._pieces, b"")):
                raise ValueError("a variable ends too soon")
            self._held += piece
        taken = self._held[:size]
        del self._held[:size]
        self.place += size
        return taken

    def skip_to(self, place: int) -> None:
        while self.place < place:
            self.take(min(place - self.place, _PIECE_BYTES))

    def finish(self) -> None:
        """Has the checksum tested, which a compressed variable ends with."""
        for _ in self._pieces:
            pass

    def words(self, count: int) -> tuple[int, ...]:
        return struct.unpack(f"{self.order}{count}I", self.take(4 * count))

    def element(self, most_bytes: int = _MAX_TEXT_BYTES) -> tuple[int, bytearray]:
        (first,) = self.words(1)
        # Up to four bytes may share the tag, with their count in the first word.
        size = first >> 16 or self.words(1)[0]
        if size > (4 if first >> 16 else most_bytes):
            raise ValueError(f"an element claims {size:,} bytes, which is too many for it")
        content = self.take(size)
        self.take(-self.place % 8)
        return first & 0xFFFF, content

    def numbers(self, most_bytes: int = _MAX_TEXT_BYTES) -> NDArray[Any]:
        kind, content = self.element(most_bytes)
        if kind not in _NUMBERS:
            raise ValueError(f"an element has the type {kind}, where numbers should be")
        return np.frombuffer(content, self.order + _NUMBERS[kind])


class _Array(NamedTuple):
    name: str
    flags: int
    shape: tuple[int, ...]
    end: int

    @property
    def is_struct(self) -> bool:
        return self.flags & 0xFF == _STRUCT


def _text(content: bytearray) -> str:
    return content.split(b"\0")[0].decode()


def _arrays(stream: _Stream, name: str = "") -> Iterator[_Array]:
    """An array, then its fields. At each, the stream stands before its content."""
    kind, size = stream.words(2)
    if kind != _MATRIX:
        raise ValueError(f"an element has the type {kind}, where an array should be")
    end = stream.place + size
    if not size:  # a field that was never set
        yield _Array(name, 0, (0, 0), end)
        return
    flags = int(stream.numbers()[0])
    shape = () if flags & 0xFF == _OPAQUE else tuple(map(int, stream.numbers()))
    if min(shape, default=0) < 0:
        raise ValueError("an array has a negative length")
    own_name = _text(stream.element()[1])  # a field has none
    array = _Array(name or own_name, flags, shape, end)
    yield array
    if array.is_struct and math.prod(shape) == 1:
        width, fields = int(stream.numbers()[0]), stream.element()[1]
        for start in range(0, len(fields), max(width, 1)):
            yield from _arrays(stream, f"{array.name}/{_text(fields[start : start + width])}")
    stream.skip_to(end)


def _values(stream: _Stream, array: _Array, most: int) -> NDArray[Any]:
    name, count = array.name.replace("/", "."), math.prod(array.shape)
    if array.flags & 0xFF not in _NUMERIC:
        raise no_numbers(name, f". Name one of its fields, as {name}.field" * array.is_struct)
    check_size(name, array.shape, most)
    # MATLAB stores whole numbers in the smallest type that holds them, each part by itself.
    parts = [stream.numbers(8 * count) for _ in range(2 if array.flags & _COMPLEX else 1)]
    if stream.place != array.end or any(part.size != count for part in parts):
        raise ValueError(f"the values of {name} do not fit its shape {array.shape}")
    stream.finish()
    values = parts[0]
    if len(parts) == 2:
        values = np.empty(count, np.result_type(*(part.dtype for part in parts), np.complex64))
        values.real, values.imag = parts
    return values.reshape(array.shape, order="F")


class MatlabFile:
    is_matlab = True

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        file.seek(_HEADER_BYTES - 4)
        order = {b"\x00\x01IM": "<", b"\x01\x00MI": ">"}.get(file.read(4))
        if not order:
            raise ValueError("its header is not that of version 5, and no HDF5 content follows")
        self._order = order
        self._variables: dict[str, tuple[int, int, bool]] = {}
        start, length = _HEADER_BYTES, file.seek(0, os.SEEK_END)
        while start < length:
            kind, size = self._stream(start, start + 8, False).words(2)
            place = start, start + 8 + size, kind == _COMPRESSED
            if (start := place[1]) > length:
                raise ValueError(f"its last variable lacks {start - length:,} bytes")
            stream = self._stream(*place)
            if name := next(_arrays(stream)).name:
                self._variables[name] = place
            if size < _PIECE_BYTES:  # else a flag with a damaged name would seem to be absent
                stream.finish()

    def _stream(self, start: int, end: int, is_compressed: bool) -> _Stream:
        pieces = _pieces(self._file, start + 8 * is_compressed, end)
        return _Stream(_inflated(pieces) if is_compressed else pieces, self._order)

    def names(self) -> Iterator[str]:
        for place in self._variables.values():
            for array in _arrays(self._stream(*place)):
                yield array.name.replace("/", ".")
                if not array.is_struct and "/" not in array.name:
                    break  # rather than inflate it

    def read(self, name: str, most: int) -> NDArray[Any] | None:
        if place := self._variables.get(name.split("/")[0]):
            stream = self._stream(*place)
            for array in _arrays(stream):
                if array.name == name:
                    return _values(stream, array, most)
                count = math.prod(array.shape)
                if name.startswith(f"{array.name}/") and array.is_struct and count != 1:
                    raise Refusal(
                        f"{array.name.replace('/', '.')} is an array of {count:,} structs: save "
                        "one of them by itself"
                    )
        return None
