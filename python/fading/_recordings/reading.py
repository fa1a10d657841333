# SPDX-License-Identifier: GPL-3.0-or-later
"""From a name and the options of reading to an open recording. Its content outranks its name."""

import io
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from .._channel import OptionError
from .._warnings import warn
from . import signatures
from .content import FASTEST_AUDIO, watch_for_audio, watch_full_scale
from .encoding import Encoding
from .file_names import add_named_capture, gqrx_rate
from .formats import FORMAT_LIST, PIPE, format_of
from .gnuradio_meta import DETACHED, read_meta
from .npy import array_encoding, read_npy
from .recording import AUDIO, Recording
from .sdriq import read_sdriq
from .sigmf_files import ARCHIVE, META, read_archive, read_sigmf
from .sigmf_metadata import HIGHEST_RATE
from .source import Source, file_size, to_the_end
from .wav import read_wav

STEREO = ("iq", *AUDIO)
_READERS = {"wav": read_wav, "sdriq": read_sdriq, "npy": read_npy}
_READERS |= {signatures.WAV: read_wav, signatures.SDRIQ: read_sdriq, signatures.NPY: read_npy}


@contextmanager
def open_recording(
    name: str, form: str | None = None, samp_rate: float | None = None, fallback: str | None = None
) -> Iterator[Recording]:
    """`form` overrules the name's ending, and `fallback` serves where that says nothing."""
    _check_rate(samp_rate)
    with ExitStack() as stack:
        recording = _read(name, form, fallback, stack)
        stated, named = recording.stated_rate, gqrx_rate(name)
        if stated and samp_rate and _differ(stated, samp_rate):
            raise ValueError(
                f"{name} states a sample rate of {stated:.12g}, not {samp_rate:.12g}; "
                "nothing is resampled"
            )
        if not stated and named and samp_rate and _differ(named, samp_rate):
            warn(f"{name} is read at {samp_rate:.12g} S/s, though its name says {named:.12g}")
        recording.stated_rate = stated or samp_rate or named
        if recording.container != "sigmf":
            add_named_capture(recording.name, recording.metadata)
        yield recording


def array_recording(samples: ArrayLike, samp_rate: float | None) -> Recording:
    _check_rate(samp_rate)
    array = np.asarray(samples)
    if array.dtype.kind in "iu" and array.itemsize == 8:  # Python's integers have no full scale
        array = array.astype(float)
    encoding = array_encoding("the array", array.shape, array.dtype)
    source = Source("the array", io.BytesIO(array.tobytes()), array.nbytes)
    return Recording("raw", source, encoding, to_the_end(source), samp_rate)


def set_stereo(recording: Recording, stereo: str | None) -> None:
    if stereo not in (None, *STEREO):
        raise OptionError(f"--stereo is {stereo!r:.40}; allowed: {', '.join(STEREO)}")
    if not recording.stored.is_complex:
        if stereo:
            warn(f"--stereo has no effect: {recording.name} has one channel")
    elif stereo or recording.stereo:
        recording.stereo = stereo or recording.stereo
    elif recording.container == "wav" and recording.samp_rate <= FASTEST_AUDIO:
        recording.watchers.append(partial(watch_for_audio, recording.name))


def set_full_scale(recording: Recording, full_scale: int | None) -> bool:
    """Whether it applies: to integers that can hold it, and whose file states none."""
    if full_scale is None:
        return False
    if not isinstance(full_scale, int | np.integer) or not 2 <= full_scale <= 1 << 31:
        raise OptionError(f"--full-scale is {full_scale!r:.40}; allowed: a whole number, 2 to 2^31")
    if recording.stored.full_scale or not recording.stored.can_hold(full_scale):
        return False
    recording.stored = replace(recording.stored, full_scale=int(full_scale))
    recording.watchers.append(partial(watch_full_scale, recording.name, full_scale))
    return True


def _check_rate(samp_rate: float | None) -> None:
    if samp_rate is not None and not 0 < samp_rate <= HIGHEST_RATE:
        raise ValueError(f"samp_rate is {samp_rate}; allowed: above 0, up to {HIGHEST_RATE:g}")


def _differ(rate: float, other: float) -> bool:
    return abs(rate - other) > 1e-6 * rate


def _opened(path: Path, stack: ExitStack) -> Source:
    handle = stack.enter_context(path.open("rb"))
    return Source(str(path), handle, file_size(handle))


def _read(name: str, form: str | None, fallback: str | None, stack: ExitStack) -> Recording:
    if name == PIPE:
        if sys.stdin.isatty():
            raise ValueError("standard input is a terminal: pipe samples in, or name a file")
        handle = cast(io.BufferedIOBase, sys.stdin.buffer)
        return _by_content(Source("standard input", handle, file_size(handle)), None, form, "cf32")
    path = Path(name)
    if not path.exists() and Path(name + META).exists():
        path = Path(name + META)
    elif path.suffix == DETACHED and path.exists() and path.with_suffix("").is_file():
        path = path.with_suffix("")
    implied = format_of(path)
    if implied == "sigmf" and form is None:
        return read_sigmf(path, stack)
    if path.suffix.lower() in (META, ARCHIVE):
        raise ValueError(f"{name} states its own format: leave out --in-format")
    source, beside = _opened(path, stack), Path(f"{path}{DETACHED}")
    headers = _opened(beside, stack) if beside.is_file() else None
    recording = _by_content(source, headers, form or implied, fallback)
    if headers:
        recording.files += (beside,)
    return recording


def _by_content(
    source: Source, headers: Source | None, form: str | None, fallback: str | None
) -> Recording:
    found, wanted = signatures.container_of(source), Encoding.named(form or "")
    if headers and not found:
        if signatures.container_of(headers) == signatures.META:
            return _as_stated(read_meta(source, headers, wanted), wanted)
        if not (form or fallback):
            raise headers.damaged("it does not start with a File Meta Sink's header")
        warn(f"{headers.name} is not read: it is not from a File Meta Sink")
    if found == signatures.META:
        return _as_stated(read_meta(source, source, wanted), wanted)
    if found == signatures.TAR and source.size is not None:
        return _as_stated(read_archive(source.name, source.handle), wanted)
    if reader := _READERS.get(found or form or fallback or ""):
        return _as_stated(reader(source), wanted)
    if found:
        raise ValueError(
            f"{source.name} is {found}, not samples; "
            "give a WAV or raw recording, or a SigMF file by its own name"
        )
    encoding = Encoding.named(form or fallback or "")
    if encoding is None:
        raise ValueError(
            f"the name {source.name} does not tell its format: give --in-format, one of "
            f"{FORMAT_LIST} (GNU Radio's file sink writes cf32)"
        )
    return Recording("raw", source, encoding, to_the_end(source))


def _as_stated(recording: Recording, wanted: Encoding | None) -> Recording:
    if wanted and wanted.name != recording.stored.name:
        warn(
            f"{recording.name} is not raw {wanted.name}: its {recording.container} header says "
            f"{recording.stored.name}, and it is read as that"
        )
    return recording
