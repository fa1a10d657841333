# SPDX-License-Identifier: GPL-3.0-or-later
"""Arrays in NumPy's .npz files."""

import math
import zipfile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .container import check_size, no_numbers

npy: Any = np.lib.format  # typed only in later versions of NumPy


class NpzFile:
    is_matlab = False

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        # A name has no checksum, but is written twice, and opening compares the two.
        for member in archive.infolist():
            archive.open(member).close()
            if b"PK\x01\x02" in member.comment:  # a wrong length has swallowed the next ones
                raise ValueError("its list of arrays is broken")

    def names(self) -> list[str]:
        return [name[:-4] for name in self._archive.namelist() if name.endswith(".npy")]

    def read(self, name: str, most: int) -> NDArray[Any] | None:
        if name not in self.names():
            return None
        entry = self._archive.getinfo(f"{name}.npy")
        with self._archive.open(entry) as member:
            is_first = npy.read_magic(member) == (1, 0)
            header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
            shape, _, kind = header(member)
            if kind.kind not in "biufc":
                raise no_numbers(name)
            check_size(name, shape, most)
            # So the member is read to its end, where its checksum is tested.
            if (size := entry.file_size - member.tell()) != math.prod(shape) * kind.itemsize:
                raise ValueError(f"{name} has {size:,} bytes, which do not fit its shape {shape}")
            member.seek(0)
            return np.asarray(npy.read_array(member, allow_pickle=False))
