# SPDX-License-Identifier: GPL-3.0-or-later
"""--response in apply and in the bridge."""

import json

import numpy as np
import pytest
from flowgraphs import error_db
from gnuradio import fading
from gnuradio.fading import Response
from recording_files import gr_fading, noise, read
from sampling import mean_is_plausible
from scipy.io import wavfile
from stations import rig_in, stream, whole


@pytest.fixture(autouse=True)
def in_tmp_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("flag", "verb"), [("", "holds"), ("--response-end repeat", "repeats")])
def test_apply_replays_a_file_in_step_with_the_recording(flag, verb):
    sent, n = noise(5000), np.arange(5000)
    sent.tofile("in.cf32")
    Response(np.exp(2j * np.pi * np.arange(20) / 20)[:, None], [3e-6], 1e4).save("r.npz")
    printed = gr_fading(f"apply in.cf32 out.sigmf-meta --samp-rate 1e6 --response r.npz {flag}")
    assert f"the response {verb}" in printed and ("Warning" in printed) == (verb == "holds")
    gains = np.exp(2j * np.pi * (n if flag else np.minimum(n, 1900)) / 2000)
    assert error_db(read("out.sigmf-meta"), gains * np.pad(sent, (3, 0))[:5000]) < -55
    with open("out.sigmf-meta") as file:
        (step,) = json.load(file)["global"]["fading:history"]
    assert (step["channel"], step["response"]) == ("replay_channel", "r.npz")
    assert step["response_end"] == verb[:-1]


def test_the_snr_is_that_after_the_response_s_own_loss():
    np.ones(20_000, np.complex64).tofile("in.cf32")
    far = Response([[1e-4j]], [0], 1)
    fading.apply("in.cf32", "out.cf32", samp_rate=1e6, response=far, snr_db=10, seed=1)
    assert mean_is_plausible(abs(read("out.cf32") / 1e-4 - 1j) ** 2, 0.1, 0.01)


def test_audio_gets_the_response_at_its_own_frequencies():
    t = np.arange(8000) / 8000
    wavfile.write("in.wav", 8000, np.float32(0.3 * np.cos(2 * np.pi * 3500 * t)))
    fading.apply("in.wav", "out.wav", response=Response([[1j]], [3.3e-4], 1))
    expected = -0.3 * np.sin(2 * np.pi * 3500 * (t - 3.3e-4))
    assert error_db(wavfile.read("out.wav")[1][1000:-1000], expected[1000:-1000]) < -55


@pytest.mark.parametrize(
    ("flags", "status", "message"),
    [
        ("--response r.npz --profile ETU", 2, "--profile does not go with --response"),
        ("--response r.npz --doppler-hz 5", 2, "--doppler-hz does not go with --response"),
        ("--response-end repeat", 2, "--response-end needs --response"),
        ("--response r.npz --response-end loop", 2, "give hold or repeat"),
        ("--response r.npz", 1, "for 2 x 1 antennas"),
        ("--response none.npz", 1, "none.npz"),
    ],
)
def test_refusals(flags, status, message, tmp_path):
    noise(10).tofile("in.cf32")
    Response(np.ones((1, 1, 2, 1)), [0], 1).save("r.npz")
    assert message in gr_fading(f"apply in.cf32 out.cf32 --samp-rate 1e6 {flags}", status)
    assert not (tmp_path / "out.cf32").exists()


def test_the_bridge_plays_it_down_and_from_the_other_end_up(tmp_path):
    Response(np.reshape([0.5, 2j], (1, 1, 2, 1)), [0], 1).save("r.npz")
    with rig_in(tmp_path) as rig:
        ports = rig.ports(4), rig.ports()
        rig.start("", ports[0], config={"handsets": [{"ports": ports[1], "response": "r.npz"}]})
        base, handset = rig.pair(ports[0], [stream(1), stream(2)], ports[1], stream(3), 10)
        assert "the message has the key 'response'" in rig.ask({"response": "r.npz"})["error"]
    down = 0.5 * whole(stream(1), 10) + 2j * whole(stream(2), 10)
    assert error_db(handset.received()[11:], down[:-11]) < -100
    for antenna, gain in enumerate([0.5, 2j]):
        assert error_db(base.received(antenna)[11:], gain * whole(stream(3), 10)[:-11]) < -100
