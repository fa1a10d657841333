# SPDX-License-Identifier: GPL-3.0-or-later
"""Stand-ins for cellular stacks, on loopback, that keep the same lockstep."""

import json
import os
import signal
import socket
import subprocess
import threading
import time
from contextlib import contextmanager

import numpy as np
import zmq
from recording_files import COMMAND

RATE = 1e6
FRAME = 1000
PATIENCE_S = 60


def until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.005)


def free_ports(count):
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [each.getsockname()[1] for each in sockets]
    for each in sockets:
        each.close()
    return ports


def stream(seed, amplitude=1.0):
    """An endless signal of constant power, as a function from a frame's number to its samples."""

    def frame(number):
        turns = np.random.default_rng([seed, number]).random(FRAME)
        return (amplitude * np.exp(2j * np.pi * turns)).astype(np.complex64)

    return frame


def whole(signal_of, frames):
    return np.concatenate([signal_of(number) for number in range(frames)])


class Stack(threading.Thread):
    """Before it reads frame n, it has sent up to the end of frame n + `lead`.

    `ports` has tx and rx for each antenna. It pauses before frame `limit`, which may be moved.
    """

    def __init__(self, ports, signals, lead=0, limit=10**9, pace_s=0.0):
        super().__init__(daemon=True)
        self.ports, self.lead, self.limit, self.pace_s = ports, lead, limit, pace_s
        self.signals = signals if isinstance(signals, list) else [signals]
        self.frames = 0
        self._got = [[] for _ in self.signals]
        self._ending = threading.Event()
        self.start()

    def received(self, antenna=0):
        return np.frombuffer(b"".join(self._got[antenna]), np.complex64)[: self.frames * FRAME]

    def reach(self, frames):
        until(lambda: self.frames >= frames)
        return self

    def kill(self):
        self._ending.set()
        self.join()

    def _recv(self, from_socket):
        while not from_socket.poll(20):
            if self._ending.is_set():
                raise InterruptedError
        return from_socket.recv()

    def run(self):
        context = zmq.Context()
        tx = [context.socket(zmq.REP) for _ in self.signals]
        rx = [context.socket(zmq.REQ) for _ in self.ports[1::2]]
        for each, port in zip(tx, self.ports[::2], strict=True):
            each.bind(f"tcp://127.0.0.1:{port}")
        for each, port in zip(rx, self.ports[1::2], strict=True):
            each.connect(f"tcp://127.0.0.1:{port}")
        sent, held = 0, [0] * len(rx)
        try:
            while not self._ending.wait(self.pace_s if self.frames < self.limit else 0.005):
                if self.frames >= self.limit:
                    continue
                while sent <= self.frames + self.lead:
                    for each, signal_of in zip(tx, self.signals, strict=True):
                        self._recv(each)
                        frame = signal_of(sent)
                        each.send_multipart(frame if isinstance(frame, list) else [frame])
                    sent += 1
                for antenna, each in enumerate(rx):
                    while held[antenna] < 8 * FRAME * (self.frames + 1):
                        each.send(b"\xff")
                        self._got[antenna].append(self._recv(each))
                        held[antenna] += len(self._got[antenna][-1])
                self.frames += 1
        except InterruptedError:
            pass
        finally:
            context.destroy(linger=0)


class Rig:
    """A bridge in a process of its own, and the stand-ins around it."""

    def __init__(self, folder):
        self.folder, self.stacks, self.process = folder, [], None
        self._ports = free_ports(24)
        (self._control,) = self.ports(1)

    def ports(self, count=2):
        taken, self._ports = self._ports[:count], self._ports[count:]
        return taken

    def stack(self, *arguments, **options):
        self.stacks.append(Stack(*arguments, **options))
        return self.stacks[-1]

    def start(self, options="", base=None, handsets=(), config=None):
        line = f"bridge --samp-rate {RATE} --seed 1 --control {self._control} {options}".split()
        for flag, ports in [("--base", base), *(("--handset", each) for each in handsets)]:
            line += [flag, ",".join(map(str, ports))] if ports else []
        if config:
            (self.folder / "bridge.yaml").write_text(json.dumps({"version": 1} | config))
            line += ["--config", self.folder / "bridge.yaml"]
        with open(self.folder / "log", "w") as log:
            self.process = subprocess.Popen([*COMMAND, *line], stderr=log)
        self.expect("Bridging")

    def log(self):
        return (self.folder / "log").read_text()

    def expect(self, text, times=1):
        until(lambda: self.log().count(text) >= times or self.process.poll() is not None)
        assert self.log().count(text) >= times, self.log()

    def ask(self, message):
        with zmq.Context() as context, context.socket(zmq.REQ) as control:
            control.linger, control.rcvtimeo = 0, 1000 * PATIENCE_S
            control.connect(f"tcp://127.0.0.1:{self._control}")
            control.send(message if isinstance(message, bytes) else json.dumps(message).encode())
            return control.recv_json()

    def pair(self, base_ports, base_signal, handset_ports, handset_signal, frames, lead=4):
        """The handset joins first, so that both count from the same sample."""
        handset = self.stack(handset_ports, handset_signal, limit=frames)
        self.expect("handset1 has joined")
        base = self.stack(base_ports, base_signal, lead=lead, limit=frames)
        return base.reach(frames), handset.reach(frames)


@contextmanager
def rig_in(folder):
    rig = Rig(folder)
    try:
        yield rig
        if rig.process:
            os.kill(rig.process.pid, signal.SIGINT)
            assert rig.process.wait(PATIENCE_S) == 0 and "Traceback" not in rig.log(), rig.log()
    finally:
        for stack in rig.stacks:
            stack.kill()
        if rig.process:
            rig.process.kill()
            rig.process.wait()
