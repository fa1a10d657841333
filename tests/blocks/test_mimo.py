# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from channels import bandlimited_noise, delayed
from flowgraphs import error_db, noise, sinks_after, tag, tags_of
from gnuradio import fading
from sampling import share_is_plausible
from variances import fading_span

ONE_PATH = fading.Profile([0], [0])


def level(size, coefficient):
    steps = np.subtract.outer(range(size), range(size)) / (size - 1)
    return np.power(float(coefficient), steps**2)


COMPLEX = np.array([[1, 0.6j], [-0.6j, 1]])


@pytest.mark.parametrize(
    ("options", "tx", "rx"),
    [
        ({}, np.eye(2), np.eye(2)),
        ({"correlation": "medium"}, level(2, 0.3), level(2, 0.9)),
        ({"correlation": "medium", "link": "uplink"}, level(2, 0.3), level(4, 0.9)),
        ({"correlation": "medium_a"}, level(4, 0.3), level(2, 0.3874)),
        ({"correlation": "high"}, level(8, 0.9), level(8, 0.9)),
        ({"tx_correlation": COMPLEX, "rx_correlation": np.ones((3, 3))}, COMPLEX, np.ones((3, 3))),
    ],
)
def test_covariance_is_the_kronecker_product(options, tx, rx):
    count = 100_000  # 40,000 cycles, for which 0.025 is over five standard errors
    kernel = fading.kernel.mimo_channel(
        1, ONE_PATH, 0.4, num_tx=len(tx), num_rx=len(rx), seed=1, **options
    )
    pairs = kernel.process_with_gains(np.zeros((len(tx), count)))[1].reshape(count, -1)
    covariance = pairs.T @ pairs.conj() / count
    assert np.abs(covariance - np.kron(tx, rx)).max() < 0.025
    assert not options or np.abs(covariance - np.eye(len(covariance))).max() > 0.5


def test_the_uplinks_medium_level_is_that_of_ts_36_104():
    """Table B.5.2-3, 2 x 2."""
    options = {"num_tx": 2, "num_rx": 2, "correlation": "medium", "link": "uplink", "seed": 1}
    kernel = fading.kernel.mimo_channel(1, ONE_PATH, 0.4, **options)
    pairs = kernel.process_with_gains(np.zeros((2, 100_000)))[1].reshape(-1, 4)
    assert pairs[:, 0] @ pairs.conj() / 100_000 == pytest.approx([1, 0.9, 0.3, 0.27], abs=0.025)


@pytest.mark.parametrize("doppler_hz", [70, 70_000])
def test_each_output_sums_every_input_through_its_own_paths(doppler_hz):
    profile = fading.profile("EVA")
    inputs = [bandlimited_noise(1 << 14, seed) for seed in range(2)]
    block = fading.mimo_channel(
        30.72e6, profile, doppler_hz, num_tx=2, num_rx=3, num_gains=54, seed=2
    )
    *outputs, gains = (np.array(sink.data()) for sink in sinks_after(block, *inputs, outputs=4))
    delays = block.latency() + 30.72e6 * np.array(profile.delays_s)
    arrivals = [[delayed(signal, delay) for signal in inputs] for delay in delays]
    expected = np.einsum("nptr,ptn->rn", gains.reshape(-1, 9, 2, 3), arrivals)
    assert error_db(np.array(outputs)[:, 200:], expected[:, 200:]) < -60


@pytest.mark.parametrize(("correlation", "independent"), [("low", True), ("high", False)])
def test_two_branch_maximal_ratio_combining(correlation, independent):
    count, snr = 400_000, 10**0.5
    bits = np.random.default_rng(0).choice([-1.0, 1.0], count)
    block = fading.mimo_channel(
        1,
        ONE_PATH,
        0.4,
        num_tx=1,
        num_rx=2,
        correlation=correlation,
        pulse="rectangular",
        num_gains=2,
        seed=3,
    )
    *outputs, gains = (np.array(sink.data()) for sink in sinks_after(block, bits, outputs=3))
    received = np.array(outputs) + noise(2 * count).reshape(2, -1) / np.sqrt(snr)
    errors = (gains.reshape(-1, 2).T.conj() * received).sum(axis=0).real * bits < 0
    p = (1 - np.sqrt(snr / (1 + snr))) / 2
    assert share_is_plausible(errors, p**2 * (3 - 2 * p), fading_span(0.4)) == independent


def test_tags_of_all_antennas_go_out_once_and_bypass_pairs_the_ports():
    block = fading.mimo_channel(1e6, "EPA", 5, num_tx=2, num_rx=3, burst_mode="continuous")
    block.set_bypass(True)
    inputs = [noise(100, 1), noise(100, 2)]
    sinks = sinks_after(block, *inputs, tags=[tag(0, "packet_len", 100)], outputs=3)
    assert np.array_equal([sink.data() for sink in sinks], [*inputs, np.zeros(100)])
    assert all(tags_of(sink) == [(0, "packet_len", 100)] for sink in sinks)


def test_every_standard_profile_s_gains_fit_the_output_at_8_by_8():
    def paths(name):
        scaled = "TDL-" in name
        return len(fading.profile(name, rms_delay_s=1e-7 if scaled else None).delays_s)

    most = 64 * max(map(paths, fading.profile_names()))
    arguments = (3e7, fading.profile("TDL-A", rms_delay_s=1e-7), 50)
    antennas = {"num_tx": 8, "num_rx": 8, "seed": 1}
    assert fading.mimo_channel(*arguments, **antennas, num_gains=most).num_gains() == 23 * 64

    block = fading.mimo_channel(*arguments, **antennas, num_gains=23 * 64)
    samples = np.ones((8, 300))
    shown = sinks_after(block, *samples, outputs=9)[8].data()
    _, gains = fading.kernel.mimo_channel(*arguments, **antennas).process_with_gains(samples)
    assert error_db(np.array(shown), gains.ravel()) < -100
