# SPDX-License-Identifier: GPL-3.0-or-later
"""The bytes of a file or a pipe, and the walk by which a container accounts for all of them."""

import os
import stat
from collections.abc import Callable, Iterator
from io import BufferedIOBase
from typing import IO

#: From the first sample to the end. A number is that many bytes of samples at the source's
#: position, None is all that a pipe has left, and a text is a warning. The caller moves the source
#: over the samples, and the walk moves it over everything else.
Runs = Iterator[int | str | None]
Walk = Callable[[], Runs]

_STEP_BYTES = 1 << 16


def file_size(handle: IO[bytes] | BufferedIOBase) -> int | None:
    """None for a pipe or a device, which can be read only once."""
    status = os.fstat(handle.fileno())
    return status.st_size if stat.S_ISREG(status.st_mode) else None


class Source:
    """Read forwards, with a look ahead, so that one reader serves files and pipes."""

    def __init__(self, name: str, handle: BufferedIOBase, size: int | None) -> None:
        self.name, self.handle, self.size = name, handle, size
        self.position = 0 if size is None else handle.tell()
        self._ahead = b""

    @property
    def left(self) -> int | None:
        return None if self.size is None else self.size - self.position

    def peek(self, count: int) -> bytes:
        """Fewer only at the end."""
        if len(self._ahead) < count:
            self._ahead += self.handle.read(count - len(self._ahead))
        return self._ahead[:count]

    def arrived(self, fewest: int) -> bytes:
        """A look at what has arrived, waiting for no more than `fewest` bytes."""
        self._ahead = self._ahead or self.handle.read1(_STEP_BYTES)
        return self.peek(max(fewest, len(self._ahead)))

    def read_some(self, most: int) -> bytes:
        """What has arrived, and nothing only at the end."""
        data, self._ahead = self._ahead[:most] or self.handle.read1(most), self._ahead[most:]
        self.position += len(data)
        return data

    def read(self, count: int, part: str) -> bytes:
        if len(self.peek(count)) < count:
            raise ValueError(f"{self.name} is truncated: it ends within {part}")
        return self.read_some(count) if count else b""

    def seek(self, position: int) -> None:
        """No further than the end, and on a pipe only forwards."""
        if self.size is None:
            while self.position < position:
                if not self.read_some(min(position - self.position, _STEP_BYTES)):
                    break
        elif position != self.position:
            self.position, self._ahead = self.handle.seek(min(position, self.size)), b""

    def damaged(self, problem: str) -> ValueError:
        return ValueError(f"{self.name} is damaged: {problem}")


def to_the_end(source: Source) -> Walk:
    """For a file that has only samples from here on."""
    start = source.position

    def walk() -> Runs:
        source.seek(start)
        yield source.left

    return walk


def unannounced(source: Source, sample_bytes: int, cause: str, end: int | None = None) -> Runs:
    """Bytes that no header speaks of, as samples, up to `end` or else to the last."""
    start = source.position
    end = end or source.size
    if end is None:
        while whole := len(source.peek(_STEP_BYTES)) // sample_bytes * sample_bytes:
            yield whole
    else:
        yield (end - start) // sample_bytes * sample_bytes
    count = (source.position - start) // sample_bytes
    source.seek(end or source.position + sample_bytes)
    spare = (source.position - start) % sample_bytes
    told = [f"the rest is read as samples ({count:,})"] if count else []
    told += [f"part of a sample ({spare} of {sample_bytes} bytes) is left out"] if spare else []
    if told:
        yield f"{source.name}: {cause}; {', and '.join(told)}"


def unread(source: Source, where: str) -> Runs:
    """Tell of whatever is left."""
    start = source.position
    source.seek(1 << 62)
    if count := source.position - start:
        yield f"{source.name}: {count:,} bytes {where} are not read"
