# SPDX-License-Identifier: GPL-3.0-or-later
"""The trajectory, recovered from what the moving channel does to tones, impulses and noise."""

import numpy as np
import pytest
from channels import unfaded
from flowgraphs import error_db, noise, send, sinks_after, tag, tags_of, through
from gnuradio import fading
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate

Trajectory = fading.Trajectory
kernel = fading.kernel.moving_channel
NAN = float("nan")

# Ds, Dmin, km/h and fd of TS 36.101 and 36.141, B.3
TRAINS = {
    "hst_open_space": (1000, 50, 350, 1340),
    "hst_tunnel": (300, 2, 300, 1150),
    "hst_handset": (300, 2, 300, 750),
}
PASS = Trajectory(
    [0, 0.011, 0.03, 0.05],
    shifts_hz=[4e3, 1e3, -2e3, -3e3],
    delays_s=[3e-4, 3.01e-4, 2.9e-4, 2.95e-4],
    gains_db=[-6, 0, -2, -9],
)


def train_shift(t, spacing, distance, km_h, shift_hz):
    way = km_h / 3.6 * t % (2 * spacing)
    u = np.where(way <= spacing, spacing / 2 - way, way - 1.5 * spacing)
    return shift_hz * u / np.hypot(distance, u)


def times(block, count, samp_rate):
    return (np.arange(count) - block.latency()) / samp_rate


def frequency(tone, samp_rate):
    """Halfway between each sample and the next."""
    tone = tone.astype(complex)
    return np.angle(tone[1:] * tone[:-1].conj()) * samp_rate / (2 * np.pi)


def tones(position):
    """A signal over 80 % of the band that is known between its samples."""
    frequencies = np.linspace(-0.4, 0.4, 17)
    return sum(np.exp(2j * np.pi * (f * position + k * k / 17)) for k, f in enumerate(frequencies))


