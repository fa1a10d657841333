# SPDX-License-Identifier: GPL-3.0-or-later
"""An open recording, whatever its format, and the sink that writes one."""

import hashlib
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from io import BufferedIOBase
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np

from .encoding import Encoding, Samples

BLOCK_SAMPLES = 1 << 16
LARGEST_VALUE = 1e15  # its square still fits a float32


class Span(NamedTuple):
    """A run of sample bytes in a file. On a pipe the size may be unknown."""

    start: int
    size: int | None


def file_size(handle: BufferedIOBase) -> int | None:
    """None for a pipe or a device, which can be read only once."""
    status = os.fstat(handle.fileno())
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def is_wav(start: bytes) -> bool:
    return start[:4] in (b"RIFF", b"RF64", b"BW64") and start[8:12] == b"WAVE"


def rest_of(handle: BufferedIOBase) -> Span:
    size = file_size(handle)
    return Span(0, None) if size is None else Span(handle.tell(), size - handle.tell())


@dataclass
class Recording:
    name: str
    container: str  # "raw", "wav" or "sigmf"
    handle: BufferedIOBase
    encoding: Encoding
    spans: list[Span]
    stated_rate: float | None = None
    metadata: dict[str, Any] = field(default_factory=dict)  # SigMF's
    files: tuple[Path, ...] = ()  # besides the handle's
    sha512: str | None = None  # of the spans' bytes; checked on the first full pass

    def __post_init__(self) -> None:
        for span in self.spans:
            self._check_whole((span.size or 0) % self.encoding.sample_bytes)
        if self.length == 0:
            raise ValueError(f"{self.name} holds no samples")

    @property
    def samp_rate(self) -> float:
        if self.stated_rate is None:
            raise ValueError(f"{self.name} does not state its sample rate: give --samp-rate")
        return self.stated_rate

    @property
    def is_pipe(self) -> bool:
        return file_size(self.handle) is None

    @property
    def length(self) -> int | None:
        if self.spans[-1].size is None:
            return None
        return sum(span.size or 0 for span in self.spans) // self.encoding.sample_bytes

    def blocks(self) -> Iterator[Samples]:
        """The samples from the start. From a pipe, whatever has arrived comes out at once."""
        digest = hashlib.sha512()
        count = 0
        spare = b""
        for arrived in self._bytes():
            if self.sha512:
                digest.update(arrived)
            data = spare + arrived
            if count == 0 and self.container == "raw" and is_wav(data):
                raise ValueError(f"{self.name} is a WAV file, not raw: give --in-format wav")
            whole = len(data) - len(data) % self.encoding.sample_bytes
            spare = data[whole:]
            if whole:
                samples = self.encoding.decode(data[:whole])
                self._check_values(samples, count)
                count += len(samples)
                yield samples
        self._check_whole(len(spare))
        if count == 0:
            raise ValueError(f"{self.name} holds no samples")
        if self.sha512 and digest.hexdigest() != self.sha512.lower():
            raise ValueError(
                f"{self.name} is truncated or damaged: its samples do not match core:sha512"
            )
        self.sha512 = None

    def _bytes(self) -> Iterator[bytes]:
        most = BLOCK_SAMPLES * self.encoding.sample_bytes
        for start, size in self.spans:
            if not self.is_pipe:
                self.handle.seek(start)
            left = size
            while left != 0:
                data = self.handle.read1(most if left is None else min(most, left))
                if not data and left is None:
                    return
                if not data:
                    raise ValueError(f"{self.name} is truncated: {left} bytes are missing")
                left = None if left is None else left - len(data)
                yield data

    def _check_whole(self, spare_bytes: int) -> None:
        if spare_bytes:
            raise ValueError(
                f"{self.name} is truncated, or is not {self.encoding.name}: its last sample has "
                f"{spare_bytes} of {self.encoding.sample_bytes} bytes"
            )

    def _check_values(self, samples: Samples, first: int) -> None:
        if self.encoding.kind != "f":
            return
        good = np.abs(samples.view(np.float32)) <= LARGEST_VALUE
        if not good.all():
            index = int(np.argmin(good)) // self.encoding.components
            raise ValueError(
                f"{self.name}: sample {first + index} is {samples[index]}; values must be finite "
                f"and within {LARGEST_VALUE:g}. Is the format really {self.encoding.name}?"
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
