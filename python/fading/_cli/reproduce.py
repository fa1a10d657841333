# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading reproduce: the papers' figures and tables, from the kernels."""

import csv
from importlib import import_module
from pathlib import Path

import click
from tqdm import tqdm

from .._columns import columns
from .._files.atomic import replacing
from .._reproduce import PAPERS
from .._reproduce.report import Experiment, Row, Run

_FORMAT_VERSION = 1
_COLUMNS = ("quantity", "paper", "theory", "measured", "tolerance", "verdict", "note")


def _paper(name: str) -> str:
    """The start of a name will do: yip, or Yip-Ng."""
    matches = [known for known in PAPERS if known.startswith(name.lower().replace("-", "_"))]
    if len(matches) != 1:
        raise ValueError(f"paper is {name!r}; it must be one of {', '.join(PAPERS)}")
    return matches[0]


def _verdict(row: Row) -> str:
    if row.theory is None or row.tolerance is None:
        return "reported"
    return "agrees" if row.agrees else "MISMATCH"


def _cells(row: Row, digits: int) -> list[str]:
    values = (row.paper, row.theory, row.measured, row.tolerance)
    shown = ["" if value is None else f"{value:.{digits}g}" for value in values]
    return [row.quantity, *shown, _verdict(row), row.note]


def _table(rows: list[Row]) -> str:
    """Columns of text; each different note is a numbered line below."""
    notes = list(dict.fromkeys(row.note for row in rows if row.note))
    lines = [list(_COLUMNS)]
    for row in rows:
        lines.append([*_cells(row, 4)[:-1], f"[{notes.index(row.note) + 1}]" if row.note else ""])
    return "\n".join([columns(lines), *(f"[{i}] {note}" for i, note in enumerate(notes, 1))])


def _measure(paper: str, run: Run) -> list[Row]:
    experiments: list[Experiment] = import_module(f".._reproduce.{paper}", __package__).EXPERIMENTS
    rows: list[Row] = []
    with tqdm(experiments, desc=PAPERS[paper], unit="experiment", leave=False, disable=None) as bar:
        for experiment in bar:
            if bar.disable:
                click.echo(f"{PAPERS[paper]}: {experiment.__name__}", err=True)
            for row in experiment(run):
                rows.append(row)
                bar.set_postfix_str(row.quantity)
    return rows


def _save(path: Path, results: dict[str, list[Row]], run: Run) -> None:
    with replacing(path) as draft, draft.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["source", *_COLUMNS, "seed", "quick", "format_version"])
        for paper, rows in results.items():
            for row in rows:
                writer.writerow([paper, *_cells(row, 8), run.seed, int(run.quick), _FORMAT_VERSION])


@click.command(epilog=f"PAPER is one of {', '.join(PAPERS)}, or the start of one. Default: all.")
@click.argument("papers", metavar="[PAPER]...", nargs=-1)
@click.option("--quick", is_flag=True, help="Fewer samples, and tolerances to match.")
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default="results",
    show_default=True,
    help="Folder for the plots and reproduce.csv.",
)
@click.option(
    "--seed", type=click.IntRange(0, 2**32 - 1), default=1, show_default=True, help="Random seed."
)
def command(papers: tuple[str, ...], quick: bool, out: Path, seed: int) -> None:
    """Regenerate the papers' figures and tables.

    Prints each quantity as the paper has it, as theory gives it and as measured. The exit status
    is 1 if a measurement lies further from theory than its tolerance.
    """
    chosen = dict.fromkeys(map(_paper, papers or PAPERS))
    out.mkdir(parents=True, exist_ok=True)
    run = Run(out, seed, quick)
    results = {}
    for paper in chosen:
        results[paper] = _measure(paper, run)
        _save(out / "reproduce.csv", results, run)
        click.echo(f"\n{PAPERS[paper]}\n{_table(results[paper])}\n")
    verdicts = [_verdict(row) for rows in results.values() for row in rows]
    agreed, missed = verdicts.count("agrees"), verdicts.count("MISMATCH")
    click.echo(
        f"{agreed} of {agreed + missed} measurements agree with theory, and "
        f"{verdicts.count('reported')} more are only reported. Plots and reproduce.csv: {out}"
    )
    if missed:
        raise click.ClickException(f"{missed} marked MISMATCH")
