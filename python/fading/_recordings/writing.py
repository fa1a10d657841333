# SPDX-License-Identifier: GPL-3.0-or-later
"""From a name and a format option to a sink. Files appear whole or not at all."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO

from .._files.atomic import replacing
from .._warnings import quietly, warn
from .capture import FREQUENCY, UTC, first_capture
from .encoding import Encoding
from .formats import CONTAINERS, PIPE, format_of
from .npy import npy_header
from .recording import Recording, Sink, durable
from .sdriq import sdriq_encoding, sdriq_header
from .sigmf_files import ARCHIVE, sigmf_paths, writing_sigmf
from .sigmf_metadata import Metadata, derived_metadata, sigmf_library
from .wav_header import wav_encoding, wav_header
from .wav_tags import tag_chunks


def output_format(name: str, form: str | None, source: Recording) -> tuple[str, Encoding]:
    """The container and the encoding: as asked, or as the name says, or as the input has."""
    implied = None if name == PIPE else format_of(Path(name))
    if implied == "sigmf" and form in CONTAINERS:
        raise ValueError(f"{name} is a SigMF name, and --out-format is {form}")
    like_input = "wav" if name == PIPE and not form and source.container == "wav" else None
    container = next((x for x in (form, implied, like_input) if x in (*CONTAINERS, "sigmf")), None)
    named = Encoding.named(form or "")
    encoding = named or Encoding.named(implied or "") or replace(source.encoding, full_scale=None)
    if source.encoding.is_complex and not encoding.is_complex:
        raise ValueError(f"{source.name} holds I and Q, which {encoding.name} cannot store")
    if container in ("wav", "sdriq"):
        stored = wav_encoding(encoding) if container == "wav" else sdriq_encoding(encoding)
        if named and named.name != stored.name:
            warn(
                f"--out-format {form} is overruled: "
                f"{container.upper()} stores such samples as {stored.name}"
            )
        return container, stored
    return container or "raw", replace(encoding, bits=32) if encoding.bits == 24 else encoding


@contextmanager
def create_recording(
    name: str,
    form: str | None,
    inputs: Sequence[Recording],
    step: Metadata,
    full_scale: int | None = None,
) -> Iterator[Sink]:
    """A sink for samples that `step` makes from `inputs[0]`."""
    source = inputs[0]
    container, encoding = output_format(name, form, source)
    if full_scale and not encoding.full_scale and encoding.can_hold(full_scale):
        encoding = replace(encoding, full_scale=full_scale)
    path = Path(name)
    if name != PIPE:
        for target in sigmf_paths(path) if container == "sigmf" else (path,):
            spare_inputs(target, inputs)
        copies = 2 if path.suffix.lower() == ARCHIVE else 1
        _check_room(path, copies * (source.length or 0) * encoding.sample_bytes)
    if container == "sigmf":
        sigmf_library()  # if it is missing, say so before the samples are written
        describe = partial(derived_metadata, source.metadata, encoding, source.samp_rate, step=step)
        with writing_sigmf(path, encoding, describe) as sink:
            yield sink
        return
    fields = dict(first_capture(source.metadata))
    header = _header(container, encoding, source, fields)
    with _opened(name) as handle:
        can_rewind = name != PIPE and handle.seekable()
        if container == "npy" and source.length is None and not can_rewind:
            raise ValueError("an .npy file starts with its length: give a file as IN or as OUT")
        first = header(source.length)
        handle.write(first)
        sink = Sink(handle, encoding)
        yield sink
        with quietly():
            final = header(sink.length)
        # A length that was unknown is filled in, if that fits.
        mend = final != first and can_rewind and len(final) == len(first)
        if container == "wav" and (mend or final == first):
            handle.write(bytes(sink.length * encoding.sample_bytes % 2))
        if mend:
            handle.seek(0)
            handle.write(final)
        elif final != first and source.length is not None:
            warn(f"the output's header announces {source.length:,} of its {sink.length:,} samples")
    if container in ("wav", "sdriq"):
        _warn_of_later_captures(container, source, fields)


def _header(
    container: str, encoding: Encoding, source: Recording, fields: Metadata
) -> Callable[[int | None], bytes]:
    """For a length in samples."""
    if container == "wav":
        rate = source.samp_rate
        return lambda length: wav_header(encoding, rate, length, tag_chunks(fields, rate, length))
    if container == "sdriq":
        return lambda _: sdriq_header(encoding, source.samp_rate, fields)
    return partial(npy_header, encoding) if container == "npy" else lambda _: b""


def _warn_of_later_captures(container: str, source: Recording, kept: Metadata) -> None:
    hz = kept.get(FREQUENCY)
    later = [each for each in source.metadata.get("captures", []) if each != kept]
    if any(UTC in each or each.get(FREQUENCY, hz) != hz for each in later):
        warn(
            f"{container.upper()} keeps one frequency and start time, "
            f"and {source.name} states others later on; SigMF keeps them all"
        )


@contextmanager
def _opened(name: str) -> Iterator[IO[bytes]]:
    if name != PIPE:
        with replacing(Path(name)) as draft, durable(draft) as handle:
            yield handle
    elif sys.stdout.isatty():
        raise ValueError("standard output is a terminal: pipe the samples on, or name a file")
    else:
        # Its own buffer, so that a failed write is not tried again when Python exits.
        with open(sys.stdout.fileno(), "wb", closefd=False) as handle:
            yield handle


def spare_inputs(target: Path, inputs: Sequence[Recording]) -> None:
    if not target.is_file():
        return
    for recording in inputs:
        held = [
            os.fstat(recording.source.handle.fileno()),
            *(path.stat() for path in recording.files),
        ]
        if any(os.path.samestat(target.stat(), status) for status in held):
            raise ValueError(f"the output {target} is also an input: choose another name")


def _check_room(path: Path, needed: int) -> None:
    folder = path.resolve().parent
    if not folder.is_dir() or (path.exists() and not path.is_file()):
        return
    disk = shutil.disk_usage(folder)
    if disk.total and disk.free < needed:  # some network file systems report no size
        raise ValueError(
            f"no space for {path}: it needs {needed:,} bytes, and the disk has {disk.free:,} free"
        )
