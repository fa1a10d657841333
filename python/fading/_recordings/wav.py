# SPDX-License-Identifier: GPL-3.0-or-later
"""Reading WAV and RF64, with sizes that may be wrong and samples in any number of chunks.

The wave module reads no floats. It and libsndfile stop after the first data chunk, and take a
truncated file for a short one.
"""

import re
import struct
from collections.abc import Generator

from .encoding import Encoding
from .recording import Recording
from .sigmf_metadata import Metadata
from .source import Runs, Source, unannounced, unread
from .wav_tags import capture_in

PCM, FLOAT, _EXTENSIBLE = 1, 3, 0xFFFE
KINDS = {(PCM, 8): "u", (PCM, 16): "i", (PCM, 24): "i", (PCM, 32): "i"}
KINDS |= {(FLOAT, 32): "f", (FLOAT, 64): "f"}
UNKNOWN = 0xFFFFFFFF
SIGNATURE = re.compile(rb"(?:RIFF|RF64|BW64)....WAVE", re.S)

_PIPED_SIZES = range(0x7FFF0000, 0x80000100)  # sox and arecord write these for "unknown"
_MOST_CHUNK_BYTES = 1 << 24
_MOST_CHUNKS = 1000  # between two runs of samples
_MOST_TAG_BYTES = 1 << 16
_LABEL = re.compile(rb"[A-Za-z_][ -~]{3}")
_PIPE_END_BYTES = 1 << 17
_MOST_STAMP_BYTES = 40
_USUAL_LABELS = re.compile(rb"LIST|id3 |ID3 |auxi|bext|iXML|cue |JUNK")
_ID3V1_BYTES = 128


def read_wav(source: Source) -> Recording:
    if not SIGNATURE.match(source.peek(12)):
        raise ValueError(
            f"{source.name} is not a WAV file: it does not start with RIFF or RF64 and WAVE"
        )
    wav = _Wav(source)
    return Recording(
        "wav",
        source,
        wav.encoding,
        wav.walk,
        wav.samp_rate,
        wav.metadata,
        stereo="iq" if wav.from_receiver else None,
        promised_length=wav.promised_length(),
    )


