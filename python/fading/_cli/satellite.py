# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading satellite: a pass's summary, table and plot."""

import json
from datetime import timedelta
from pathlib import Path
from typing import Any

import click

from .._columns import columns
from .._plots import figure
from .._satellites.clutter import BANDS_HZ, ENVIRONMENTS, LINES_OF_SIGHT
from .._satellites.passes import satellite_pass
from .._satellites.times import next_second, utc_text
from ._records import FILE, Outputs, typed

_FORMAT_VERSION = 1


def _summary(course: satellite_pass) -> dict[str, Any]:
    times_s = course._column("times_s")
    losses_db = course.path_loss_db(times_s)
    return {
        "version": _FORMAT_VERSION,
        "satellite": course.satellite,
        "epoch": utc_text(next_second(course.epoch)),
        "start": utc_text(course.start),
        "end": utc_text(course.start + timedelta(seconds=course.duration_s)),
        "duration_s": course.duration_s,
        "max_elevation_deg": course.max_elevation_deg,
        "max_shift_hz": course.max_shift_hz,
        "min_delay_s": course.min_delay_s,
        "max_delay_s": course.max_delay_s,
        "min_path_loss_db": losses_db.min(),
        "max_path_loss_db": losses_db.max(),
        "reference_loss_db": course._made["reference_db"],
        "line_of_sight_share": course.line_of_sight(times_s).mean(),
        "seed": course.seed,
    }


def _text(summary: dict[str, Any]) -> str:
    lines = {
        "Satellite": "{satellite}, with elements of {epoch}",
        "Pass": "{start} to {end} ({duration_s:g} s)",
        "Elevation": "up to {max_elevation_deg:.1f} degrees",
        "Shift": "up to {max_shift_hz:.1f} Hz",
        "Delay": "{min_delay_s:.6f} to {max_delay_s:.6f} s",
        "Path loss": "{min_path_loss_db:.1f} to {max_path_loss_db:.1f} dB",
        "Gain": "{reference_loss_db:.1f} dB minus the path loss",
    }
    if summary["seed"] is not None:
        lines |= {"Line of sight": "{line_of_sight_share:.0%} of the time", "Seed": "{seed}"}
    return columns([[f"{label}:", line.format(**summary)] for label, line in lines.items()])


def _plot(course: satellite_pass, path: Path) -> None:
    times_s = course._column("times_s")
    curves = {
        "elevation (degrees)": course.elevation_deg(times_s),
        "shift (kHz)": course.shift_hz(times_s) / 1e3,
        "delay (ms)": course.delay_s(times_s) * 1e3,
        "path loss (dB)": course.path_loss_db(times_s),
    }
    with figure(path, f"{course.satellite} from {utc_text(course.start)}", 2, 2) as panels:
        for axes, (label, values) in zip(panels, curves.items(), strict=True):
            axes.plot(times_s, values, linewidth=1)
            axes.set(xlabel="time (s)", ylabel=label, xlim=(0, course.duration_s))
            axes.ticklabel_format(useOffset=False)
        losses = panels[-1]
        losses.set_ylim(losses.get_ylim()[::-1])  # so that a fade is a dip
        if (blocked := ~course.line_of_sight(times_s)).any():
            shade = {"color": "0.85", "transform": losses.get_xaxis_transform(), "zorder": 0}
            losses.fill_between(times_s, 0, 1, where=blocked, label="no line of sight", **shade)


@click.command()
@click.argument("tle")
@click.option("--latitude-deg", type=float, required=True, help="Of the place; north is positive.")
@click.option("--longitude-deg", type=float, required=True, help="Of the place; east is positive.")
@click.option("--carrier-hz", type=float, required=True, help="Sets the shift and the path loss.")
@click.option(
    "--start",
    metavar="TIME",
    help="Search from this time, such as 2026-03-01T18:30Z, or now.  [default: the set's epoch]",
)
@click.option("--name", help="The satellite's name or catalogue number, if TLE holds several.")
@click.option("--altitude-m", type=float, help="Of the place.  [default: 0]")
@click.option("--min-elevation-deg", type=float, help="The pass is above this.  [default: 10]")
@click.option("--duration-s", type=float, help="Cut the pass short; needed if it never ends.")
@click.option(
    "--absolute-gain",
    is_flag=True,
    help="Make the gain minus the whole path loss, not 0 dB at the nearest point.",
)
@click.option(
    "--environment",
    metavar="|".join(ENVIRONMENTS),
    help="Add the shadowing and clutter of TR 38.811.",
)
@click.option(
    "--band",
    metavar="|".join(["auto", *BANDS_HZ]),
    help="Which of its tables.  [default: auto, the nearer to the carrier]",
)
@click.option(
    "--line-of-sight",
    metavar="|".join(LINES_OF_SIGHT),
    help="Draw it by its probability, or force it.  [default: drawn]",
)
@click.option("--shadow-time-s", type=float, help="The correlation time of both.  [default: 10]")
@click.option("--seed", type=int, help="Repeats their draw.  [default: a fresh one]")
@click.option("--csv", "csv_path", type=FILE, help="Write the table that --trajectory takes.")
@click.option("--plot", type=FILE, help="Draw the pass (.png, .svg or .pdf).")
@click.option("--json", "as_json", is_flag=True, help="Print the summary as JSON.")
def command(tle: str, csv_path: Path | None, plot: Path | None, as_json: bool, **rest: Any) -> None:
    """Find a satellite's pass, and make its trajectory.

    TLE is a file of two-line element sets, or the lines themselves. Nothing is downloaded.
    """
    Outputs(as_json, csv_path, plot).check(Path(tle))
    course = satellite_pass(tle, **typed(rest))
    if plot:
        _plot(course, plot)
    if csv_path:
        course.save(csv_path)
    summary = _summary(course)
    click.echo(json.dumps(summary, indent=2) if as_json else _text(summary))
