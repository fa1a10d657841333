# SPDX-License-Identifier: GPL-3.0-or-later
"""At its defaults, each block is to its neighbours what multiply_const_cc is, but for its latency.

Delays and memory are counted in samples, which a busy machine does not change.
"""

import socket
import time

import numpy as np
import pmt
import pytest
import zmq
from flowgraphs import error_db, noise, tag, tags_of
from gnuradio import blocks, digital, gr, network, zeromq
from neighbours import OURS, SIZE, connect, late, latency, peer, ramp, wait_until

pytestmark = pytest.mark.parametrize("name", OURS)
each_rate = pytest.mark.parametrize("rate", [8e3, 30e6])
BURSTY = {"wssus_channel", "mimo_channel", "moving_channel", "replay_channel"}


def allowance(rate):
    """Over GNU Radio's own, for each buffer."""
    return max(rate / 1000 - 8192, 0)


def same(actual, expected):
    return len(actual) == len(expected) and error_db(actual, expected) < -120


def packet_block(name, rate, key):
    return OURS[name](rate, **{"burst_mode": "auto", "length_tag": key} if name in BURSTY else {})


@each_rate
def test_from_a_file_through_a_throttle_to_a_file(name, rate, tmp_path):
    sent = ramp(int(rate / 100) + 1)
    sent.tofile(tmp_path / "in")
    source = blocks.file_source(SIZE, str(tmp_path / "in"))
    sink = blocks.file_sink(SIZE, str(tmp_path / "out"))
    block = OURS[name](rate)
    connect(gr.top_block(), source, blocks.throttle(SIZE, rate), block, sink).run()
    sink.close()
    assert same(np.fromfile(tmp_path / "out", np.complex64), late(sent, block))


class Plug(gr.sync_block):
    """A sink that takes nothing."""

    def __init__(self):
        super().__init__("plug", [np.complex64], None)

    def work(self, inputs, outputs):
        time.sleep(0.001)
        return 0


def settled(count):
    """A counter's value once it has stopped rising."""
    wait_until(lambda: count() > 0)
    before, since = 0, time.monotonic()
    while time.monotonic() - since < 0.05:
        if (now := count()) != before:
            before, since = now, time.monotonic()
        time.sleep(0.002)
    return before


@each_rate
def test_a_change_has_no_more_samples_ahead_of_it(name, rate):
    """Those in the buffers, which also are the memory, and what a throttle sleeps on at stop()."""
    source = blocks.null_source(SIZE)
    plug = Plug()
    graph = connect(gr.top_block(), source, *(OURS[name](rate) for _ in range(3)), plug)
    graph.start()
    in_flight = settled(lambda: source.nitems_written(0))
    graph.stop()
    graph.wait()
    assert in_flight <= 4 * (8192 + allowance(rate))


class Witness(gr.sync_block):
    """Notes the most samples that it is given at once."""

    def __init__(self):
        super().__init__("witness", [np.complex64], [np.complex64])
        self.most = 0

    def work(self, inputs, outputs):
        self.most = max(self.most, len(inputs[0]))
        outputs[0][:] = inputs[0]
        return len(inputs[0])


@each_rate
def test_a_throttle_between_two_is_given_no_more_at_once(name, rate):
    """It sleeps for all of them before the first goes on, and before it can stop."""

    def most(make):
        witness, head = Witness(), blocks.head(SIZE, 1_000_000)
        chain = [blocks.null_source(SIZE), make(rate), witness, make(rate), head]
        connect(gr.top_block(), *chain, blocks.null_sink(SIZE)).run()
        return witness.most

    assert most(OURS[name]) <= max(most(peer), 4096) + allowance(rate) / 2


@pytest.mark.parametrize("rate", [8e3, 30e6, 1e9])
def test_a_udp_sink_sends_the_samples_in_order(name, rate):
    sent, block = ramp(300_000), OURS[name](rate)
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as receiver:
        receiver.bind(("127.0.0.1", 0))
        sink = network.udp_sink(SIZE, 1, "127.0.0.1", receiver.getsockname()[1], 0, 256, False)
        graph = connect(gr.top_block(), blocks.vector_source_c(sent), block, sink)
        graph.run()
        receiver.settimeout(10)
        # The socket keeps the first datagrams, and drops the rest.
        received = np.frombuffer(b"".join(receiver.recv(256) for _ in range(50)), np.complex64)
    assert same(received, late(sent, block)[: len(received)])


@each_rate
def test_from_and_to_zeromq_with_tags(name, rate):
    sent, block, sink = ramp(50_000), OURS[name](rate), blocks.vector_sink_c()
    graph = gr.top_block()
    ends = []
    for _ in range(2):
        push = zeromq.push_sink(SIZE, 1, "tcp://127.0.0.1:*", 10, True)
        ends += [push, zeromq.pull_source(SIZE, 1, push.last_endpoint(), 10, True)]
    connect(graph, blocks.vector_source_c(sent, tags=[tag(20_000, "mark")]), ends[0])
    connect(graph, ends[1], block, ends[2])
    connect(graph, ends[3], sink)
    graph.start()
    wait_until(lambda: sink.nitems_read(0) == len(sent))
    graph.stop()
    graph.wait()
    assert same(sink.data(), late(sent, block))
    assert tags_of(sink) == [(20_000 + latency(block), "mark", True)]