def arrivals(output, period):
    """The place of the one pulse in each period, from the slope of its spectrum's phase."""
    frames = output.reshape(-1, period).astype(complex)
    spectra = np.fft.fftshift(np.fft.fft(frames), axes=1)[:, period // 5 : -period // 5]
    step = np.sum(spectra[:, 1:] * spectra[:, :-1].conj(), axis=1)
    return -np.angle(step) / (2 * np.pi) % 1 * period


@pytest.mark.parametrize("name", TRAINS)
def test_a_tone_shows_the_train_over_more_than_a_period(name):
    rate = 8000
    block = fading.moving_channel(rate, name)
    count = int(1.2 * fading.trajectory(name).duration_s * rate)
    tone = through(block, np.ones(count))[block.latency() :]
    t = np.arange(len(tone)) / rate
    cycles = integrate.cumulative_trapezoid(train_shift(t, *TRAINS[name]), t, initial=0)
    assert np.abs(tone - np.exp(2j * np.pi * cycles)).max() < 1e-3
    middle = t[1:] - 0.5 / rate
    assert np.abs(frequency(tone, rate) - train_shift(middle, *TRAINS[name])).max() < 0.1
    # The phase as shift times time, a common mistake, is far off.
    assert error_db(tone, np.exp(2j * np.pi * train_shift(t, *TRAINS[name]) * t)) > 0


def test_a_train_of_ones_own():
    t = np.linspace(0, 30, 500)
    train = Trajectory.high_speed_train(3334, 500 / 3.6, 700, 150)
    assert train.shift_hz(t) == pytest.approx(train_shift(t, 700, 150, 500, 3334), abs=1e-6)


@pytest.mark.parametrize(
    ("name", "radians_per_s"), [("moving_propagation_1", 0.04), ("Moving propagation 2", 0.13)]
)
@pytest.mark.parametrize("start_s", [0, 11, 36, 36_000])
def test_impulses_show_the_moving_delay(name, radians_per_s, start_s):
    rate, period = 3.84e6, 256
    block = fading.moving_channel(rate, name, profile=unfaded(0), doppler_hz=0, start_s=start_s)
    impulses = np.arange(200 * period) % period == 0
    delay = arrivals(through(block, impulses), period) - block.latency()
    t = start_s + (np.arange(200) * period + delay) / rate
    assert delay == pytest.approx(5e-6 * (1 + np.sin(radians_per_s * t)) * rate, abs=1e-3)


def test_impulses_show_a_satellite_milliseconds_away():
    rate, period = 2e6, 512
    path = Trajectory([0, 1], delays_s=[8.2e-3, 8.2e-3 - 2.4e-5])
    block = fading.moving_channel(rate, path)
    output = through(block, np.arange(400 * period) % period == 0)
    assert not output[: 32 * period].any()
    arrived = np.arange(32, 400) * period + arrivals(output[32 * period :], period)
    arrived -= block.latency()
    expected = (8.2e-3 - 2.4e-5 * arrived / rate) * rate
    assert arrived - np.arange(368) * period == pytest.approx(expected, abs=2e-3)


@pytest.mark.parametrize("profile", [None, unfaded(0)])
@pytest.mark.parametrize("slope", [0, 1e-7, -2.5e-5, 1e-3, -0.02])
def test_every_sample_is_within_60_db_of_the_exact_channel(slope, profile):
    rate, count, rows = 1e6, 30_000, [0, 0.0100003, 0.02]
    delays = 1.0003e-3 + slope * np.array([0, 0.01, 0.004])
    path = Trajectory(rows, shifts_hz=[1e4, -2e4, 3e3], delays_s=delays, gains_db=[0, -20, 3])
    block = fading.moving_channel(rate, path, profile=profile, doppler_hz=profile and 0)
    t = times(block, count, rate)
    cycles = integrate.cumulative_trapezoid(np.interp(t, rows, [1e4, -2e4, 3e3]), t, initial=0)
    cycles -= cycles[block.latency()]
    gain = 10 ** (np.interp(t, rows, [0, -20, 3]) / 20) * np.exp(2j * np.pi * cycles)
    exact = tones((t - np.interp(t, rows, delays)) * rate)
    error = (through(block, tones(np.arange(count))) / gain - exact)[1100:]
    assert np.abs(error).max() < 1e-3 * np.sqrt(17)


def test_the_phase_is_exact_after_ten_hours():
    # A lap of 3 s has 60,000.375 cycles, so 12,001 laps leave 3/8 of a cycle.
    path = Trajectory([0, 1, 3], shifts_hz=[0.25, 40_000, 0.25], repeat=True)
    early, late = kernel(1e6, path), kernel(1e6, path)
    late.skip(12_001 * 3_000_000)
    ones = np.ones(20_000)
    turned = early.process(ones)[11:] * np.exp(2j * np.pi * 3 / 8)
    assert error_db(late.process(ones)[11:], turned) < -80


def test_a_table_holds_its_last_row_or_repeats():
    columns = {"shifts_hz": [100, 301], "gains_db": [0, -6]}
    for repeat in (False, True):
        block = fading.moving_channel(1e4, Trajectory([50, 50.5], **columns, repeat=repeat))
        tone = through(block, np.ones(14_000))[block.latency() :]
        t = (np.arange(len(tone) - 1) + 0.5) / 1e4
        share = t % 0.5 / 0.5 if repeat else np.minimum(t / 0.5, 1)
        assert frequency(tone, 1e4) == pytest.approx(100 + 201 * share, abs=0.1)
        assert 20 * np.log10(np.abs(tone[7500])) == pytest.approx(-3 if repeat else -6, abs=1e-3)


def test_a_narrow_notch_is_not_stepped_over():
    path = Trajectory([0, 0.5, 0.5001, 0.5002], gains_db=[0, 0, -40, 0])
    assert np.abs(kernel(1e5, path).process(np.ones(60_000))[11 + 50_010]) == pytest.approx(0.01)


def test_scenario_1_is_etu_at_200_hz_behind_the_delay():
    signal = noise(20_000)
    moved = fading.moving_channel(7.68e6, "moving_propagation_1", seed=5)
    delay_only = kernel(7.68e6, Trajectory([0, 1], delays_s=[5e-6, 5.2e-6]))
    etu = fading.kernel.wssus_channel(7.68e6, "ETU", 200, seed=5)
    assert (moved.profile().name, moved.doppler_hz()) == ("ETU", 200)
    assert moved.latency() == delay_only.latency() + etu.latency()
    assert error_db(through(moved, signal), etu.process(delay_only.process(signal))) < -70


@pytest.mark.parametrize("profile", [None, fading.Profile([0, 2e-6], [0, -3], doppler_hz=500)])
def test_the_gain_output_explains_the_signal(profile):
    signal = noise(5000)
    block = fading.moving_channel(1e6, "hst_tunnel", profile=profile, num_gains=2)
    output, gains = (np.array(s.data()) for s in sinks_after(block, signal, outputs=2))
    paths = np.stack([np.roll(signal, block.latency() + k) for k in (0, 2)], axis=1)
    assert error_db(output[30:], (gains.reshape(-1, 2) * paths).sum(axis=1)[30:]) < -90


def test_tags_move_by_the_latency_and_bursts_stay_whole():
    path = Trajectory([0], delays_s=5e-3)
    ramp = np.arange(1000)
    block = fading.moving_channel(1e6, path, delay_offset_s=-path.min_delay_s)
    (sink,) = sinks_after(block, ramp, tags=[tag(100, "mark")])
    assert tags_of(sink) == [(100 + block.latency(), "mark", True)]
    assert sink.data()[100 + block.latency()] == pytest.approx(100)
    block = fading.moving_channel(1e6, path, delay_offset_s=-5e-3, burst_mode="continuous")
    assert through(block, ramp, tags=[tag(0, "packet_len", 1000)]) == pytest.approx(ramp)


def test_a_new_shift_scale_keeps_the_phase():
    block = fading.moving_channel(1e5, Trajectory([0], shifts_hz=1234), start_s=77.7)
    send(block, {"shift_scale": -2.0, "offset": 500})
    measured = frequency(through(block, np.ones(1000)), 1e5)
    assert measured[11:500] == pytest.approx(1234, abs=0.1)
    assert measured[500:] == pytest.approx(-2468, abs=0.1)


def test_bypass_keeps_the_latency_and_the_channel_ages():
    signal = noise(6000)
    block = fading.moving_channel(1e6, PASS, profile="EVA", doppler_hz=70, seed=1)
    expected = kernel(1e6, PASS, profile="EVA", doppler_hz=70, seed=1).process(signal)
    expected[2000:4000] = np.roll(signal, block.latency())[2000:4000]
    send(block, {"bypass": True, "offset": 2000})
    send(block, {"bypass": False, "offset": 4000})
    assert error_db(through(block, signal), expected) < -100


@pytest.mark.parametrize("change", [{"doppler_hz": 900}, {"profile": "EPA"}])
def test_the_fading_is_live(change):
    changed = kernel(1e7, "moving_propagation_1", seed=2)
    changed.set(**change)
    made = kernel(1e7, "moving_propagation_1", seed=2, **change)
    assert error_db(changed.process(noise(9000)), made.process(noise(9000))) < -100


def test_a_fresh_seed_is_reported_and_repeats():
    first, second = (kernel(1e6, "moving_propagation_1") for _ in range(2))
    again = kernel(1e6, "moving_propagation_1", seed=first.seed())
    assert first.seed() != second.seed()
    assert np.array_equal(first.process(noise(500)), again.process(noise(500)))


def test_a_nan_passes_and_is_gone():
    signal = noise(3000)
    signal[500] = NAN
    bad = np.flatnonzero(~np.isfinite(kernel(1e6, PASS).process(signal)))
    assert 0 < len(bad) <= 25


@settings(max_examples=40, deadline=None, derandomize=True)
@given(
    rows=st.lists(
        st.tuples(
            st.floats(1e-7, 3e-3), st.floats(-5e5, 5e5), st.floats(0, 1e-4), st.floats(-30, 30)
        ),
        min_size=2,
        max_size=5,
    ),
    repeat=st.booleans(),
    profile=st.sampled_from([None, "EVA"]),
    cuts=st.lists(st.integers(0, 20_000), max_size=8),
)
def test_any_chunking_equals_one_call(rows, repeat, profile, cuts):
    steps, shifts, delays, gains = zip(*rows, strict=True)
    path = Trajectory(
        np.cumsum(steps), shifts_hz=shifts, delays_s=delays, gains_db=gains, repeat=repeat
    )
    whole, cut = (
        kernel(1e6, path, profile=profile, doppler_hz=profile and 70, seed=3) for _ in "12"
    )
    signal = noise(20_000)
    parts = [cut.process(part) for part in np.split(signal, sorted(cuts))]
    assert error_db(np.concatenate(parts), whole.process(signal)) < -100


@pytest.mark.parametrize("count", [1, 7, 3000])
def test_the_block_equals_the_kernel(count):
    output = through(fading.moving_channel(1e6, PASS), noise(count), chunk=13)
    assert output == pytest.approx(kernel(1e6, PASS).process(noise(count)), abs=1e-5)


@pytest.mark.parametrize(
    ("named", "times_s", "columns"),
    [
        ("times_s", [], {}),
        ("times_s", [0, NAN], {}),
        ("times_s", [0, 1, 1], {}),
        ("times_s", range(2**20 + 1), {}),
        ("times_s", [0], {"repeat": True}),
        ("times_s", [0, 1e-300], {"repeat": True}),
        ("shifts_hz", [0, 1], {"shifts_hz": []}),
        ("shifts_hz", [0, 1], {"shifts_hz": [1]}),
        ("shifts_hz", [0, 1], {"shifts_hz": [0, np.inf]}),
        ("delays_s", [0, 1], {"delays_s": [0, -1e-9]}),
        ("gains_db", [0, 1], {"gains_db": NAN}),
    ],
)
def test_a_bad_table_is_refused(named, times_s, columns):
    with pytest.raises(ValueError, match=named):
        Trajectory(times_s, **columns)


@pytest.mark.parametrize("place", range(4))
@pytest.mark.parametrize("value", [NAN, -1, 1e300])
def test_a_bad_train_is_refused(place, value):
    arguments = dict.fromkeys(["max_shift_hz", "speed_m_s", "spacing_m", "distance_m"], 100)
    name = list(arguments)[place]
    with pytest.raises(ValueError, match=name):
        Trajectory.high_speed_train(**arguments | {name: value})


@pytest.mark.parametrize("make", [fading.moving_channel, kernel])
@pytest.mark.parametrize(
    ("named", "arguments"),
    [
        *[
            (name, {name: value})
            for name in ["samp_rate", "start_s", "shift_scale", "delay_offset_s", "doppler_hz"]
            for value in [NAN, -1e7, 1e300]
        ],
        ("hst_tunnel", {"trajectory": "bus"}),
        ("trajectory", {"trajectory": [1, 2]}),
        ("largest shift", {"samp_rate": 2000}),
        ("largest delay", {"trajectory": Trajectory([0], delays_s=100)}),
        ("doppler_hz", {"profile": "EVA"}),
        ("seed", {"seed": -1}),
    ],
)
def test_a_bad_channel_is_refused(make, named, arguments):
    with pytest.raises(ValueError, match=named):
        make(**{"samp_rate": 1e6, "trajectory": "hst_tunnel"} | arguments)


@pytest.mark.parametrize("profile", [None, "EVA"])
@pytest.mark.parametrize(
    "change",
    [{"shift_scale": 2, "doppler_hz": NAN}, {"shift_scale": 1e3, "doppler_hz": 1}, {"speed": 1}],
)
def test_a_refused_change_changes_nothing(profile, change):
    tried, kept = (
        kernel(1e6, PASS, profile=profile, doppler_hz=profile and 70, seed=1) for _ in "12"
    )
    with pytest.raises(ValueError, match="|".join(change)):
        tried.set(bypass=True, **change)
    assert np.array_equal(tried.process(noise(2000)), kept.process(noise(2000)))
