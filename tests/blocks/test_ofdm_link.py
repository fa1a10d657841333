# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from gnuradio import blocks, digital, fading, gr

PACKETS = 200
BYTES = 40


def transmitter(graph, payload, repeat):
    chain = [
        blocks.vector_source_b(payload.ravel().tolist(), repeat),
        blocks.stream_to_tagged_stream(1, 1, BYTES, "packet_len"),
        digital.ofdm_tx(packet_length_tag_key="packet_len"),
        blocks.tag_gate(gr.sizeof_gr_complex),
        blocks.multiply_const_cc(0.05),
    ]
    graph.connect(*chain)
    return chain[-1]


@pytest.mark.parametrize(("cir_db", "least", "most"), [(45, 0.95, 1), (-10, 0, 0.1)])
def test_packets_arrive_at_high_cir_and_not_at_low(cir_db, least, most):
    random = np.random.default_rng(0)
    payload = random.integers(256, size=(PACKETS + 5, BYTES))  # the receiver holds the last few
    graph = gr.top_block()
    combiner = fading.cochannel_combiner([0], cir_db=cir_db)
    desired = transmitter(graph, payload, False)
    graph.connect(desired, fading.wssus_channel(1e6, "EVA", 20, seed=1), (combiner, 0))
    interferer = transmitter(graph, random.integers(256, size=(7, BYTES)), True)
    offset = blocks.delay(gr.sizeof_gr_complex, 333)
    graph.connect(interferer, offset, fading.flat_channel(1e6, 20, seed=2), (combiner, 1))
    sink = blocks.vector_sink_b()
    graph.connect(combiner, digital.ofdm_rx(packet_length_tag_key="packet_len"), sink)
    graph.run()

    received = bytes(sink.data())
    arrived = sum(bytes(packet.tolist()) in received for packet in payload[:PACKETS])
    assert least <= arrived / PACKETS <= most
