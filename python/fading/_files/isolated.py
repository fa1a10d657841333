# SPDX-License-Identifier: GPL-3.0-or-later
"""A container that is read in a child process, so that a library's crash or hang ends only that."""

import faulthandler
import gc
import io
import json
import os
import resource
import signal
import socket
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .container import Container, Refusal


def _send(line: io.BufferedIOBase, message: object, content: Any = b"") -> None:
    line.write(json.dumps(message).encode() + b"\n")
    line.write(content)
    line.flush()


def _bytes_of(values: NDArray[Any]) -> Any:
    return values.ravel().view(np.uint8).data


def _serve(line: io.BufferedIOBase, opener: Callable[[], Container], cpu_s: float) -> None:
    gc.disable()  # the parent's objects are not ours to close
    faulthandler.disable()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    for alarm in (signal.SIGPROF, signal.SIGALRM):
        signal.signal(alarm, signal.SIG_DFL)
    container = None
    for request in line:
        signal.setitimer(signal.ITIMER_PROF, cpu_s)
        signal.alarm(600)  # for a lock that another of the parent's threads held
        try:
            container = container or opener()
            if not (wanted := json.loads(request)):
                _send(line, {"names": list(map(str, container.names()))})
            elif (values := container.read(*wanted)) is None:
                _send(line, {})
            else:
                _send(line, {"shape": values.shape, "dtype": values.dtype.str}, _bytes_of(values))
        except Exception as error:
            _send(line, {"error": str(error), "is_refusal": isinstance(error, Refusal)})


class _Proxy:
    def __init__(self, line: io.BufferedIOBase, is_matlab: bool) -> None:
        self._line, self.is_matlab = line, is_matlab

    def _ask(self, *request: object) -> Any:
        answer = b""
        with suppress(ConnectionError):
            _send(self._line, request)
            answer = self._line.readline()
        if not answer:
            raise ValueError("the library that reads it crashed, or did not finish")
        found = json.loads(answer)
        if "error" in found:
            raise (Refusal if found["is_refusal"] else ValueError)(found["error"])
        return found

    def names(self) -> list[str]:
        return list(self._ask()["names"])

    def read(self, name: str, most: int) -> NDArray[Any] | None:
        if not (described := self._ask(name, most)):
            return None
        values: NDArray[Any] = np.empty(described["shape"], described["dtype"])
        if self._line.readinto(_bytes_of(values)) != values.nbytes:
            raise ValueError(f"the library that reads it stopped within {name}")
        return values


@contextmanager
def isolated(opener: Callable[[], Container], is_matlab: bool, cpu_s: float) -> Iterator[Container]:
    """`cpu_s` is the processor time that one request may take."""
    ours, theirs = socket.socketpair()
    with ours, theirs:
        with warnings.catch_warnings():
            # Python 3.12 warns of other threads' locks, which the child's alarm deals with.
            warnings.filterwarnings("ignore", ".*multi-threaded", DeprecationWarning)
            child = os.fork()
        if not child:
            try:
                ours.close()
                _serve(theirs.makefile("rwb"), opener, cpu_s)
            finally:
                os._exit(0)
        try:
            theirs.close()
            with ours.makefile("rwb") as line:
                yield _Proxy(line, is_matlab)
        finally:
            with suppress(ProcessLookupError, ChildProcessError):  # if SIGCHLD is ignored
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
