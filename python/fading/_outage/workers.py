# SPDX-License-Identifier: GPL-3.0-or-later
"""Where trials run: on this computer's cores, or on a Dask cluster."""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any

from ..theory._values import whole

_MAX_THREADS = 1024
_CONNECT_TIMEOUT_S = 10


@dataclass(frozen=True)
class Pool:
    submit: Callable[..., Any]  # gives a future with result() and cancel()
    depth: int  # how many tasks keep it busy


@contextmanager
def _threads(count: int) -> Iterator[Pool]:
    executor = ThreadPoolExecutor(count)  # the kernel releases the GIL
    try:
        yield Pool(executor.submit, 2 * count - 1)
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[Pool]:
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise ValueError('scheduler needs Dask: pip install "dask[distributed]"') from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"scheduler is {address!r}; cannot connect to it: {error}") from error
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_TIMEOUT_S)
        except TimeoutError:
            raise ValueError(f"scheduler is {address!r}; it has no workers") from None
        yield Pool(partial(client.submit, pure=False), 4 * max(sum(client.nthreads().values()), 1))


def open_pool(workers: int | None, scheduler: str | None) -> AbstractContextManager[Pool]:
    if scheduler is not None:
        if not isinstance(scheduler, str) or not scheduler.strip():
            raise ValueError(f"scheduler is {scheduler!r}; it must be an address, tcp://HOST:PORT")
        if workers is not None:
            raise ValueError(f"workers is {workers}; with a scheduler, the cluster sets it")
        return _cluster(scheduler)
    if workers is None:
        affinity = getattr(os, "sched_getaffinity", None)
        return _threads(len(affinity(0)) if affinity else os.cpu_count() or 1)
    return _threads(whole("workers", workers, 1, _MAX_THREADS))
