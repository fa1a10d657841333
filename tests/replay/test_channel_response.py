# SPDX-License-Identifier: GPL-3.0-or-later
"""Every channel's response() is what it then does."""

import numpy as np
import pytest
from channels import bandlimited_noise, delayed
from flowgraphs import error_db, through
from gnuradio import fading
from gnuradio.fading import Profile, Trajectory
from warned import warnings_of

kernel = fading.kernel
RATE, COUNT = 1e6, 12_000
COURSE = Trajectory([0, 1], shifts_hz=[90, -300], delays_s=[1e-5, 2e-3], gains_db=[0, -20])
CHANNELS = {
    "flat": lambda: kernel.flat_channel(
        RATE, 300, k_factor=2, los_doppler_hz=-100, shadow_sigma_db=3, shadow_time_s=5, seed=1
    ),
    "etu": lambda: kernel.wssus_channel(RATE, "ETU", 300, seed=2),
    "slow": lambda: kernel.wssus_channel(
        RATE, fading.profile("TDL-D", rms_delay_s=3e-6), 5, seed=2
    ),
    "continuous": lambda: kernel.wssus_channel(RATE, Profile.exponential(2e-6), 300, seed=3),
    "wide": lambda: kernel.wssus_channel(RATE, Profile.uniform(3e-6), 300, passband=0.95, seed=3),
    "echoes": lambda: kernel.wssus_channel(RATE, "EVA", 300, method="echoes", seed=4),
    "mimo": lambda: kernel.mimo_channel(RATE, "EVA", 300, num_tx=3, num_rx=2, seed=5),
    "cdl": lambda: kernel.cdl_channel(
        RATE,
        "CDL-C",
        rms_delay_s=1e-6,
        carrier_hz=3e9,
        speed_m_s=30,
        rx_array=fading.Panel(2),
        seed=5,
    ),
    "heads": lambda: kernel.moving_channel(RATE, "HST-SFN-LTE", shift_scale=0.3),
    "trajectory": lambda: kernel.moving_channel(RATE, COURSE),
    "moving": lambda: kernel.moving_channel(RATE, COURSE, profile="ETU", doppler_hz=200, seed=6),
    "moving taps": lambda: kernel.moving_channel(
        RATE, COURSE, profile=Profile.uniform(3e-6), doppler_hz=200, seed=6
    ),
    "scenario": lambda: kernel.cochannel_scenario(RATE, 300, cir_db=np.inf, num_rx=2, seed=7),
    "spread scenario": lambda: kernel.cochannel_scenario(
        RATE, 300, profile="EVA", k_factor=3, cir_db=np.inf, num_rx=2, seed=8
    ),
    "replay": lambda: kernel.replay_channel(RATE, CHANNELS["moving"]().response(0.1, 9000)),
}


def run(channel, num_tx, first_seed=0):
    sent = np.array([bandlimited_noise(COUNT, first_seed + tx) for tx in range(num_tx)])
    out = np.atleast_2d(channel.process(sent if num_tx > 1 else sent[0]))
    return out[:, 400 + channel.latency() :][:, : COUNT - 600]


@pytest.mark.parametrize("bypass", [False, True])
@pytest.mark.parametrize("name", CHANNELS)
def test_the_replay_matches_the_model_from_mid_stream(name, bypass):
    channel, num_tx = CHANNELS[name](), 3 if name == "mimo" else 1
    run(channel, num_tx, 9)
    channel.redraw()
    channel.set_bypass(bypass)
    made = []
    assert warnings_of(lambda: made.append(channel.response(COUNT / RATE, 6100))) == []
    assert made[0].delays_s.min() >= 0 and made[0].duration_s >= COUNT / RATE
    assert error_db(run(kernel.replay_channel(RATE, made[0]), num_tx), run(channel, num_tx)) < -55


def test_it_is_perfect_knowledge_of_each_frequency():
    for name in ("etu", "continuous"):
        channel = CHANNELS[name]()
        known = channel.response(0.01, 1000).frequency_response([0.27 * RATE])[1:, 0]
        n = np.arange(10_100)
        seen = channel.process(np.exp(2j * np.pi * 0.27 * n)) * np.exp(
            -2j * np.pi * 0.27 * (n - 11)
        )
        assert error_db(known, seen[1011::1000]) < -60


def test_a_symbol_pulse_gives_its_taps_with_the_latency_in_them():
    channel = kernel.wssus_channel(1, Profile([0, 1.4], [0, 0]), 0, pulse="rrc", seed=1)
    response = channel.response(0, 1)
    taps = channel.process(np.arange(response.gains.shape[1]) == 0)
    assert np.allclose(response.gains[0], taps) and np.array_equal(
        response.delays_s, range(len(taps))
    )


def test_a_block_and_a_source_have_one_too():
    block = fading.wssus_channel(RATE, "EPA", 0, seed=1)
    response, sent = block.response(0, 1), bandlimited_noise(2000)
    assert np.allclose(response.delays_s, fading.profile("EPA").delays_s)
    paths = zip(response.gains[0], response.delays_s, strict=True)
    expected = sum(gain * delayed(sent, 11 + delay * RATE) for gain, delay in paths)
    assert error_db(through(block, sent)[50:], expected[50:]) < -60
    source = kernel.shadowed_rician_source(1000, 10, seed=1)
    assert np.allclose(source.response(1, 1000).gains[:, 0], source.generate(1001), atol=1e-5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((-1, 100), "duration_s is -1"),
        ((np.nan, 100), "duration_s is nan"),
        ((1, 0), "update_rate_hz is 0"),
        ((1, 2e6), "update_rate_hz is 2"),
        ((1e3, 1e6), "duration_s x update_rate_hz"),
        (("long", 1), "duration_s is 'long'"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        CHANNELS["etu"]().response(*arguments)