@each_rate
def test_zeromq_messages_are_no_larger(name, rate):
    """A socket that is not read holds a fixed number of them."""
    push = zeromq.push_sink(SIZE, 1, "tcp://127.0.0.1:*", 10)
    chain = [blocks.null_source(SIZE), blocks.head(SIZE, 500_000), OURS[name](rate), push]
    with zmq.Context() as context, context.socket(zmq.PULL) as receiver:
        receiver.setsockopt(zmq.RCVTIMEO, 60_000)
        receiver.connect(push.last_endpoint())
        graph = connect(gr.top_block(), *chain)
        graph.start()
        sizes = []
        while sum(sizes) < 500_000:
            sizes.append(len(receiver.recv()) // SIZE)
        graph.wait()
    assert max(sizes) <= 8192 + allowance(rate)


@each_rate
def test_between_tagged_stream_blocks(name, rate):
    sent = ramp(3000)

    def packets(block):
        marker = blocks.stream_to_tagged_stream(SIZE, 1, 300, "packet_len")
        mux, sink = (
            blocks.tagged_stream_mux(SIZE, "packet_len"),
            blocks.tsb_vector_sink_c(1, "packet_len"),
        )
        connect(gr.top_block(), blocks.vector_source_c(sent), marker, mux, block, sink).run()
        return sink.data()

    ours, theirs = packets(packet_block(name, rate, "packet_len")), packets(peer(rate))
    assert np.shape(ours) == (10, 300) and same(np.ravel(ours), np.ravel(theirs))


@each_rate
def test_before_a_header_payload_demux(name, rate):
    sent, starts = noise(3000), range(100, 2500, 200)

    def payloads(block):
        source = blocks.vector_source_c(sent, tags=[tag(start, "go") for start in starts])
        demux = digital.header_payload_demux(10, 1, 0, "frame_len", "go", False, SIZE)
        header, payload = blocks.vector_sink_c(), blocks.vector_sink_c()
        graph = connect(gr.top_block(), source, block, demux, header)
        graph.connect((demux, 1), payload)
        graph.start()
        for count in range(1, len(starts) + 1):
            wait_until(lambda: header.nitems_read(0) == 10 * count)  # noqa: B023
            demux.to_basic_block()._post(pmt.intern("header_data"), pmt.from_long(50))
        wait_until(lambda: payload.nitems_read(0) == 50 * len(starts))
        graph.stop()
        graph.wait()
        return payload.data()

    assert same(payloads(OURS[name](rate)), payloads(peer(rate)))


@each_rate
def test_between_an_ofdm_transmitter_and_its_receiver(name, rate):
    sent = np.random.default_rng(0).integers(0, 256, 40 * 12).tolist()
    source = blocks.vector_source_b(sent, tags=[tag(40 * i, "len", 40) for i in range(12)])
    air, sink, graph = blocks.vector_sink_c(), blocks.vector_sink_b(), gr.top_block()
    graph.connect(source, digital.ofdm_tx(packet_length_tag_key="len"), air)
    graph.run()
    # The receiver needs a noise floor, and samples that take the last packet through it.
    samples = np.pad(air.data(), 3000) + 1e-3 * noise(len(air.data()) + 6000)
    block, graph = OURS[name](rate), gr.top_block()
    connect(graph, blocks.vector_source_c(samples, True), block)
    graph.connect(block, digital.ofdm_rx(packet_length_tag_key="len"), sink)
    graph.start()
    wait_until(lambda: sink.nitems_read(0) >= len(sent))
    graph.stop()
    graph.wait()
    assert sink.data()[: len(sent)] == sent


@pytest.mark.sanitized
@each_rate
def test_after_unlock_and_in_a_second_run(name, rate):
    block, sink = OURS[name](rate), blocks.vector_sink_c()
    source = blocks.vector_source_c(ramp(1000), True, tags=[tag(0, "lap")])
    throttle = blocks.throttle(SIZE, 2e6)
    graph = connect(gr.top_block(), source, throttle, block, sink)

    def tags_are_on_their_samples():
        wait_until(lambda: sink.nitems_read(0) > 5000)
        graph.stop()
        graph.wait()
        samples = np.array(sink.data())[-sink.nitems_read(0) :]
        offsets = [found.offset for found in sink.tags()[-3:]]
        return same(samples[offsets], np.ones(3))

    for relocked in (False, True, False):
        graph.start()
        if relocked:
            wait_until(lambda: sink.nitems_read(0) > 0)
            graph.lock()
            graph.unlock()
        assert tags_are_on_their_samples()
