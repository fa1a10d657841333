# SPDX-License-Identifier: GPL-3.0-or-later
"""Responses in files."""

import math
import os
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._keywords import checked
from .._values.response import MAX_GAINS, Response, number_array
from .._warnings import warn
from .arrays import open_arrays
from .atomic import replacing
from .container import Container, Refusal
from .npz import NpzFile

VERSION = 1


def write_response(response: Response, path: Path) -> None:
    if path.suffix.lower() != ".npz":
        raise ValueError(f"cannot write {path}: a response's name must end in .npz")
    entries: dict[str, Any] = {
        name: getattr(response, name) for name in ("gains", "delays_s", "update_rate_hz", "repeat")
    }
    with replacing(path) as draft, open(draft, "wb") as file:
        np.savez(file, version=VERSION, **entries)


def _found(arrays: Container, name: str) -> NDArray[Any] | None:
    """A dot leads into a struct or a group, unless it is part of a name."""
    values = arrays.read(name, MAX_GAINS)
    if values is None and "." in name:
        return arrays.read(name.replace(".", "/"), MAX_GAINS)
    return values


def _named(arrays: Container, keyword: str, given: Any) -> Any:
    if not isinstance(given, str):
        return given
    if (values := _found(arrays, given)) is None:
        there = ", ".join(islice(arrays.names(), 100))
        raise Refusal(
            f"there is no array {given!r:.60}, "
            + (f"only {there:.300}{'...' * (len(there) > 300)}" if there else "nor any other")
            + f". Give {keyword} the name of the right one"
            + ", or the value" * (keyword != "gains")
        )
    return values


def _single(name: str, values: object) -> Any:
    found = number_array(name, values, "biuf")
    if found.size != 1:
        raise ValueError(f"{name} has {found.size:,} values; it must be one number")
    return found.item()


def _check_version(arrays: Container) -> None:
    if (found := arrays.read("version", MAX_GAINS)) is None:
        return
    if found.size != 1 or found.item() != VERSION:
        is_newer = found.size == 1 and found.dtype.kind in "iuf" and found.item() > VERSION
        raise Refusal(
            f"it has version {found.squeeze()!s:.40} of the format, but this gr-fading reads only "
            f"version {VERSION}" + ": upgrade it" * is_newer
        )


def _repeat(arrays: Container, gains: str) -> Any:
    """As the file says beside the gains, or else at its top."""
    group = gains[: max(gains.rfind("."), gains.rfind("/")) + 1]
    found = (_found(arrays, name) for name in (f"{group}repeat", "repeat"))
    return next((each for each in found if each is not None), False)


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

    The keywords name those arrays, or give the values that the file lacks. "run.h" and "run/h"
    name a struct's field, or a group's member or attribute. Sionna's layouts are read too, for
    the first link. `repeat` is as the file says, or else False.
    """
    if not isinstance(gains, str):
        raise ValueError(f"gains is {gains!r:.40}; it must be the name of an array in the file")
    path = Path(path)
    with open_arrays(path) as arrays:
        if isinstance(arrays, NpzFile) and gains == "gains":
            _check_version(arrays)
        values = _named(arrays, "gains", gains)
        delays = _named(arrays, "delays_s", delays_s)
        rate = _named(arrays, "update_rate_hz", update_rate_hz)
        repeats = _repeat(arrays, gains) if repeat is None else repeat
    try:
        rate, repeats = _single("update_rate_hz", rate), _single("repeat", repeats)
        if values.ndim <= 4:
            if arrays.is_matlab:
                values, delays = _as_in_numpy(values, number_array("delays_s", delays, "iuf"))
            return Response(values, delays, rate, repeat=repeats)
        response = Response.from_sionna(values, delays, rate, repeat=repeats)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    if (links := math.prod(values.shape[:-5]) * values.shape[-4]) > 1:
        warn(
            f"{path} holds {links} of Sionna's links, and only the first is read. "
            "Response.from_sionna picks another"
        )
    return response
