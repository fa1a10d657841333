# SPDX-License-Identifier: GPL-3.0-or-later
"""Telling a container by its first bytes, whatever its name."""

import re

from . import gnuradio_meta, npy, sdriq, wav
from .source import Source

WAV, SDRIQ, NPY = "a WAV file", "an SDRangel file", "a NumPy file"
META, TAR = "a File Meta Sink's file", "a tar archive"

# Each has four fixed bytes or more, so that samples are not taken for it.
_SIGNATURES = {
    WAV: wav.SIGNATURE.pattern,
    NPY: re.escape(npy.SIGNATURE),
    META: gnuradio_meta.SIGNATURE.pattern,
    TAR: rb".{257}ustar[\0 ]",
    "SigMF metadata": rb'(?:\xef\xbb\xbf)?\s*\{\s*"(?:global|captures|annotations)"',
    "a big-endian WAV file": rb"RIFX....WAVE",
    "a Wave64 file": rb"riff\x2e\x91\xcf\x11",
    "an AIFF file": rb"FORM....AIF[FC]",
    "a Sun audio file": rb"\.snd\0\0",
    "a Core Audio file": rb"caff\0\x01",
    "a FLAC file": rb"fLaC[\0\x80]",
    "an Ogg file": rb"OggS\0",
    "an MP3 file": rb"ID3[\2-\4]\0.[\0-\x7f]{4}",
    "an MP4 file": rb"\0\0..ftyp",
    "a gzip file": rb"\x1f\x8b\x08[\0\x08]....[\0\2\4][\0\3\x0b\xff]",
    "a bzip2 file": rb"BZh[1-9]1AY&SY",
    "an xz file": rb"\xfd7zXZ\0",
    "a Zstandard file": rb"\x28\xb5\x2f\xfd",
    "a 7-Zip archive": rb"7z\xbc\xaf\x27\x1c",
    "a zip or .npz archive": rb"PK\x03\x04.\0",
    "an HDF5 file": rb"\x89HDF\r\n",
    "a MATLAB file": rb"MATLAB \d\.\d MAT",
    "a MIDAS BLUE file": rb"BLUE(?:EEEI|IEEE)",
    "a SatDump ZIQ file": rb"ZIQ_[\0\1]",
    "a file with an XML header": rb"(?:\xef\xbb\xbf)?<\?xml ",
}


def container_of(source: Source) -> str | None:
    """None for bare samples. A live pipe is kept waiting for no more than 32 bytes."""
    start = source.arrived(sdriq.HEADER_BYTES if source.size is None else 512)[:512]
    if sdriq.is_header(start):
        return SDRIQ
    return next((name for name, mark in _SIGNATURES.items() if re.match(mark, start, re.S)), None)
