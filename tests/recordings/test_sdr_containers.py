# SPDX-License-Identifier: GPL-3.0-or-later
"""Each byte of an SDR program's file is header, metadata or samples, or the user is told."""

import bz2
import gzip
import hashlib
import io
import lzma
import struct
import tarfile
from pathlib import Path

import numpy as np
import pmt
import pytest
import sdr_files as sdr
from gnuradio import blocks, gr
from gnuradio.fading._recordings import gnuradio_meta
from gnuradio.fading._recordings.reading import open_recording
from recording_files import (
    chunk,
    fmt_chunk,
    gr_fading,
    metadata,
    noise,
    piped,
    read,
    read_and_told,
    riff,
    write_sigmf,
    written_metadata,
)
from scipy.io import savemat, wavfile
from warned import warning_lines

PAIRS = sdr.steps(1200)
DATA, EXPECTED = PAIRS.tobytes(), sdr.scaled(PAIRS)
COPY = "--shift-hz 0"
TAGS = chunk(b"LIST", b"INFO" + chunk(b"INAM", b"pass\0"))
PLAIN = riff(fmt_chunk(), chunk(b"data", DATA))
HALF = riff(fmt_chunk(), chunk(b"data", DATA[:2400]))

WHOLE = {
    "KiwiSDR": sdr.kiwi(PAIRS),
    "RF64": sdr.rf64(DATA, TAGS),
    "RIFF size 0": riff(fmt_chunk(), chunk(b"data", DATA), TAGS, size=0),
    "RIFF size of the whole file": riff(fmt_chunk(), chunk(b"data", DATA), size=len(PLAIN)),
    "RIFF size too small": riff(fmt_chunk(), chunk(b"data", DATA), size=100),
    "sizes unknown, tags behind": riff(
        fmt_chunk(), chunk(b"data", DATA, 0x7FFF0000), TAGS, size=0x7FFF0024
    ),
    "two files joined": HALF + riff(fmt_chunk(), chunk(b"data", DATA[2400:])),
    "odd chunks without padding": riff(2 * b"note\3\0\0\0abc", fmt_chunk(), chunk(b"data", DATA)),
    "ID3v1 behind": PLAIN + b"TAGx".ljust(128, b"\0"),
    "ID3v2 behind": PLAIN + b"ID3\3\0\0\0\0\1\2" + bytes(130),
    "sdriq": sdr.sdriq_header() + DATA,
    "sdriq, header twice": 2 * sdr.sdriq_header() + DATA,
    "sdriq, 24 bits": sdr.sdriq_header(24) + (PAIRS.astype("<i4") << 8).tobytes(),
    "npy, complex64": sdr.npy(EXPECTED.astype(np.complex64)),
    "npy, a big-endian row of complex128": sdr.npy(EXPECTED.astype(">c16")[None]),
    "npy, pairs": sdr.npy(PAIRS),
    "File Meta Sink": b"".join(
        sdr.meta_header(len(part)) + part for part in (b"", DATA[:800], DATA[800:], b"")
    ),
}
TOLD = {
    "sizes stale": (HALF + DATA[2400:], "the rest is read as samples (600)"),
    "sizes stale, last sample cut": (HALF + DATA[2400:] + b"\1", "1 of 4 bytes"),
    "junk behind the tags": (riff(PLAIN[12:], TAGS) + b"\1\2\3", "3 bytes after its last chunk"),
    "tags cut": (riff(PLAIN[12:], TAGS)[:-4], "'LIST' at byte 4,844 is cut short"),
    "KiwiSDR, cut between chunks": (sdr.kiwi(np.vstack([PAIRS, PAIRS]), 600)[:4888], "shorter"),
    "npy, saved twice": (sdr.npy(PAIRS) + sdr.npy(PAIRS[:8]), "160 bytes after its array"),
    "File Meta Sink, never closed": (sdr.meta_header(0) + DATA, "never closed"),
}


@pytest.fixture(params=["file", "pipe"])
def outcome(request):
    def of(data):
        if request.param == "pipe":
            with piped(data) as name:
                return read_and_told(name)
        Path("in.bin").write_bytes(data)
        return read_and_told("in.bin")

    return of


