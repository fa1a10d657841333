# SPDX-License-Identifier: GPL-3.0-or-later
"""Counts, tags, seeds, chunks and changes, on every fading block."""

import numpy as np
import pytest
from channels import unfaded
from flowgraphs import error_db, noise, record, send, sinks_after, tag, tags_of, through
from gnuradio import fading

pytestmark = pytest.mark.sanitized

CHANNELS = {
    "flat": lambda m, **k: m.flat_channel(
        1e6, 100, k_factor=2, shadow_sigma_db=4, shadow_time_s=0.01, los_doppler_hz=30, **k
    ),
    "slow flat": lambda m, **k: m.flat_channel(
        1e6, 100, k_factor=2, shadow_sigma_db=4, shadow_time_s=0.05, **k
    ),
    "slow multipath": lambda m, **k: m.wssus_channel(30.72e6, "ETU", 100, **k),
    "fast multipath": lambda m, **k: m.wssus_channel(1e6, "EVA", 20_000, **k),
    "clusters": lambda m, **k: m.cdl_channel(
        7.68e6, "CDL-E", rms_delay_s=1e-7, carrier_hz=3e9, speed_m_s=10, **k
    ),
    "symbol spaced": lambda m, **k: m.wssus_channel(
        1, fading.Profile.exponential(1), 0.01, pulse="rrc", **k
    ),
}
each_channel = pytest.mark.parametrize("make", CHANNELS.values(), ids=CHANNELS)


@pytest.mark.parametrize("count", [1, 7, 1000])
def test_an_unfaded_ramp_comes_out_whole(count):
    ramp = np.arange(1, count + 1)
    for block in [
        fading.flat_channel(1, 0.1, k_factor=np.inf),
        fading.wssus_channel(1, unfaded(0), 0.1),
    ]:
        expected = np.concatenate([np.zeros(block.latency()), ramp])[:count]
        assert np.array_equal(through(block, ramp), expected)


@pytest.mark.parametrize("pulse", ["bandlimited", "rectangular", "rrc"])
@pytest.mark.parametrize("chunk", [None, 3])
def test_a_tag_stays_on_its_impulse(pulse, chunk):
    block = fading.wssus_channel(1, unfaded(0), 0, pulse=pulse)
    (sink,) = sinks_after(block, np.arange(300) == 100, tags=[tag(100, "mark")], chunk=chunk)
    assert np.argmax(np.abs(sink.data())) == 100 + block.latency()
    assert tags_of(sink) == [(100 + block.latency(), "mark", True)]


@each_channel
@pytest.mark.parametrize("chunk", [None, 1, 61, 1000])
def test_block_equals_kernel_however_the_stream_is_cut(make, chunk):
    signal = noise(3000 if chunk == 1 else 40_000)
    expected = make(fading.kernel, seed=1).process(signal)
    assert error_db(through(make(fading, seed=1), signal, chunk=chunk), expected) < -100


def test_flat_channel_multiplies_by_the_sources_gain():
    signal = noise(5000)
    options = {"k_factor": 3, "shadow_sigma_db": 6, "seed": 2}
    gain = record(5000, fading.shadowed_rician_source(1000, 10, **options))
    output, reported = sinks_after(fading.flat_channel(1000, 10, **options), signal, outputs=2)
    assert error_db(reported.data(), gain) < -120
    assert error_db(output.data(), gain * signal) < -120


@each_channel
def test_seeds_repeat_and_fresh_ones_differ(make):
    signal = noise(200)
    outputs = []
    for seed in [None, None, 0, 1, 2**32 + 1, 2**64 - 1, np.uint64(7)]:
        block = make(fading, seed=seed)
        assert seed is None or block.seed() == seed
        outputs.append(through(block, signal))
        assert error_db(make(fading.kernel, seed=block.seed()).process(signal), outputs[-1]) < -100
    assert len({output[-1] for output in outputs}) == len(outputs)
    for seed in [-1, 2**64, 1.5, "1", True]:
        with pytest.raises(ValueError, match="seed"):
            make(fading, seed=seed)


CHANGES = [
    *(
        ("flat", name, value)
        for name, value in {
            "doppler_hz": 500,
            "k_factor": 20,
            "power_db": 3,
            "shadow_sigma_db": 9,
            "shadow_time_s": 0.001,
            "los_doppler_hz": -400,
            "bypass": True,
        }.items()
    ),
    ("slow multipath", "doppler_hz", 5000),
    ("slow multipath", "profile", "EPA"),
    ("fast multipath", "bypass", True),
    ("clusters", "speed_m_s", 300),
    ("clusters", "carrier_hz", 6e10),
    ("clusters", "rms_delay_s", 1e-6),
]


@pytest.mark.parametrize(("channel", "name", "value"), CHANGES)
def test_setter_and_timed_message_change_the_output_from_that_sample(channel, name, value):
    make = CHANNELS[channel]
    signal = noise(10_000)
    unchanged = make(fading.kernel, seed=3).process(signal)
    kernel = make(fading.kernel, seed=3)
    before = kernel.process(signal[:4321])
    getattr(kernel, f"set_{name}")(value)
    after = kernel.process(signal[4321:])
    assert error_db(after, unchanged[4321:]) > -25

    block = make(fading, seed=3)
    send(block, {name: value, "offset": 4321})
    assert error_db(through(block, signal), np.concatenate([before, after])) < -100
    got = getattr(block, name)()
    assert (got.name if name == "profile" else got) == value


