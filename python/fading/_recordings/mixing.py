# SPDX-License-Identifier: GPL-3.0-or-later
"""Fading a recording, and adding interferers and noise to it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from numbers import Real

import numpy as np

from .. import kernel
from .._chain import make_chain
from .._channel import Channel, OptionError, flag, member_seed
from .._warnings import warn
from .channel import fade
from .encoding import Samples
from .power import POWER_OF, PowerMeter, mean_power
from .progress import with_progress
from .recording import BLOCK_SAMPLES, Recording, Sink
from .stages import Tap, first_samples

_PIPE_SAMPLES = 1 << 18  # that a pipe's power is measured on
_NOTABLE_DB = 0.5
_NARROW_HZ, _NARROW_SHARE = 100, 1e-3  # a noise bandwidth under both was meant in kHz or MHz


DECIBELS = (-150.0, 150.0)
RANGES = {"snr_db": DECIBELS, "cir_db": DECIBELS, "gain_db": DECIBELS}
RANGES |= {"snr_bandwidth_hz": (1e-9, 1e12), "signal_power": (1e-20, 1e20)}


@dataclass(frozen=True)
class Levels:
    """Ratios of mean powers. `signal_power` is the input's, and is measured if it is None."""

    snr_db: float | None = None
    snr_bandwidth_hz: float | None = None
    cir_db: float | None = None
    signal_power: float | None = None
    power_of: str | None = None
    gain_db: float = 0.0

    def __post_init__(self) -> None:
        for name, (low, high) in RANGES.items():
            if (value := getattr(self, name)) is None and name != "gain_db":
                continue
            if not isinstance(value, Real) or not low <= float(value) <= high:
                raise OptionError(f"{flag(name)} is {value!r:.40}; allowed: {low:g} to {high:g}")
            object.__setattr__(self, name, float(value))
        if self.power_of not in (None, *POWER_OF):
            raise OptionError(f"--power-of is {self.power_of!r:.40}; allowed: whole or bursts")
        if self.snr_bandwidth_hz is not None and self.snr_db is None:
            raise OptionError("--snr-bandwidth-hz needs --snr-db")


def mix(
    inputs: Sequence[Recording],
    sink: Sink,
    channel: Channel,
    levels: Levels,
    seed: int,
    progress: bool | None,
) -> float | None:
    """Write `inputs[0]`, faded, with the others as interferers. Returns the power it went by."""
    source, *interferers = inputs
    _warn_of_signal_power(levels, source)
    noise_ratio = _noise_ratio(levels, source.samp_rate, sink)
    blocks = with_progress(source, "fading", progress)
    power, meter = levels.signal_power, None
    if power is None and (noise_ratio or interferers):
        if source.is_pipe:
            meter = PowerMeter(source)
            blocks = meter.watch(blocks)
        power, blocks = _measured(source, blocks, levels.power_of, progress)
    wanted = _complex_power(source, power or 0)
    share = wanted * 10 ** (-(levels.cir_db or 0) / 10) / max(len(interferers), 1)
    taps = []
    for index, other in enumerate(interferers):
        endless = _repeated(other, share, levels.power_of, progress)
        taps.append(Tap(fade(channel, other, endless, member_seed(seed, f"interferer {index}"))))
    noise = kernel.awgn(0, seed=seed)
    # A response keeps its own loss, and the SNR is that at the receiver.
    deviation = math.sqrt(
        wanted * noise_ratio * make_chain(channel, source.samp_rate, seed).power_gain
    )
    for block in fade(channel, source, blocks, seed):
        for tap in taps:
            block += tap.take(len(block))
        if noise_ratio:
            block += deviation * noise.process(np.zeros_like(block))
        sink.write(block * 10 ** (levels.gain_db / 20) if levels.gain_db else block)
    _warn_of_output(sink, levels, meter.power(levels.power_of) / power if meter and power else 1)
    return power


def _warn_of_signal_power(levels: Levels, source: Recording) -> None:
    power, encoding = levels.signal_power, source.encoding
    if levels.power_of and levels.cir_db is None and (levels.snr_db is None or power is not None):
        warn("--power-of has no effect: no power is measured for an SNR or a CIR")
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
    source: Recording, blocks: Iterator[Samples], power_of: str | None, progress: bool | None
) -> tuple[float, Iterator[Samples]]:
    """The input's power, and `blocks` with nothing used up."""
    if not source.is_pipe:
        return mean_power(source, with_progress(source, "measuring", progress), power_of), blocks
    held = first_samples(blocks, _PIPE_SAMPLES)
    return mean_power(source, [np.concatenate(held)[:_PIPE_SAMPLES]], power_of), chain(held, blocks)


def _complex_power(recording: Recording, power: float) -> float:
    """An analytic signal has twice the power of its real part."""
    return power if recording.encoding.is_complex else 2 * power


def _repeated(
    recording: Recording, power: float, power_of: str | None, progress: bool | None
) -> Iterator[Samples]:
    """The recording over and over, at `power`."""
    if recording.is_pipe or recording.length is None:
        raise ValueError(f"the interferer {recording.name} must be a file: it is read repeatedly")
    own = mean_power(recording, with_progress(recording, "measuring", progress), power_of)
    scale = math.sqrt(power / _complex_power(recording, own))
    endless: Iterator[Samples]
    if recording.length < BLOCK_SAMPLES:
        whole = np.concatenate(list(recording.blocks()))
        endless = repeat(np.tile(whole, BLOCK_SAMPLES // len(whole)))
    else:
        endless = chain.from_iterable(same.blocks() for same in repeat(recording))
    return (scale * block for block in endless)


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
