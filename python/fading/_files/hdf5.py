# SPDX-License-Identifier: GPL-3.0-or-later
"""Datasets and attributes in HDF5 files, which MATLAB's version 7.3 files also are.

One wrong byte can make the HDF5 library crash or hang, so it runs in a child process. Text of
variable length is its weakest spot, and is never read.
"""

import os
from contextlib import AbstractContextManager
from typing import Any, BinaryIO

import h5py
import numpy as np
from numpy.typing import NDArray

from .container import Container, Refusal, check_size, no_numbers
from .isolated import isolated

_MAX_LINKS = 16  # on the way to one array, as in the library
_MAX_NAMES = 100
_LEAST_CPU_S, _MOST_CPU_S = 2.0, 120.0  # for one array
_PAIRS = (("r", "i"), ("re", "im"), ("real", "imag"), ("real", "imaginary"))
_MATLAB_NUMBERS = (b"double", b"single", b"logical", b"int", b"uint")


def _parts(name: str) -> list[str]:
    return [part for part in name.split("/") if part not in ("", ".")]


def _is_numbers(kind: "np.dtype[Any]") -> bool:
    if kind.names:
        is_pair = tuple(name.lower() for name in kind.names) in _PAIRS
        return is_pair and all(kind[name].kind in "iuf" for name in kind.names)
    return kind.kind in "biufc"


def _joined(values: NDArray[Any]) -> NDArray[Any]:
    if not values.dtype.names:
        return values
    real, imaginary = (values[name] for name in values.dtype.names)
    joined = np.empty(values.shape, np.result_type(real.dtype, imaginary.dtype, np.complex64))
    joined.real, joined.imag = real, imaginary
    return joined


def _mark(item: Any, name: str) -> Any:
    """One of MATLAB's own attributes."""
    is_plain = name in item.attrs and item.attrs.get_id(name).dtype.kind in "Siu"
    return item.attrs[name] if is_plain else None


class _Hdf5File:
    def __init__(self, top: Any, is_matlab: bool) -> None:
        self._top, self.is_matlab = top, is_matlab

    def names(self) -> list[str]:
        found = []

        def add(name: str, item: Any) -> bool | None:
            if isinstance(item, h5py.Dataset) and not name.startswith("#"):
                found.append(name)
            return len(found) >= _MAX_NAMES or None

        self._top.visititems(add)  # which follows no link to another file
        return [*found, *self._top.attrs]

    def read(self, name: str, most: int) -> NDArray[Any] | None:
        """The last part of the name may be an attribute."""
        item, parts, links = self._top, _parts(name), 0
        # Step by step, since the library would follow a link into any other file.
        while parts:
            part = parts.pop(0)
            link = item.get(part, getlink=True) if isinstance(item, h5py.Group) else None
            if link is None:
                is_attribute = not parts and part in item.attrs
                return self._attribute(name, item.attrs, part, most) if is_attribute else None
            if isinstance(link, h5py.ExternalLink):
                raise Refusal(f"{name} is a link to {link.filename!r:.200}: open that file itself")
            if isinstance(link, h5py.HardLink):
                item = item[part]
            elif (links := links + 1) > _MAX_LINKS:
                raise Refusal(f"{name} leads through more than {_MAX_LINKS} links")
            else:
                item = self._top if link.path.startswith("/") else item
                parts = _parts(link.path) + parts
        return self._dataset(name, item, most)

    def _attribute(self, name: str, attributes: Any, key: str, most: int) -> NDArray[Any]:
        described = attributes.get_id(key)
        if described.shape is None or not _is_numbers(described.dtype):
            raise no_numbers(name)
        check_size(name, described.shape, most)
        return _joined(np.asarray(attributes[key]))

    def _dataset(self, name: str, item: Any, most: int) -> NDArray[Any]:
        # MATLAB keeps text and objects as whole numbers too.
        matlab_class = _mark(item, "MATLAB_class") or b"double"
        if isinstance(item, h5py.Group) and _mark(item, "MATLAB_sparse") is None:
            raise no_numbers(name, f". Name one of its members: {', '.join(item):.300}")
        if not (
            isinstance(item, h5py.Dataset)
            and item.shape is not None
            and _is_numbers(item.dtype)
            and matlab_class.startswith(_MATLAB_NUMBERS)
        ):
            raise no_numbers(name)
        check_size(name, item.shape, most)
        if item.is_virtual or item.external:
            raise Refusal(f"{name} keeps its values in other files, which are not read")
        if _mark(item, "MATLAB_empty"):  # it holds its own shape
            return np.zeros(0)
        if item.size and not item.id.get_storage_size():
            raise Refusal(f"{name} has the shape {item.shape}, but its values were never written")
        values = _joined(np.asarray(item[()]))
        return values.T if self.is_matlab else values


def open_hdf5(file: BinaryIO, is_matlab: bool) -> AbstractContextManager[Container]:
    # A file may inflate a thousandfold.
    cpu_s = min(_LEAST_CPU_S + os.fstat(file.fileno()).st_size / 5e4, _MOST_CPU_S)
    return isolated(lambda: _Hdf5File(h5py.File(file, "r"), is_matlab), is_matlab, cpu_s)
