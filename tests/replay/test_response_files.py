# SPDX-License-Identifier: GPL-3.0-or-later
"""Responses in NumPy's, MATLAB's and HDF5 files, whole and damaged."""

import io
import os
import pickle
import re
import signal
import tracemalloc
import zipfile
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import h5py
import numpy as np
import pytest
from array_files import WRITERS, Mat5Bytes, hdf5, mat5, mat73, npz
from gnuradio.fading import Response, read_response
from scipy import sparse
from scipy.io import savemat
from warned import warnings_of

GAINS = np.array([[1, 0.5j, -0.25], [0.75 - 1j, 0, 2]])
DELAYS = np.array([0, 1e-6, 2.5e-6])
ARRAYS = {"gains": GAINS, "delays_s": DELAYS, "update_rate_hz": 200.0}
RESPONSE = Response(**ARRAYS)
MATLAB = ["mat5", "mat5 compressed", "mat73"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a file"  # known by its content


def counted(*shape):
    return np.arange(np.prod(shape)).reshape(shape) * (1 - 2j)


def assert_refused(path, message, **names):
    with pytest.raises(ValueError, match=f"^{re.escape(str(path))}: .*{message}"):
        read_response(path, **names)


@pytest.mark.parametrize("shape", [(1, 1), (4, 3), (4, 3, 1, 1), (4, 3, 2, 5)])
@pytest.mark.parametrize("repeat", [False, True])
def test_what_is_saved_comes_back(tmp_path, shape, repeat):
    response = Response(counted(*shape), counted(*shape[:2]).real / 7, 1 / 3, repeat=repeat)
    response.save(str(tmp_path / "a.npz"))
    assert read_response(str(tmp_path / "a.npz")) == response
    assert read_response(tmp_path / "a.npz", repeat=not repeat).repeat is not repeat
    with np.load(tmp_path / "a.npz", allow_pickle=False) as saved:
        assert set(saved) == {"version", "gains", "delays_s", "update_rate_hz", "repeat"}
        assert saved["version"] == 1 and np.array_equal(saved["gains"], counted(*shape))


def test_a_file_of_version_1_opens():
    found = read_response(Path(__file__).parents[1] / "saved/response-1.npz")
    assert found == Response(counted(2, 3, 1, 2), [DELAYS, 2 * DELAYS], 200, repeat=True)


@pytest.mark.parametrize(
    ("version", "message"),
    [(2, "version 2 of .* only version 1: upgrade it"), (0, "only version 1$"), ([1, 1], "1 1")],
)
def test_another_version_is_refused_whatever_else_it_holds(path, version, message):
    npz(path, {"version": version})
    assert_refused(path, message)


def test_a_failed_save_leaves_what_was_there(tmp_path, monkeypatch):
    def fill_the_disk(file, **arrays):
        file.write(b"PK")
        raise OSError(28, "No space left on device")

    for name, message in [("a.mat", r"must end in \.npz"), ("none/a.npz", "does not exist")]:
        with pytest.raises(ValueError, match=message):
            RESPONSE.save(tmp_path / name)
    RESPONSE.save(tmp_path / "a.npz")
    monkeypatch.setattr(np, "savez", fill_the_disk)
    with pytest.raises(OSError, match=r"No space .*a\.npz"):
        Response([[1]], [0], 1).save(tmp_path / "a.npz")
    assert [read_response(each) for each in tmp_path.iterdir()] == [RESPONSE]


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize(
    ("gains", "delays"),
    [
        (GAINS, DELAYS),
        (GAINS[:1], DELAYS),
        (GAINS[:, :1], [1e-6]),
        (GAINS[:, :1], [[0], [1e-6]]),
        (counted(3, 3), counted(3, 3).real),  # where a wrong order of axes would fit
        (counted(3, 3, 3, 3), DELAYS),
        (counted(4, 3, 2, 1), DELAYS),
        (counted(4, 3, 1, 2).astype("c8"), DELAYS.astype("f4")),
        (counted(4, 3).real.astype("i2"), [0, 1, 2]),
    ],
)
def test_every_container_gives_the_same(path, kind, gains, delays):
    arrays = {"gains": gains, "delays_s": delays, "update_rate_hz": 200, "repeat": True}
    WRITERS[kind](path, arrays)
    assert read_response(path) == Response(**arrays)


@pytest.mark.parametrize("kind", WRITERS)
def test_other_names_and_values_that_the_file_lacks(path, kind):
    WRITERS[kind](path, {"h": GAINS, "tau": DELAYS})
    assert read_response(path, gains="h", delays_s="tau", update_rate_hz=200) == RESPONSE
    assert read_response(path, gains="h", delays_s=list(DELAYS), update_rate_hz=200) == RESPONSE
    assert_refused(path, "no array 'gains', only h, tau. Give gains the name of the right one$")
    assert_refused(path, "Give update_rate_hz .*, or the value$", gains="h", delays_s="tau")
    with pytest.raises(ValueError, match=r"(?s)gains is .* it must be the name of an array"):
        read_response(path, gains=GAINS)


@pytest.mark.parametrize("kind", ["npz", "mat5", "mat73", "hdf5"])
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"gains": GAINS * [1, np.nan, 1]}, "gains of path 1 in snapshot 0"),
        ({"gains": GAINS.T}, "the shape of delays_s"),
        ({"gains": np.zeros((0, 3))}, "gains has 0 values"),
        ({"gains": "text"}, "gains is no array of numbers"),
        ({"delays_s": -DELAYS}, "no delay may be negative"),
        ({"update_rate_hz": [1, 2]}, "update_rate_hz has 2 values; it must be one number"),
        ({"update_rate_hz": 200 + 1j}, "update_rate_hz .* must hold real numbers"),
        ({"repeat": 2}, "repeat .* True or False"),
    ],
)
def test_wrong_content_is_refused_by_name(path, kind, change, message):
    WRITERS[kind](path, {**ARRAYS, **change})
    assert_refused(path, message)


