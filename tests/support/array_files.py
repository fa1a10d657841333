# SPDX-License-Identifier: GPL-3.0-or-later
"""Files of named arrays, as NumPy, MATLAB and h5py write them."""

import struct

import h5py
import numpy as np
from scipy import io


def npz(path, arrays, save=np.savez):
    with open(path, "wb") as file:
        save(file, **arrays)


def mat5(path, arrays, **options):
    io.savemat(path, arrays, appendmat=False, **options)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 5.0 MAT-file".ljust(116))  # without the date, so that it repeats


def _fill(group, arrays, write):
    for name, value in arrays.items():
        if isinstance(value, dict):
            _fill(group.create_group(name), value, write)
        else:
            write(group, name, value)


def hdf5(path, arrays, libver=None, **options):
    def write(group, name, value):
        data = np.atleast_1d(value) if options else value  # a scalar takes no filter
        group.create_dataset(name, data=data, track_times=False, **options)

    with h5py.File(path, "w", libver=libver) as top:
        _fill(top, arrays, write)


def _as_matlab_does(group, name, value):
    """At least two axes, in reverse order; complex as a compound; the class as an attribute."""
    if isinstance(value, str):
        kind, value = "char", np.array([ord(letter) for letter in value], "u2")
    elif np.asarray(value).dtype == bool:
        kind, value = "logical", np.asarray(value, "u1")
    else:
        kind = "double"
    value = np.atleast_2d(value)
    while value.ndim > 2 and value.shape[-1] == 1:
        value = value[..., 0]
    data = np.ascontiguousarray(value.T)
    if np.iscomplexobj(data):
        data = data.astype("c16").view([("real", "f8"), ("imag", "f8")])
    stored = data if data.size else np.array(value.shape, "u8")
    made = group.create_dataset(name, data=stored, track_times=False)
    made.attrs["MATLAB_class"] = np.bytes_(kind)
    if not data.size:
        made.attrs["MATLAB_empty"] = np.uint8(1)


def mat73(path, arrays):
    with h5py.File(path, "w", userblock_size=512) as top:
        _fill(top, arrays, _as_matlab_does)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\x00\x02IM")


WRITERS = {
    "npz": npz,
    "npz compressed": lambda path, arrays: npz(path, arrays, np.savez_compressed),
    "mat5": mat5,
    "mat5 columns": lambda path, arrays: mat5(path, arrays, oned_as="column"),
    "mat5 compressed": lambda path, arrays: mat5(path, arrays, do_compression=True),
    "mat73": mat73,
    "hdf5": hdf5,
    "hdf5 checksums": lambda path, arrays: hdf5(path, arrays, "latest", fletcher32=True),
}


class Mat5Bytes:
    """By the format's description, for what MATLAB writes and SciPy does not."""

    def __init__(self, order="<"):
        self.order = order

    def element(self, kind, content):
        if 0 < len(content) <= 4:
            return struct.pack(f"{self.order}I4s", len(content) << 16 | kind, content)
        return (
            struct.pack(f"{self.order}II", kind, len(content)) + content + bytes(-len(content) % 8)
        )

    def numbers(self, letters, values):
        kind = {"u1": 2, "i2": 3, "i4": 5, "u4": 6, "f8": 9}[letters]
        return self.element(kind, np.array(values, self.order + letters).tobytes())

    def array(self, name, shape, *content, flags=6):
        head = self.numbers("u4", [flags, 0]) + (self.numbers("i4", shape) if shape else b"")
        return self.element(14, head + self.element(1, name.encode()) + b"".join(content))

    def struct(self, name, **fields):
        names = self.element(1, b"".join(field.encode().ljust(32, b"\0") for field in fields))
        return self.array(name, (1, 1), self.numbers("i4", [32]), names, *fields.values(), flags=2)

    def file(self, *variables):
        version = struct.pack(f"{self.order}HH", 0x100, int.from_bytes(b"MI", "big"))
        return b"MATLAB 5.0 MAT-file".ljust(124) + version + b"".join(variables)
