# SPDX-License-Identifier: GPL-3.0-or-later
"""Parting a table's text into cells, and finding the names and units of its columns."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from .._warnings import warn
from .units import factor, split_unit, unit_named

SPACES = " "
_DELIMITERS = ",;\t|" + SPACES
_HEADER_ROWS = 100  # the header is sought among this many
_NO_UNIT = ("", "-", "1", "linear", "lin", "none", "n/a")
_UNIX_TIME = 1e9

_MINUS_SIGNS = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"))
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_HEADING_AND_UNIT = re.compile(r"[^\W\d]\S* [(\[]\S*[)\]]")
_HAS_A_VALUE = re.compile(r"[+' -]*(?:[.,]?\d(?!/)|inf$)", re.I)


@dataclass(frozen=True)
class Header:
    delimiter: str
    last_line: int  # the rows come after it
    cells: list[list[str]]  # of its one or two rows
    names: list[str]  # by place; empty where a column has no heading
    units: dict[str, str]
    units_in_cells: frozenset[str] = frozenset()  # the columns that have them nowhere else


def _tidy(cell: str) -> str:
    """Without padding, invisible marks, typographic minus signs and no-break spaces."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).translate(_MINUS_SIGNS)
        cell = "".join(c for c in cell if unicodedata.category(c) != "Cf")
    return cell.strip(" \t\r\n\x1a")


def _column_name(cell: str) -> str:
    """Power (dBm) -> power_dbm."""
    return re.sub(r"[\W_]+", "_", cell.casefold()).strip("_")


def _words(line: str) -> list[str]:
    """A unit stays with the number before it, and one in brackets with its heading."""
    words: list[str] = []
    for quoted, bare in _WORD.findall(line):
        joined = f"{words[-1]} {bare}" if words and bare else ""
        if (unit_named(bare) and split_unit(joined)[1]) or (
            _HEADING_AND_UNIT.fullmatch(joined) and not unit_named(words[-1])
        ):
            words[-1] = joined
        else:
            words.append(quoted or bare)
    return words


def records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text, newline=None)
    rows: Iterator[list[str]]
    if delimiter == SPACES:
        rows = ([line] if line[:1] == "#" else _words(line) for line in map(_tidy, lines))
    else:
        rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    for line, cells in enumerate(rows, 1):
        yield line, [_tidy(cell) for cell in cells]


def is_blank(cells: Sequence[str]) -> bool:
    """Or a comment: a # with nothing in the other cells."""
    return not any(cells) or (cells[0][:1] == "#" and not any(cells[1:]))


def _unit_in(name: str) -> str | None:
    return unit_named(name.rpartition("_")[2]) if "_" in name else None


def _is_units_row(cells: Sequence[str]) -> bool:
    values = [cell for cell in cells if _HAS_A_VALUE.match(cell) and cell != "1"]
    return not values and (any(map(unit_named, cells)) or set(cells) <= {"", "-"})


def _header_at(
    rows: Sequence[tuple[int, list[str]]],
    delimiter: str,
    required: Sequence[str],
    aliases: Mapping[str, str],
) -> tuple[Header, str]:
    """As if it were the first of `rows`; and what contradicts that, if anything."""
    line, headings = rows[0]
    if delimiter == SPACES and headings[0][:1] == "#":  # as NumPy and gnuplot have it
        headings = _words(headings[0].lstrip("#"))
    below = [row for row in rows[1:] if not is_blank(row[1])][:2]
    stated: list[str] = []
    if below and _is_units_row(below[0][1]):
        line, stated = below.pop(0)
    first = below[0][1] if below else []
    names, units, in_cells, problem = [], {}, set(), ""
    for place, name in enumerate(map(_column_name, headings)):
        text, cell = ("".join(cells[place : place + 1]) for cells in (stated, first))
        own = _unit_in(name) or _unit_in(aliases.get(name, ""))
        in_row, in_cell = unit_named(text), split_unit(cell)[1]
        is_known = aliases.get(name, name) in required
        if own or is_known:
            is_other = own and text.strip("()[]").casefold() not in _NO_UNIT
            if factor(in_row, own) != 1 if in_row else is_other:
                problem = f"row {line}, column {name}: the unit {text!r:.40} contradicts its name"
        elif (unit := in_row or in_cell) and name[-1:].isalpha():
            name, own = f"{name}_{unit}", unit
            in_cells |= set() if in_row else {aliases.get(name, name)}
        names.append(name := aliases.get(name, name))
        if own:
            reference = in_row or in_cell or own
            units[name] = reference if own == "db" and factor(reference, own) else own
    header = Header(delimiter, line, [rows[0][1], stated], names, units, frozenset(in_cells))
    return header, problem


def _first_rows(text: str, delimiter: str) -> list[tuple[int, list[str]]]:
    rows = []
    with suppress(csv.Error):  # with the wrong delimiter, a quoted cell can run on without end
        for row in islice(records(text, delimiter), _HEADER_ROWS + 10):
            rows.append(row)
    return rows


def _without_header(path: Path, text: str, names: Sequence[str]) -> Header | None:
    for delimiter in _DELIMITERS:
        first = next((row for _, row in _first_rows(text, delimiter) if not is_blank(row)), [])
        with suppress(ValueError):
            numbers = [float(cell.replace(",", ".")) for cell in first]
            if len(numbers) == len(names):
                break
    else:
        return None
    if not numbers[0] >= _UNIX_TIME:
        warn(f"{path} has no header, and its columns are taken as {' and '.join(names)}")
    units = {name: name.rpartition("_")[2] for name in names}
    return Header(delimiter, 0, [], list(names), units)


def find_header(
    path: Path,
    text: str,
    required: Sequence[str],
    aliases: Mapping[str, str],
    unnamed: Sequence[str],
) -> Header:
    """The first row that holds every required column."""
    missing = list(required)
    for delimiter in _DELIMITERS:
        rows = _first_rows(text, delimiter)
        for index in (i for i, (_, cells) in enumerate(rows[:_HEADER_ROWS]) if any(cells)):
            header, problem = _header_at(rows[index:], delimiter, required, aliases)
            absent = [name for name in required if name not in header.names]
            if absent:
                missing = min(missing, absent, key=len)
            elif problem:
                raise ValueError(f"{path}, {problem}")
            else:
                return header
    if unnamed and (bare := _without_header(path, text, unnamed)):
        return bare
    raise ValueError(
        f"{path}: found no column {', '.join(missing)}; "
        f"one of the first {_HEADER_ROWS} rows must name the columns {', '.join(required)}"
    )
