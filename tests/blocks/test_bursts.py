# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
import zmq
from channels import unfaded
from flowgraphs import error_db, noise, sinks_after, tag, tags_of, through, time_tag
from gnuradio import blocks, fading, gr, zeromq

pytestmark = pytest.mark.sanitized

LENGTHS = [1, 5, 300, 11, 12, 2000, 1]
STARTS = np.cumsum([0, *LENGTHS[:-1]]).tolist()


def length_tags():
    return [tag(start, "packet_len", n) for start, n in zip(STARTS, LENGTHS, strict=True)]


def edge_tags():
    starts = [tag(start, "tx_sob") for start in STARTS]
    return starts + [tag(start + n - 1, "tx_eob") for start, n in zip(STARTS, LENGTHS, strict=True)]


def alone(kernel, burst, start=0):
    """One burst from silence, with the latency taken out, through a kernel that is new."""
    kernel.skip(start)
    return kernel.process(np.concatenate([burst, np.zeros(kernel.latency())]))[kernel.latency() :]


PASS = fading.Trajectory([0, 1e-3], shifts_hz=[9e3, -9e3], delays_s=[0, 1e-6], gains_db=[0, -6])
CHANNELS = {
    "multipath": lambda m, **k: m.wssus_channel(1e7, "ETU", 500, seed=1, **k),
    "wide": lambda m, **k: m.wssus_channel(1e7, "ETU", 500, passband=0.95, seed=1, **k),
    "moving": lambda m, **k: m.moving_channel(1e7, PASS, **k),
    "clusters": lambda m, **k: m.cdl_channel(
        1e7, "CDL-B", rms_delay_s=1e-7, carrier_hz=3e9, speed_m_s=50, seed=1, **k
    ),
    "replay": lambda m, **k: m.replay_channel(
        1e7, fading.kernel.wssus_channel(1e7, "ETU", 500, seed=1).response(0.01, 1e4), **k
    ),
    "moving multipath": lambda m, **k: m.moving_channel(
        1e7, PASS, profile="ETU", doppler_hz=500, seed=1, **k
    ),
}


@pytest.mark.parametrize("burst_mode", ["continuous", "auto"])
@pytest.mark.parametrize("name", CHANNELS)
@pytest.mark.parametrize("marks", [length_tags, edge_tags])
@pytest.mark.parametrize("chunk", [None, 1, 7])
def test_bursts_come_out_whole_with_their_tags(name, burst_mode, marks, chunk):
    signal = noise(sum(LENGTHS))
    tags = [*marks(), time_tag(6, 1, 0.5)]
    make = CHANNELS[name]
    (sink,) = sinks_after(make(fading, burst_mode=burst_mode), signal, tags=tags, chunk=chunk)
    bursts = zip(np.split(signal, STARTS[1:]), STARTS, strict=True)
    expected = np.concatenate([alone(make(fading.kernel), *burst) for burst in bursts])
    # A trajectory is followed to -86 dB by straight lines, which start anew after skip().
    assert error_db(sink.data(), expected) < (-80 if "moving" in name else -100)
    assert sorted(t[:2] for t in tags_of(sink)) == sorted((t.offset, str(t.key)) for t in tags)


@pytest.mark.parametrize(
    "tags",
    [
        [],
        [tag(20, "tx_sob")],
        [tag(20, "tx_eob")],
        [tag(0, "packet_len", 1000)],
        [tag(0, "packet_len", 50), tag(20, "packet_len", 5), tag(90, "packet_len", 10)],
        [tag(0, "packet_len", 0), tag(9, "packet_len", "long"), tag(30, "packet_len", -4)],
        [tag(0, "tx_sob"), tag(0, "tx_time", "noon")],
    ],
)
def test_missing_and_broken_marks_lose_no_sample(tags):
    ramp = np.arange(1, 101)
    block = fading.wssus_channel(1, unfaded(0), 0, burst_mode="timed")
    assert np.array_equal(through(block, ramp, tags=tags), ramp)


@pytest.mark.parametrize("name", ["flat_channel", "wssus_channel"])
def test_timed_bursts_age_the_channel_across_gaps(name):
    arguments = (1e5, 50) if name == "flat_channel" else (1e5, fading.Profile([0], [0]), 50)
    times = {0: 0.75, 200: 0.76, 400: 2.25}
    tags = [tag(offset, "packet_len", 200) for offset in times]
    tags += [time_tag(offset, 1_700_000_000 + int(t), t % 1) for offset, t in times.items()]
    block = getattr(fading, name)(*arguments, burst_mode="timed", seed=2)
    unbroken = alone(getattr(fading.kernel, name)(*arguments, seed=2), np.ones(200_000))
    expected = np.concatenate([unbroken[start : start + 200] for start in (0, 1000, 150_000)])
    assert error_db(through(block, np.ones(600), tags=tags), expected) < -100


def test_timed_bursts_go_on_ageing_when_their_times_repeat():
    """As from a recording played in a loop."""
    tags = [tag(100 * i, "packet_len", 100) for i in range(4)]
    tags += [time_tag(100 * i, 7 + i % 2, 0) for i in range(4)]
    block = fading.flat_channel(1000, 5, burst_mode="timed", seed=2)
    unbroken = fading.kernel.shadowed_rician_source(1000, 5, seed=2).generate(2200)
    expected = np.concatenate([unbroken[start : start + 100] for start in (0, 1000, 1100, 2100)])
    assert error_db(through(block, np.ones(400), tags=tags), expected) < -100


TURNING = {
    "wssus_channel": {
        "profile": fading.Profile([0], [0], k_factors=[np.inf], los_doppler_ratios=[1]),
        "doppler_hz": 100,
    },
    "moving_channel": {"trajectory": fading.Trajectory([0], shifts_hz=100), "profile": unfaded(0)},
}


