# SPDX-License-Identifier: GPL-3.0-or-later
"""A replay that is given other responses and moments while it runs."""

import copy
import runpy
import socket

import numpy as np
import pmt
import pytest
import zmq
from example_runs import EXAMPLES
from flowgraphs import error_db, noise, send, through
from gnuradio import fading
from gnuradio.fading import Response
from neighbours import wait_until

kernel = fading.kernel.replay_channel
RATE = 1e6
STILL = Response([[1]], [0], 1000)


def late(samples, count):
    return np.pad(samples, (count, 0))[: len(samples)]


def ramp(count, start, length):
    return np.clip((np.arange(count) - start) / length, 0, 1)


@pytest.mark.parametrize(("glide_s", "length"), [(None, 1000), (3e-4, 300), (0, 1e-9)])
def test_a_moment_is_reached_over_a_straight_line(glide_s, length):
    sent = noise(3000)
    channel = kernel(RATE, STILL, glide_s=glide_s)
    before = channel.process(sent[:700])
    channel.set(gains=[0.5j, 0.3], delays_s=[5e-6, 90e-6])
    after, gains = channel.process_with_gains(sent[700:])
    share = ramp(3000, 700 - 1e-9, length)
    expected = (1 - share) * late(sent, 11) + share * (
        0.5j * late(sent, 16) + 0.3 * late(sent, 101)
    )
    assert error_db(np.concatenate([before, after]), expected) < -100
    assert np.allclose(gains, [1, 0] + share[700:, None] * [0.5j - 1, 0.3], atol=1e-5)
    assert channel.response() == Response([[0.5j, 0.3]], [5e-6, 90e-6], 1000)


def test_a_moment_waits_for_the_glide_under_way_and_gives_way_to_a_later_one():
    channel = kernel(RATE, STILL)
    out = [channel.process(np.ones(100))]
    for gain in (2, 9, -1):
        channel.set(gains=gain)
        out.append(channel.process(np.ones(300)))
    twin, ahead = copy.copy(channel), channel.response(0.002, 1e5)
    out.append(channel.process(np.ones(2000)))
    expected = 1 + ramp(3000, 100, 1000) - 3 * ramp(3000, 1100, 1000)
    assert np.allclose(np.concatenate(out)[11:], expected[11:], atol=1e-5)
    assert np.array_equal(twin.process(np.ones(2000)), out[-1])
    assert np.allclose(ahead.frequency_response(0)[:190], expected[1011:2911:10], atol=1e-5)


def test_a_stream_of_moments_at_any_times_never_clicks():
    random = np.random.default_rng(0)
    channel, out = kernel(RATE, STILL), []
    for count in random.integers(0, 1500, 60):
        out.append(channel.process(np.ones(count)))
        paths = random.integers(1, 4)
        gains = np.exp(2j * np.pi * random.random(paths)) / paths
        channel.set(gains=gains, delays_s=random.random(paths) * 2e-4)
    out.append(channel.process(np.ones(2100)))
    assert abs(np.diff(np.concatenate(out)[1000:])).max() < 2.01 / 1000
    assert out[-1][-1] == pytest.approx(gains.sum(), abs=1e-3)


def test_a_path_longer_than_the_input_kept_waits_for_its_input():
    channel = kernel(RATE, STILL)
    channel.process(np.ones(20_000))
    channel.set(gains=[-1], delays_s=[9e-3])
    out = channel.process(np.ones(10_000))
    assert abs(np.diff(out)).max() < 2.01 / 1000 and out[-1] == pytest.approx(-1)


def test_a_new_response_starts_at_its_beginning():
    turning = Response(np.exp(0.2j * np.arange(9))[:, None], [0], 1000)
    channel = kernel(RATE, STILL)
    channel.process(np.ones(12_345))
    channel.set_response(turning)
    out = channel.process(np.ones(8000))
    assert error_db(out[1000:], np.exp(0.2j * (np.arange(1000, 8000) - 11) / 1000)) < -60


MATRIX = np.array([[[1, 2j], [3, -4]]])


@pytest.mark.sanitized
@pytest.mark.parametrize(
    "gains",
    [
        pmt.init_c32vector(4, MATRIX.ravel().tolist()),
        pmt.init_c64vector(4, MATRIX.ravel().tolist()),
        pmt.to_pmt(MATRIX.tolist()),
        pmt.to_pmt((1, 2j, 3.0, -4)),
    ],
    ids=["c32vector", "c64vector", "nested", "tuple"],
)
def test_a_message_gives_one_moment(gains):
    block = fading.replay_channel(RATE, Response(np.zeros((1, 1, 2, 2)), [0], 1e4))
    send(
        block,
        pmt.dict_add(pmt.to_pmt({"delays_s": [3e-6], "offset": 50}), pmt.intern("gains"), gains),
    )
    for bad in ({"gains": [1, 2]}, {"gains": [np.nan] * 4}, {"delays_s": -1}, {"response": "a"}):
        send(block, bad | {"offset": 300})
    out = through(block, np.ones(500), np.full(500, 10), outputs=2)
    assert np.allclose(out, 31 * ramp(500, 50, 100), atol=1e-4)
    assert block.response() == Response([MATRIX], [3e-6], 1e4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"gains": [1, 2], "delays_s": [0]}, "length of gains is 2"),
        ({"gains": [np.nan]}, "gains of path 0"),
        ({"gains": [1], "delays_s": [-1e-6]}, "delays_s of path 0 is -1e-06"),
        ({"delays_s": [0]}, "gains is missing"),
        ({"gains": [1], "response": STILL}, "left out with gains"),
        ({"response": Response(np.ones((1, 1, 2, 1)), [0], 1)}, "for 2 x 1 antennas"),
    ],
)
def test_a_bad_change_leaves_it_as_it_was(changes, message):
    response = Response([[1], [1.1]], [0], 100)
    channel = kernel(RATE, response)
    with pytest.raises(ValueError, match=message):
        channel.set(**changes, bypass=True)
    assert channel.response() == response and not channel.bypass()


def test_the_example_drives_a_flowgraph_over_zeromq():
    example = runpy.run_path(str(EXAMPLES / "live_replay.py"))
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"tcp://127.0.0.1:{free.getsockname()[1]}"
    graph, probe = example["emulator"](address)
    graph.start()
    try:
        with zmq.Context() as context, context.socket(zmq.PUSH) as steering:
            steering.connect(address)
            for distance_m in (10, 11.03):
                gains, delays_s = example["paths_at"](distance_m)
                example["send"](steering, gains, delays_s)
                wait_until(lambda: abs(probe.level() - gains.sum()) < 1e-3)  # noqa: B023
    finally:
        graph.stop()
        graph.wait()
