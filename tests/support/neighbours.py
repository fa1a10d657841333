# SPDX-License-Identifier: GPL-3.0-or-later
"""Each of our blocks in the place of multiply_const_cc, with its streams left as they come."""

import time
from itertools import pairwise

import numpy as np
from channels import unfaded
from gnuradio import blocks, fading, gr
from numpy import inf

SIZE = gr.sizeof_gr_complex
STILL = fading.Trajectory([0], gains_db=0)
# Every option of the streams is at its default. The channels are ones that change no sample.
OURS = {
    "flat_channel": lambda rate, **k: fading.flat_channel(rate, 0, k_factor=inf, **k),
    "wssus_channel": lambda rate, **k: fading.wssus_channel(rate, unfaded(0), 0, **k),
    "mimo_channel": lambda rate, **k: fading.mimo_channel(
        rate, unfaded(0), 0, num_tx=1, num_rx=1, **k
    ),
    "moving_channel": lambda rate, **k: fading.moving_channel(rate, STILL, **k),
    "replay_channel": lambda rate, **k: fading.replay_channel(
        rate, fading.Response([[1]], [0], 1), **k
    ),
    "cochannel_scenario": lambda rate, **k: fading.cochannel_scenario(
        rate, 0, k_factor=inf, cir_db=inf, **k
    ),
    "awgn": lambda rate, **k: fading.awgn(inf, **k),
    "cochannel_combiner": lambda rate, **k: fading.cochannel_combiner([-inf], **k),
}


def peer(rate):
    return blocks.multiply_const_cc(1)


def latency(block):
    return block.latency() if hasattr(block, "latency") else 0


def connect(graph, *chain):
    """In a row. A second input gets what the first does."""
    for before, block in pairwise(chain):
        for port in range(max(block.input_signature().min_streams(), 1)):
            graph.connect(before, (block, port))
    return graph


def ramp(count):
    return np.arange(1, count + 1).astype(np.complex64)


def late(samples, block):
    return np.concatenate([np.zeros(latency(block)), samples])[: len(samples)]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "the flowgraph has stalled"
        time.sleep(0.001)


class Gauge(gr.sync_block):
    """A source that notes the most room it was offered: half of its buffer."""

    def __init__(self, dtype=np.complex64):
        super().__init__("gauge", None, [dtype])
        self.most = 0

    def work(self, inputs, outputs):
        self.most = max(self.most, len(outputs[0]))
        outputs[0][:] = 0
        return len(outputs[0])


def buffer_after(block):
    """In items, once the flowgraph has started: a block is never asked for more than that."""
    return block.max_noutput_items()
