# SPDX-License-Identifier: GPL-3.0-or-later
"""SigMF on disk: a pair of files, or a tar archive of one pair.

The library maps a dataset whole, so the samples are streamed here.
"""

import hashlib
import io
import tarfile
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from .._files.atomic import replacing
from .._warnings import warn
from .encoding import Encoding
from .recording import Recording, Sink, durable
from .sigmf_metadata import MOST_METADATA_BYTES, Metadata, parse_metadata
from .signatures import container_of
from .source import Runs, Source, file_size

META, DATA, ARCHIVE = ".sigmf-meta", ".sigmf-data", ".sigmf"
SUFFIXES = (META, DATA, ARCHIVE)


class _Span(NamedTuple):
    start: int
    size: int


def sigmf_paths(path: Path) -> tuple[Path, ...]:
    """The archive, or the metadata and the dataset, that a name stands for."""
    suffix = path.suffix.lower()
    if suffix == ARCHIVE:
        return (path,)
    case = str.upper if path.suffix.isupper() else str.lower
    return tuple(path if suffix == end else path.with_suffix(case(end)) for end in (META, DATA))


def read_sigmf(path: Path, stack: ExitStack) -> Recording:
    if path.suffix.lower() == ARCHIVE:
        return read_archive(str(path), stack.enter_context(path.open("rb")))
    meta_path, data_path = sigmf_paths(path)
    with meta_path.open("rb") as text:
        size = file_size(text)  # read() sets aside all that it is asked for
        most = MOST_METADATA_BYTES if size is None else min(size, MOST_METADATA_BYTES)
        metadata = parse_metadata(str(meta_path), text.read(most + 1))
    data_path = data_path.with_name(_dataset_name(str(path), metadata) or data_path.name)
    handle = stack.enter_context(data_path.open("rb"))
    recording = _recording(str(path), handle, metadata, 0, file_size(handle) or 0)
    recording.files = (meta_path,)
    return recording


def _dataset_name(name: str, metadata: Metadata) -> str | None:
    """The file that a non-conforming dataset is in."""
    dataset: str | None = metadata["global"].get("core:dataset")
    if dataset is None and metadata["global"].get("core:metadata_only"):
        raise ValueError(f"{name} holds no samples: it is marked core:metadata_only")
    if dataset and (
        dataset in (".", "..") or not dataset.isprintable() or set(dataset) & set("/\\")
    ):
        raise ValueError(f"{name}: core:dataset {dataset!r} must name a file in the same folder")
    return dataset


def read_archive(path: str, handle: io.BufferedIOBase) -> Recording:
    try:
        handle.seek(0)
        with tarfile.open(fileobj=handle, mode="r:") as archive:
            members = {PurePosixPath(m.name): m for m in archive if m.isreg() and not m.issparse()}
    except (tarfile.TarError, ValueError, OverflowError, MemoryError) as error:
        raise ValueError(f"{path} is truncated, or is not a plain tar archive: {error}") from error
    # macOS adds a "._" twin of each file.
    members = {name: member for name, member in members.items() if not name.name.startswith("._")}
    found = [name for name in members if name.suffix == META]
    if len(found) != 1:
        raise ValueError(f"{path} must hold one {META} file, and holds {len(found)}")
    meta = members[found[0]]
    handle.seek(meta.offset_data)
    metadata = parse_metadata(path, handle.read(min(meta.size, MOST_METADATA_BYTES + 1)))
    wanted = found[0].with_name(_dataset_name(path, metadata) or found[0].stem + DATA)
    if wanted not in members:
        raise ValueError(f"{path} lacks its dataset {wanted.name!r}")
    if others := [name.name for name in members if name not in (found[0], wanted)]:
        warn(f"{path} also holds {others!r:.200}, which is not read")
    return _recording(path, handle, metadata, members[wanted].offset_data, members[wanted].size)


