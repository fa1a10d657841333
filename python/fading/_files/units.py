# SPDX-License-Identifier: GPL-3.0-or-later
"""The units that a table's headings and cells may carry."""

import re

#: Each unit as it is written at the end of a column's name: what it measures, and its size.
_UNITS = {"s": ("s", 1.0), "ms": ("s", 1e-3), "us": ("s", 1e-6), "ns": ("s", 1e-9)}
_UNITS |= {"hz": ("hz", 1.0), "khz": ("hz", 1e3), "deg": ("deg", 1.0)}
_UNITS |= dict.fromkeys(("db", "dbm", "dbi", "dbd"), ("db", 1.0))
_SPELLINGS = {"\u03bcs": "us", "usec": "us", "msec": "ms", "\u00b0": "deg", "hertz": "hz"}
_SPELLINGS |= dict.fromkeys(("sec", "secs", "second", "seconds"), "s")
_SPELLINGS |= dict.fromkeys(("degree", "degrees"), "deg")
_AFTER_A_NUMBER = re.compile(r"(?<=[\d.,]) ?([^\d\s.,]{1,7})$")


def unit_named(text: str) -> str | None:
    plain = text.strip("()[] ").casefold()
    plain = _SPELLINGS.get(plain, plain)
    return plain if plain in _UNITS else None


def split_unit(cell: str) -> tuple[str, str | None]:
    """6.04 ms -> 6.04 and ms. Any other cell is left whole."""
    if cell[-1:].isdigit() or not (found := _AFTER_A_NUMBER.search(cell, max(len(cell) - 8, 0))):
        return cell, None
    unit = unit_named(found[1])
    return (cell[: found.start()], unit) if unit else (cell, None)


def factor(unit: str, wanted: str | None) -> float | None:
    """None where one is not the other. Plain dB goes with dB over any reference."""
    if wanted is None or _UNITS[unit][0] != _UNITS[wanted][0]:
        return None
    if _UNITS[unit][0] == "db" and unit != wanted and "db" not in (unit, wanted):
        return None
    return _UNITS[unit][1] / _UNITS[wanted][1]
