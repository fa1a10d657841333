# SPDX-License-Identifier: GPL-3.0-or-later
"""What the files of named arrays have in common."""

import math
from collections.abc import Iterable
from typing import Any, Protocol

from numpy.typing import NDArray


class Refusal(ValueError):
    """The file is whole, but not what is wanted."""


class Container(Protocol):
    #: MATLAB has no arrays of under two axes, and drops the last axes if their length is 1.
    is_matlab: bool

    def names(self) -> Iterable[str]:
        """To offer in a message; perhaps not all."""

    def read(self, name: str, most: int) -> NDArray[Any] | None:
        """An array of at most so many numbers, or None. A slash leads into a group or struct."""


def no_numbers(name: str, advice: str = "") -> Refusal:
    return Refusal(f"{name} is no array of numbers, and nothing else is read{advice}")


def check_size(name: str, shape: tuple[int, ...], most: int) -> None:
    """To be called before any memory is taken: a tiny file can claim any shape."""
    if math.prod(shape) > most:
        raise Refusal(f"{name} has {math.prod(shape):,} values; the limit is {most:,}")
