# SPDX-License-Identifier: GPL-3.0-or-later
"""What the values have in common."""

import reprlib
from collections.abc import Hashable
from typing import Any, Generic, TypeVar, overload

from .. import fading_python
from .._pickling import Pickled

T = TypeVar("T")
V = TypeVar("V", bound="Value")


class Value(Pickled):
    _native: Any

    @classmethod
    def _of(cls: type[V], native: Any) -> V:
        made = cls.__new__(cls)
        made._native = native
        return made

    def _key(self) -> Hashable:
        """Starts with the kind of value."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Value) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())


class Reading(property, Generic[T]):
    """A read-only attribute that the compiled value has under the same name."""

    def __init__(self, doc: str) -> None:
        super().__init__(lambda value: getattr(value._native, self._name)())
        self.__doc__ = doc

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, value: None, owner: type, /) -> "Reading[T]": ...
    @overload
    def __get__(self, value: Any, owner: type | None = None, /) -> T: ...
    def __get__(self, value: Any, owner: type | None = None, /) -> Any:
        return super().__get__(value, owner)


def numbers(**named: object) -> list[float]:
    """Each as a real number, or refused by name."""
    return [fading_python._number(name, value) for name, value in named.items()]


def lists(**named: object) -> list[list[float]]:
    return [fading_python._numbers(name, value) for name, value in named.items()]


def call_text(function: str, *values: object, **named: object) -> str:
    """A call as Python code, with long lists cut short."""
    short = reprlib.Repr()
    short.maxother = short.maxstring = 200
    parts = [*map(short.repr, values), *(f"{k}={short.repr(v)}" for k, v in named.items())]
    return f"{function}({', '.join(parts)})"