@pytest.mark.parametrize("kind", ["npz", "mat5", "hdf5"])
def test_sionna_s_layout_gives_the_first_link_and_tells_of_others(path, kind):
    a, tau = counted(2, 1, 2, 3, 4, 3, 5), np.broadcast_to(DELAYS, (2, 1, 3, 3))
    expected = Response(a[0, 0, :, 0].T, DELAYS, 9)

    def check():
        assert read_response(path, gains="a", delays_s="tau", update_rate_hz=9) == expected

    WRITERS[kind](path, {"a": a[0, :, :, :1], "tau": tau[0, :, :1]})
    assert warnings_of(check) == []
    WRITERS[kind](path, {"a": a, "tau": tau})
    (warning,) = warnings_of(check)
    assert "holds 6 of Sionna's links, and only the first is read" in warning


class MakesFolder:
    def __init__(self, path):
        self.path = str(path)

    def __reduce__(self):
        return os.mkdir, (self.path,)


def test_nothing_is_unpickled(path, tmp_path):
    objects = np.array([MakesFolder(tmp_path / "unpickled")])
    for name in ("version", "repeat", *ARRAYS):
        npz(path, {**ARRAYS, name: objects})
        assert_refused(path, f"{name} is no array of numbers")
    npz(path, {**ARRAYS, "notes": objects})
    assert read_response(path) == RESPONSE
    path.write_bytes(pickle.dumps(objects))
    assert_refused(path, "may be a pickle")
    assert not (tmp_path / "unpickled").exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "it is empty"),
        (b"gains,delays_s\n1,0\n", "it is no .npz, HDF5 or MATLAB file"),
        (b"# Created by Octave 8.4.0\n", "save -v7"),
        (b"\x93NUMPY\x01\x00", "use numpy.savez"),
        (b"PK\x05\x06" + bytes(18), "there is no array 'gains', nor any other"),
    ],
)
def test_other_files_are_refused(path, content, message):
    path.write_bytes(content)
    assert_refused(path, message)


