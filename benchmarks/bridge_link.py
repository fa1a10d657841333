# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading bridge between two stand-in stacks, beside a bare ZeroMQ relay."""

import re
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Thread

import zmq
from against_peers import HEADER, comparison
from timing import Effort, Timer, row, signal, table

RATE = 23.04e6
FRAME = 23_040
LEAD = 4  # frames that LTE's base station sends ahead


def _address(port: int) -> str:
    return f"tcp://127.0.0.1:{port}"


def relay(base_tx: int, base_rx: int, handset_tx: int, handset_rx: int) -> None:
    """libzmq's own proxy, on a thread for each direction."""
    context = zmq.Context()
    for tx, rx in (base_tx, handset_rx), (handset_tx, base_rx):
        front, back = context.socket(zmq.ROUTER), context.socket(zmq.DEALER)
        front.bind(_address(rx))
        back.connect(_address(tx))
        Thread(target=zmq.proxy, args=(front, back)).start()


def _relay_command(ports: list[int]) -> list[str]:
    return [sys.executable, __file__, *map(str, ports)]


def _bridge_command(ports: list[int]) -> list[str]:
    stations = "--base {},{} --handset {},{}".format(*ports)
    line = f"bridge --samp-rate {RATE} --profile EVA70 --snr-db 25 --patience-s inf {stations}"
    return [sys.executable, "-c", "from gnuradio.fading._cli import main; main()", *line.split()]


@contextmanager
def _stations(command: Callable[[list[int]], list[str]]) -> Iterator[tuple[Timer, int]]:
    """Both stations on one thread. Each sends whole frames, up to its lead past what it has got."""
    listeners = [socket.create_server(("127.0.0.1", 0)) for _ in range(4)]
    ports = [each.getsockname()[1] for each in listeners]
    for each in listeners:
        each.close()
    context, poller, frame = zmq.Context(), zmq.Poller(), signal(FRAME)
    tx, rx = ([context.socket(kind) for _ in range(2)] for kind in (zmq.REP, zmq.REQ))
    for end in (0, 1):
        tx[end].bind(_address(ports[2 * end]))
        rx[end].connect(_address(ports[2 * end + 1]))
        rx[end].send(b"\xff")
        poller.register(rx[end], zmq.POLLIN)
    sent, got = [0, 0], [0, 0]

    def timer(count: int) -> float:
        first, start = got[1], time.perf_counter()
        while got[1] < first + max(count, FRAME):
            for end in (0, 1):
                poller.register(tx[end], zmq.POLLIN * (sent[end] <= got[end] + LEAD * FRAME))
            ready = dict(poller.poll())
            for end in (0, 1):
                if tx[end] in ready:
                    tx[end].recv()
                    tx[end].send(frame, copy=False)
                    sent[end] += FRAME
                if rx[end] in ready:
                    got[end] += len(rx[end].recv(copy=False).buffer) // 8
                    rx[end].send(b"\xff")
        return (got[1] - first) / (time.perf_counter() - start)

    with subprocess.Popen(command(ports), stderr=subprocess.DEVNULL) as process:
        try:
            timer(int(RATE / 5))
            yield timer, process.pid
        finally:
            process.kill()
            context.destroy(linger=0)


def _memory_mb(pid: int) -> float:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1e3


def report(effort: Effort) -> None:
    case = "Bridge, both directions, EVA70 and noise at 23.04 MS/s"
    longer = Effort(4 * effort.seconds, effort.rounds)
    with _stations(_bridge_command) as (ours, pid), _stations(_relay_command) as (bare, _):
        early = _memory_mb(pid)
        table(HEADER)
        comparison(longer, case, ours, ("bare ZeroMQ relay", bare), 0.5)
        comparison(longer, "The same", ours, ("real time", lambda _: RATE), 1)
        table(["The bridge's peak memory", "MB"])
        row("After 0.2 s of samples", f"{early:.1f}")
        row("At the end", f"{_memory_mb(pid):.1f}")


if __name__ == "__main__":
    relay(*map(int, sys.argv[1:]))
