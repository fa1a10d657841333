# SPDX-License-Identifier: GPL-3.0-or-later
"""Sionna's layouts of gains and delays."""

import operator
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from .response import MAX_GAINS, number_array

_AXES = "[rx, rx_ant, tx, tx_ant, path, time]"
_UNUSED = -1


def _index(name: str, given: Any, count: int) -> int:
    try:
        if 0 <= operator.index(given) < count:
            return operator.index(given)
    except TypeError:
        pass
    raise ValueError(f"{name} is {given!r:.40}; it must be a whole number from 0 to {count - 1}")


def _plain(tensor: Any) -> Any:
    if hasattr(tensor, "detach"):  # PyTorch's, perhaps on a GPU
        tensor = tensor.detach().cpu().resolve_conj()
    return tensor.numpy() if hasattr(tensor, "numpy") else tensor


def _gains(a: object) -> NDArray[Any]:
    is_pair = isinstance(a, tuple | list) and len(a) == 2 and hasattr(a[0], "shape")
    parts = [_plain(part) for part in (cast(Sequence[Any], a) if is_pair else [a])]
    if 0 in getattr(parts[0], "shape", ()):
        raise ValueError("a is empty: Sionna found no path")
    if not is_pair:
        return number_array("a", parts[0], "iufc")
    real, imaginary = (number_array("each part of a", part, "iuf") for part in parts)
    if real.shape != imaginary.shape:
        raise ValueError(f"the two parts of a have the shapes {real.shape} and {imaginary.shape}")
    gains = real.astype(np.result_type(real.dtype, imaginary.dtype, np.complex64))
    gains.imag = imaginary
    return gains


def _refuse_any(wrong: Any, fault: str) -> None:
    """`wrong` is (path, tx, rx). Response would name the path by another number than Sionna's."""
    if wrong.any():
        raise ValueError(f"path {np.argwhere(wrong)[0, 0]} has {fault}")


def link_of(
    a: object, tau: object, batch: int, rx: int, tx: int
) -> tuple[NDArray[Any], NDArray[Any]]:
    """Gains as (time, path, tx, rx), and delays as (path,)."""
    gains, delays = _gains(a), number_array("tau", _plain(tau), "iuf")
    shapes = f"the shapes of a and tau are {gains.shape} and {delays.shape}"
    if gains.ndim == 7 and delays.shape[:1] == gains.shape[:1]:
        batch = _index("batch", batch, len(gains))
        gains, delays = gains[batch], delays[batch]
    else:
        _index("batch", batch, 1)
    if gains.ndim != 6 or delays.shape not in (gains.shape[:5], gains.shape[0:5:2]):
        raise ValueError(
            f"{shapes}; a must be {_AXES}, and tau [rx, tx, path] or as a without time. Both may "
            "have a batch axis first"
        )
    rx, tx = _index("rx", rx, gains.shape[0]), _index("tx", tx, gains.shape[2])
    gains = gains[rx, :, tx].transpose(3, 2, 1, 0)
    delays = delays[rx, :, tx].T if delays.ndim == 5 else delays[rx, tx, :, None, None]

    delays = np.broadcast_to(delays, gains.shape[1:])
    is_used = delays != _UNUSED
    is_valid = np.isfinite(delays) & (delays >= 0)
    _refuse_any(is_used & ~is_valid, "a tau that is negative or not finite; only -1 means unused")
    _refuse_any(is_used & ~np.isfinite(gains).all(axis=0), "an a that is not finite")
    _refuse_any(
        ~is_used & gains.any(axis=0), "the tau -1, which means unused, but an a other than 0"
    )

    # Without a synthetic array, each pair of antennas has delays of its own.
    columns = [
        (path, delay)
        for path, of_pairs in enumerate(delays)
        for delay in np.unique(of_pairs)
        if delay != _UNUSED
    ]
    if not columns:
        raise ValueError(f"Sionna found no path from tx {tx} to rx {rx}: every tau is -1")
    if (size := len(columns) * gains[:, 0].size) > MAX_GAINS:
        raise ValueError(
            f"with a delay for each pair of antennas, a has {size:,} gains; the limit is "
            f"{MAX_GAINS:,}. Give Sionna synthetic_array=True"
        )
    kept = [np.where(delays[path] == delay, gains[:, path], 0) for path, delay in columns]
    return np.stack(kept, axis=1), np.array([delay for _, delay in columns])
