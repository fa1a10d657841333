# SPDX-License-Identifier: GPL-3.0-or-later
"""NumPy's .npy files. Only the header goes to NumPy, so nothing is ever unpickled."""

import io
import math
import warnings
from typing import Any

import numpy as np
from numpy.lib import format as npy_format

from .encoding import Encoding
from .recording import Recording
from .source import Runs, Source, unread

SIGNATURE = b"\x93NUMPY"
_MOST_HEADER_BYTES = 4096


def _header(source: Source) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    if not SIGNATURE.startswith(source.peek(len(SIGNATURE))):
        raise ValueError(f"{source.name} is not a NumPy file: it does not start as one")
    major = source.read(8, "its header")[6]
    if major not in (1, 2, 3):
        raise ValueError(f"{source.name} has version {major} of NumPy's format; allowed: 1 to 3")
    stated = source.read(2 if major == 1 else 4, "its header")
    if (size := int.from_bytes(stated, "little")) > _MOST_HEADER_BYTES:
        raise source.damaged(f"its header is longer than {_MOST_HEADER_BYTES} bytes")
    text = io.BytesIO(stated + source.read(size, "its header"))
    parse: Any = getattr(npy_format, f"read_array_header_{min(major, 2)}_0")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            shape, by_column, dtype = parse(text)
    except Exception as error:  # it lets through whatever Python's own parser raises
        raise source.damaged("NumPy cannot read its header") from error
    return shape, by_column, dtype


def array_encoding(name: str, shape: tuple[int, ...], dtype: np.dtype[Any]) -> Encoding:
    """A vector of complex numbers or of audio, or rows of I and Q."""
    is_complex = dtype.kind == "c"
    in_pairs = not is_complex and len(shape) == 2 and shape[1] == 2
    if min(shape, default=-1) < 0 or not (in_pairs or sum(size > 1 for size in shape) <= 1):
        raise ValueError(
            f"{name} has the shape {shape}; allowed: one row or column of samples, "
            "or real numbers in two columns, I and Q"
        )
    part = f"f{4 * dtype.itemsize}" if is_complex else f"{dtype.kind}{8 * dtype.itemsize}"
    order = "_be" if dtype.str[0] == ">" else ""
    encoding = Encoding.named(f"{'c' if is_complex or in_pairs else 'r'}{part}{order}")
    if encoding is None:
        raise ValueError(
            f"{name} holds {dtype.name}; allowed: complex64, complex128, float32, float64, "
            "or integers of 8 to 32 bits"
        )
    return encoding


def read_npy(source: Source) -> Recording:
    shape, by_column, dtype = _header(source)
    encoding = array_encoding(source.name, shape, dtype)
    if by_column and shape[0] > 1 and shape[1:] == (2,):
        raise ValueError(
            f"{source.name} has all of I before all of Q: save it as complex numbers, "
            "or through numpy.ascontiguousarray"
        )
    start, size = source.position, math.prod(shape) * dtype.itemsize

    def walk() -> Runs:
        source.seek(start)
        yield size
        yield from unread(source, "after its array")

    return Recording("npy", source, encoding, walk, promised_length=size // encoding.sample_bytes)


def npy_header(encoding: Encoding, length: int | None) -> bytes:
    """Its size does not depend on the length, since NumPy pads it to 128 bytes."""
    order, shape = ">" if encoding.big_endian else "<", [length or 0]
    kind, size = encoding.kind, encoding.bits // 8
    if encoding.is_complex and kind == "f":
        kind, size = "c", 2 * size
    elif encoding.is_complex:
        shape.append(2)
    fields = {"descr": f"{order}{kind}{size}", "fortran_order": False, "shape": tuple(shape)}
    header = io.BytesIO()
    write: Any = npy_format.write_array_header_1_0
    write(header, fields)
    return header.getvalue()
