# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading apply"""

import secrets
import signal
import sys
from contextlib import ExitStack
from typing import Any

import click

from .._channel import flag
from .._recordings.apply import Levels, apply
from .._recordings.formats import FORMATS, PIPE, open_recording, overruled_alike
from .._recordings.units import warn_of_rate_in_mhz
from .._warnings import warn
from ._channel_options import channel_options, take_channel
from ._recording_options import DECIBELS, Number, reading_options

_NEEDS = {"snr_bandwidth_hz": "snr_db", "cir_db": "interferer", "interferer": "cir_db"}
_SLOWEST_SIGNAL = 100  # samples per second


def _check_needs(options: dict[str, Any]) -> None:
    given = {name for name, value in options.items() if value not in (None, ())}
    for name, needed in _NEEDS.items():
        if name in given and needed not in given:
            raise click.UsageError(f"{flag(name)} needs {flag(needed)}")


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@channel_options
@click.option("--snr-db", type=DECIBELS, help="Add white noise at this mean SNR.")
@click.option(
    "--snr-bandwidth-hz",
    type=Number(1e-9, 1e12),
    help="Bandwidth that the SNR is stated in. Default: the whole band.",
)
@click.option("--interferer", metavar="FILE", multiple=True, help="Add a recording; repeatable.")
@click.option("--cir-db", type=DECIBELS, help="Mean power of IN over that of all interferers.")
@click.option(
    "--signal-power",
    type=Number(1e-20, 1e20),
    help="Mean power of IN for SNR and CIR; full scale is 1. Default: measured.",
)
@click.option("--gain-db", type=DECIBELS, default=0.0, help="Scale the output, to avoid clipping.")
@click.option(
    "--seed", type=click.IntRange(0, 2**64 - 1), metavar="N", help="Default: a fresh one."
)
@click.option(
    "--out-format",
    type=click.Choice(FORMATS, case_sensitive=False),
    help="Default: by the name of OUT, or else as IN.",
)
@reading_options
def command(
    source: str,
    target: str,
    seed: int | None,
    out_format: str | None,
    in_format: str | None,
    samp_rate: float | None,
    progress: bool | None,
    **options: Any,
) -> None:
    """Fade a recording, and add interferers and noise.

    IN and OUT are SigMF, WAV or raw files, or - for a pipe. OUT is as long as IN and aligned
    with it. --doppler-hz may be left out where the profile states its own.

    \b
    gr_fading apply in.sigmf-meta out.sigmf-meta --profile ETU --doppler-hz 70
    gr_fading apply in.cf32 out.cf32 --samp-rate 1e6 --doppler-hz 30 --snr-db 20
    """
    _check_needs(options)
    levels = Levels(**{name: options.pop(name) for name in vars(Levels())})
    interferers = options.pop("interferer")
    channel = take_channel(options)
    if not channel.options and levels.snr_db is None and not interferers:
        raise click.UsageError("give --doppler-hz, --profile, --snr-db or another flag that acts")
    if PIPE in interferers:
        raise click.UsageError("--interferer must be a file: it is read repeatedly")
    if seed is None:
        seed = secrets.randbits(53)  # any JSON reader holds it exactly
    with ExitStack() as stack:
        # An ordinary exit removes the unfinished output.
        before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
        stack.callback(signal.signal, signal.SIGTERM, before)
        wanted = stack.enter_context(open_recording(source, in_format, samp_rate))
        if samp_rate and wanted.container == "raw" and not channel.has_paths:
            warn_of_rate_in_mhz(wanted, _SLOWEST_SIGNAL)  # a profile's kernel judges for itself
        for name in interferers:
            if overruled_alike(source, name, in_format):
                warn(f"--in-format overrules the name of IN only: {name} is read as its name says")
        others = [
            stack.enter_context(open_recording(name, None, wanted.samp_rate, in_format))
            for name in interferers
        ]
        summary = apply([wanted, *others], target, out_format, channel, levels, seed, progress)
    click.echo(summary, err=True)
