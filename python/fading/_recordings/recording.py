# SPDX-License-Identifier: GPL-3.0-or-later
"""An open recording, whatever its format, and the sink that writes one."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any

import numpy as np

from .._warnings import warn
from .encoding import Encoding, Samples
from .source import Source, Walk, file_size

BLOCK_SAMPLES = 1 << 16
LARGEST_VALUE = 1e15  # its square still fits a float32
_MOST_SAMPLES = 1 << 48

#: The ways to make audio of two channels.
AUDIO: dict[str, Callable[[Samples], Samples]] = {
    "left": lambda pairs: pairs.real.copy(),
    "right": lambda pairs: pairs.imag.copy(),
    "mean": lambda pairs: (pairs.real + pairs.imag) / 2,
}

Watcher = Callable[[Iterator[Samples]], Iterator[Samples]]


@dataclass
class Recording:
    container: str  # "raw", "wav", "sigmf", "sdriq", "npy" or "File Meta Sink"
    source: Source
    stored: Encoding
    walk: Walk
    stated_rate: float | None = None
    metadata: dict[str, Any] = field(default_factory=dict)  # as SigMF has it
    files: tuple[Path, ...] = ()  # besides the source's
    check_sha512: Callable[[str], None] | None = None  # gets that of the samples' bytes, once
    stereo: str | None = None  # "iq", or one of AUDIO; None where nothing says
    watchers: list[Watcher] = field(default_factory=list)  # of the first pass
    length: int | None = field(init=False, default=None)  # unknown on a pipe
    promised_length: int | None = None  # by a pipe's header; more may follow

    def __post_init__(self) -> None:
        if self.is_pipe:
            self.length = self.promised_length
            if (self.length or 0) > _MOST_SAMPLES:
                raise self.source.damaged(f"its header promises {self.length:,} samples")
            return
        self.length = 0
        for run in self.walk():
            if isinstance(run, str):
                warn(run)
            elif run:
                self._check_there(run - (self.source.left or 0))
                self._check_whole(run % self.stored.sample_bytes)
                self.source.seek(self.source.position + run)
                self.length += run // self.stored.sample_bytes
        if self.length == 0:
            raise ValueError(f"{self.name} holds no samples")

    @property
    def name(self) -> str:
        return self.source.name

    @property
    def encoding(self) -> Encoding:
        """Of the samples as they are handed out."""
        return replace(self.stored, is_complex=False) if self.stereo in AUDIO else self.stored

    @property
    def samp_rate(self) -> float:
        if self.stated_rate is None:
            raise ValueError(f"{self.name} does not state its sample rate: give --samp-rate")
        return self.stated_rate

    @property
    def is_pipe(self) -> bool:
        return self.source.size is None

    def blocks(self) -> Iterator[Samples]:
        """The samples from the start. From a pipe, whatever has arrived comes out at once."""
        blocks = self._decoded()
        while self.watchers:
            blocks = self.watchers.pop()(blocks)
        yield from map(AUDIO[self.stereo], blocks) if self.stereo in AUDIO else blocks

    def _decoded(self) -> Iterator[Samples]:
        digest = hashlib.sha512()
        count = 0
        for data in self._whole_samples():
            if self.check_sha512:
                digest.update(data)
            samples = self.stored.decode(data)
            self._check_values(samples, count)
            count += len(samples)
            yield samples
        if count == 0:
            raise ValueError(f"{self.name} holds no samples")
        if self.check_sha512:
            self.check_sha512(digest.hexdigest())
        self.check_sha512 = None

    def _whole_samples(self) -> Iterator[bytes]:
        size = self.stored.sample_bytes
        most = BLOCK_SAMPLES * size
        held = bytearray()
        for left in self.walk():
            if isinstance(left, str):
                if self.is_pipe:  # a file's were given when it was opened
                    warn(left)
                continue
            while left != 0:
                data = self.source.read_some(min(most - len(held), left or most))
                if not data:
                    self._check_there(left or 0)
                    break
                left = left and left - len(data)
                if len(data) == most:  # the usual case, without a copy
                    yield data
                    continue
                held += data
                if whole := len(held) // size * size * (self.is_pipe or len(held) == most):
                    yield bytes(memoryview(held)[:whole])
                    del held[:whole]
            self._check_whole(len(held) % size)
        if held:
            yield bytes(held)

    def _check_there(self, missing_bytes: int) -> None:
        if missing_bytes > 0:
            raise ValueError(
                f"{self.name} is truncated: its header promises {missing_bytes:,} more bytes "
                "of samples than are there"
            )

    def _check_whole(self, spare_bytes: int) -> None:
        if spare_bytes:
            raise ValueError(
                f"{self.name} is truncated, or is not {self.stored.name}: its last sample has "
                f"{spare_bytes} of {self.stored.sample_bytes} bytes"
            )

    def _check_values(self, samples: Samples, first: int) -> None:
        if self.stored.kind != "f":
            return
        good = np.abs(samples.view(np.float32)) <= LARGEST_VALUE
        if not good.all():
            index = int(np.argmin(good)) // self.stored.components
            with np.errstate(invalid="ignore"):  # NumPy 2 warns as it widens a signalling NaN
                shown = f"{samples[index]}"
            raise ValueError(
                f"{self.name}: sample {first + index} is {shown}; values must be finite "
                f"and within {LARGEST_VALUE:g}. Is the format really {self.stored.name}?"
            )


@dataclass
class Sink:
    """Encodes samples into a file, and keeps count of what did not fit."""

    handle: IO[bytes]
    encoding: Encoding
    digest: "hashlib._Hash | None" = None
    length: int = 0
    clipped: int = 0
    peak: float = 0.0

    def write(self, samples: Samples) -> None:
        if self.encoding.is_complex:
            values = np.ascontiguousarray(samples, np.complex64).view(np.float32)
        else:
            values = np.ascontiguousarray(samples.real, np.float32)
        data, clipped = self.encoding.encode(values)
        if clipped:
            self.clipped += clipped
            self.peak = max(self.peak, float(np.abs(values).max()))
        if self.digest:
            self.digest.update(data)
        self.handle.write(data)
        self.handle.flush()  # a live reader is waiting
        self.length += len(samples)


@contextmanager
def durable(path: Path) -> Iterator[IO[bytes]]:
    """Open for writing. Some file systems report a full disk only when asked to sync."""
    with path.open("wb") as handle:
        yield handle
        handle.flush()
        if file_size(handle) is not None:
            os.fsync(handle.fileno())
