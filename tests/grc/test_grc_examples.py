# SPDX-License-Identifier: GPL-3.0-or-later
"""The example flowgraphs compile, and those without a window or a radio run."""

import re

import numpy as np
import pytest
import zmq
from companion import generate, load, top_block
from example_runs import EXAMPLES, python, seeded
from flowgraphs import error_db, noise
from gnuradio import fading
from sampling import tolerance
from scipy import special
from variances import fading_span


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.grc")), ids=lambda path: path.stem)
def test_an_example_compiles_and_is_listed(path, tmp_path):
    if "uhd" in path.name:
        pytest.importorskip("gnuradio.uhd")
    compile(generate(load(path), tmp_path).read_text(), path.name, "exec")
    assert path.name in (EXAMPLES / "README.md").read_text()


def test_dpsk_prints_the_error_rate_of_theory(tmp_path):
    printed = python(generate(seeded("dpsk_ber"), tmp_path), "--doppler-hz=500", folder=tmp_path)
    measured, _, _, theory = map(float, re.findall(r"\d\.\d+e-\d+", printed))
    # Hoeher and Steingass 2000, eq. 13, at 20 dB
    expected = (1 + 100 * (1 - special.j0(2 * np.pi * 0.05))) / 202
    assert theory == pytest.approx(expected, rel=1e-3)
    # Errors come at most three to a fade on average; 4 sigma gives false alarms of 6e-5.
    spread = 4 * np.sqrt(3 / (2e6 * expected))
    assert measured == pytest.approx(expected, rel=spread)
    assert measured != pytest.approx(1 / 202, rel=spread)  # without Doppler


def test_ofdm_carries_most_packets_at_high_snr_and_few_at_low(tmp_path):
    script = generate(seeded("ofdm_multipath"), tmp_path)

    def arrived(*arguments):
        return int(re.search(r"(\d+) of 500", python(script, *arguments, folder=tmp_path))[1])

    assert arrived() > 250
    assert arrived("--snr-db=5") < 50


def test_the_bridge_returns_each_burst_faded(tmp_path):
    with (
        zmq.Context() as context,
        context.socket(zmq.REP) as sender,
        context.socket(zmq.REQ) as receiver,
    ):
        for socket in (sender, receiver):
            socket.setsockopt(zmq.RCVTIMEO, 30_000)
            socket.setsockopt(zmq.LINGER, 0)
        address = f"tcp://127.0.0.1:{sender.bind_to_random_port('tcp://127.0.0.1')}"
        bridge = top_block(
            seeded("zeromq_bridge"), tmp_path, sender=address, listen="tcp://127.0.0.1:*"
        )
        receiver.connect(bridge.sink.last_endpoint())
        channel = fading.kernel.wssus_channel(11.52e6, "EPA", 5, seed=1)
        bridge.start()
        try:
            for index in range(3):
                burst = noise(11_520, index)
                sender.recv()
                sender.send(burst.tobytes())
                back = b""
                while len(back) < burst.nbytes:
                    receiver.send(b"\0")
                    back += receiver.recv()
                assert error_db(np.frombuffer(back, np.complex64), channel.process(burst)) < -100
        finally:
            bridge.stop()
            bridge.wait()


def test_diversity_prints_the_outages_of_theory(tmp_path):
    printed = python(generate(seeded("diversity"), tmp_path), folder=tmp_path)
    rows = np.reshape([float(n) for n in re.findall(r"\d\.\d+e-\d+", printed)], (3, 4))
    # One Rayleigh interferer: z at one antenna, and z^2 at two, with either receiver.
    for (measured, _, _, theory), expected in zip(rows, [1 / 11, 1 / 121, 1 / 121], strict=True):
        assert theory == pytest.approx(expected, rel=1e-3)
        variance = expected * (1 - expected) * fading_span(0.02)
        assert abs(measured - expected) < tolerance(variance, 2e6) < expected / 3
