# SPDX-License-Identifier: GPL-3.0-or-later
"""The files of GNU Radio's File Meta Sink: segments, each with a header before it or in a .hdr."""

import re
from dataclasses import dataclass, replace
from typing import Any

from . import pmt
from .capture import capture, from_unix
from .encoding import Encoding
from .recording import Recording
from .sigmf_metadata import HIGHEST_RATE, Metadata
from .source import Runs, Source, unannounced

DETACHED = ".hdr"
SIGNATURE = re.compile(rb"[\x07\x09]\x07\x02\0[\4-\7](?:strt|bytes|cplx|type|size|rx_|version)")

_FIXED_BYTES = 149  # of a header, before its tags
_MOST_HEADER_BYTES = 1 << 20
_MOST_NOTES = 100_000  # captures and annotations
_TYPES = {0: ("i", 8), 1: ("i", 16), 2: ("i", 32), 5: ("f", 32), 6: ("f", 64)}
_KINDS = {"version": int, "strt": int, "bytes": int, "type": int, "size": int, "cplx": bool}
_KINDS |= {"rx_rate": float}


@dataclass(frozen=True)
class _Segment:
    encoding: Encoding
    samp_rate: float
    size: int
    time: tuple[int, float]  # whole seconds, and their fraction
    tags: dict[str, Any]  # the latest value of every key so far


def _segment(headers: Source) -> _Segment:
    where = f"the header at byte {headers.position:,}"
    fixed = headers.read(_FIXED_BYTES, where)
    try:
        fields = pmt.Reader(fixed).dictionary()
        for key, kind in _KINDS.items():
            if not isinstance(fields.get(key), kind) or not fields[key] >= 0:
                raise ValueError(f"{key} is missing or wrong")
        if not _FIXED_BYTES <= fields["strt"] <= _MOST_HEADER_BYTES:
            raise ValueError(f"its size is not from {_FIXED_BYTES} to {_MOST_HEADER_BYTES:,} bytes")
        extra = headers.peek(fields["strt"] - _FIXED_BYTES)
        reader = pmt.Reader(extra)
        tags = reader.dictionary() if extra else {}
        if reader.position != fields["strt"] - _FIXED_BYTES:
            raise ValueError("its tags do not fill it")
    except ValueError as error:
        raise ValueError(f"{headers.name} is truncated or damaged in {where}: {error}") from error
    headers.read(len(extra), where)
    if fields["version"]:
        raise ValueError(f"{headers.name} has headers of version {fields['version']}; allowed: 0")
    if fields["type"] not in _TYPES:
        raise ValueError(
            f"{headers.name} has samples of GNU Radio's type {fields['type']}; "
            "allowed: byte, short, int, float or double"
        )
    encoding = Encoding(fields["cplx"], *_TYPES[fields["type"]])
    if fields["size"] % encoding.sample_bytes or fields["rx_rate"] > HIGHEST_RATE:
        raise headers.damaged(
            f"{where} states items of {fields['size']} bytes, of {encoding.name}, "
            f"at {fields['rx_rate']:g} S/s"
        )
    match fields.get("rx_time"):
        case (int(seconds), float(fraction)):
            time = seconds, fraction
        case _:
            raise headers.damaged(f"{where} has no rx_time")
    return _Segment(encoding, fields["rx_rate"], fields["bytes"], time, tags)


def _is_retimed(before: _Segment, segment: _Segment) -> bool:
    """Without an rx_time tag, the sink repeats the time or counts on from it."""
    step_s = segment.time[0] - before.time[0] + segment.time[1] - before.time[1]
    count = before.size // before.encoding.sample_bytes
    return step_s != 0 and abs(step_s * segment.samp_rate - count) > 0.5


def _describe(before: _Segment | None, segment: _Segment, start: int, into: Metadata) -> None:
    """A capture for a new frequency or time, and an annotation for any other tag that changed."""
    known = before.tags if before else {}
    changed = {k: v for k, v in segment.tags.items() if k not in known or repr(known[k]) != repr(v)}
    retimed = before is None or _is_retimed(before, segment)
    hz = segment.tags.get("rx_freq")
    is_hz = isinstance(hz, int | float)
    if (is_hz and changed.pop("rx_freq", None) is not None) or retimed:
        fields = capture(hz if is_hz else None, from_unix(*segment.time) if retimed else None)
        into["captures"].append({"core:sample_start": start} | fields)
    into["annotations"] += [
        {"core:sample_start": start, "core:label": key[:200], "core:comment": str(value)[:200]}
        for key, value in changed.items()
    ]


class _Meta:
    def __init__(self, source: Source, headers: Source, wanted: Encoding | None) -> None:
        self._source, self._headers, self._wanted = source, headers, wanted
        self.first = self._next()
        while self.first.size == 0 and self._at_a_header():
            self.first = self._next()
        self._starts = source.position, headers.position
        self.metadata: Metadata = {"captures": [], "annotations": []}
        _describe(None, self.first, 0, self.metadata)
        self._describing = True

    def _at_a_header(self) -> bool:
        return bool(SIGNATURE.match(self._headers.peek(16)))

    def _next(self) -> _Segment:
        segment = _segment(self._headers)
        # GRC's sink has no type for complex integers, so it calls interleaved I and Q real.
        paired = replace(segment.encoding, is_complex=True)
        return replace(segment, encoding=paired) if self._wanted == paired else segment

    def walk(self) -> Runs:
        source, headers = self._source, self._headers
        source.seek(self._starts[0])
        headers.seek(self._starts[1])
        last = before = self.first
        sample_bytes = last.encoding.sample_bytes
        yield last.size
        done = last.size
        while self._at_a_header():
            last = self._next()
            # A header gets its size when its segment ends, so the last one may lack it.
            if last.size or (source.peek(1) and not self._at_a_header()):
                yield from self._follow(before, last, done // sample_bytes)
                yield last.size
                before, done = last, done + last.size
        self._describing = False
        if headers.peek(1) and (last.size or headers is not source):
            raise ValueError(
                f"{headers.name} is truncated or damaged: "
                f"byte {headers.position:,} starts no header"
            )
        cause = f"the last header in {headers.name} announces too little, as if it was never closed"
        yield from unannounced(source, sample_bytes, cause)

    def _follow(self, before: _Segment, segment: _Segment, start: int) -> Runs:
        name = self._source.name
        if (segment.encoding, segment.samp_rate) != (before.encoding, before.samp_rate):
            raise ValueError(
                f"{name} changes from {before.encoding.name} at {before.samp_rate:.12g} S/s to "
                f"{segment.encoding.name} at {segment.samp_rate:.12g} S/s at sample {start:,}; "
                "nothing is resampled"
            )
        if self._describing and sum(map(len, self.metadata.values())) >= _MOST_NOTES:
            self._describing = False
            yield f"{name}: only its first {_MOST_NOTES:,} tags are kept"
        if self._describing:
            _describe(before, segment, start, self.metadata)


def read_meta(source: Source, headers: Source, wanted: Encoding | None) -> Recording:
    """`headers` is the source itself where they are inline."""
    meta = _Meta(source, headers, wanted)
    encoding, rate = meta.first.encoding, meta.first.samp_rate or None
    return Recording("File Meta Sink", source, encoding, meta.walk, rate, meta.metadata)
