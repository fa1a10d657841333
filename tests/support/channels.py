# SPDX-License-Identifier: GPL-3.0-or-later
"""Profiles and measurements that several channel tests use."""

import numpy as np
from flowgraphs import noise
from gnuradio import fading
from scipy import fft


def unfaded(*delays, powers_db=None):
    """Constant paths; at samp_rate = 1 the delays count samples."""
    powers_db = powers_db or [0] * len(delays)
    return fading.Profile(delays, powers_db, k_factors=[np.inf] * len(delays))


def bandlimited_noise(count, seed=0):
    """Periodic noise of unit power that fills 80 % of the band."""
    spectrum = fft.fft(noise(count, seed).astype(complex))
    return fft.ifft(spectrum * (np.abs(fft.fftfreq(count)) <= 0.4)) / np.sqrt(0.8)


def delayed(periodic, samples):
    """An exact delay by any number of samples."""
    return fft.ifft(fft.fft(periodic) * np.exp(-2j * np.pi * fft.fftfreq(len(periodic)) * samples))


def correlation(a, b, lags):
    """The time average of a[n + lag] conj(b[n]), for lag = 0 ... lags - 1."""
    size = fft.next_fast_len(len(a) + lags)
    return fft.ifft(fft.fft(a, size) * fft.fft(b, size).conj())[:lags] / len(a)
