# SPDX-License-Identifier: GPL-3.0-or-later
"""Which fit a recording takes: that of a carrier, of magnitudes, or of independent draws."""

import math
from collections.abc import Iterator
from itertools import chain

import numpy as np

from .._recordings.encoding import Samples
from .._recordings.recording import BLOCK_SAMPLES, Recording
from .._recordings.stages import first_samples
from .._values import Spectrum
from .._warnings import warn
from . import band
from .band import Band, Stream
from .carrier import carrier_stream
from .envelope import fit_envelope
from .estimate import Array, CannotTellError
from .fit import Fit, fit_source
from .jackknife import jackknife, leaving_one_out

_SURE = 5  # standard errors
_MOST_ZEROS = 0.05

_MAGNITUDES = (
    "The samples are real and not negative, and are taken for magnitudes; of powers, take the "
    "square root first. Any noise counts as scatter."
)
_NO_PHASE = (
    "With no phase there is no Doppler, spectrum, carrier offset or shift of the line of sight, "
    "and so no fitted crossing rate or fade duration. The source's doppler_hz is yours to set."
)
_NO_TIME = (
    "The samples are independent draws, so there is no Doppler, spectrum, crossing rate or fade "
    "duration. A carrier in white noise looks the same, and K is then its SNR."
)


def _is_white(values: Array) -> bool:
    """About their mean, with no correlation between neighbours or between runs of any length."""
    values = values - values.mean()
    while len(values) >= 64:
        energy = np.vdot(values, values).real
        if abs(np.vdot(values[1:], values[:-1])) > _SURE * energy / math.sqrt(len(values)):
            return False
        values = values[: len(values) // 4 * 4].reshape(-1, 4).sum(axis=1)
    return True


def _is_real_and_positive(samples: Array) -> bool:
    return bool(samples.real.min() >= 0 and samples.any() and not samples.imag.any())


def _has_fades(magnitudes: Array) -> bool:
    """In dB, fast fading makes long arches and short dips; shadowing bends both ways alike."""
    bends = np.sign(np.diff(np.log(np.maximum(magnitudes, 1e-30), dtype=float), 2))
    share = jackknife(leaving_one_out(bends), len(bends))
    return share.value < -_SURE * share.error


def _fit_magnitudes(samples: Array, samp_rate: float, *, independent: bool) -> Fit:
    magnitudes = np.abs(samples[: band.MOST_SAMPLES]).astype(float)
    if (zeros := np.mean(magnitudes == 0)) > _MOST_ZEROS:
        raise ValueError(
            f"{100 * zeros:.0f} % of the samples are 0: the recording has gaps, or too few bits"
        )
    # A rounded 0 is anything under half a step, whose mean in dB lies at 0.3 of the step.
    magnitudes[magnitudes == 0] = 0.3 * magnitudes[magnitudes > 0].min()
    doppler_hz = samp_rate / 2
    if not independent:
        # Any two of the scatter's frequencies beat, so the magnitude is twice as wide as the gain.
        stream = Stream(iter([magnitudes.astype(np.complex64)]), samp_rate)
        doppler_hz = band.isolate(stream).half_width_hz / 2
    whole = len(samples) <= band.MOST_SAMPLES
    held = Band(magnitudes, samp_rate, 0, doppler_hz, np.ones(1), 0, whole)
    fit = fit_envelope(held, independent=independent)
    fit.notes.insert(0, _NO_TIME if independent else _NO_PHASE)
    return fit


def _fades(fit: Fit) -> bool:
    return math.isfinite(fit.value("k_factor")) or fit.seen_sigma_db > 0


def _envelope(samples: Array, samp_rate: float) -> Fit:
    fit = _fit_magnitudes(samples, samp_rate, independent=_is_white(samples.real.astype(float)))
    if not _fades(fit):
        raise ValueError("no fading shows in the magnitudes: they are steady, or too few to tell")
    fit.notes.insert(0, _MAGNITUDES)
    return fit


def _draws(samples: Array, samp_rate: float) -> Fit | None:
    """Complex gains with no order in time, if that is what they are."""
    if not (samples.any() and _is_white(samples.astype(complex))):
        return None
    fit = _fit_magnitudes(samples, samp_rate, independent=True)
    if fit.value("k_factor") == 0 and not fit.seen_sigma_db:
        raise ValueError(
            "no carrier stands out, and the samples are independent and Rayleigh: they are noise "
            f"alone, or independent draws of K = 0 (under {fit.estimates['k_factor'].error:.2g})"
        )
    return fit if _fades(fit) else None


def fit_recording(
    recording: Recording,
    blocks: Iterator[Samples],
    shape: Spectrum,
    carrier_hz: float,
    bandwidth_hz: float | None,
) -> Fit:
    rate, is_complex = recording.samp_rate, recording.encoding.is_complex
    start = np.concatenate(first_samples(blocks, band.MOST_SAMPLES + 1))
    band.check_length(len(start), rate)
    # A complex gain with shadowing alone is real and positive too, and its phase is known.
    if _is_real_and_positive(start) and (not is_complex or _has_fades(start.real)):
        if bandwidth_hz is not None:
            warn("--bandwidth-hz and --carrier-hz have no effect on magnitudes")
        return _envelope(start, rate)
    again = np.split(start, range(BLOCK_SAMPLES, len(start), BLOCK_SAMPLES))
    stream = carrier_stream(recording, chain(again, blocks), carrier_hz, bandwidth_hz)
    try:
        return fit_source(stream, mean=shape.mean, rms_width=shape.rms_width)
    except CannotTellError:
        # Only now, because a weak carrier that fades slowly is nearly white as well.
        unfiltered = is_complex and bandwidth_hz is None
        if fit := _draws(start, rate) if unfiltered else None:
            return fit
        raise