@pytest.mark.parametrize("kind", WHOLE)
def test_all_samples_are_read_whatever_the_name(outcome, kind):
    samples, told = outcome(WHOLE[kind])
    assert np.array_equal(samples, EXPECTED) and told == []


@pytest.mark.parametrize("kind", TOLD)
def test_what_the_header_does_not_account_for_is_told(outcome, kind):
    samples, [text] = outcome(TOLD[kind][0])
    assert np.array_equal(samples, EXPECTED) and TOLD[kind][1] in text


@pytest.mark.parametrize(("size", "warnings"), [(0, 0), (400, 1), (2 * len(PLAIN), 1)])
def test_tags_behind_a_data_chunk_of_the_wrong_size_are_not_samples(size, warnings):
    Path("in.wav").write_bytes(riff(fmt_chunk(), chunk(b"data", DATA, size), TAGS, sdr.auxi(7)))
    samples, told = read_and_told("in.wav")
    assert np.array_equal(samples, EXPECTED) and len(told) == warnings


def test_a_size_that_wrapped_at_4_gib_is_unwrapped():
    with open("long.wav", "wb") as sparse:
        sparse.write(PLAIN[:44])
        sparse.seek(44 + 2**32 + len(DATA))
        sparse.write(TAGS)
    with open_recording("long.wav") as recording:
        assert recording.length == 2**30 + 1200


def test_apply_and_analyze_take_all_of_a_kiwisdr_file():
    turning = np.exp(2j * np.pi * 0.01 * np.arange(122_880))
    carrier = 9000 * turning + 3000 * np.repeat(noise(1920, power=1), 64)
    pairs = np.rint(carrier.view(float).reshape(-1, 2)).astype("<i2")
    Path("in.wav").write_bytes(sdr.kiwi(pairs))
    assert gr_fading(f"apply in.wav out.ci16 {COPY}").startswith("122,880 ci16_le samples")
    assert Path("out.ci16").read_bytes() == pairs.tobytes()
    assert gr_fading("analyze in.wav") == gr_fading("analyze out.ci16 --samp-rate 48000")


def tag(offset, key, value):
    return gr.tag_utils.python_to_tag((offset, pmt.intern(key), value, pmt.PMT_F))


def sink(source, item_bytes, kind, is_complex, detached=False):
    graph = gr.top_block()
    end = blocks.file_meta_sink(
        item_bytes, "in.cf32", 48000, 1, kind, is_complex, 500, pmt.make_dict(), detached
    )
    graph.connect(source, end)
    graph.run()
    end.close()


@pytest.mark.parametrize(("detached", "name"), [(0, "in.cf32"), (1, "in.cf32"), (1, "in.cf32.hdr")])
def test_a_file_meta_sink_gives_its_samples_rate_and_segments(detached, name):
    start = pmt.make_tuple(pmt.from_uint64(1704164645), pmt.from_double(0.25))
    later = pmt.make_tuple(pmt.from_uint64(1704164700), pmt.from_double(0))
    tags = [tag(0, "rx_time", start), tag(0, "rx_freq", pmt.from_double(1e8))]
    tags += [tag(700, "rx_freq", pmt.from_double(2e8)), tag(800, "snr", pmt.from_long(12))]
    tags += [tag(900, "rx_time", later), tag(950, "taps", pmt.init_c32vector(2, [1, 1j]))]
    sink(blocks.vector_source_c(EXPECTED, False, 1, tags), 8, blocks.GR_FILE_FLOAT, True, detached)
    assert warning_lines(f"apply {name} out.sigmf-meta {COPY}") == []
    assert np.array_equal(read("out.sigmf-meta"), EXPECTED)
    written = written_metadata()
    assert written["global"]["core:sample_rate"] == 48000
    assert [
        (each["core:sample_start"], each["core:frequency"], each.get("core:datetime"))
        for each in written["captures"]
    ] == [
        (0, 1e8, "2024-01-02T03:04:05.250000Z"),
        (700, 2e8, None),
        (900, 2e8, "2024-01-02T03:05:00Z"),
    ]
    notes = [(each["core:sample_start"], each["core:label"]) for each in written["annotations"]]
    assert notes == [(800, "snr"), (950, "taps")]
    assert "keeps one frequency" in "".join(warning_lines(f"apply {name} out.wav {COPY}"))


