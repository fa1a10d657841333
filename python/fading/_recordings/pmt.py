# SPDX-License-Identifier: GPL-3.0-or-later
"""GNU Radio's serialised values. Its own reader allocates whatever size the bytes state."""

import struct
from typing import Any

_CONSTANTS = {0x00: True, 0x01: False, 0x06: None}
_NUMBERS = {0x03: ">i", 0x04: ">d", 0x0B: ">Q", 0x0D: ">q"}
_SYMBOL, _COMPLEX, _PAIR, _VECTOR, _DICT, _UNIFORM, _TUPLE = (
    0x02,
    0x05,
    0x07,
    0x08,
    0x09,
    0x0A,
    0x0C,
)
_ITEM_BYTES = dict(enumerate((1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16)))
_MOST_DEPTH = 32


class Reader:
    """Raises ValueError for bytes that are no such value."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self.position = 0

    def _take(self, count: int) -> bytes:
        self.position += count
        if self.position > len(self._data):
            raise ValueError("a value runs past the end")
        return self._data[self.position - count : self.position]

    def _number(self, form: str) -> Any:
        return struct.unpack(form, self._take(struct.calcsize(form)))[0]

    def dictionary(self) -> dict[str, Any]:
        entries = self._value(0) or [None]
        if not isinstance(entries, list) or entries.pop() is not None:
            raise ValueError("it is no dictionary")
        if not all(isinstance(entry, list) and len(entry) > 1 for entry in entries):
            raise ValueError("an entry is no pair")
        return {str(key): rest[0] if len(rest) == 1 else rest for key, *rest in entries}

    def _value(self, depth: int) -> Any:
        """A chain of pairs is a list of their first parts, with the last second part at its end."""
        if depth > _MOST_DEPTH:
            raise ValueError("it is nested too deeply")
        firsts = []
        while (tag := self._take(1)[0]) in (_PAIR, _DICT):
            firsts.append(self._value(depth + 1))
        last = self._plain(tag, depth)
        return [*firsts, last] if firsts else last

    def _plain(self, tag: int, depth: int) -> Any:
        if tag in _CONSTANTS:
            return _CONSTANTS[tag]
        if tag in _NUMBERS:
            return self._number(_NUMBERS[tag])
        if tag == _SYMBOL:
            return self._take(self._number(">H")).decode(errors="replace")
        if tag == _COMPLEX:
            return complex(self._number(">d"), self._number(">d"))
        if tag in (_VECTOR, _TUPLE):
            return tuple(self._value(depth + 1) for _ in range(self._number(">I")))
        if tag == _UNIFORM and (size := _ITEM_BYTES.get(self._number("B") & 0x7F)):
            count = self._number(">I")
            self._take(self._number("B"))  # padding
            return self._take(count * size)
        raise ValueError(f"the tag {tag} is unknown")
