# SPDX-License-Identifier: GPL-3.0-or-later
"""Our readers and writers against the sigmf library's and SciPy's, and files saved otherwise."""

import hashlib
import json
import struct
import tarfile

import numpy as np
import pytest
import sigmf
from gnuradio.fading._recordings.encoding import Encoding
from gnuradio.fading._recordings.reading import open_recording
from gnuradio.fading._recordings.wav_header import wav_header
from gnuradio.fading._recordings.writing import create_recording
from recording_files import chunk, fmt_chunk, metadata, noise, read, riff, write_sigmf
from scipy.io import wavfile

STEPS = np.array([0, 256, -256, 32512, -32768, 4096, 512, -7680], "<i2")
DATA = STEPS.tobytes()
EXPECTED = (STEPS[::2] + 1j * STEPS[1::2]) / 32768
DATATYPES = ["cf32_le", "cf32_be", "cf64_le", "ci32_le", "ci16_le", "ci16_be", "cu16_le", "ci8"]
DATATYPES += ["cu8", "rf32_le", "ri16_le", "ru8"]


def copy(source, target, form=None, samp_rate=None):
    with (
        open_recording(str(source), None, samp_rate) as recording,
        create_recording(str(target), form, [recording], {}) as sink,
    ):
        for block in recording.blocks():
            sink.write(block)
    return sink


@pytest.mark.parametrize("datatype", DATATYPES)
def test_sigmf_datatypes_read_as_the_library_reads_them_and_are_written_back(tmp_path, datatype):
    kind, bits = datatype[1], int(datatype[2:].split("_")[0])
    values = STEPS / 32768
    if kind != "f":
        values = (values + (kind == "u")) * 2 ** (bits - 1)
    data = values.astype(f"{'>' if 'be' in datatype else '<'}{kind}{bits // 8}").tobytes()
    path = write_sigmf(tmp_path, data, metadata(datatype))
    assert np.array_equal(read(path), EXPECTED if datatype[0] == "c" else STEPS / 32768)
    assert np.array_equal(read(path), sigmf.sigmffile.fromfile(str(path)).read_samples())
    copy(path, tmp_path / "out.sigmf-data")
    assert (tmp_path / "out.sigmf-data").read_bytes() == data


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["out.sigmf", "out.sigmf-meta"])
def test_the_library_accepts_what_we_write(tmp_path, name):
    noise(70000).tofile(tmp_path / "in.cf32")
    copy(tmp_path / "in.cf32", tmp_path / name, samp_rate=1e6)
    written = sigmf.sigmffile.fromfile(str(tmp_path / name))  # checks the SHA-512
    written.validate()
    assert written.get_global_field("core:sample_rate") == 1e6
    assert np.array_equal(written[:], noise(70000))
    assert np.array_equal(read(tmp_path / name), noise(70000))


def test_the_librarys_archive_is_read(tmp_path):
    path = write_sigmf(tmp_path, DATA, metadata())
    sigmf.sigmffile.fromfile(str(path)).archive(str(tmp_path / "packed.sigmf"))
    assert np.array_equal(read(tmp_path / "packed.sigmf"), EXPECTED)


@pytest.mark.parametrize("dtype", ["u1", "i2", "i4", "f4", "f8"])
@pytest.mark.parametrize("channels", [1, 2])
def test_wav_agrees_with_scipy_both_ways(tmp_path, dtype, channels):
    scale = {"u1": 128, "i2": 2**15, "i4": 2**31}.get(dtype, 1)
    stored = ((STEPS / 32768 + (dtype == "u1")) * scale).astype(dtype).reshape(-1, channels)[:-1]
    wavfile.write(tmp_path / "in.wav", 8000, stored)
    expected = EXPECTED if channels == 2 else STEPS / 32768
    assert np.array_equal(read(tmp_path / "in.wav"), expected[:-1])
    copy(tmp_path / "in.wav", tmp_path / "out.wav")
    rate, again = wavfile.read(tmp_path / "out.wav")
    assert (rate, again.dtype) == (8000, stored.dtype)
    assert np.array_equal(again.ravel(), stored.ravel())


PACKED_24 = b"".join(b"\0" + DATA[i : i + 2] for i in range(0, len(DATA), 2))
EXTENSIBLE = struct.pack("<HHIH", 22, 16, 3, 1) + bytes.fromhex("000000001000800000aa00389b71")
SAMPLES = chunk(b"data", DATA)
WAVS = {
    "tags around": riff(chunk(b"JUNK", b"odd"), fmt_chunk(), SAMPLES, chunk(b"LIST", b"INFOx")),
    "extensible": riff(fmt_chunk(0xFFFE, extension=EXTENSIBLE), SAMPLES),
    "24 bits": riff(fmt_chunk(bits=24), chunk(b"data", PACKED_24)),
    "size unknown": riff(fmt_chunk(), chunk(b"data", DATA, 0xFFFFFFFF), size=0xFFFFFFFF),
    "saved from a pipe": riff(fmt_chunk(), chunk(b"data", DATA, 0x7FFFF000), size=0x7FFFF024),
    "never closed": riff(fmt_chunk(), chunk(b"data", DATA, 0), size=36),
    "rf64": riff(
        chunk(b"ds64", struct.pack("<QQQI", 0, len(DATA), 4, 0)),
        fmt_chunk(),
        chunk(b"data", DATA, 0xFFFFFFFF),
        chunk(b"LIST", b"INFO"),
        label=b"RF64",
    ),
}