def test_a_file_meta_sinks_shorts_are_audio_or_by_request_i_and_q():
    sink(blocks.vector_source_s(PAIRS.ravel().tolist()), 2, blocks.GR_FILE_SHORT, False)
    samples, [text] = read_and_told("in.cf32")
    assert np.array_equal(samples, PAIRS.ravel() / 32768) and "is not raw cf32" in text
    assert np.array_equal(read("in.cf32", "ci16"), EXPECTED)


def test_tags_beyond_the_limit_are_told(monkeypatch):
    monkeypatch.setattr(gnuradio_meta, "_MOST_NOTES", 3)
    parts = (sdr.meta_header(400, n=n) + DATA[400 * n :][:400] for n in range(12))
    Path("in.dat").write_bytes(b"".join(parts))
    samples, [text] = read_and_told("in.dat")
    assert np.array_equal(samples, EXPECTED) and "first 3 tags" in text


def saved_by(write):
    packed = io.BytesIO()
    write(packed)
    return packed.getvalue()


class Trap:
    def __reduce__(self):
        return Path.touch, (Path("unpickled"),)


HUGE_TAG = sdr.meta_header(4, x=np.zeros(2, np.float32))
REFUSED = {
    "a gzip file": gzip.compress(DATA),
    "a bzip2 file": bz2.compress(DATA),
    "an xz file": lzma.compress(DATA),
    ".npz archive": saved_by(lambda file: np.savez(file, PAIRS)),
    "a MATLAB file": saved_by(lambda file: savemat(file, {"x": PAIRS})),
    "big-endian WAV": b"RIFX" + PLAIN[4:],
    "SigMF metadata": b'{\n "global": {}}',
    "holds object": sdr.npy(np.array([Trap()]), allow_pickle=True),
    "holds int64": sdr.npy(np.arange(4)),
    "shape (2, 1200)": sdr.npy(PAIRS.T.copy()),
    "all of I before all of Q": sdr.npy(np.asfortranarray(PAIRS)),
    "samples of 12 bits": sdr.sdriq_header(12) + DATA,
    "changes its format": PLAIN + riff(fmt_chunk(channels=1), chunk(b"data", DATA)),
    "at 96000 S/s at sample 1": sdr.meta_header(4) + DATA[:4] + sdr.meta_header(4, 96e3) + DATA[:4],
    "runs past the end": HUGE_TAG.replace(b"\n\x08\0\0\0\2", b"\n\x08\xff\xff\xff\xff") + DATA[:4],
}


@pytest.mark.parametrize("named", REFUSED)
@pytest.mark.parametrize("line", [f"apply in.ci8 out.ci8 {COPY}", "analyze in.ci8"])
def test_what_cannot_be_read_is_refused_by_name(line, named):
    Path("in.ci8").write_bytes(REFUSED[named])
    assert named in gr_fading(f"{line} --samp-rate 48000", 1)
    assert [path.name for path in Path().iterdir()] == ["in.ci8"]


def test_a_sigmf_archive_is_known_under_a_raw_name_and_its_other_files_are_told(tmp_path):
    write_sigmf(tmp_path, DATA, metadata())
    Path("more.sigmf-data").write_bytes(DATA)
    with tarfile.open("in.ci16", "w") as archive:
        for path in Path().glob("*.sigmf-*"):
            archive.add(path)
    samples, [text] = read_and_told("in.ci16")
    assert np.array_equal(samples, EXPECTED) and "more.sigmf-data" in text
    with piped(Path("in.ci16").read_bytes()) as name, pytest.raises(ValueError, match="a tar arch"):
        read(name, "ci16")


def test_a_container_as_a_sigmf_dataset_is_told(tmp_path):
    assert "starts as a WAV file" in read_and_told(write_sigmf(tmp_path, PLAIN, metadata()))[1][0]


