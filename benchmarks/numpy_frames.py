# SPDX-License-Identifier: GPL-3.0-or-later
"""Frames through a multipath channel in vectorised NumPy, as makers of training sets write it."""

import numpy as np
from gnuradio import fading
from numpy.typing import NDArray

Frames = NDArray[np.complex64]

_SINUSOIDS = 16
_HALF_SPAN = 12  # as ours
_BATCH = 32  # NumPy's arrays stay in the cache


def process(frames: Frames, profile: fading.Profile, samp_rate: float, doppler_hz: float) -> Frames:
    """Our own method: FFT convolution with the response at each end of the frame, and a crossfade.

    That is right while a frame lasts under a hundredth of a Doppler cycle.
    """
    generator = np.random.default_rng(1)
    length = frames.shape[1]
    delays = np.array(profile.delays_s) * samp_rate + _HALF_SPAN
    size = 1 << int(length + delays.max() + _HALF_SPAN).bit_length()
    lags = np.arange(size) - delays[:, None]
    pulses = np.sinc(lags) * np.cos(np.pi / 2 * np.clip(lags / _HALF_SPAN, -1, 1)) ** 2
    amplitudes = 10 ** (np.array(profile.powers_db) / 20) / np.sqrt(_SINUSOIDS)
    responses = np.fft.fft(pulses * amplitudes[:, None])
    along = np.arange(length) / length
    output = np.empty_like(frames)
    for first in range(0, len(frames), _BATCH):
        batch = frames[first : first + _BATCH]
        angles, phases = 2 * np.pi * generator.random((2, len(batch), len(delays), _SINUSOIDS))
        turned = 2 * np.pi * doppler_hz * length / samp_rate * np.cos(angles)
        gains = np.exp(1j * np.array([phases, phases + turned])).sum(axis=-1)
        ends = np.fft.ifft(gains @ responses * np.fft.fft(batch, size))
        start, end = ends[..., _HALF_SPAN : _HALF_SPAN + length]
        output[first : first + _BATCH] = start + along * (end - start)
    return output


def process_by_path(
    frames: Frames, profile: fading.Profile, samp_rate: float, doppler_hz: float
) -> Frames:
    """The usual way: each path's gain at each sample, times the delayed frame. It is given two
    head starts: gains are straight lines through a frame, and delays are whole samples."""
    generator = np.random.default_rng(1)
    length = frames.shape[1]
    delays = np.rint(np.array(profile.delays_s) * samp_rate).astype(int)
    amplitudes = 10 ** (np.array(profile.powers_db) / 20) / np.sqrt(_SINUSOIDS)
    along = (np.arange(length) / length).astype(np.float32)
    output = np.zeros_like(frames)
    for first in range(0, len(frames), _BATCH):
        batch = frames[first : first + _BATCH]
        angles, phases = 2 * np.pi * generator.random((2, len(delays), len(batch), _SINUSOIDS))
        turned = 2 * np.pi * doppler_hz * length / samp_rate * np.cos(angles)
        gains = np.exp(1j * np.array([phases, phases + turned])).sum(axis=-1) * amplitudes[:, None]
        for delay, start, end in zip(delays, *gains[..., None].astype(np.complex64), strict=True):
            gain = start + along[delay:] * (end - start)
            output[first : first + _BATCH, delay:] += gain * batch[:, : length - delay]
    return output