def test_what_is_no_file_is_refused_without_waiting(path):
    with pytest.raises(FileNotFoundError):
        read_response(path)
    os.mkfifo(path)
    for each in (path, path.parent):
        assert_refused(each, "it must be a file")


@pytest.mark.parametrize("kind", MATLAB)
def test_matlab_drops_the_last_axis(path, kind):
    WRITERS[kind](path, {**ARRAYS, "gains": counted(4, 3, 2), "delays_s": DELAYS[:, None]})
    assert read_response(path) == Response(counted(4, 3, 2, 1), DELAYS, 200)


@pytest.mark.parametrize("kind", [*MATLAB, "hdf5"])
@pytest.mark.parametrize("prefix", ["run.link.", "run/link/"])
def test_fields_of_structs_and_members_of_groups(path, kind, prefix):
    link = {"note": "text", "long": np.arange(20_000.0), **ARRAYS, "repeat": True}
    WRITERS[kind](path, {"gains": 0, "run": {"other": {"gains": 1}, "link": link}})
    names = {name: prefix + name for name in ARRAYS}
    assert read_response(path, **names) == Response(**ARRAYS, repeat=True)
    assert_refused(path, "run is no array of numbers.* Name one of its", gains="run")
    assert_refused(path, r"no array 'run\.h', only .*run.link.gains", gains="run.h")
    assert_refused(path, r"no array 'gains\.h'", gains="gains.h")


def test_matlab_s_other_kinds_are_passed_over_or_refused(path):
    others = {
        "cells": np.array([GAINS, "text"], object),
        "thin": sparse.csc_matrix(GAINS),
        "runs": np.array([(1.0,), (2.0,)], [("h", object)]),
    }
    mat5(path, {"all": {**others, "h": GAINS}, **others, **ARRAYS})
    assert read_response(path, gains="all.h") == RESPONSE
    for name in ("cells", "thin", "all.cells"):
        assert_refused(path, f"{name} is no array of numbers", gains=name)
    assert_refused(path, "runs is an array of 2 structs", gains="runs.h")
    savemat(path, {"gains": GAINS}, appendmat=False, format="4")
    assert_refused(path, "version 5 or later")


@pytest.mark.parametrize("order", "<>")
def test_matlab_s_small_types_objects_and_byte_orders(path, order):
    mat = Mat5Bytes(order)
    parts = mat.numbers("u1", [1, 2, 3, 200]), mat.numbers("i2", [0, -300, 0, 5])
    string = mat.array("label", None, mat.element(1, b"MCOS"), mat.element(1, b"string"), flags=17)
    path.write_bytes(
        mat.file(
            string,
            mat.array("gains", (2, 2), *parts, flags=0x806),
            mat.array("delays_s", (1, 2), mat.numbers("f8", [0, 1e-6])),
            mat.struct(
                "s",
                unset=mat.element(14, b""),
                rate=mat.array("", (1, 1), mat.numbers("u1", [200])),
            ),
        )
    )
    expected = Response([[1, 3], [2 - 300j, 200 + 5j]], [0, 1e-6], 200)
    assert read_response(path, update_rate_hz="s.rate") == expected
    assert_refused(path, "label is no array of numbers", gains="label")


def test_an_unknown_type_of_number_is_refused(path):
    mat = Mat5Bytes()
    path.write_bytes(mat.file(mat.array("gains", (1, 1), mat.element(246, bytes(8)))))
    assert_refused(path, "damaged .* the type 246")


def test_an_object_in_version_7_3_is_not_taken_for_its_numbers(path):
    mat73(path, {**ARRAYS, "delays_s": np.array([3707764736, 2, 1], "u4")})
    with h5py.File(path, "r+") as top:
        top["delays_s"].attrs["MATLAB_class"] = np.bytes_("duration")
    assert_refused(path, "delays_s is no array of numbers")


