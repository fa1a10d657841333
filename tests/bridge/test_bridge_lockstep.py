# SPDX-License-Identifier: GPL-3.0-or-later
"""Stations start, stop, die and misbehave, and the others go on."""

import socket
import time
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest
import zmq
from stations import FRAME, stream, until, whole

PACED = {"lead": 4, "pace_s": 0.001}


def counter(number):
    """Each sample holds its own number, from 1."""
    return np.arange(number * FRAME + 1, (number + 1) * FRAME + 1).astype(np.complex64)


def assert_aligned(base, handset, sent):
    """The handset's sample 0 is one moment on the base station's clock, in both directions."""
    heard = handset.received().real
    first = int(heard[0]) - 1
    assert np.array_equal(heard, np.arange(first + 1, first + 1 + len(heard)))
    until(lambda: base.frames * FRAME >= first + 10 * FRAME)
    assert np.array_equal(base.received()[first : first + 10 * FRAME], whole(sent, 10))


@pytest.mark.parametrize("order", list(permutations(["bridge", "base", "handset"])), ids="-".join)
def test_any_start_order(rig, order):
    ports = rig.ports(), rig.ports()
    steps = {
        "bridge": lambda: rig.start("", ports[0], [ports[1]]),
        "base": lambda: rig.stack(ports[0], counter, **PACED),
        "handset": lambda: rig.stack(ports[1], stream(2)),
    }
    made = {}
    for name in order:
        made[name] = steps[name]()
        time.sleep(0.15)
    # A handset that asks before the bridge has reached its transmitter joins with its request.
    assert_aligned(made["base"], made["handset"].reach(30), stream(2))


@pytest.mark.parametrize(("base_lead", "handset_lead"), [(0, 0), (0, -1), (1, -1), (4, 0)])
def test_no_lockstep_deadlocks_on_the_filter_s_latency(rig, base_lead, handset_lead):
    ports = rig.ports(), rig.ports()
    rig.start("--profile EVA70", ports[0], [ports[1]])
    handset = rig.stack(ports[1], stream(2), lead=handset_lead)
    rig.stack(ports[0], stream(1), lead=base_lead)
    handset.reach(1300)
    assert "left out" not in rig.log()


def test_a_handset_dies_and_comes_back_while_the_other_goes_on(rig):
    ports = [rig.ports() for _ in range(3)]
    rig.start("--patience-s inf", ports[0], ports[1:])
    base = rig.stack(ports[0], counter, **PACED).reach(20)
    steady = rig.stack(ports[2], lambda _: np.zeros(FRAME, np.complex64)).reach(20)
    for run in (1, 2, 3):
        handset = rig.stack(ports[1], stream(run)).reach(30)
        assert_aligned(base, handset, stream(run))
        handset.kill()
        rig.expect("handset1 has disconnected", run)
        steady.reach(steady.frames + 30)
    assert set(np.diff(steady.received().real)) == {1}


def test_the_base_station_comes_back_too(rig):
    ports = rig.ports(), rig.ports()
    rig.start("", ports[0], [ports[1]])
    handset = rig.stack(ports[1], counter)
    rig.stack(ports[0], stream(1), **PACED).reach(20).kill()
    rig.expect("base has disconnected")
    rig.expect("waiting for base")
    assert_aligned(handset, rig.stack(ports[0], stream(2), **PACED).reach(30), stream(2))


def test_it_says_for_whom_it_waits_and_then_goes_on_without_a_frozen_handset(rig):
    ports = [rig.ports() for _ in range(3)]
    rig.start("--patience-s 1.3", ports[0], ports[1:])
    base = rig.stack(ports[0], counter, **PACED)
    steady = rig.stack(ports[1], lambda _: np.zeros(FRAME, np.complex64))
    frozen = rig.stack(ports[2], counter, limit=50).reach(50)
    rig.expect(f"waiting for handset2 (tx_port tcp://127.0.0.1:{ports[2][0]}")
    assert rig.ask({})["waiting_for"] in (["handset2"], [])
    rig.expect("handset2 has kept the others waiting")
    steady.reach(steady.frames + 50)

    frozen.limit = 150
    last = int(frozen.reach(150).received()[-1].real)
    until(lambda: base.frames * FRAME >= last)
    assert base.received()[last - 1] == 150 * FRAME and "waiting for handset1" not in rig.log()


FAULTS = {
    "no whole number": lambda: b"1234" + bytes(8 * FRAME),
    "NaN, infinite or huge": lambda: np.full(FRAME, np.nan, np.complex64),
    "of 2 parts": lambda: [bytes(4 * FRAME)] * 2,
    "more than 3,072,000": lambda: np.ones(3_072_001, np.complex64),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_bad_frame_is_reported_and_counts_as_silence(rig, fault):
    ports = [rig.ports() for _ in range(3)]
    rig.start("", ports[0], ports[1:])
    rig.stack(ports[2], lambda n: FAULTS[fault]() if n in (5, 9) else np.zeros(FRAME, np.complex64))
    rig.expect("handset2 has joined")
    base, handset = rig.pair(ports[0], stream(1), ports[1], stream(2), 40)
    assert np.array_equal(base.received(), whole(stream(2), 40))
    assert np.array_equal(handset.received(), whole(stream(1), 40))
    (line,) = (line for line in rig.log().splitlines() if fault in line)
    assert line.startswith("Warning: handset2 has sent")


def test_the_wrong_kind_of_socket_is_named(rig):
    ports = rig.ports(), rig.ports()
    with zmq.Context() as context, context.socket(zmq.PUB) as publisher:
        publisher.bind(f"tcp://127.0.0.1:{ports[1][0]}")
        rig.start("", ports[0], [ports[1]])
        rig.expect("the tx_port of handset1, is no ZeroMQ REP socket")
    rig.pair(ports[0], stream(1), ports[1], stream(2), 10)


def test_a_stray_connection_disturbs_nobody(rig):
    ports = rig.ports(), rig.ports()
    rig.start("", ports[0], [ports[1]])
    base, handset = rig.pair(ports[0], stream(1), ports[1], stream(2), 10)
    with socket.create_connection(("127.0.0.1", ports[1][1])) as stray:
        stray.sendall(b"GET / HTTP/1.0\r\n\r\n")
    base.limit = handset.limit = 40
    assert np.array_equal(handset.reach(40).received(), whole(stream(1), 40))


@pytest.mark.skipif(not Path("/proc/net/tcp").exists(), reason="reads Linux's table of sockets")
def test_it_listens_on_loopback(rig):
    ports = rig.ports(), rig.ports()
    rig.start("", ports[0], [ports[1]])
    rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()[1:]]
    listening = [row[1].split(":") for row in rows if row[3] == "0A"]
    ours = [host for host, port in listening if int(port, 16) in (ports[0][1], ports[1][1])]
    assert ours == ["0100007F"] * 2


def test_a_sender_that_runs_free_is_held_to_its_listener_s_pace(rig):
    ports = rig.ports(), rig.ports()
    rig.start("--patience-s inf", ports[0], [ports[1]])
    handset = rig.stack(ports[1], stream(2), limit=5)
    rig.expect("handset1 has joined")
    base = rig.stack(ports[0][:1], counter)
    rig.expect("waiting for handset1")
    assert 1000 < base.frames < 1200  # 2^20 samples
    handset.limit = 900
    assert np.array_equal(handset.reach(900).received(), whole(counter, 900))
