# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading apply"""

import signal
import sys
from typing import Any

import click

from .._recordings.apply import apply
from .._recordings.mixing import RANGES
from .._recordings.power import POWER_OF
from ._channel_options import channel_options
from ._recording_options import DECIBELS, Number, reading_options


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@channel_options
@click.option("--snr-db", type=DECIBELS, help="Add white noise at this mean SNR.")
@click.option(
    "--snr-bandwidth-hz",
    type=Number(*RANGES["snr_bandwidth_hz"]),
    help="Bandwidth that the SNR is stated in. Default: the whole band.",
)
@click.option("--interferer", metavar="FILE", multiple=True, help="Add a recording; repeatable.")
@click.option("--cir-db", type=DECIBELS, help="Mean power of IN over that of all interferers.")
@click.option(
    "--signal-power",
    type=Number(*RANGES["signal_power"]),
    help="Mean power of IN for SNR and CIR; full scale is 1. Default: measured.",
)
@click.option(
    "--power-of",
    type=click.Choice(POWER_OF),
    help="Measure power with the silence, or only while the signal is on. Default: whole.",
)
@click.option("--gain-db", type=DECIBELS, default=0.0, help="Scale the output, to avoid clipping.")
@click.option(
    "--seed", type=click.IntRange(0, 2**64 - 1), metavar="N", help="Default: a fresh one."
)
@click.option(
    "--out-format",
    metavar="NAME",
    help="As --in-format. Default: by the name of OUT, or else as IN.",
)
@reading_options
def command(source: str, target: str, **options: Any) -> None:
    """Fade a recording, and add interferers and noise.

    IN and OUT are SigMF, WAV, .sdriq, .npy or raw files, or - for a pipe; IN may also be from a
    File Meta Sink. OUT is as long as IN and aligned with it. --doppler-hz may be left out where
    the profile states its own.

    \b
    gr_fading apply in.sigmf-meta out.sigmf-meta --profile ETU --doppler-hz 70
    gr_fading apply in.cf32 out.cf32 --samp-rate 1e6 --doppler-hz 30 --snr-db 20
    gr_fading apply modem.wav hf.wav --profile mpp --shift-hz -10
    """
    # An ordinary exit removes the unfinished output.
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        done = apply(source, target, **options)
    finally:
        signal.signal(signal.SIGTERM, before)
    summary = "{length:,} {format} samples at {samp_rate:.12g} S/s, seed {seed}".format(**done)
    if done["signal_power"]:
        summary += f", input power {done['signal_power']:.4g}"
    if response := done.get("response"):
        summary += f"; after {response.duration_s:.4g} s the response "
        summary += "repeats" if response.repeat else "holds"
    click.echo(summary, err=True)
