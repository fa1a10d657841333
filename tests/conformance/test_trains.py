# SPDX-License-Identifier: GPL-3.0-or-later
"""Trains among several radio heads, and UMTS's moving paths, against the standards' equations."""

import numpy as np
import pytest
from channels import bandlimited_noise, delayed
from flowgraphs import error_db, noise, through
from gnuradio import fading
from scipy import integrate, stats

kernel = fading.kernel.moving_channel
LIGHT = 299_792_458


@pytest.mark.parametrize(
    ("name", "position_m", "powers_db", "shifts_hz", "delays_us"),
    [
        ("HST-SFN-15kHz", 0, [-13.986, -0.411, -13.986, -19.861],
         [-850.69, 0, 850.69, 865.05], [2.388, 0.50035, 2.388, 4.6966]),
        ("HST-SFN-15kHz", 875, [-12.787, -1.074, -8.565, -15.648],
         [-857.49, -660.55, 836.53, 863.55], [2.9613, 0.76883, 1.8213, 4.1167]),
        ("HST-SFN-A-15kHz", 175, [-0.712, -8.203], [-660.55, 836.53], [0.76883, 1.8213]),
        ("HST-SFN-B-15kHz", 175, [-0.712, -8.203], [-660.55, -660.55], [0.76883, 1.8213]),
    ],
)  # fmt: skip
def test_each_head_s_power_shift_and_delay(name, position_m, powers_db, shifts_hz, delays_us):
    response = kernel(1e6, name, start_s=position_m / (500 / 3.6)).response(2e-4, 5e3)
    first, second = response.gains
    assert 20 * np.log10(abs(first)) == pytest.approx(powers_db, abs=0.01)
    assert np.angle(second / first) * 5e3 / (2 * np.pi) == pytest.approx(shifts_hz, abs=1)
    assert response.delays_s[0] * 1e6 == pytest.approx(delays_us, rel=1e-4)


