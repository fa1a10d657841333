# SPDX-License-Identifier: GPL-3.0-or-later
"""The example flowgraphs compile, and all that need no radio run."""

import os
import re
import subprocess
import sys

import numpy as np
import pytest
import zmq
from companion import ROOT, generate, load, top_block
from flowgraphs import error_db, noise
from gnuradio import fading
from scipy import special

EXAMPLES = ROOT / "examples"


def seeded(name):
    graph = load(EXAMPLES / f"{name}.grc")
    for block in graph.blocks:
        if block.key.startswith("fading_") and "seed" in block.params:
            block.params["seed"].set_value(1)
    return graph


def python(*arguments, folder):
    # Qt draws without a display, and keeps its settings out of the user's.
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(folder)}
    command = [sys.executable, *arguments]
    done = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, timeout=300
    )
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    return done.stdout


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.grc")), ids=lambda path: path.stem)
def test_an_example_compiles_and_is_listed(path, tmp_path):
    compile(generate(load(path), tmp_path).read_text(), path.name, "exec")
    assert path.name in (EXAMPLES / "README.md").read_text()


def test_dpsk_prints_the_error_rate_of_theory(tmp_path):
    printed = python(generate(seeded("dpsk_ber"), tmp_path), "--doppler-hz=500", folder=tmp_path)
    measured, _, _, theory = map(float, re.findall(r"\d\.\d+e-\d+", printed))
    # Hoeher and Steingass 2000, eq. 13, at 20 dB
    expected = (1 + 100 * (1 - special.j0(2 * np.pi * 0.05))) / 202
    assert theory == pytest.approx(expected, rel=1e-3)
    # Errors come at most three to a fade on average; 4 sigma gives false alarms of 6e-5.
    tolerance = 4 * np.sqrt(3 / (2e6 * expected))
    assert measured == pytest.approx(expected, rel=tolerance)
    assert measured != pytest.approx(1 / 202, rel=tolerance)  # without Doppler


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


WINDOW = """
import time
from PyQt5 import Qt
import {name} as script

application = Qt.QApplication([])
top = script.{name}()
{before}
top.throttle.set_sample_rate(1e9)
top.start()
top.show()
while {count} < {samples}:
    application.processEvents()
    time.sleep(0.05)
top.stop()
top.wait()
{after}
"""


def test_the_first_flowgraph_runs_and_follows_its_sliders(tmp_path):
    generate(seeded("first_flowgraph"), tmp_path)
    driver = WINDOW.format(
        name="first_flowgraph",
        before="top.set_doppler_hz(70); top.set_k_factor(5)",
        count="top.scope.nitems_read(0)",
        samples=20_000,
        after="print(top.channel.doppler_hz(), top.channel.k_factor())",
    )
    assert python("-c", driver, folder=tmp_path).split() == ["70.0", "5.0"]


def test_the_lab_measures_the_outage_that_it_shows_as_theory(tmp_path):
    generate(seeded("lab"), tmp_path)
    driver = WINDOW.format(
        name="lab",
        before="script.snippets_main_after_init(top); top.set_sigma_db(2); top.set_k_factor(1)",
        count="top.probe.samples()",
        samples=4_000_000,
        after="print(*top.probe.interval(0.9999), top.theory)\n"
        "top.set_cir_db(21)\n"
        "print(top.theory, top.probe.samples())",
    )
    low, high, theory, at_other_cir, samples = map(
        float, python("-c", driver, folder=tmp_path).split()
    )
    assert low < theory < high  # false alarms: 1e-4
    assert at_other_cir < low
    assert samples == 0
