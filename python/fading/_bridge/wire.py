# SPDX-License-Identifier: GPL-3.0-or-later
"""One antenna's sockets. A request is one byte, and its reply one frame of complex floats."""

import itertools
import math
import time
from typing import Any

import numpy as np
import zmq
from zmq.utils.monitor import recv_monitor_message

from .._kernels import Samples

MAX_FRAME = 3_072_000  # samples: the most that srsRAN itself takes
_MAX_BYTES = 1 << 28  # ZeroMQ drops the connection rather than hold a larger message
_MAX_ENERGY = 1e30
_REOPEN_S = 0.2

_monitors = itertools.count()
_LAST, _MORE = int(zmq.NOBLOCK), int(zmq.NOBLOCK | zmq.SNDMORE)


def _send(socket: Any, envelope: list[bytes], body: object) -> None:
    """As send_multipart, whose checks cost a twentieth of the bridge's time."""
    for part in envelope:
        socket.send(part, _MORE)
    socket.send(body, _LAST, copy=False)


def bound(context: Any, kind: int, address: str, what: str) -> Any:
    socket = context.socket(kind)
    socket.maxmsgsize = 1 << 20
    try:
        socket.bind(address.replace("//localhost:", "//127.0.0.1:"))
    except zmq.ZMQError as error:
        socket.close()
        raise ValueError(
            f"cannot listen on {address}, {what}: {zmq.strerror(error.errno)}"
        ) from error
    return socket


def parsed(parts: list[Any]) -> tuple[Samples | None, int, str]:
    """A reply's samples, or None for silence; their number; and what is wrong with it, if anything.

    A bad frame counts as silence of its length, which keeps the station's time.
    """
    size = sum(len(part) for part in parts)
    count = size // 8
    if len(parts) != 2 or len(parts[0]):
        return None, count, f"a message of {len(parts) - 1} parts, not one"
    if size % 8:
        return None, count, "a frame that is no whole number of complex floats"
    if count > MAX_FRAME:
        return None, count, f"a frame of more than {MAX_FRAME:,} samples"
    values = np.frombuffer(parts[1].buffer, np.float32)
    with np.errstate(all="ignore"):
        energy = np.einsum("i,i", values, values)
    if not energy < _MAX_ENERGY:
        return None, count, "a frame with NaN, infinite or huge values, as if not of complex floats"
    return values.view(np.complex64) if energy else None, count, ""


class Antenna:
    """The station's REP at `tx` is asked for frames, and its REQ asks at `rx`.

    DEALER and ROUTER stand in for REQ and REP, since those stay stuck when their peer dies.
    """

    def __init__(self, context: Any, poller: Any, tx: str, rx: str | None, owner: str) -> None:
        self._context, self._poller, self.tx, self.rx = context, poller, tx, rx
        self.frames: Any = None
        self.events: Any = None
        self.requests: Any = None
        #: The envelope of the request that is not yet answered.
        self.asker: list[bytes] | None = None
        self.peer: bytes | None = None
        self._reopen_at = 0.0
        self._has_asked = self._has_greeted = False
        if rx:
            self.requests = bound(context, zmq.ROUTER, rx, f"the rx_port of {owner}")
            self.requests.router_mandatory = True
            poller.register(self.requests, zmq.POLLIN)
        self._open()

    def _open(self) -> None:
        self.frames = self._context.socket(zmq.DEALER)
        self.frames.maxmsgsize, self.frames.rcvhwm = _MAX_BYTES, 4
        events = zmq.EVENT_DISCONNECTED | zmq.EVENT_HANDSHAKE_SUCCEEDED
        self.events = self.frames.get_monitor_socket(events, f"inproc://events{next(_monitors)}")
        try:
            self.frames.connect(self.tx.replace("//*:", "//127.0.0.1:"))
        except zmq.ZMQError as error:
            raise ValueError(f"cannot connect to {self.tx}: {zmq.strerror(error.errno)}") from error
        for socket in (self.frames, self.events):
            self._poller.register(socket, zmq.POLLIN)
        self._reopen_at = math.inf
        self._has_asked = self._has_greeted = False

    def hang_up(self) -> None:
        """Forgets the request under way, and connects afresh in a moment."""
        if self.frames is None:
            return
        self.frames.disable_monitor()
        for socket in (self.frames, self.events):
            self._poller.unregister(socket)
            socket.close()
        self.frames = self.events = None
        self._reopen_at = time.monotonic() + _REOPEN_S

    def ask(self) -> None:
        if self.frames is None and time.monotonic() >= self._reopen_at:
            self._open()
        if self.frames is not None and not self._has_asked:
            try:
                _send(self.frames, [b""], b"\xff")
                self._has_asked = True
            except zmq.Again:  # the connection has just failed, and its event is on the way
                pass

    def read_frame(self) -> tuple[Samples | None, int, str]:
        self._has_asked = False
        return parsed(self.frames.recv_multipart(copy=False))

    def read_event(self) -> str:
        """Why the connection has ended, or nothing if it has not."""
        if recv_monitor_message(self.events)["event"] == zmq.EVENT_HANDSHAKE_SUCCEEDED:
            self._has_greeted = True
            return ""
        return "disconnected" if self._has_greeted else "refused"

    def read_request(self) -> bool:
        """Whether it comes from another run of the station than the last one did."""
        parts = self.requests.recv_multipart()
        self.asker = parts[: parts.index(b"") + 1] if b"" in parts[:-1] else parts[:1]
        earlier, self.peer = self.peer, parts[0]
        return earlier not in (None, self.peer)

    def reply(self, samples: Samples) -> bool:
        """Whether the asker is still there."""
        envelope, self.asker = self.asker or [], None
        try:
            _send(self.requests, envelope, samples)
        except zmq.ZMQError:
            return False
        return True
