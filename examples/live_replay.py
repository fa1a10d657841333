# SPDX-License-Identifier: GPL-3.0-or-later
"""Steer a replay channel over ZeroMQ, as a ray tracer in another program would.

A receiver walks away from a transmitter, over ground that reflects. The flowgraph sends a carrier
through the channel, and the level that it measures is printed beside that of the two rays.
"""

import time
from typing import Any

import numpy as np
import pmt
import zmq
from gnuradio import analog, blocks, fading, gr, zeromq
from numpy.typing import NDArray

SAMP_RATE = 1e6
UPDATE_RATE_HZ = 100
CARRIER_HZ, HEIGHT_M, SPEED_M_S = 433e6, 3.0, 0.5
LIGHT_M_S = 299_792_458


def emulator(address: str) -> tuple[Any, Any]:
    """The flowgraph, and a probe on its output. It passes nothing until the first message."""
    graph, probe = gr.top_block(), blocks.probe_signal_c()
    channel = fading.replay_channel(SAMP_RATE, fading.Response([[0]], [0], UPDATE_RATE_HZ))
    carrier = analog.sig_source_c(SAMP_RATE, analog.GR_CONST_WAVE, 0, 1)
    throttle = blocks.throttle(gr.sizeof_gr_complex, SAMP_RATE)
    graph.connect(carrier, throttle, channel, probe)
    graph.msg_connect(zeromq.pull_msg_source(address, 100, True), "out", channel, "cmd")
    return graph, probe


def paths_at(distance_m: float) -> tuple[NDArray[np.complex128], NDArray[np.float64]]:
    """Gains and delays. A gain holds the carrier's phase, and is 1 at 10 m."""
    lengths_m = np.hypot(distance_m, [0, 2 * HEIGHT_M])
    delays_s = lengths_m / LIGHT_M_S
    return np.array([10, -10]) / lengths_m * np.exp(-2j * np.pi * CARRIER_HZ * delays_s), delays_s


def send(socket: Any, gains: NDArray[np.complex128], delays_s: NDArray[np.float64]) -> None:
    message = pmt.to_pmt({"gains": gains.tolist(), "delays_s": delays_s.tolist()})
    socket.send(pmt.serialize_str(message))


def main() -> None:
    address = "tcp://127.0.0.1:5560"
    graph, probe = emulator(address)
    graph.start()
    with zmq.Context() as context, context.socket(zmq.PUSH) as socket:
        socket.connect(address)
        print("distance_m  rays_db  measured_db")
        for step in range(1, 6 * UPDATE_RATE_HZ + 1):
            distance_m = 5 + SPEED_M_S * step / UPDATE_RATE_HZ
            gains, delays_s = paths_at(distance_m)
            send(socket, gains, delays_s)
            time.sleep(1 / UPDATE_RATE_HZ)
            if step % 40 == 0:
                levels_db = 20 * np.log10(np.abs([gains.sum(), probe.level()]) + 1e-9)
                print("{:10.2f}  {:7.1f}  {:11.1f}".format(distance_m, *levels_db))
    graph.stop()
    graph.wait()


if __name__ == "__main__":
    main()
