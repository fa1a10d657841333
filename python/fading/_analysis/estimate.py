# SPDX-License-Identifier: GPL-3.0-or-later
"""A measured value with its standard error."""

from typing import Any, NamedTuple

from numpy.typing import NDArray

Array = NDArray[Any]


class Estimate(NamedTuple):
    value: float
    error: float