class _Wav:
    encoding: Encoding
    samp_rate: float | None
    _start: tuple[int, int | None, int | None, bool]

    def __init__(self, source: Source) -> None:
        self._source = source
        self._format: tuple[Encoding, float | None] | None = None
        self._riff_end: int | None = None
        self._long_size: int | None = None
        self._in_pieces = False
        self._doubt = ""
        self.from_receiver = False
        self.metadata: Metadata = {}
        if not self._find_samples():
            if source.peek(8)[7:]:
                raise source.damaged(f"byte {source.position:,} starts no chunk that fits the file")
            raise ValueError(f"{source.name} is truncated: it ends before its samples begin")
        if self._format is None:
            raise source.damaged("no whole fmt chunk comes before its samples")
        self.encoding, self.samp_rate = self._format
        self._start = source.position, self._riff_end, self._long_size, self._in_pieces

    def _find_samples(self) -> bool:
        """Take in all that is not samples. True if a data chunk comes next."""
        source = self._source
        for _ in range(_MOST_CHUNKS):
            head = source.peek(8)
            label, size = head[:4], int.from_bytes(head[4:], "little")
            if label == b"data" and len(head) == 8:
                return True
            if SIGNATURE.match(source.peek(12)):  # the start, or that of a file joined on
                known = size not in (0, UNKNOWN) and size not in _PIPED_SIZES
                self._riff_end, self._long_size = (
                    source.position + 8 + size if known else None,
                    None,
                )
                source.read(12, "its header")
            elif tag_bytes := self._id3_bytes():
                source.seek(source.position + tag_bytes)
            elif self._is_chunk(head):
                self._take_chunk(label, size)
            else:
                return False
        raise source.damaged(f"it has over {_MOST_CHUNKS} chunks in a row without samples")

    def _is_chunk(self, head: bytes) -> bool:
        """Samples can look like a label, and seldom like a size that fits as well."""
        size, left = int.from_bytes(head[4:], "little"), self._source.left
        if len(head) < 8 or not _LABEL.match(head):
            return False
        if _USUAL_LABELS.match(head):  # cut short or not, it holds no samples
            return True
        return size <= min(_MOST_CHUNK_BYTES, _MOST_CHUNK_BYTES if left is None else left - 8)

    def _id3_bytes(self) -> int:
        """The size of a tag that a music player has put behind the chunks, or 0."""
        head = self._source.peek(10)
        if head[:3] == b"TAG" and len(self._source.peek(_ID3V1_BYTES + 1)) == _ID3V1_BYTES:
            return _ID3V1_BYTES
        if re.fullmatch(rb"ID3[\2-\4]\0.[\0-\x7f]{4}", head, re.S):
            return 10 + sum(seven << 7 * place for place, seven in enumerate(head[:5:-1]))
        return 0

    def _take_chunk(self, label: bytes, size: int) -> None:
        source = self._source
        start = source.position
        body = source.peek(8 + min(size, _MOST_TAG_BYTES))[8:]
        source.seek(start + 8 + size)
        among_samples = self._in_pieces and not _USUAL_LABELS.match(label)
        if source.position < start + 8 + size or (among_samples and size > _MOST_STAMP_BYTES):
            self._doubt = self._doubt or (
                f"{source.name}: its chunk {label.decode()!r} at byte {start:,} is cut short or "
                f"out of place, and {source.position - start:,} bytes are not read as samples"
            )
        self._skip_padding(size)
        if label == b"fmt ":
            found = _format(source.name, body)
            if self._format not in (None, found):
                raise ValueError(f"{source.name} changes its format or rate at byte {start:,}")
            self._format = found
        elif label == b"ds64" and len(body) >= 16:
            total, self._long_size = struct.unpack_from("<QQ", body)
            self._riff_end = start - 4 + total if total else None
        elif capture := capture_in(label, body):
            first = self.metadata.setdefault("captures", [{"core:sample_start": 0}])[0]
            first |= capture | first
        self._in_pieces |= label == b"kiwi"
        self.from_receiver |= label in (b"kiwi", b"auxi")

    def _skip_padding(self, size: int) -> None:
        """Chunks start at even bytes, where the writer knew that."""
        if size % 2 and not _LABEL.match(self._source.peek(4)):
            self._source.seek(self._source.position + 1)

    def walk(self) -> Runs:
        source = self._source
        start, self._riff_end, self._long_size, self._in_pieces = self._start
        source.seek(start)
        while True:
            size = yield from self._data_chunk()
            end = source.position
            if size % 2 and (not source.peek(2)[1:] or _LABEL.match(source.peek(5)[1:])):
                self._skip_padding(size)
                end = source.position
            if not self._find_samples():
                break
            self._in_pieces = True
        if self._doubt:
            yield self._doubt
        if source.peek(1):
            yield from self._rest(follows_samples=source.position == end)
        elif (missing := (self._riff_end or 0) - source.position) > 8:  # some count all 12 bytes
            yield f"{source.name} may be truncated: it is {missing:,} bytes shorter than it says"

    def _stated_size(self) -> int:
        """Of the data chunk that comes next, or 0 if its writer did not know."""
        stated, left = int.from_bytes(self._source.peek(8)[4:], "little"), self._source.left
        if stated == UNKNOWN:
            return self._long_size or 0
        return 0 if stated in _PIPED_SIZES and (left is None or left - 8 < stated) else stated

    def promised_length(self) -> int | None:
        if self._source.size is not None or self._in_pieces:
            return None
        return self._stated_size() // self.encoding.sample_bytes or None

    def _data_chunk(self) -> Generator[int | str | None, None, int]:
        """Returns the size that was read."""
        source = self._source
        stated = self._stated_size()
        source.read(8, "a chunk's header")
        left, start = source.left, source.position
        if stated == 0 and not self._in_pieces and not self._at_a_chunk():
            # Written to a pipe, or by a recorder that was killed.
            yield from self._rest_of_pipe() if left is None else [self._end_of_samples() - start]
        elif left is None:
            yield stated
        elif stated > left and self._riff_end == source.size and not self._in_pieces:
            yield from self._unannounced("its data chunk announces more than the whole file does")
        else:
            if not self._in_pieces and self._wraps(stated, left):
                stated += (left - stated) >> 32 << 32
            yield stated
        return source.position - start

    def _wraps(self, stated: int, left: int) -> bool:
        """Some programs go on past 4 GiB, and keep the low 32 bits of the size."""
        return left - stated >= 1 << 32 and (left - stated) % (1 << 32) <= _MOST_TAG_BYTES

    def _at_a_chunk(self) -> bool:
        head = self._source.peek(8)
        return head[:4] == b"data" or self._is_chunk(head)

    def _end_of_samples(self) -> int:
        """In a file."""
        source = self._source
        here, size = source.position, source.size or 0
        source.seek(max(here, size - _MOST_TAG_BYTES))
        last = source.peek(_MOST_TAG_BYTES)
        source.seek(here)
        return size - len(last) + _before_tags(last)

    def _rest_of_pipe(self) -> Runs:
        """As it arrives. Only what may start a list of tags has to wait for more."""
        source, frame = self._source, self.encoding.sample_bytes
        while len(data := source.arrived(frame)) >= frame:
            if b"LIST" in data and len(last := source.peek(_PIPE_END_BYTES)) < _PIPE_END_BYTES:
                yield _before_tags(last)
                return
            yield len(data) // frame * frame
        yield None

    def _unannounced(self, cause: str) -> Runs:
        end = None if self._source.size is None else self._end_of_samples()
        yield from unannounced(self._source, self.encoding.sample_bytes, cause, end)

    def _rest(self, *, follows_samples: bool) -> Runs:
        source = self._source
        if self._in_pieces and not source.peek(18)[17:]:  # under a time stamp and a header
            raise ValueError(f"{source.name} is truncated: it ends within a chunk's header")
        if self._in_pieces:
            raise source.damaged(f"byte {source.position:,} starts no chunk that fits the file")
        if follows_samples:
            yield from self._unannounced("it goes on after the samples that its header announces")
            self._find_samples()
        yield from unread(source, "after its last chunk")


