# SPDX-License-Identifier: GPL-3.0-or-later
"""Tables for a terminal."""

from collections.abc import Sequence


def columns(lines: Sequence[Sequence[str]]) -> str:
    """Rows of cells, each column as wide as its widest."""
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def time_unit(seconds: float) -> tuple[float, str]:
    """The size and the name of the unit in which to show this time."""
    units = ((1.0, "s"), (1e-3, "ms"), (1e-6, "us"))
    return next((unit for unit in units if seconds >= unit[0]), (1e-9, "ns"))


def time_text(seconds: float) -> str:
    size, name = time_unit(seconds)
    return f"{seconds / size:.4g} {name}"
