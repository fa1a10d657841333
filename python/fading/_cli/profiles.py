# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading profiles: the standard conditions, listed, shown and plotted."""

import json
from pathlib import Path

import click

from .._catalog import clusters, taps, trajectories
from .._columns import columns, time_text
from .._conditions import NOMINAL_RMS_DELAY_S, Entry, entries, find, matching, no_such_name
from .._warnings import warn

_FORMAT_VERSION = 1
_LONGEST_RMS_DELAY_S = 0.1  # beyond even an underwater channel's
_KINDS = {"taps": taps, "cdl": clusters, "trajectory": trajectories}
_LEGEND = (
    '"read in" says whether the numbers were read in the standard, or only in implementations.\n'
    '"sources" counts the independent implementations that were compared, and agree.'
)


def _listing(chosen: list[Entry]) -> str:
    tables = []
    for kind, module in _KINDS.items():
        lines = [
            [each.name, *module.summary(each), each.read_in, each.row["standard"]]
            for each in chosen
            if each.kind == kind
        ]
        if lines:
            heading = ["name", *module.COLUMNS, "read in", "clause"]
            tables.append(f"{module.TITLE}\n{columns([heading, *lines])}")
    return "\n\n".join([*tables, _LEGEND])


def _as_json(chosen: list[Entry], rms_delay_s: float) -> str:
    lists = {
        module.KEY: [
            {"name": each.name, "standard": each.row["standard"], "read_in": each.read_in}
            | module.record(each, rms_delay_s)
            for each in chosen
            if each.kind == kind
        ]
        for kind, module in _KINDS.items()
    }
    return json.dumps({"format_version": _FORMAT_VERSION, **lists}, indent=2)


def _check_spread(rms_delay_s: float, entry: Entry | None, as_json: bool) -> None:
    if not 1e-15 <= rms_delay_s <= 1e4:
        raise ValueError(f"rms_delay_s is {rms_delay_s:g}, but must be from 1e-15 to 10000")
    if entry and not entry.scalable:
        raise ValueError(f"--rms-delay-s does not go with {entry.name}, which has fixed delays")
    if not entry and not as_json:
        warn("--rms-delay-s has no effect on the list; give the NAME of a profile, as TDL-A")
    elif rms_delay_s >= _LONGEST_RMS_DELAY_S:
        warn(f"--rms-delay-s is {rms_delay_s:g} seconds; for ns write {rms_delay_s:g}e-9")


@click.command()
@click.argument("name", required=False)
@click.option(
    "--rms-delay-s", type=float, help="Of a profile that scales, as TDL-A.  [default: 1e-7]"
)
@click.option(
    "--plot",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Draw the one called NAME (.png, .svg or .pdf).",
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of a table.")
def command(name: str | None, rms_delay_s: float | None, plot: Path | None, as_json: bool) -> None:
    """List the standard profiles and trajectories, or show the one called NAME.

    A profile's name may end in a Doppler, as TDLA30-10 does. A word that is no name, such as ntn,
    hst or 38.101-4, lists those that have it in their name or their clause.
    """
    entry = None if name is None else find(name, rms_delay_s is not None)
    chosen = [entry] if entry else entries() if name is None else matching(name)
    if not chosen:
        raise ValueError(no_such_name(name or ""))
    if plot is not None and not entry:
        raise click.UsageError(f"--plot needs the NAME of one profile, such as {chosen[0].name}")
    if rms_delay_s is not None:
        _check_spread(rms_delay_s, entry, as_json)
    spread_s = rms_delay_s or NOMINAL_RMS_DELAY_S
    if entry and plot is not None:
        _KINDS[entry.kind].plot(entry, spread_s, plot)
    if as_json:
        click.echo(_as_json(chosen, spread_s))
    elif not entry:
        click.echo(_listing(chosen))
    else:
        details = _KINDS[entry.kind].details(entry, spread_s)
        click.echo(f"{entry.name}: {entry.row['standard']}\n{entry.source}\n{details}")
        if entry.scalable and rms_delay_s is None:
            click.echo(f"Scaled to {time_text(spread_s)}; --rms-delay-s sets another spread.")