def _recording(
    name: str, handle: io.BufferedIOBase, metadata: Metadata, start: int, size: int
) -> Recording:
    info = metadata["global"]
    encoding = Encoding.named(info["core:datatype"])
    if encoding is None:
        raise ValueError(f"{name}: core:datatype {info['core:datatype']!r} is not a SigMF datatype")
    spans = _spans(name, metadata, encoding, start, size)
    source = Source(name, handle, file_size(handle) or 0)

    def walk() -> Runs:
        for span in spans:
            source.seek(span.start)
            yield span.size

    rate = info.get("core:sample_rate")
    recording = Recording("sigmf", source, encoding, walk, rate and float(rate), metadata)
    source.seek(next(span.start for span in spans if span.size))
    if inner := container_of(source):
        warn(
            f"{name}: its dataset starts as {inner} does, and that header is read as samples; "
            "give its size as core:header_bytes, or read the dataset under another name"
        )
    if stated := info.get("core:sha512"):
        recording.check_sha512 = partial(_check_sha512, source, _Span(start, size), stated.lower())
    else:
        _check_annotations(name, metadata, recording.length or 0)
    return recording


def _check_sha512(source: Source, dataset: _Span, stated: str, of_samples: str) -> None:
    """SigMF hashes the whole dataset, and some writers leave out its header and trailing bytes."""
    if of_samples == stated:
        return
    digest = hashlib.sha512()
    source.seek(dataset.start)
    while data := source.read_some(min(1 << 20, dataset.start + dataset.size - source.position)):
        digest.update(data)
    if digest.hexdigest() != stated:
        raise ValueError(
            f"{source.name} is truncated or damaged: its samples do not match core:sha512"
        )


def _check_annotations(name: str, metadata: Metadata, length: int) -> None:
    """Without a hash, they are the only sign of a truncated dataset."""
    offset = metadata["global"].get("core:offset", 0)
    starts = [note["core:sample_start"] - offset for note in metadata["annotations"]]
    counts = [note.get("core:sample_count", 0) for note in metadata["annotations"]]
    if max(starts, default=0) > length:
        raise ValueError(
            f"{name} looks truncated: it has {length} samples, "
            f"and an annotation starts at {max(starts)}"
        )
    if (reach := max(map(sum, zip(starts, counts, strict=True)), default=0)) > length:
        warn(
            f"{name} has {length} samples, and an annotation runs on to {reach}: "
            "it is one part of a longer recording, or it is truncated"
        )


def _spans(name: str, metadata: Metadata, encoding: Encoding, start: int, size: int) -> list[_Span]:
    """The dataset less its trailing bytes and each capture's header bytes."""
    end = start + size - int(metadata["global"].get("core:trailing_bytes", 0))
    captures = metadata["captures"]
    # Writers differ on whether a capture's start includes core:offset.
    offset = metadata["global"].get("core:offset", 0)
    sample = offset if captures and captures[0]["core:sample_start"] >= offset else 0
    spans = []
    for capture in captures:
        if capture.get("core:header_bytes"):
            run = int(capture["core:sample_start"] - sample) * encoding.sample_bytes
            spans.append(_Span(start, run))
            start += run + int(capture["core:header_bytes"])
            sample = capture["core:sample_start"]
    if start > end:
        raise ValueError(f"{name} is truncated: its header and trailing bytes exceed its size")
    return [*spans, _Span(start, end - start)]


@contextmanager
def writing_sigmf(path: Path, encoding: Encoding, describe: Callable[[str], str]) -> Iterator[Sink]:
    """`describe` turns the dataset's SHA-512 into the metadata's text."""
    digest = hashlib.sha512()
    with ExitStack() as stack:
        # Every draft is whole and closed before the first takes its place.
        drafts = [stack.enter_context(replacing(part)) for part in sigmf_paths(path)]
        handles = [stack.enter_context(durable(draft)) for draft in drafts]
        if len(handles) == 2:
            yield Sink(handles[1], encoding, digest)
            handles[0].write(describe(digest.hexdigest()).encode())
            return
        data = stack.enter_context(tempfile.TemporaryFile(dir=drafts[0].parent))
        yield Sink(data, encoding, digest)
        meta = io.BytesIO(describe(digest.hexdigest()).encode())
        with tarfile.open(fileobj=handles[0], mode="w", format=tarfile.PAX_FORMAT) as archive:
            for suffix, content in ((DATA, data), (META, meta)):
                member = tarfile.TarInfo(f"{path.stem}/{path.stem}{suffix}")
                member.size, member.mtime = content.seek(0, io.SEEK_END), int(time.time())
                content.seek(0)
                archive.addfile(member, content)
