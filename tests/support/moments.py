# SPDX-License-Identifier: GPL-3.0-or-later
"""Measurements of fading gains, in batches for sampling.mean_is_plausible."""

import numpy as np
from sampling import mean_is_plausible
from scipy import signal

BATCHES = 50


def agrees(values, expected):
    return mean_is_plausible(np.asarray(values), expected, BATCHES)


def gains_of(channel, count):
    return channel.process_with_gains(np.zeros(count, np.complex64))[1]


def doppler_moments(gains, samp_rate):
    """The power spectrum's mean and rms width, one of each a batch."""
    batches = gains.reshape(BATCHES, -1)
    hz, power = signal.welch(batches, samp_rate, nperseg=1024, detrend=False, return_onesided=False)
    power /= power.sum(axis=1, keepdims=True)
    mean = power @ hz
    window = (samp_rate / 1024) ** 2 / 3  # the variance that Hann's window adds
    return mean, np.sqrt(power @ hz**2 - mean**2 - window)
