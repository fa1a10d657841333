# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading analyze"""

from pathlib import Path
from typing import Any

import click

from .._analysis.analyze import measure
from .._analysis.report import as_json, as_text
from ._recording_options import reading_options


@click.command()
@click.argument("source", metavar="IN")
@click.option(
    "--plot",
    type=click.Path(path_type=Path),
    help="Draw measured against fitted, as .png, .svg or .pdf.",
)
@click.option("--json", "want_json", is_flag=True, help="Print JSON instead of text.")
@click.option(
    "--spectrum",
    metavar="NAME",
    help="The shape that turns the measured spread into doppler_hz. Default: jakes.",
)
@click.option(
    "--bandwidth-hz", type=float, help="Look only this widely; 8 times the Doppler or more."
)
@click.option("--carrier-hz", type=float, help="The middle of that band in IN. Default: 0.")
@reading_options
def command(source: str, want_json: bool, **options: Any) -> None:
    """Measure the fading in a recording.

    IN holds a channel's complex gain, or an unmodulated carrier as received: a file that apply
    reads, or - for a pipe. Prints K, shadowing, Doppler, crossing rates and fade durations, and the
    source that has them. Magnitudes or independent draws give K, power and shadowing.
    """
    report = measure(source, **options)
    click.echo(as_json(report) if want_json else as_text(report))
