# SPDX-License-Identifier: GPL-3.0-or-later
"""Named arrays in NumPy's, MATLAB's and HDF5 files. Nothing is unpickled."""

import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from .container import Container, Refusal
from .matlab import MatlabFile
from .npz import NpzFile

_HDF5 = b"\x89HDF\r\n\x1a\n"
_HDF5_STARTS = (0, *(512 << n for n in range(12)))  # a user's own block may come first
_ADVICE = {
    b"# Created": ". Octave writes MATLAB's format with save -v7",
    b"\x93NUMPY": ". A .npy holds only one array: use numpy.savez",
    b"\x80": ". It may be a pickle, and those are never read: use numpy.savez",
}


def _container(file: BinaryIO, to_close: ExitStack) -> Container:
    head = file.read(_HDF5_STARTS[-1] + len(_HDF5))
    file.seek(0)
    if head.startswith(b"PK"):
        return NpzFile(to_close.enter_context(zipfile.ZipFile(file)))
    is_version_5 = head[124:128] in (b"\x00\x01IM", b"\x01\x00MI") and not head.startswith(_HDF5)
    if not is_version_5 and any(head.startswith(_HDF5, start) for start in _HDF5_STARTS):
        from .hdf5 import open_hdf5  # h5py is slow to import

        is_matlab = head.startswith(b"MATLAB") or head[124:128] == b"\x00\x02IM"
        return to_close.enter_context(open_hdf5(file, is_matlab))
    if is_version_5 or head.startswith(b"MATLAB"):
        return MatlabFile(file)
    if not head:
        raise Refusal("it is empty")
    advice = "".join(text for start, text in _ADVICE.items() if head.startswith(start))
    raise Refusal(f"it is no .npz, HDF5 or MATLAB file (version 5 or later){advice}")


@contextmanager
def open_arrays(path: Path) -> Iterator[Container]:
    """By its content, whatever its name. Every error within names the file."""
    if path.exists() and not path.is_file():
        raise ValueError(f"{path}: it is a folder, a pipe or a device; it must be a file")
    with open(path, "rb") as file, ExitStack() as to_close:
        try:
            yield _container(file, to_close)
        except (ImportError, MemoryError):
            raise
        except Exception as error:  # each library has many kinds for a damaged file
            cause = "" if isinstance(error, Refusal) else "it is damaged or cut short: "
            raise ValueError(f"{path}: {cause}{error!s:.600}") from error
