# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading apply"""

import secrets
import signal
import sys
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

import click

from .._recordings.apply import Levels, apply
from .._recordings.channel import Channel
from .._recordings.formats import FORMATS, PIPE, open_recording, overruled_alike
from .._recordings.units import warn_of_rate_in_mhz
from .._warnings import warn
from ._flags import FLAGS
from ._recording_options import DECIBELS, Number, NumberList, reading_options

_NEEDS = {"rms_delay_s": "profile", "snr_bandwidth_hz": "snr_db", "cir_db": "interferer"}
_NEEDS |= {"interferer": "cir_db"}
_NEEDS |= {name: "profile" for name, flag in FLAGS.items() if "flat_channel" not in flag[1]}
_SLOWEST_SIGNAL = 100  # samples per second


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _check_needs(options: dict[str, Any]) -> None:
    given = {name for name, value in options.items() if value not in (None, ())}
    for name, needed in _NEEDS.items():
        if name in given and needed not in given:
            raise click.UsageError(f"{_flag(name)} needs {_flag(needed)}")
    if not given & {"profile", "doppler_hz"}:
        raise click.UsageError("give --doppler-hz, --profile or both")


def _channel(profile: str | None, rms_delay_s: float | None, **options: Any) -> Channel:
    arguments = {name: value for name, value in options.items() if value is not None}
    for name in arguments:
        if profile is not None and "wssus_channel" not in FLAGS[name][1]:
            raise click.UsageError(f"{_flag(name)} is for flat fading: leave it or --profile out")
    return Channel(profile, rms_delay_s, arguments)


def _channel_options(command: Callable[..., None]) -> Callable[..., None]:
    only = {("flat_channel",): "Flat: ", ("wssus_channel",): "Profile: "}
    for name, (kind, channels, text) in reversed(FLAGS.items()):
        text = only[channels] + text[0].lower() + text[1:] if channels in only else text
        metavar = "NAME" if kind is str else "X,Y,..." if kind is list else None
        parsed = NumberList() if kind is list else kind
        command = click.option(_flag(name), type=parsed, metavar=metavar, help=text)(command)
    return command


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option("--profile", metavar="NAME", help="Multipath profile, such as ETU. Default: flat.")
@click.option(
    "--rms-delay-s", type=float, help="Delay spread, for a profile that is scaled to one."
)
@_channel_options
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
    channel = _channel(**options)
    if PIPE in interferers:
        raise click.UsageError("--interferer must be a file: it is read repeatedly")
    if seed is None:
        seed = secrets.randbits(53)  # any JSON reader holds it exactly
    with ExitStack() as stack:
        # An ordinary exit removes the unfinished output.
        before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
        stack.callback(signal.signal, signal.SIGTERM, before)
        wanted = stack.enter_context(open_recording(source, in_format, samp_rate))
        if samp_rate and wanted.container == "raw" and channel.profile_name is None:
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
