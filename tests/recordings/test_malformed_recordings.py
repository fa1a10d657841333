# SPDX-License-Identifier: GPL-3.0-or-later
"""Whatever a file holds, a reader gives finite samples or an error that names the file."""

import hashlib
import io
import json
import tarfile

import numpy as np
import pytest
from gnuradio.fading._recordings.reading import open_recording
from gnuradio.fading._recordings.writing import create_recording
from hypothesis import given, settings
from hypothesis import strategies as st
from recording_files import chunk, fmt_chunk, metadata, noise, read, riff, write_sigmf

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

DATA = noise(8).tobytes()
EXTENSION = {"name": "fading", "version": "1.0.0", "optional": True}
DOCUMENT = metadata(
    "cf32_le",
    annotations=[{"core:sample_start": 1, "core:sample_count": 2}],
    extensions=[EXTENSION],
)
WAV = riff(fmt_chunk(3, bits=32), chunk(b"data", DATA))


def examples(count):
    return settings(max_examples=count, deadline=None, derandomize=True, database=None)


def archive():
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as tar:
        for suffix, content in (("meta", json.dumps(DOCUMENT).encode()), ("data", DATA)):
            member = tarfile.TarInfo(f"in/in.sigmf-{suffix}")
            member.size = len(content)
            tar.addfile(member, io.BytesIO(content))
    return packed.getvalue()[:2048]


@st.composite
def damaged(draw, good):
    data = bytearray(good)
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        new = draw(st.binary(max_size=4) | st.sampled_from([b"\xff" * 4, bytes(4)]))
        data[at : at + draw(st.sampled_from([len(new), len(new), 0, len(data)]))] = new
    return bytes(data)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("malformed")


def survives(path):
    """What is accepted can also be written out, and read again."""
    target = path.with_name("out.sigmf-meta")
    try:
        with open_recording(str(path)) as recording:
            samples = np.concatenate(list(recording.blocks()))
            recording.stated_rate = recording.stated_rate or 1
            with create_recording(str(target), None, [recording], {}) as sink:
                sink.write(samples)
    except (ValueError, OSError) as error:
        assert str(path.parent) in str(error)
        assert "\n" not in str(error)
    else:
        assert np.isfinite(samples).all()
        assert np.array_equal(read(target), samples)


@examples(60)
@given(st.binary(max_size=40), st.sampled_from(["cf32", "cf64", "ci16", "cu8", "rf32", "wav"]))
def test_any_bytes(folder, data, ending):
    (folder / f"in.{ending}").write_bytes(data)
    survives(folder / f"in.{ending}")


@examples(200)
@given(damaged(WAV))
def test_damaged_wav(folder, data):
    (folder / "in.wav").write_bytes(data)
    survives(folder / "in.wav")


@examples(60)
@given(damaged(archive()))
def test_damaged_archive(folder, data):
    (folder / "in.sigmf").write_bytes(data)
    survives(folder / "in.sigmf")


@examples(100)
@given(damaged(json.dumps(DOCUMENT).encode()))
def test_damaged_metadata_text(folder, text):
    survives(write_sigmf(folder, DATA, text))


GLOBAL = "datatype sample_rate version offset num_channels sha512 dataset trailing_bytes extensions"
PLACES = [("global", f"core:{name}") for name in GLOBAL.split()]
PLACES += [("global",), ("captures",), ("annotations",), ("global", "fading:history")]
PLACES += [("captures", 0, "core:sample_start"), ("captures", 0, "core:header_bytes")]
PLACES += [("annotations", 0, "core:sample_start"), ("annotations", 0, "core:sample_count")]
PLACES += [("global", "core:extensions", 0, name) for name in EXTENSION]
SCALARS = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5)
SCALARS |= st.sampled_from([8, 8.0, 2**63 - 1, "", "..", "ru8", "\ud800"])
VALUES = SCALARS | st.lists(SCALARS, max_size=2) | st.dictionaries(st.text(max_size=2), SCALARS)


@examples(100)
@given(st.sampled_from(PLACES), VALUES)
def test_any_value_in_any_field(folder, place, value):
    parent = document = json.loads(json.dumps(DOCUMENT))
    for key in place[:-1]:
        parent = parent[key]
    parent[place[-1]] = value
    survives(write_sigmf(folder, DATA, document))


def test_a_wav_cut_anywhere_is_refused(tmp_path):
    for size in range(len(WAV)):
        (tmp_path / "in.wav").write_bytes(WAV[:size])
        with pytest.raises(ValueError, match=r"truncated|not a WAV|damaged"):
            read(tmp_path / "in.wav")


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("in.cf32", DATA[:-3], "truncated.*5 of 8 bytes"),
        ("in.cf32", b"", "no samples"),
        ("in.cf32", DATA + b"\xff" * 8, "sample 8 is .*nan"),
        ("in.dat", DATA, "give --in-format"),
        ("in.sigmf.gz", DATA, "not supported"),
        ("in.sigmf", archive()[:1560], "truncated"),
        ("in.wav", riff(fmt_chunk(channels=6), chunk(b"data", DATA)), "6 channels"),
        ("in.wav", riff(fmt_chunk(tag=7, bits=8), chunk(b"data", DATA)), "format 7"),
        ("in.wav", riff(fmt_chunk(), chunk(b"data", b""), chunk(b"LIST", b"INFO")), "no samples"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_error_names_the_cause(tmp_path, name, data, message):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(ValueError, match=message):
        read(tmp_path / name)


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (metadata(sha512=hashlib.sha512(DATA * 2).hexdigest()), "truncated or damaged"),
        (metadata(annotations=[{"core:sample_start": 99}]), "looks truncated"),
        (metadata(version="2.0.0"), "newer"),
        (metadata(extensions=[EXTENSION | {"version": "2.0.0"}]), "newer"),
        (metadata(extensions=[EXTENSION | {"name": "zip", "optional": False}]), "'zip'"),
        (metadata(num_channels=2), "num_channels is 2"),
        (metadata(sample_rate=-1), "core:sample_rate"),
        (metadata(dataset="a/../../secret"), "same folder"),
        (metadata(metadata_only=True), "metadata_only"),
        (b"[" * 100000, "nested too deeply"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_sigmf_error_names_the_cause(tmp_path, document, message):
    with pytest.raises(ValueError, match=message):
        read(write_sigmf(tmp_path, DATA, document))
