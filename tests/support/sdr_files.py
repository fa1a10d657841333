# SPDX-License-Identifier: GPL-3.0-or-later
"""Files as SDR programs write them, built from the descriptions of their formats."""

import io
import struct
import zlib

import numpy as np
import pmt
from recording_files import chunk, fmt_chunk, riff


def steps(count, seed=0):
    """I and Q as 16-bit integers."""
    return np.random.default_rng(seed).integers(-9000, 9000, (count, 2)).astype("<i2")


def scaled(pairs, full_scale=32768):
    return (pairs[:, 0] + 1j * pairs[:, 1]) / full_scale


def kiwi(pairs, frames=512):
    """A GPS time stamp before every block, each block in a data chunk of its own."""
    pieces = [
        chunk(b"kiwi", struct.pack("<BBII", 0, 0, 300000, start))
        + chunk(b"data", pairs[start : start + frames].tobytes())
        for start in range(0, len(pairs), frames)
    ]
    return riff(fmt_chunk(), *pieces)


def rf64(data, *after):
    """EBU Tech 3306: both 32-bit sizes are -1, and ds64 has the true ones."""
    rest = fmt_chunk() + chunk(b"data", data, 0xFFFFFFFF) + b"".join(after)
    sizes = chunk(b"ds64", struct.pack("<QQQI", 40 + len(rest), len(data), len(data) // 4, 0))
    return riff(sizes, rest, label=b"RF64", size=0xFFFFFFFF)


def auxi(hz, hour=3):
    """SpectraVue's, for Tuesday 2 January 2024, 4 minutes and 5.25 seconds past the hour."""
    start = struct.pack("<8H", 2024, 1, 2, 2, hour, 4, 5, 250)
    return chunk(b"auxi", start + bytes(16) + struct.pack("<9I96x", hz, 48000, *[0] * 7))


def auxi_xml(hz, encoding):
    """SDR Console's, for the same day at 03:04:05."""
    text = (
        '<?xml version="1.0"?><SDR-XML-Root Description="Saved recording data">'
        f'<Definition RadioCenterFreq="{hz}" SampleRate="48000" UTCSeconds="1704164645"/>'
        "</SDR-XML-Root>"
    )
    return chunk(b"auxi", text.encode(encoding) + bytes(30))


def sdriq_header(bits=16, stamp=1704164645250, hz=7_100_000):
    fields = struct.pack("<IQQII", 48000, hz, stamp, bits, 0)
    return fields + struct.pack("<I", zlib.crc32(fields))


def npy(array, **options):
    saved = io.BytesIO()
    np.save(saved, array, **options)
    return saved.getvalue()


def meta_header(size, rate=48000.0, **tags):
    """A File Meta Sink's, for `size` bytes of complex shorts."""
    extra = pmt.serialize_str(pmt.to_pmt(tags) if tags else pmt.make_dict())
    fields = {"version": 0, "rx_rate": rate, "size": 4, "type": 1, "cplx": True}
    header = pmt.to_pmt(fields)
    for key, value in {
        "rx_time": pmt.make_tuple(pmt.from_uint64(0), pmt.from_double(0)),
        "strt": pmt.from_uint64(149 + len(extra)),
        "bytes": pmt.from_uint64(size),
    }.items():
        header = pmt.dict_add(header, pmt.intern(key), value)
    return pmt.serialize_str(header) + extra