@pytest.mark.parametrize("kind", WAVS)
def test_wav_variations_read_the_same(tmp_path, kind):
    (tmp_path / "Ä b.WAV").write_bytes(WAVS[kind])
    assert np.array_equal(read(tmp_path / "Ä b.WAV"), EXPECTED)


def test_an_unknown_ending_gets_raw_samples(tmp_path):
    (tmp_path / "in.wav").write_bytes(WAVS["extensible"])
    copy(tmp_path / "in.wav", tmp_path / "out.iq")
    assert (tmp_path / "out.iq").read_bytes() == DATA


def test_24_bit_wav_stays_24_bit(tmp_path):
    (tmp_path / "in.wav").write_bytes(WAVS["24 bits"])
    copy(tmp_path / "in.wav", tmp_path / "out.wav")
    assert (tmp_path / "out.wav").read_bytes() == WAVS["24 bits"]


def test_wav_over_4_gib_is_rf64(tmp_path):
    header = wav_header(Encoding.named("ci16"), 48000, 2**30 + 1)
    assert header[:4] == b"RF64"
    with (tmp_path / "long.wav").open("wb") as sparse:
        sparse.write(header)
        sparse.truncate(len(header) + 4 * (2**30 + 1))
    with open_recording(str(tmp_path / "long.wav")) as recording:
        assert recording.length == 2**30 + 1


TEXT = json.dumps(metadata(author="Zoë"), indent=2, ensure_ascii=False)
LATE, EARLY = {"core:sample_start": 2}, {"core:sample_start": 1}
METADATA = {
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "no lists": {"global": metadata()["global"]},
    "unsorted": metadata(annotations=[LATE, EARLY]),
    "no byte order": metadata("ci16"),
    "before 1.0": metadata(version="0.0.2", extensions={"antenna": "v0.9.0"}),
    "upper-case hash": metadata(sha512=hashlib.sha512(DATA).hexdigest().upper()),
    "part of a series": metadata(offset=900, annotations=[{"core:sample_start": 903}]),
}


@pytest.mark.parametrize("kind", METADATA)
def test_sigmf_variations_read_the_same(tmp_path, kind):
    write_sigmf(tmp_path, DATA, METADATA[kind])
    for name in ("in", "in.sigmf-data", "in.sigmf-meta"):
        assert np.array_equal(read(tmp_path / name), EXPECTED)


def test_headers_of_a_non_conforming_dataset_are_skipped_and_not_passed_on(tmp_path):
    captures = [{"core:sample_start": start, "core:header_bytes": 3} for start in (0, 1)]
    path = write_sigmf(
        tmp_path, b"", metadata(captures=captures, dataset="x.dat", trailing_bytes=1)
    )
    (tmp_path / "x.dat").write_bytes(b"one" + DATA[:4] + b"two" + DATA[4:] + b"!")
    copy(path, tmp_path / "out.sigmf-meta")
    assert np.array_equal(read(tmp_path / "out.sigmf-meta"), EXPECTED)
    assert (tmp_path / "out.sigmf-data").read_bytes() == DATA


def test_an_archive_made_on_macos_reads_the_same(tmp_path):
    write_sigmf(tmp_path, DATA, metadata())
    write_sigmf(tmp_path, b"\0\5", b"\0\5", name="._in")
    with tarfile.open(tmp_path / "mac.sigmf", "w") as archive:
        for path in tmp_path.glob("*.sigmf-*"):
            archive.add(path, f"./deep/er/{path.name}")
    assert np.array_equal(read(tmp_path / "mac.sigmf"), EXPECTED)


@pytest.mark.parametrize("name", ["a.ci16", "a.CS16", "a.b.sc16"])
def test_raw_formats_go_by_their_usual_endings(tmp_path, name):
    (tmp_path / name).write_bytes(DATA)
    assert np.array_equal(read(tmp_path / name), EXPECTED)


def test_integers_round_and_saturate_and_clipped_samples_are_counted(tmp_path):
    np.array([2 + 3j, -1 - 1.5j, 0.4 / 128 + 0.6j / 128], np.complex64).tofile(tmp_path / "in.cf32")
    sink = copy(tmp_path / "in.cf32", tmp_path / "out.ci8")
    assert np.fromfile(tmp_path / "out.ci8", np.int8).tolist() == [127, 127, -128, -128, 0, 1]
    assert (sink.clipped, sink.peak) == (2, 3)
