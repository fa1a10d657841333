# SPDX-License-Identifier: GPL-3.0-or-later
"""Responses in files."""

import os
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._keywords import checked
from .._values.response import MAX_GAINS, Response
from .arrays import Arrays, Refusal, open_arrays
from .atomic import replacing

VERSION = 1


def write_response(response: Response, path: Path) -> None:
    if path.suffix.lower() != ".npz":
        raise ValueError(f"cannot write {path}: a response's name must end in .npz")
    entries: dict[str, Any] = {
        name: getattr(response, name) for name in ("gains", "delays_s", "update_rate_hz", "repeat")
    }
    with replacing(path) as draft, open(draft, "wb") as file:
        np.savez(file, version=VERSION, **entries)


def _named(arrays: Arrays, keyword: str, given: Any) -> Any:
    if not isinstance(given, str):
        return given
    reader = arrays.readers.get(given.strip("/")) or arrays.readers.get(given.replace(".", "/"))
    if not reader:
        raise Refusal(
            f"there is no array {given!r:.60}, only {', '.join(arrays.readers) or 'none':.300}. "
            f"Give {keyword} the name of the right one" + ", or the value" * (keyword != "gains")
        )
    return reader(MAX_GAINS)


def _single(name: str, values: Any) -> Any:
    if np.size(values) != 1:
        raise Refusal(f"{name} has {np.size(values)} values; it must be one number")
    return np.ravel(values)[0]


def _as_in_numpy(gains: NDArray[Any], delays: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """Puts back the axes that MATLAB drops, and drops the one that it adds to a list."""
    gains = gains[..., None] if gains.ndim == 3 else gains
    is_list = delays.ndim == 2 and 1 in delays.shape and delays.shape != gains.shape[:2]
    return gains, delays.ravel() if is_list else delays


@checked
def read_response(
    path: str | os.PathLike[str],
    *,
    gains: str = "gains",
    delays_s: str | ArrayLike = "delays_s",
    update_rate_hz: str | float = "update_rate_hz",
    repeat: bool | None = None,
) -> Response:
    """Read a .npz, MATLAB (.mat) or HDF5 file, whose arrays are laid out as Response takes them.

    The keywords name those arrays, or give the values that the file lacks. Sionna's layouts are
    read too, for the first link. `repeat` is as the file says, or else False.
    """
    path = Path(path)
    with open_arrays(path) as arrays:
        if arrays.is_npz and "version" in arrays.readers and gains == "gains":
            version = _single("version", arrays.readers["version"](1))
            if version != VERSION:
                raise Refusal(
                    f"it has version {version} of the format, but this gr-fading reads only "
                    f"version {VERSION}: upgrade it"
                )
        values = _named(arrays, "gains", str(gains))
        delays = np.asarray(_named(arrays, "delays_s", delays_s))
        rate = _single("update_rate_hz", _named(arrays, "update_rate_hz", update_rate_hz))
        if repeat is None:
            repeat = "repeat" in arrays.readers and _single("repeat", arrays.readers["repeat"](1))
    try:
        if values.ndim > 4:
            return Response.from_sionna(values, delays, rate, repeat=repeat)
        laid_out = _as_in_numpy(values, delays) if arrays.is_matlab else (values, delays)
        return Response(*laid_out, rate, repeat=repeat)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