@pytest.mark.parametrize("length", [3, 100])
@pytest.mark.parametrize(
    ("name", "burst_mode"),
    [(name, mode) for name in TURNING for mode in ("timed", "continuous")]
    + [("moving_channel", "redraw")],
)
def test_back_to_back_bursts_keep_a_line_of_sights_frequency(name, burst_mode, length):
    starts = range(0, 1200, length)
    tags = [tag(start, "packet_len", length) for start in starts]
    tags += [time_tag(start, 1_700_000_000, start / 1e4) for start in starts]
    block = getattr(fading, name)(1e4, **{"doppler_hz": 0} | TURNING[name], burst_mode=burst_mode)
    received = through(block, np.ones(1200), tags=tags)
    expected = received[0] * np.exp(2j * np.pi * 100 * np.arange(1200) / 1e4)
    assert error_db(received, expected) < -60


@pytest.mark.parametrize("name", ["flat_channel", "wssus_channel"])
@pytest.mark.parametrize(("burst_mode", "gap"), [("continuous", 0), ("timed", 0), ("timed", 250)])
def test_periodic_redraws_count_output_samples_and_are_all_tagged(name, burst_mode, gap):
    arguments = (1000, 0) if name == "flat_channel" else (1000, fading.Profile([0], [0]), 0)
    tags = [tag(100 * i, "packet_len", 100) for i in range(5)]
    tags += [time_tag(100 * i, 0, (100 + gap) * i / 1000) for i in range(5)]
    block = getattr(fading, name)(*arguments, redraw_samples=100, burst_mode=burst_mode, seed=1)
    (sink,) = sinks_after(block, np.ones(500), tags=tags)
    tagged = [offset for offset, key, _ in tags_of(sink) if key == "fading_redraw"]
    assert tagged == list(np.flatnonzero(np.diff(sink.data())) + 1) == [100, 200, 300, 400]


def test_redraw_mode_gives_each_burst_the_next_draw_of_the_seed():
    signal, make = noise(sum(LENGTHS)), CHANNELS["multipath"]
    kernel, expected = make(fading.kernel), []
    for burst in np.split(signal, STARTS[1:]):
        kernel.redraw()
        expected.extend(alone(kernel, burst))
    received = through(make(fading, burst_mode="redraw"), signal, tags=length_tags())
    assert error_db(received, np.array(expected)) < -60


def test_auto_looks_at_the_first_sample_of_each_run():
    ramp = np.arange(1, 101)
    late = np.concatenate([np.zeros(11), ramp[:-11]])
    block = fading.wssus_channel(1, unfaded(0), 0, burst_mode="auto")
    assert np.array_equal(through(block, ramp, tags=[tag(1, "packet_len", 99)]), late)
    assert np.array_equal(through(block, ramp, tags=[tag(0, "tx_sob")]), ramp)
    assert np.array_equal(through(block, ramp), late)


def test_a_time_tag_may_be_two_python_integers():
    tags = [tag(i, "packet_len", 1) for i in (0, 1)] + [tag(i, "tx_time", (i, 0)) for i in (0, 1)]
    block = fading.flat_channel(1000, 5, burst_mode="timed", seed=2)
    unbroken = fading.kernel.shadowed_rician_source(1000, 5, seed=2).generate(1001)
    assert error_db(through(block, np.ones(2), tags=tags), unbroken[::1000]) < -100


def test_each_burst_can_have_its_own_draw():
    block = fading.wssus_channel(1, fading.Profile([0], [0]), 0, burst_mode="redraw", seed=3)
    (sink,) = sinks_after(block, np.ones(sum(LENGTHS)), tags=length_tags())
    assert list(np.flatnonzero(np.diff(sink.data())) + 1) == STARTS[1:]
    assert [offset for offset, key, _ in tags_of(sink) if key == "fading_redraw"] == STARTS


@pytest.mark.parametrize("burst_mode", ["off", "continuous"])
def test_a_zeromq_link_that_waits_for_each_burst_never_stalls(burst_mode):
    """The sender replies to requests and the receiver makes them, as srsRAN's radio does."""
    length = 11_520
    with (
        zmq.Context() as context,
        context.socket(zmq.REP) as sender,
        context.socket(zmq.REQ) as receiver,
    ):
        for socket in (sender, receiver):
            socket.setsockopt(zmq.RCVTIMEO, 30_000)
            socket.setsockopt(zmq.LINGER, 0)
        port = sender.bind_to_random_port("tcp://127.0.0.1")
        source = zeromq.req_source(gr.sizeof_gr_complex, 1, f"tcp://127.0.0.1:{port}", 20)
        marker = blocks.stream_to_tagged_stream(gr.sizeof_gr_complex, 1, length, "packet_len")
        channel = fading.wssus_channel(11.52e6, "ETU", 70, burst_mode=burst_mode, seed=4)
        sink = zeromq.rep_sink(gr.sizeof_gr_complex, 1, "tcp://127.0.0.1:*", 20)
        receiver.connect(sink.last_endpoint())
        graph = gr.top_block()
        graph.connect(source, marker, channel, sink)
        channel.set_bypass(True)
        graph.start()
        try:
            for index in range(8):
                if index == 4:
                    channel.set_bypass(False)
                burst = noise(length, index)
                sender.recv()
                sender.send(burst.tobytes())
                back = b""
                while len(back) < burst.nbytes:
                    receiver.send(b"\0")
                    back += receiver.recv()
                lag = channel.latency() if burst_mode == "off" else 0
                received = np.frombuffer(back, np.complex64)
                assert len(received) == length
                assert np.array_equal(received[lag:], burst[: length - lag]) == (index < 4)
        finally:
            graph.stop()
            graph.wait()
