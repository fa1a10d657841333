# SPDX-License-Identifier: GPL-3.0-or-later
"""Named arrays in NumPy's, MATLAB's and HDF5 files. Nothing is unpickled."""

import math
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

_HDF5 = b"\x89HDF\r\n\x1a\n"
_MAX_NAMES = 10_000


@dataclass(frozen=True)
class Arrays:
    #: For each name, what reads that array if it has at most so many values.
    readers: Mapping[str, Callable[[int], NDArray[Any]]]
    #: MATLAB has no arrays of under two axes, and drops the last axes if their length is 1.
    is_matlab: bool = False
    is_npz: bool = False


class Refusal(ValueError):
    """The file is whole, but not what is wanted."""


def _check(name: str, shape: tuple[int, ...], most: int, is_numbers: bool) -> None:
    if not is_numbers:
        raise Refusal(f"{name} is no array of numbers, and nothing else is read")
    if math.prod(shape) > most:
        raise Refusal(f"{name} has {math.prod(shape):,} values; the limit is {most:,}")


def _from_npz(archive: zipfile.ZipFile, name: str, most: int) -> NDArray[Any]:
    with archive.open(f"{name}.npy") as member:
        form = np.lib.format
        is_first = form.read_magic(member) == (1, 0)
        shape, _, kind = (form.read_array_header_1_0 if is_first else form.read_array_header_2_0)(
            member
        )
        _check(name, shape, most, kind.kind in "biufc")
        member.seek(0)
        values: NDArray[Any] = form.read_array(member, allow_pickle=False)
        if member.read(1):  # which also has the checksum tested
            raise Refusal(f"{name} has more bytes than its shape {shape} accounts for")
        return values


def _from_hdf5(dataset: Any, is_matlab: bool, most: int) -> NDArray[Any]:
    name, fields = dataset.name.lstrip("/"), dataset.dtype.names or ()
    is_pair = [field[0].lower() for field in fields] == ["r", "i"]
    is_text = dataset.attrs.get("MATLAB_class") == b"char" or dataset.shape is None
    _check(name, dataset.shape, most, (is_pair or dataset.dtype.kind in "biufc") and not is_text)
    if dataset.is_virtual or dataset.external:
        raise Refusal(f"{name} keeps its values in other files, which are not read")
    values = np.asarray(dataset[()])
    if is_pair:
        values = values[fields[0]] + 1j * values[fields[1]]
    if dataset.attrs.get("MATLAB_empty"):  # it holds its own shape
        return np.zeros(0)
    return values.T if is_matlab else values


@contextmanager
def _hdf5(file: BinaryIO, is_matlab: bool) -> Iterator[Arrays]:
    import h5py

    readers = {}

    def add(name: str, item: object) -> bool | None:
        if isinstance(item, h5py.Dataset) and not name.startswith("#"):
            readers[name] = partial(_from_hdf5, item, is_matlab)
        return len(readers) >= _MAX_NAMES or None

    with h5py.File(file) as top:
        top.visititems(add)  # which follows no link to another file
        for name, value in top.attrs.items():
            if np.asarray(value).dtype.kind in "biuf":
                readers.setdefault(name, partial(lambda held, _: np.asarray(held), value))
        yield Arrays(readers, is_matlab)


def _from_mat(file: BinaryIO, name: str, shape: tuple[int, ...], kind: str, most: int) -> Any:
    from scipy import io

    is_numbers = kind in ("double", "single", "logical") or "int" in kind
    _check(name, shape, most, is_numbers)
    return io.loadmat(file, variable_names=[name])[name]


@contextmanager
def open_arrays(path: Path) -> Iterator[Arrays]:
    """By its content, whatever its name. Every error within names the file."""
    with open(path, "rb") as file:
        head = file.read(520)
        file.seek(0)
        is_matlab = head.startswith((b"MATLAB", b"Octave")) or head[126:128] in (b"IM", b"MI")
        try:
            if head.startswith(b"PK"):
                with zipfile.ZipFile(file) as archive:
                    names = [name[:-4] for name in archive.namelist() if name.endswith(".npy")]
                    yield Arrays(
                        {name: partial(_from_npz, archive, name) for name in names}, is_npz=True
                    )
            elif _HDF5 in (head[:8], head[512:]):
                with _hdf5(file, is_matlab) as arrays:
                    yield arrays
            elif is_matlab:
                from scipy import io

                found = io.whosmat(file)
                yield Arrays({each[0]: partial(_from_mat, file, *each) for each in found}, True)
            else:
                raise Refusal(
                    "it is no .npz, MATLAB or HDF5 file"
                    + ". Octave writes MATLAB's format with save -v7"
                    * head.startswith(b"# Created")
                    + ". A .npy holds only one array: use numpy.savez"
                    * head.startswith(b"\x93NUMPY")
                )
        except ModuleNotFoundError:
            raise
        except Exception as error:  # each library has many kinds for a damaged file
            cause = "" if isinstance(error, Refusal) else "it is damaged or cut short: "
            raise ValueError(f"{path}: {cause}{error}") from error