def test_the_one_pass_loop_gives_what_the_general_one_does():
    options = {"k_factor": 2, "shadow_sigma_db": 9, "shadow_time_s": 0.05, "seed": 4}
    general = fading.kernel.shadowed_rician_source(1e6, 100, los_doppler_hz=1e-9, **options)
    one_pass = fading.kernel.shadowed_rician_source(1e6, 100, **options)
    assert error_db(one_pass.generate(100_000), general.generate(100_000)) < -120


def test_nakagami_m_is_live():
    source = fading.kernel.shadowed_rician_source(1, 0, k_factor=np.inf, shadowing="abdi", seed=4)
    assert np.abs(source.generate(5000)).std() > 0.3
    source.set_nakagami_m(1000)
    assert np.abs(source.generate(5000)).std() < 0.03


@pytest.mark.parametrize("name", ["flat_channel", "wssus_channel"])
def test_a_doppler_change_keeps_the_gain_continuous(name):
    arguments = (1e6, 10) if name == "flat_channel" else (1e6, "ETU", 10)
    kernel = getattr(fading.kernel, name)(*arguments, seed=5)
    parts = []
    for doppler_hz in [100, 0, 37, 1, 100]:
        parts.append(kernel.process_with_gains(np.zeros(7777))[1])
        kernel.set_doppler_hz(doppler_hz)
    # The steepest slope to be expected is some 2 pi doppler x 3 per sample.
    assert np.abs(np.diff(np.concatenate(parts), axis=0)).max() < 2 * np.pi * 1e-4 * 3


def test_bypass_and_profile_swap_keep_latency_and_history():
    ramp = np.arange(1.0, 3001)
    kernel = fading.kernel.wssus_channel(1, fading.Profile([0, 2.5], [0, 0]), 0.01)
    latency = kernel.latency()
    kernel.set_bypass(True)
    assert np.array_equal(kernel.process(ramp[:2000])[latency:], ramp[: 2000 - latency])
    kernel.set(profile=unfaded(1500), bypass=False)
    assert np.array_equal(kernel.process(ramp[2000:]), ramp[2000:] - 1500 - latency)
    assert kernel.latency() == latency


def test_a_message_names_a_scalable_profile():
    block = fading.wssus_channel(1e7, "EPA", 5)
    send(block, {"profile": "tdl-c", "rms_delay_s": 1e-7})
    send(block, {"profile": "TDL-A"})  # dropped: no delay spread
    through(block, np.ones(10))
    assert block.profile().name == "TDL-C"
    assert block.profile().rms_delay_s == pytest.approx(1e-7, rel=1e-3)


@each_channel
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_bad_sample_does_not_linger(make, bad):
    signal = noise(20_000)
    clean = make(fading.kernel, seed=6).process(signal)
    signal[1000] = bad
    assert error_db(through(make(fading, seed=6), signal)[4000:], clean[4000:]) < -100


@each_channel
@pytest.mark.parametrize("redraw_samples", [0, 7001])
def test_skipping_equals_running(make, redraw_samples):
    signal = noise(1000)
    skipped, ran = (make(fading.kernel, seed=7, redraw_samples=redraw_samples) for _ in range(2))
    skipped.skip(300_001)
    ran.process(np.zeros(300_001))
    # Straight-line segments count from the last redraw seen, hence not to the last bit.
    assert error_db(skipped.process(signal), ran.process(signal)) < -60


def test_slow_fading_after_ten_hours_is_the_same_process():
    """At 1e-9 cycles per sample and 2^40 samples in, against a million times fewer samples."""
    slow = fading.kernel.shadowed_rician_source(1, 2.0**-30, seed=8)
    quick = fading.kernel.shadowed_rician_source(1, 2.0**-10, seed=8)
    slow.skip(2**40)
    quick.skip(2**20)
    assert slow.generate(2**20 + 1)[[0, -1]] == pytest.approx(quick.generate(2), abs=1e-6)


@pytest.mark.parametrize("method", ["echoes", "controlled_echoes", "gaussian"])
@pytest.mark.parametrize("chunk", [None, 17])
def test_redraws_are_tagged_where_the_gain_jumps(method, chunk):
    profile = fading.Profile([0], [0])
    block = fading.wssus_channel(
        1, profile, 0, method=method, redraw_samples=100, redraw_tag="burst", seed=9
    )
    (sink,) = sinks_after(block, np.ones(450), tags=[tag(250, "burst")], chunk=chunk)
    expected = [block.latency() + n for n in (100, 200, 250, 300, 400)]
    jumps = np.flatnonzero(np.abs(np.diff(sink.data())) > 1e-5) + 1
    assert list(jumps) == [block.latency(), *expected]
    assert [offset for offset, key, _ in tags_of(sink) if key == "fading_redraw"] == expected
