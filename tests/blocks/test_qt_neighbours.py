# SPDX-License-Identifier: GPL-3.0-or-later
"""Qt's sinks take each block's stream and tags, in a second run too, and show it as promptly."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

pytest.importorskip("gnuradio.qtgui")

# Qt allows one application for each process.
SCRIPT = """
from flowgraphs import tag
from gnuradio import blocks, gr, qtgui
from neighbours import OURS, buffer_after, connect, peer, ramp, wait_until
from PyQt5 import Qt

application = Qt.QApplication([])


def shown(block, rate):
    sinks = [
        qtgui.time_sink_c(256, rate, "", 1, None),
        qtgui.freq_sink_c(256, 0, 0, rate, "", 1, None),
        qtgui.waterfall_sink_c(256, 0, 0, rate, "", 1, None),
        qtgui.const_sink_c(256, "", 1, None),
    ]
    sinks[0].set_trigger_mode(qtgui.TRIG_MODE_TAG, qtgui.TRIG_SLOPE_POS, 0, 0, 0, "lap")
    source = blocks.vector_source_c(ramp(1000), True, tags=[tag(1, "lap")])
    graph = connect(gr.top_block(), source, block)
    for sink in sinks:
        graph.connect(block, sink)
    for _ in range(2):
        graph.start()
        wait_until(lambda: min(sink.nitems_read(0) for sink in sinks) > 100_000)
        graph.stop()
        graph.wait()
        application.processEvents()
    return buffer_after(source) + buffer_after(block)


for rate in (8e3, 30e6):
    for name, make in {"peer": peer, **OURS}.items():
        print("ahead", name, rate, shown(make(rate), rate))
"""


def test_the_plots_are_no_further_behind(tmp_path):
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(tmp_path)}
    support = Path(__file__).parents[1] / "support"
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT], cwd=support, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    rows = [line.split()[1:] for line in done.stdout.splitlines() if line.startswith("ahead")]
    assert len(rows) == 18
    peers = {rate: int(ahead) for name, rate, ahead in rows if name == "peer"}
    for name, rate, ahead in rows:
        assert int(ahead) <= peers[rate] + max(float(rate) / 1000 - 8192, 0), (name, rate)