def test_hdf5_attributes_and_links_within_the_file(path):
    with h5py.File(path, "w", userblock_size=2048) as top:
        top.create_dataset("at 3.5 GHz/h", data=GAINS, compression="gzip").attrs["tau"] = DELAYS
        top["at 3.5 GHz/near"] = h5py.SoftLink("./h")
        top["at 3.5 GHz/far"] = h5py.SoftLink("/gains")
        top["gains"] = top["at 3.5 GHz/h"]
        top["loop"] = h5py.SoftLink("/loop")
        top["lost"] = h5py.SoftLink("/nowhere")
        top.attrs.update(update_rate_hz=200, note="text", nothing=h5py.Empty("f8"))
    for name in ("gains", "/at 3.5 GHz/h", "at 3.5 GHz/near", "at 3.5 GHz/far"):
        assert read_response(path, gains=name, delays_s="gains.tau") == RESPONSE
    assert_refused(path, "loop leads through more than 16 links", gains="loop")
    assert_refused(path, "no array 'lost', only .*update_rate_hz", gains="lost")
    for name in ("note", "nothing"):
        assert_refused(path, f"{name} is no array of numbers", gains=name)


def test_hdf5_pairs_are_complex_only_by_their_names(path):
    for fields in (("re", "im"), ("Real", "Imag")):
        hdf5(path, {**ARRAYS, "gains": GAINS.view([(name, "f8") for name in fields])})
        assert read_response(path) == RESPONSE
    hdf5(path, {**ARRAYS, "gains": GAINS.view([("range", "f8"), ("index", "f8")])})
    assert_refused(path, "gains is no array of numbers")


def test_hdf5_reads_no_other_file(path, tmp_path):
    other, raw = str(tmp_path / "other.h5"), str(tmp_path / "raw")
    hdf5(other, ARRAYS)
    GAINS.tofile(raw)
    layout = h5py.VirtualLayout(GAINS.shape, GAINS.dtype)
    layout[:] = h5py.VirtualSource(other, "gains", GAINS.shape)
    hdf5(path, ARRAYS)
    with h5py.File(path, "r+") as top:
        top["linked"] = h5py.ExternalLink(other, "/gains")
        top["group"] = h5py.ExternalLink(other, "/")
        top["soft"] = h5py.SoftLink("/group/gains")
        top.create_virtual_dataset("virtual", layout)
        top.create_dataset("raw", GAINS.shape, GAINS.dtype, external=[(raw, 0, GAINS.nbytes)])
    assert read_response(path) == RESPONSE
    for name in ("linked", "group/gains", "soft"):
        assert_refused(path, f"{name} is a link to .*: open that file itself", gains=name)
    for name in ("virtual", "raw"):
        assert_refused(path, f"{name} keeps its values in other files", gains=name)


def test_damaged_text_in_hdf5_is_never_read(path):
    hdf5(path, ARRAYS)
    with h5py.File(path, "r+") as top:
        top.attrs["note"] = top["gains"].attrs["MATLAB_class"] = "double"
    assert path.read_bytes().count(b"GCOL") >= 1  # the heap of such text
    path.write_bytes(path.read_bytes().replace(b"GCOL", b"????"))
    assert read_response(path) == RESPONSE


def crash(*_):
    os.kill(os.getpid(), signal.SIGSEGV)


def spin(*_):
    while True:
        pass


@pytest.mark.parametrize("fault", [crash, spin])
def test_a_fault_in_the_hdf5_library_is_a_refusal(path, monkeypatch, capfd, fault):
    hdf5(path, ARRAYS)
    monkeypatch.setattr(h5py.Dataset, "__getitem__", fault)
    monkeypatch.setattr("gnuradio.fading._files.hdf5._MOST_CPU_S", 0.1)
    assert_refused(path, "damaged .* crashed, or did not finish")
    assert capfd.readouterr() == ("", "")