@pytest.mark.parametrize("laps", [1, 7000])
@pytest.mark.parametrize("rate", [48e3, 30.72e6])
def test_sfn_at_every_sample_across_a_change_of_heads(laps, rate):
    speed, spacing, n = 500 / 3.6, 700, np.arange(20_000)
    start_s = laps * spacing / speed - 10_000.5 / rate
    channel = kernel(rate, "HST-SFN-30kHz", start_s=start_s)
    way = speed * (start_s + (n[:, None] - channel.latency()) / rate)
    ranges = np.hypot((way // spacing + [-1, 0, 1, 2]) * spacing - way, 150)
    gains = np.exp(-2j * np.pi * 1667 * ranges / speed) / ranges
    gains /= np.linalg.norm(gains, axis=1, keepdims=True)
    late = n[:, None] - channel.latency() - ranges / LIGHT * rate
    expected = np.sum(gains * np.exp(2j * np.pi * 0.37 * late), axis=1)
    assert abs(channel.process(np.exp(2j * np.pi * 0.37 * n)) - expected)[200:].max() < 2e-3


def test_a_new_shift_scale_keeps_each_head_s_phase():
    channel, parts = kernel(1e6, "HST-SFN-LTE", start_s=3), []
    for scale in (1, 2, 0, -1):
        channel.set_shift_scale(scale)
        parts.append(channel.process_with_gains(np.zeros(3333))[1])
    assert abs(np.diff(np.concatenate(parts), axis=0)).max() < 2 * np.pi * 2 * 872e-6
    turned = [np.angle(part[1000] / part[900]) for part in parts]
    assert np.allclose(turned, np.outer([1, 2, 0, -1], turned[0]), atol=0.01)


@pytest.mark.parametrize(
    ("name", "shift_hz", "speed_km_h", "distance_m", "ahead"),
    [
        ("HST-DPS-15kHz", 870, 500, 150, lambda s: np.where(s < 350, -s, 700 - s)),
        ("HST-DPS-FR2-BI-B", 9722, 350, 150, lambda s: np.where(s < 350, 700 - s, -s)),
        ("HST-4-BI-NR350", 19444, 350, 150, lambda s: np.where(s < 350, 700 - s, -s)),
        ("HST-DPS-FR2-UNI-A", 9722, 350, 10, lambda s: 710 - s),
        ("HST-DPS-FR2-BI-B1-MR-ahead", 9722, 350, 150, lambda s: 800 - s),
        (
            "HST-DPS-FR2-BI-B1-MR-behind",
            9722,
            350,
            150,
            lambda s: np.where(s < 200, -600 - s, 100 - s),
        ),
    ],
)
def test_dps_has_one_path_whose_shift_jumps_and_whose_phase_does_not(
    name, shift_hz, speed_km_h, distance_m, ahead
):
    rate, speed = 50e3, speed_km_h / 3.6
    times = (np.arange(int(1.6 * 700 / speed * rate)) - 0.5) / rate
    u = ahead(speed * times % 700)
    expected = shift_hz * u / np.hypot(u, distance_m)
    channel = kernel(rate, name)
    tone = channel.process(np.ones(len(times) + 11))[11:]
    wrong = abs(np.angle(tone[1:] / tone[:-1]) * rate / (2 * np.pi) - expected[1:]) > 3
    assert abs(abs(tone) - 1).max() < 1e-4 and wrong.sum() <= 3  # the samples of the switches
    course = fading.trajectory(name)
    assert course.shift_hz(times[1::997]) == pytest.approx(expected[1::997], abs=1e-3)
    turns = integrate.trapezoid(expected[1:], times[1:])
    assert np.ptp(course.phase_cycles(times[[1, -1]]) * np.sign(turns)) == pytest.approx(
        abs(turns), abs=1
    )


@pytest.mark.parametrize(
    ("name", "shift_hz", "speed_km_h", "spacing_m", "distance_m"),
    [
        ("HST-972", 972, 500, 300, 2),
        ("hst 1 lte500a", 1944, 500, 1000, 50),
        ("HST-1-NR350-30kHz", 2334, 350, 700, 150),
        ("HST-3-NR500-15kHz", 1740, 500, 300, 2),
        ("HST-UMTS-TDD", 560, 300, 300, 2),
    ],
)
def test_trains_with_one_path(name, shift_hz, speed_km_h, spacing_m, distance_m):
    ahead = np.linspace(spacing_m / 2, -spacing_m / 2, 50)
    shifts = fading.trajectory(name).shift_hz((spacing_m / 2 - ahead) / (speed_km_h / 3.6))
    assert shifts == pytest.approx(shift_hz * ahead / np.hypot(ahead, distance_m))


def test_nr_s_moving_propagation():
    course = fading.trajectory("moving_propagation_X_30kHz")
    assert course.delay_s(7) == pytest.approx(2.5e-6 * (1 + np.sin(0.08 * 7)))
    assert (course.profile.name, course.doppler_hz) == ("TDLC300", 400)
    assert course.read_in == "standard" and "38.104" in course.standard


@pytest.mark.parametrize("start_s", [0, 39.27, 117.8, 2 * np.pi / 0.04 - 5e-4, 36_000])
def test_umts_s_two_paths(start_s):
    sent, rate = bandlimited_noise(4000), 7.68e6
    apart_s = 1e-6 + 2.5e-6 * (1 + np.sin(0.04 * (start_s + 2000 / rate)))
    received = through(
        fading.moving_channel(rate, "moving_propagation_UMTS", start_s=start_s), sent
    )
    expected = (delayed(sent, 22) + delayed(sent, 22 + apart_s * rate)) / np.sqrt(2)
    assert error_db(received[100:], expected[100:]) < -60


def test_birth_death_moves_one_path_at_a_time_to_any_other_place():
    response = kernel(1e6, "birth_death", start_s=0.1, seed=1).response(0.191 * 5000, 1 / 0.191)
    places = np.round(response.delays_s * 1e6).astype(int)
    assert np.allclose(response.gains, np.sqrt(0.5)) and np.allclose(
        places, response.delays_s * 1e6
    )
    steps = np.arange(1, len(places))
    moved, partner = places[steps, (steps + 1) % 2], places[steps, steps % 2]
    assert np.array_equal(partner, places[steps - 1, steps % 2])
    counts = np.bincount(11 * partner + moved, minlength=121).reshape(11, 11)
    assert not np.diag(counts).any()
    assert stats.chisquare(counts[~np.eye(11, dtype=bool)]).pvalue > 1e-5
    stayed = np.sum(moved == places[steps - 1, (steps + 1) % 2])
    assert stats.binomtest(stayed, len(steps), 0.1).pvalue > 1e-5


def test_birth_death_jumps_between_two_samples_and_each_seed_has_its_own():
    sent, seen = noise(400_000), set()
    for seed in range(3):
        channel = kernel(1e6, "birth_death", seed=seed)
        delays = np.round(channel.response(0.39, 1 / 0.195).delays_s * 1e6).astype(int) + np.zeros(
            (3, 1), int
        )
        n = np.arange(100, len(sent))
        late = n[:, None] - 22 - delays[(n - 22) // 191_000]
        assert abs(channel.process(sent)[100:] - sent[late].sum(axis=1) / np.sqrt(2)).max() < 1e-4
        seen.add(delays.tobytes())
    assert len(seen) == 3


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: kernel(1e6, "HST-SFN"), "nearest are HST-SFN-15kHz, HST-SFN-30kHz"),
        (lambda: kernel(1e6, "birth_death", profile="EPA5"), "has paths of its own"),
        (lambda: kernel(1e6, "birth_death").set_profile("EPA5"), "has paths of its own"),
        (lambda: kernel(1e3, "HST-SFN-LTE"), "largest shift in Hz"),
        (lambda: fading.wssus_channel(1e6, "HST-750", 0), "a trajectory, for moving_channel"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(ValueError, match=message):
        make()
