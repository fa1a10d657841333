# SPDX-License-Identifier: GPL-3.0-or-later
"""Rows of results as a table, JSON or CSV, and the flags that ask for them."""

import csv
import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from .._columns import columns
from .._files.atomic import replacing
from .._plots import check_plot_path

VERSION = 1
FILE = click.Path(dir_okay=False, path_type=Path)

Record = dict[str, Any]


def output_options(function: Callable[..., None]) -> Callable[..., None]:
    for option in (
        click.option("--plot", type=FILE, help="Draw the results (.png, .svg or .pdf)."),
        click.option("--csv", "csv_path", type=FILE, help="Write the rows to this file."),
        click.option("--json", "as_json", is_flag=True, help="Print JSON instead of a table."),
    ):
        function = option(function)
    return function


def typed(values: dict[str, Any]) -> dict[str, Any]:
    """Those of the command's parameters that the user gave."""
    source = click.get_current_context().get_parameter_source
    return {name: v for name, v in values.items() if source(name) != ParameterSource.DEFAULT}


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _cell(name: str, value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    if name.endswith("_db"):
        return f"{round(value, 2) + 0.0:.2f}"  # adding 0 removes the sign of -0.00
    return f"{value:.4e}" if "outage" in name or name == "exact" else f"{value:.5g}"


def _finite(record: Record) -> Record:
    """JSON has no infinity."""
    return {name: None if value == math.inf else value for name, value in record.items()}


@dataclass(frozen=True)
class Outputs:
    as_json: bool
    csv_path: Path | None
    plot: Path | None

    def check(self, source: Path | None) -> None:
        """Refuse, before any long work, what cannot be written or would be lost."""
        if self.plot:
            check_plot_path(self.plot)
        if self.csv_path and not self.csv_path.parent.is_dir():
            raise ValueError(f"--csv {self.csv_path}: its folder does not exist")
        files = [path.resolve() for path in (source, self.csv_path, self.plot) if path]
        if len(set(files)) < len(files):
            raise ValueError("the input, --csv and --plot must be different files")

    def show(self, name: str, rows: Sequence[Record], summary: Record, notes: list[str]) -> None:
        """`summary` goes beside the rows in JSON, and `notes` under the table."""
        if self.as_json:
            document = {"version": VERSION, name: [_finite(row) for row in rows], **summary}
            click.echo(json.dumps(document, indent=2, allow_nan=False))
            return
        if rows:
            lines = [list(rows[0]), *([_cell(*item) for item in row.items()] for row in rows)]
            notes = [columns(lines), *notes]
        click.echo("\n".join(notes))

    def write_csv(self, rows: Sequence[Record]) -> None:
        if self.csv_path:
            with replacing(self.csv_path) as draft, draft.open("w", newline="") as file:
                writer = csv.DictWriter(file, list(rows[0]))
                writer.writeheader()
                writer.writerows(rows)
