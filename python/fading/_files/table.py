# SPDX-License-Identifier: GPL-3.0-or-later
"""Tables of delimited text, read the same however a spreadsheet saved them."""

import csv
import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from .._warnings import warn
from .header import SPACES, Header, find_header, is_blank, records
from .text import read_text
from .units import factor, split_unit

MAX_ROWS = 1_000_000

_NUMBER = re.compile(r"[+-]?(?:(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?|inf|infinity)", re.A)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' \u2019])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.A)
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.A)
_MAX_NUMBER_LENGTH = 100
_AMOUNT = re.compile(r"'?[+-]? ?[.,]?\d[\d.,' \u2019]*(?:e[+-]?\d+)? ?[^\d\s]{0,5}|[+-]?inf", re.I)


def _decimal_mark(rows: Sequence[Sequence[str]], delimiter: str) -> str:
    """The mark that the file's plain decimals use; empty if they use both."""
    marks = {
        mark
        for cells in rows
        for cell, _ in map(split_unit, cells)
        for mark in ".,"
        if mark in cell and _is_number(cell.lower()) and not _TWO_READINGS.fullmatch(cell)
    }
    if not marks:
        commas = delimiter == ";" and any("," in cell for cells in rows for cell in cells)
        return "," if commas else "."
    return marks.pop() if len(marks) == 1 else ""


def _is_number(text: str) -> bool:
    return len(text) <= _MAX_NUMBER_LENGTH and bool(_NUMBER.fullmatch(text))


@dataclass(frozen=True)
class Row:
    """One row under the header. `line` counts as a spreadsheet numbers its rows."""

    path: Path
    line: int
    cells: Mapping[str | int, str]  # by name, or by place under an empty heading
    decimal_mark: str
    header: Header

    def error(self, column: str, problem: str) -> ValueError:
        return ValueError(f"{self.path}, row {self.line}, column {column}: {problem}")

    def text(self, column: str) -> str:
        """The cell; empty if it is, or if the table has no such column."""
        return self.cells.get(column, "")

    def number(
        self, column: str, low: float, high: float, *, default: float | None = None
    ) -> float:
        """The cell as a number from `low` to `high`. An empty one needs a `default`."""
        cell = self.text(column)
        if not cell:
            if default is None:
                raise self.error(column, "the value is missing")
            return default
        amount, unit = split_unit(cell)
        text = re.sub(r"^([+-]) ", r"\1", amount.lower().lstrip("'").replace("\u221e", "inf"))
        if two := _TWO_READINGS.fullmatch(text):
            if two[1] != self.decimal_mark:
                raise self.error(
                    column,
                    f"{cell!r} could be a decimal or a number in thousands; "
                    "write it with no thousands mark, and one decimal mark throughout the file",
                )
        elif grouped := _GROUPED.fullmatch(text):
            text = text.replace(grouped[1], "")
        value = float(text.replace(",", ".")) if _is_number(text) else math.nan
        if unit and not math.isnan(value):
            if not (scale := factor(unit, own := self.header.units.get(column))):
                wanted = f"the column's unit is {own}" if own else "the column takes no unit"
                raise self.error(column, f"{cell[:40]!r} does not fit: {wanted}")
            value *= scale
        elif abs(value) > 0 and column in self.header.units_in_cells:
            raise self.error(column, f"{cell[:40]!r} needs a unit, since the heading has none")
        if not low <= value <= high:
            raise self.error(column, f"{cell[:40]!r} is not a number from {low:g} to {high:g}")
        return value


@dataclass(frozen=True)
class Table:
    """Columns' names are in lower case, with underscores between their words."""

    path: Path
    names: list[str]  # by place; empty where a column has no heading
    rows: list[Row]

    @property
    def columns(self) -> list[str]:
        return [name for name in self.names if name]

    def check_version(self, known: int) -> None:
        """The column may be left out."""
        for row in self.rows:
            if row.number("version", 0, 1e9, default=known) != known:
                raise row.error("version", f"this release reads only version {known}")

    def warn_of_unread(self, read: Collection[str], wanted: str) -> None:
        """Name, in one warning, every column of numbers but those that were `read`."""
        unread = [
            name or f"number {place + 1} (no heading)"
            for place, name in enumerate(self.names)
            if name not in read
            and _holds_numbers([row.cells.get(name or place) for row in self.rows])
        ]
        if unread:
            subject = "the column {} is" if len(unread) == 1 else "the columns {} are"
            warn(f"{self.path}: {subject.format(', '.join(unread))} not read; {wanted}")


def _holds_numbers(cells: Sequence[str | None]) -> bool:
    """Cells without a digit do not count, since gaps are marked in many ways."""
    filled = [cell for cell in cells if cell and re.search(r"\d|^[+-]?inf$", cell, re.I)]
    amounts = sum(
        len(cell) <= _MAX_NUMBER_LENGTH and bool(_AMOUNT.fullmatch(cell)) for cell in filled
    )
    return 0 < len(filled) <= 2 * amounts


def read_table(
    path: Path,
    required: Sequence[str],
    aliases: Mapping[str, str] | None = None,
    unnamed: Sequence[str] = (),
) -> Table:
    """Read the rows under the header that names the `required` columns.

    `aliases` maps other names to the wanted ones. Rows above the header, empty rows, repeats of
    the header and comments (a # with nothing in the other cells) are passed over. A unit in a
    row under the header, or in the cells, completes a heading that has none. A table of numbers
    alone has the columns `unnamed`, if it has as many.
    """
    text = read_text(path)
    header = find_header(path, text, required, aliases or {}, unnamed)
    delimiter, line, names = header.delimiter, header.last_line, header.names
    seen = set()
    for name in filter(None, names):
        if name in seen:
            raise ValueError(f"{path}, row {line}: column {name} is there twice")
        seen.add(name)
    width = max(i for i, name in enumerate(names) if name) + 1
    body: dict[int, list[str]] = {}
    try:
        for line, cells in islice(records(text, delimiter), header.last_line, None):
            if is_blank(cells) or cells in header.cells:
                continue
            if delimiter == SPACES and len(cells) < width:
                raise ValueError(
                    f"{path}, row {line}: there are {len(cells)} values for {width} columns; "
                    'between spaces, write an empty cell as "" and put quotes around a heading of '
                    "several words"
                )
            if any(cells[width:]):
                raise ValueError(
                    f"{path}, row {line}: there are more values than the header has columns; "
                    "name every column, and put a value that holds the separator in quotes"
                )
            if any("\n" in cell and delimiter in cell.partition("\n")[2] for cell in cells):
                raise ValueError(f"{path}, row {line}: a quote is not closed in this row")
            if len(body) == MAX_ROWS:
                raise ValueError(f"{path}: the table has too many rows; the limit is {MAX_ROWS}")
            body[line] = cells
    except csv.Error as error:
        raise ValueError(f"{path}, row {line + 1}: {error}") from error
    if not body:
        raise ValueError(f"{path}: there are no rows under the header")
    mark = _decimal_mark(list(body.values()), delimiter)
    keys: list[str | int] = [name or place for place, name in enumerate(names)]
    rows = [
        Row(path, n, dict(zip(keys, cells, strict=False)), mark, header)
        for n, cells in body.items()
    ]
    return Table(path, names, rows)
