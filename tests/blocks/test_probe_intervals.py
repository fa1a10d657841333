# SPDX-License-Identifier: GPL-3.0-or-later
"""The probes' 95 % intervals over many runs of fading made by NumPy. The binomial one must fail."""

import numpy as np
import pytest
from gnuradio import fading
from gnuradio.fading import theory
from probing import binomial_interval, covers, rayleigh_powers
from scipy import signal, stats

RUNS = 400


def outage_intervals(runs, protection_db):
    ours, binomial, outages = [], [], []
    for power in runs:
        probe = fading.kernel.outage_probe(protection_db)
        probe.process(power, np.ones(len(power)))
        ours.append(probe.interval())
        binomial.append(binomial_interval(probe.outage() * len(power), len(power)))
        outages.append(probe.outage())
    return ours, binomial, outages


def relative_width(intervals, estimates):
    """Over the width that the estimates' true scatter asks for."""
    return np.median(np.diff(intervals)) / (2 * 1.96 * np.std(estimates))


@pytest.mark.parametrize("cycles", [2, 10, 50, 200])
def test_outage_interval_covers_on_rayleigh_fading(cycles):
    runs = list(rayleigh_powers(RUNS, 200 * cycles, 0.005, seed=cycles))
    for protection_db in (0, -10, -20):
        ours, binomial, outages = outage_intervals(runs, protection_db)
        truth = stats.expon.cdf(10 ** (protection_db / 10))
        assert covers(ours, truth)
        assert not covers(binomial, truth)
        if cycles == 200:  # (0, 1) would cover too
            assert relative_width(ours, outages) < 1.5


def test_outage_interval_covers_when_most_runs_see_nothing():
    runs = rayleigh_powers(RUNS, 5000, 0.001, seed=1)
    ours, binomial, outages = outage_intervals(runs, -30)
    assert np.median(outages) == 0
    assert covers(ours, 1e-3)
    assert not covers(binomial, 1e-3)


@pytest.mark.parametrize("sigma_db", [6, 12])
def test_outage_interval_covers_on_slow_shadowing_under_fast_fading(sigma_db):
    rng, count, keep = np.random.default_rng(sigma_db), 20_000, np.exp(-1 / 400)
    steps = rng.normal(size=(RUNS, count)) * np.sqrt(1 - keep**2)
    steps[:, 0] = rng.normal(size=RUNS)
    shadows = 10 ** (sigma_db / 10 * signal.lfilter([1], [1, -keep], steps))
    runs = shadows * rng.exponential(size=(RUNS, count))
    for protection_db in (-5, -25):
        ours, binomial, _ = outage_intervals(runs, protection_db)
        level = 10 ** (protection_db / 10)
        truth = theory.shadowed_rice_cdf(level, k_factor=0, shadow_sigma_db=sigma_db)
        assert covers(ours, truth)
        assert not covers(binomial, truth)


def test_independent_samples_cost_little_width():
    runs = np.random.default_rng(3).exponential(size=(RUNS, 10_000))
    for protection_db in (-10, -60):
        ours, binomial, _ = outage_intervals(runs, protection_db)
        assert covers(ours, stats.expon.cdf(10 ** (protection_db / 10)))
        assert 1 <= np.median(np.diff(ours) / np.diff(binomial)) < 2


def test_a_frozen_channel_is_one_draw():
    probe = fading.kernel.outage_probe(0)
    probe.process(np.full(100_000, 2), np.ones(100_000))
    assert probe.interval(0.9) == pytest.approx((0, 0.95))


def test_no_errors_give_clopper_and_pearsons_bound():
    probe = fading.kernel.ber_probe(max_delay=0)
    probe.process(np.zeros(10_000), np.zeros(10_000))
    assert probe.interval() == pytest.approx((0, 1 - 0.025 ** (1 / 10_000)))
    probe.set_burst_errors(100)
    assert probe.interval() == pytest.approx((0, 1 - 0.025 ** (1 / 100)))


# The second case sees about one burst a run, and takes the manual's 0.5 / (doppler sqrt(snr)).
@pytest.mark.parametrize(("doppler", "snr", "burst_errors"), [(2e-3, 10, 1), (2e-4, 300, 144)])
def test_ber_interval_covers_on_bursty_errors(doppler, snr, burst_errors):
    rng, count = np.random.default_rng(4), 40_000
    sent = rng.integers(0, 2, count, dtype=np.uint8)
    ours, binomial = [], []
    for power in rayleigh_powers(RUNS, count, doppler, seed=5):
        probe = fading.kernel.ber_probe(max_delay=0, burst_errors=burst_errors)
        probe.process(sent, sent ^ (rng.random(count) < np.exp(-snr * power) / 2))  # DPSK
        ours.append(probe.interval())
        binomial.append(binomial_interval(probe.errors(), count))
    assert covers(ours, 0.5 / (1 + snr))
    assert not covers(binomial, 0.5 / (1 + snr))