@pytest.mark.parametrize("hashed", [b"head" + DATA + b"!", DATA], ids=["dataset", "samples"])
def test_the_hash_of_a_dataset_with_header_bytes_is_checked(tmp_path, hashed):
    captures = [{"core:sample_start": 0, "core:header_bytes": 4}]
    sha512 = hashlib.sha512(hashed).hexdigest()
    document = metadata(captures=captures, trailing_bytes=1, sha512=sha512)
    assert np.array_equal(read(write_sigmf(tmp_path, b"head" + DATA + b"!", document)), EXPECTED)
    with pytest.raises(ValueError, match="core:sha512"):
        read(write_sigmf(tmp_path, b"head" + DATA[::-1] + b"!", document))


def test_null_fields_and_an_annotation_that_runs_into_the_next_file(tmp_path):
    note = {"core:sample_start": 1100, "core:sample_count": 500}
    write_sigmf(tmp_path, DATA, metadata(annotations=[note | {"core:label": None}], author=None))
    [text] = warning_lines(f"apply in out.sigmf-meta {COPY}")
    assert "runs on to 1600" in text and written_metadata()["annotations"] == [note]
    assert np.array_equal(read("out.sigmf-meta"), EXPECTED)


@pytest.mark.parametrize(
    ("form", "stored", "expected"),
    [
        ("ci32", PAIRS.astype("<i4") << 16, EXPECTED),
        ("CF64", EXPECTED, EXPECTED),
        ("s16", PAIRS, PAIRS.ravel() / 32768),
        ("f64", PAIRS / 32768, PAIRS.ravel() / 32768),
    ],
)
def test_more_raw_formats(form, stored, expected):
    stored.tofile("in.raw")
    gr_fading(f"apply in.raw out.wav --samp-rate 8000 --in-format {form} {COPY}")
    assert np.allclose(read("out.wav"), expected, rtol=0, atol=1e-7)
    gr_fading(f"apply out.wav out.raw --out-format {form} {COPY}")
    assert np.allclose(np.fromfile("out.raw", stored.dtype), stored.ravel(), rtol=1e-6)


def test_the_list_of_formats_says_which_are_audio():
    Path("in.s16").write_bytes(DATA)
    for more, status in (("", 1), ("--in-format pcm", 2)):
        printed = gr_fading(f"apply in.s16 out.wav {COPY} {more}", status)
        assert "cu8 for I and Q" in printed and "s16, s8 or u8 for audio" in printed


@pytest.mark.parametrize("array", [EXPECTED, PAIRS, PAIRS[:, 0].astype(">f4")], ids=range(3))
def test_npy_is_written_as_numpy_reads_it(array):
    with piped(sdr.npy(array)) as name:
        gr_fading(f"apply {name} out.npy --samp-rate 8000 {COPY}")
    again = np.load("out.npy")
    assert again.dtype == array.dtype and np.allclose(again, array, atol=0.01)


def test_npy_from_a_pipe_of_unknown_length_gets_its_length():
    with piped(DATA) as name:
        gr_fading(f"apply {name} out.npy --in-format ci16 --samp-rate 8000 {COPY}")
    assert np.array_equal(np.load("out.npy"), PAIRS)


@pytest.mark.parametrize("kind", ["sdriq", "sdriq, 24 bits"])
def test_sdriq_is_written_back(kind):
    Path("in.sdriq").write_bytes(WHOLE[kind])
    for ending in ("sdriq", "sigmf"):
        gr_fading(f"apply in.sdriq out.{ending} {COPY}")
    assert Path("out.sdriq").read_bytes() == WHOLE[kind]
    assert np.array_equal(read("out.sigmf"), EXPECTED)


def test_float_wav_has_a_fact_chunk_also_from_a_pipe():
    with piped(noise(300).tobytes()) as name:
        gr_fading(f"apply {name} out.wav --in-format cf32 --samp-rate 8000 {COPY}")
    assert Path("out.wav").read_bytes()[38:54] == b"fact" + struct.pack("<II", 4, 300) + b"data"
    assert np.array_equal(wavfile.read("out.wav")[1].ravel(), noise(300).view(np.float32))
