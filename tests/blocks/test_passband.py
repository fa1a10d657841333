# SPDX-License-Identifier: GPL-3.0-or-later
"""Paths between samples are right to -60 dB over the share of the band that was asked for."""

import numpy as np
import pytest
from channels import unfaded
from flowgraphs import error_db
from gnuradio import fading

kernel = fading.kernel


def moved(delay):
    return fading.Trajectory([0], delays_s=delay)


# Each delays by d, with one interpolator or with two in a row.
CHANNELS = {
    "wssus": lambda d, **k: kernel.wssus_channel(1, unfaded(d), 0, **k),
    "mimo": lambda d, **k: kernel.mimo_channel(1, unfaded(d), 0, num_tx=1, num_rx=1, **k),
    "moving": lambda d, **k: kernel.moving_channel(1, moved(d), **k),
    "replay": lambda d, **k: kernel.replay_channel(1, fading.Response([[1]], [d], 1), **k),
    "moving multipath": lambda d, **k: kernel.moving_channel(
        1, moved(d / 2), profile=unfaded(d / 2), doppler_hz=0, **k
    ),
}


def worst_error_db(name, delay, frequencies, **options):
    """Of the frequency response, from the impulse response."""
    channel = CHANNELS[name](delay, **options)
    impulse = np.arange(600) == 0
    taps = np.ravel(channel.process([impulse] if name == "mimo" else impulse))
    lags = np.arange(600) - channel.latency() - delay
    return 20 * np.log10(np.abs(np.exp(-2j * np.pi * np.outer(frequencies, lags)) @ taps - 1).max())


@pytest.mark.parametrize("name", CHANNELS)
@pytest.mark.parametrize("passband", [0.1, 0.5, 0.79, 0.83, 0.89, 0.956, 0.98])
def test_every_frequency_and_fraction(name, passband):
    band = np.linspace(-passband / 2, passband / 2, 801)
    for delay in (0.1, 0.3, 0.5, 0.8, 1.004):
        assert worst_error_db(name, delay, band, passband=passband) < -60, delay


@pytest.mark.parametrize("edge", [0.415, 0.445, 0.478], ids=["802.11a", "802.11ac", "802.11ax"])
def test_wifi_needs_more_than_the_default(edge):
    assert worst_error_db("wssus", 0.5, [edge]) > -45
    assert worst_error_db("wssus", 0.5, [edge], passband=2 * edge) < -60


def test_a_moving_delay_holds_it_at_the_edge():
    slope, frequency, n = 1e-3, 0.485, np.arange(5000)
    path = fading.Trajectory([0, 1e4], delays_s=[0, 1e4 * slope])
    channel = kernel.moving_channel(1, path, passband=0.98)
    received = channel.process(np.exp(2j * np.pi * frequency * n))
    expected = np.exp(2j * np.pi * frequency * (n - channel.latency()) * (1 - slope))
    assert error_db(received[300:], expected[300:]) < -60


def test_a_continuous_profile_keeps_its_power_at_the_edge():
    """E|H(f)|^2 is the tap covariance seen at that frequency."""

    def power_db(passband):
        channel = kernel.wssus_channel(1, fading.Profile.uniform(3), 0, passband=passband)
        taps = channel.covariance()
        wave = np.exp(2j * np.pi * 0.478 * np.arange(len(taps)))
        return 10 * np.log10((wave @ taps @ wave.conj()).real)

    assert abs(power_db(0.96)) < 0.05
    assert power_db(0.8) < -1


def test_the_paths_draws_do_not_depend_on_it():
    usual, wide = (kernel.wssus_channel(2e7, "ETU", 1e5, passband=p, seed=1) for p in (0.8, 0.98))
    assert (usual.latency(), wide.latency()) == (11, 124)
    silence = np.zeros(1000)
    assert error_db(*(channel.process_with_gains(silence)[1] for channel in (usual, wide))) < -100


@pytest.mark.parametrize("name", CHANNELS)
@pytest.mark.parametrize("passband", [0, 0.99, 80, np.nan, "wide"])
def test_refusals(name, passband):
    with pytest.raises(ValueError, match=r"^passband is"):
        CHANNELS[name](0.5, passband=passband)