def test_a_large_hdf5_file_is_read_in_a_thread_and_leaves_nothing_behind(path):
    def held():
        children = Path("/proc/thread-self/children")
        return len(os.listdir("/proc/self/fd")), children.exists() and children.read_text()

    def read():
        return held(), read_response(path), held()

    arrays = {**ARRAYS, "gains": counted(100_000, 3).astype(">c16")}
    hdf5(path, arrays)
    with ThreadPoolExecutor() as pool:
        before, found, after = pool.submit(read).result()
    assert found == Response(**arrays) and after == before


def claim_npz(path, shape):
    header = io.BytesIO()
    described = {"descr": "<c16", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(header, described)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("h.npy", header.getvalue())


def claim_mat5(path, shape):
    mat = Mat5Bytes()
    tag = np.array([9, min(8 * shape[0] * shape[1], 2**31)], "<u4").tobytes()
    packed = zlib.compress(mat.array("h", shape, tag))
    path.write_bytes(mat.file(np.array([15, len(packed)], "<u4").tobytes() + packed))


def claim_hdf5(path, shape):
    with h5py.File(path, "w") as top:
        top.create_dataset("h", shape, "c16", chunks=(8, 8))


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        (claim_npz, "do not fit its shape"),
        (claim_mat5, "ends too soon"),
        (claim_hdf5, "never written"),
    ],
)
def test_a_tiny_file_that_claims_a_huge_array_takes_no_memory(path, claim, message):
    limit = "h has 1,000,000,000,000 values; the limit is 134,217,728"
    for shape, expected in [((10**6, 10**6), limit), ((10**4, 10**4), message)]:
        claim(path, shape)
        assert path.stat().st_size < 4096
        tracemalloc.start()
        try:
            assert_refused(path, expected, gains="h")
            assert tracemalloc.get_traced_memory()[1] < 5e6
        finally:
            tracemalloc.stop()


def tries(kind):
    return 30 if "hdf5" in kind or kind == "mat73" else 200  # the first take a process each


def outcome(path, content):
    """The response, or None if it is refused as it should be."""
    path.unlink()  # writing over a file would wait for the disk
    path.write_bytes(content)
    try:
        return read_response(path)
    except ValueError as error:
        assert str(error).startswith(f"{path}: ") and len(str(error)) > len(f"{path}: ") + 10
        return None


@pytest.mark.parametrize("kind", WRITERS)
def test_a_file_cut_short_is_refused(path, kind):
    WRITERS[kind](path, ARRAYS)
    whole = path.read_bytes()
    lengths = [
        *np.random.default_rng(1).choice(len(whole), tries(kind) // 5, replace=False),
        len(whole) - 1,
    ]
    assert [length for length in lengths if outcome(path, whole[:length])] == []


@pytest.mark.parametrize("kind", WRITERS)
def test_a_wrong_byte_gives_the_right_values_or_a_refusal(path, kind):
    arrays = {**ARRAYS, "repeat": True}
    WRITERS[kind](path, arrays)
    whole, random = path.read_bytes(), np.random.default_rng(2)
    # HDF5 files are mostly padding.
    places = np.flatnonzero(np.convolve(np.frombuffer(whole, "u1"), np.ones(5), "same"))
    found = []
    for place in random.choice(places, tries(kind)):
        damaged = bytearray(whole)
        damaged[place] ^= int(random.integers(1, 256))
        found.append(outcome(path, damaged))
    assert None in found and outcome(path, whole) == Response(**arrays)
    # Without a checksum, a changed number cannot be told from a true one. It must not spread.
    may_differ = 1 if kind in ("mat5", "mat5 columns", "mat73", "hdf5") else 0
    for each in set(found) - {None}:
        same = [np.array_equal(getattr(each, name), value) for name, value in arrays.items()]
        assert same.count(False) <= may_differ
