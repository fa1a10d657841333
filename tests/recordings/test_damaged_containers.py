# SPDX-License-Identifier: GPL-3.0-or-later
"""Each container, cut or corrupted: the right samples, or the user is told and nothing is left."""

import hashlib
import io
import json
import re
import tarfile
import tracemalloc
import warnings
from pathlib import Path

import numpy as np
import pytest
import sdr_files as sdr
from gnuradio import fading
from recording_files import chunk, fmt_chunk, metadata, piped, riff

PAIRS = sdr.steps(96)
PARTS = [part.tobytes() for part in np.split(PAIRS, 3)]
DATA = PAIRS.tobytes()
TAGS = chunk(b"LIST", b"INFO")
DOCUMENT = json.dumps(metadata(sha512=hashlib.sha512(DATA).hexdigest())).encode()
HEADERS = [sdr.meta_header(128, rx_freq=1e8 * n, taps=np.ones(2, np.float32)) for n in (1, 2, 3)]
EXTREMES = [b"\xff" * 8, b"\xff" * 4, bytes(4), b"\xff\xff\xff\x7f", b"\x7f\xff\xff\xff"]
CASES = 60


def archive():
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as tar:
        for name, content in (("in.sigmf-meta", DOCUMENT), ("in.sigmf-data", DATA)):
            member = tarfile.TarInfo(name)
            member.size = len(content)
            tar.addfile(member, io.BytesIO(content))
    return packed.getvalue()[:2048]


#: The files of each. The first is given to apply, and the last is damaged.
CONTAINERS = {
    "wav": {"in.wav": riff(fmt_chunk(), sdr.auxi(7_100_000), chunk(b"data", DATA), TAGS)},
    "xml": {"in.wav": riff(fmt_chunk(), sdr.auxi_xml(7, "utf-8"), chunk(b"data", DATA))},
    "kiwi": {"in.wav": sdr.kiwi(PAIRS, 32)},
    "rf64": {"in.wav": sdr.rf64(DATA, TAGS)},
    "sdriq": {"in.sdriq": sdr.sdriq_header() + DATA},
    "npy": {"in.npy": sdr.npy(PAIRS)},
    "inline": {"in.dat": b"".join(map(bytes.__add__, HEADERS, PARTS))},
    "detached": {"in.dat": DATA, "in.dat.hdr": b"".join(HEADERS)},
    "detached data": {"in.dat.hdr": b"".join(HEADERS), "in.dat": DATA},
    "sigmf": {"in.sigmf-data": DATA, "in.sigmf-meta": DOCUMENT},
    "sigmf data": {"in.sigmf-meta": DOCUMENT, "in.sigmf-data": DATA},
    "archive": {"in.sigmf": archive()},
}
PIPED = ["wav", "kiwi", "rf64", "sdriq", "npy", "inline"]


def places_outside_the_samples(good):
    """A changed sample is a valid file, so those are left alone where no hash covers them."""
    outside = np.ones(len(good), bool)
    for part in PARTS:
        if part in good:
            outside[good.index(part) :][: len(part)] = False
    return np.flatnonzero(outside)


def damaged_copies(good, seed):
    random = np.random.default_rng(seed)
    places = places_outside_the_samples(good)
    for size in random.integers(0, len(good), CASES // 3):
        yield good[:size]
    for at in random.choice(places, CASES) if len(places) else ():
        flipped = bytes([good[at] ^ 1 << random.integers(8)])
        new = [flipped, random.bytes(1), EXTREMES[random.integers(5)]][random.integers(3)]
        data = bytearray(good)
        for place in set(range(at, at + len(new))) & set(places):
            data[place] = new[place - at]
        yield bytes(data)


def outcome(source, kind):
    """The output's bytes, or None after an error; and whether there was a warning."""
    Path("out.ci16").write_bytes(b"old")
    before = set(Path().iterdir())
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        try:
            rate = 48000 if kind == "npy" else None
            fading.apply(source, "out.ci16", shift_hz=0, samp_rate=rate)
        except ValueError as error:
            assert re.search(f"{Path(source).stem}|no space for out", str(error))
            assert "\n" not in str(error)
            assert Path("out.ci16").read_bytes() == b"old"
            return None, True
        finally:
            assert set(Path().iterdir()) == before
    return Path("out.ci16").read_bytes(), bool(told)


def is_a_valid_shorter_file(kind, data, output):
    """These formats do not state their whole length."""
    cut_between = kind == "sdriq" or (kind == "inline" and len(output) % len(PARTS[0]) == 0)
    return cut_between and DATA.startswith(output) and data.endswith(output[-4:])


@pytest.mark.timeout(120)
@pytest.mark.parametrize(
    ("kind", "on_a_pipe"), [*((k, False) for k in CONTAINERS), *((k, True) for k in PIPED)]
)
def test_damage_gives_the_right_samples_or_is_told(kind, on_a_pipe):
    for name, content in CONTAINERS[kind].items():
        Path(name).write_bytes(content)
    source = next(iter(CONTAINERS[kind]))
    assert outcome(source, kind) == (DATA, False)
    refused = 0
    tracemalloc.start()
    try:
        for data in damaged_copies(content, seed=len(kind) + 100 * on_a_pipe):
            Path(name).write_bytes(data)
            with piped(data) as pipe:
                output, told = outcome(pipe if on_a_pipe else source, kind)
            refused += output is None
            assert output == DATA or told or is_a_valid_shorter_file(kind, data, output), data
        assert tracemalloc.get_traced_memory()[1] < 8e6  # the sizes in EXTREMES are 2e9 or more
    finally:
        tracemalloc.stop()
    assert refused >= CASES // 4