def _before_tags(last: bytes) -> int:
    """How many of a file's last bytes come before the usual chunks that lead exactly to its end."""
    lead_to_end = {len(last), len(last) + 1}
    for found in reversed(list(_USUAL_LABELS.finditer(last))):
        count = int.from_bytes(last[found.end() : found.end() + 4], "little")
        if found.end() + 4 + count + count % 2 in lead_to_end:
            lead_to_end.add(found.start())
    return min(lead_to_end)


def _format(name: str, chunk: bytes) -> tuple[Encoding, float | None]:
    if len(chunk) < 16:
        raise ValueError(f"{name} is damaged: no whole fmt chunk comes before its samples")
    tag, channels, samp_rate, _, frame_bytes, bits = struct.unpack_from("<HHIIHH", chunk)
    if tag == _EXTENSIBLE:
        tag = int.from_bytes(chunk[24:26], "little")
    if channels not in (1, 2):
        raise ValueError(f"{name} has {channels} channels; allowed: 1 (audio) or 2 (I and Q)")
    bits += -bits % 8  # 12-bit samples fill the top of 16
    if (tag, bits) not in KINDS:
        raise ValueError(
            f"{name} has WAV format {tag} with {bits} bits; "
            "allowed: uncompressed PCM of 8 to 32 bits, or floats of 32 or 64"
        )
    encoding = Encoding(channels == 2, KINDS[tag, bits], bits)
    if frame_bytes != encoding.sample_bytes:
        raise ValueError(
            f"{name} is damaged: {channels} x {bits} bits do not make frames of {frame_bytes} bytes"
        )
    return encoding, float(samp_rate) or None
