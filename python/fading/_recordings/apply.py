# SPDX-License-Identifier: GPL-3.0-or-later
"""Fading a recording, and adding interferers and noise to it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from pathlib import Path

import numpy as np

from .. import kernel
from .._channel import Channel, member_seed
from .._warnings import warn
from .channel import described, fade
from .encoding import Samples
from .formats import create_recording
from .power import PowerMeter, mean_power
from .progress import with_progress
from .recording import BLOCK_SAMPLES, Recording, Sink
from .sigmf_metadata import Metadata
from .stages import Tap, first_samples

_PIPE_SAMPLES = 1 << 18  # that a pipe's power is measured on
_NOTABLE_DB = 0.5
_NARROW_HZ, _NARROW_SHARE = 100, 1e-3  # a noise bandwidth under both was meant in kHz or MHz


@dataclass(frozen=True)
class Levels:
    """Ratios of mean powers. `signal_power` is the input's, and is measured if it is None."""

    snr_db: float | None = None
    snr_bandwidth_hz: float | None = None
    cir_db: float | None = None
    signal_power: float | None = None
    gain_db: float = 0.0


def apply(
    inputs: Sequence[Recording],
    target: str,
    form: str | None,
    channel: Channel,
    levels: Levels,
    seed: int,
    progress: bool | None,
) -> str:
    """Write `inputs[0]`, faded, with the others as interferers. Returns a line for the user."""
    source, *interferers = inputs
    channel.chain(source.samp_rate, seed)  # refuses bad values before anything is read
    _warn_of_signal_power(levels, source)
    step: Metadata = {**described(channel), "seed": seed}
    with create_recording(target, form, inputs, step) as sink:
        noise_ratio = _noise_ratio(levels, source.samp_rate, sink)
        blocks = with_progress(source, "fading", progress)
        power, meter = levels.signal_power, None
        if power is None and (noise_ratio or interferers):
            if source.is_pipe:
                meter = PowerMeter()
                blocks = meter.watch(blocks)
            power, blocks = _measured(source, blocks, progress)
        wanted = _complex_power(source, power or 0)
        share = wanted * 10 ** (-(levels.cir_db or 0) / 10) / max(len(interferers), 1)
        taps = [
            Tap(
                _interference(
                    other, share, channel, member_seed(seed, f"interferer {index}"), progress
                )
            )
            for index, other in enumerate(interferers)
        ]
        noise = kernel.awgn(0, seed=seed)
        deviation = math.sqrt(wanted * noise_ratio)
        for block in fade(channel, source, blocks, seed):
            for tap in taps:
                block += tap.take(len(block))
            if noise_ratio:
                block += deviation * noise.process(np.zeros_like(block))
            sink.write(block * 10 ** (levels.gain_db / 20) if levels.gain_db else block)
        step |= {k: v for k, v in (vars(levels) | {"signal_power": power}).items() if v is not None}
        if interferers:
            step["interferers"] = [Path(other.name).name for other in interferers]
    summary = (
        f"{sink.length:,} {sink.encoding.name} samples at {source.samp_rate:.12g} S/s, seed {seed}"
    )
    if power:
        summary += f", input power {power:.4g}"
    _warn_of_output(sink, levels, meter.power / power if meter and power else 1)
    return summary


def _warn_of_signal_power(levels: Levels, source: Recording) -> None:
    power, encoding = levels.signal_power, source.encoding
    if power is None:
        return
    if levels.snr_db is None and levels.cir_db is None:
        warn("--signal-power has no effect without --snr-db or --cir-db")
    elif encoding.kind != "f" and power > encoding.components:
        warn(
            f"--signal-power is {power:g}, more than {encoding.name} samples can hold; "
            "it is linear, and full scale is 1"
        )


def _noise_ratio(levels: Levels, samp_rate: float, sink: Sink) -> float:
    """The power of the noise over the whole band, relative to the signal's."""
    if levels.snr_db is None:
        return 0.0
    whole_hz = samp_rate if sink.encoding.is_complex else samp_rate / 2
    bandwidth_hz = levels.snr_bandwidth_hz or whole_hz
    if not whole_hz * 1e-9 <= bandwidth_hz <= whole_hz:
        raise ValueError(
            f"snr_bandwidth_hz is {bandwidth_hz:g}; allowed: {whole_hz * 1e-9:g} to {whole_hz:g}"
        )
    if 1 < bandwidth_hz < min(_NARROW_HZ, _NARROW_SHARE * whole_hz):  # 1 Hz gives C/N0
        warn(f"--snr-bandwidth-hz is {bandwidth_hz:g} Hz; was kHz or MHz meant?")
    return 10 ** (-levels.snr_db / 10) * whole_hz / bandwidth_hz


def _measured(
    source: Recording, blocks: Iterator[Samples], progress: bool | None
) -> tuple[float, Iterator[Samples]]:
    """The input's power, and `blocks` with nothing used up."""
    if not source.is_pipe:
        return mean_power(source.name, with_progress(source, "measuring", progress)), blocks
    held = first_samples(blocks, _PIPE_SAMPLES)
    return mean_power(source.name, [np.concatenate(held)[:_PIPE_SAMPLES]]), chain(held, blocks)


def _complex_power(recording: Recording, power: float) -> float:
    """An analytic signal has twice the power of its real part."""
    return power if recording.encoding.is_complex else 2 * power


def _interference(
    recording: Recording, power: float, channel: Channel, seed: int, progress: bool | None
) -> Iterator[Samples]:
    """The recording over and over, at `power`, through a channel of its own."""
    if recording.is_pipe or recording.length is None:
        raise ValueError(f"the interferer {recording.name} must be a file: it is read repeatedly")
    own = mean_power(recording.name, with_progress(recording, "measuring", progress))
    scale = math.sqrt(power / _complex_power(recording, own))
    endless: Iterator[Samples]
    if recording.length < BLOCK_SAMPLES:
        whole = np.concatenate(list(recording.blocks()))
        endless = repeat(np.tile(whole, BLOCK_SAMPLES // len(whole)))
    else:
        endless = chain.from_iterable(same.blocks() for same in repeat(recording))
    return fade(channel, recording, (scale * block for block in endless), seed)


def _warn_of_output(sink: Sink, levels: Levels, true_over_assumed: float) -> None:
    if sink.clipped:
        fitting_db = math.floor(levels.gain_db - 20 * math.log10(sink.peak) - 0.1)
        warn(
            f"{sink.clipped:,} samples ({100 * sink.clipped / sink.length:.3g} %) were "
            f"clipped, with a peak of {sink.peak:.3g} times full scale. With this seed, "
            f"--gain-db {fitting_db} avoids that; so does a floating-point --out-format."
        )
    off_db = 10 * math.log10(true_over_assumed)
    if abs(off_db) > _NOTABLE_DB:
        warn(
            f"the whole input's power is {off_db:+.1f} dB from that of its first "
            f"{_PIPE_SAMPLES:,} samples, which set the SNR and the CIR. Give --signal-power."
        )
