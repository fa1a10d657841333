# SPDX-License-Identifier: GPL-3.0-or-later
"""Warnings where the samples belie how they are being read."""

from collections.abc import Iterator

import numpy as np

from .._warnings import warn
from .encoding import Samples

FASTEST_AUDIO = 192_000
_FEWEST_SAMPLES, _ENOUGH_SAMPLES = 1000, 1 << 22
_ALIKE = 0.9


def watch_for_audio(name: str, blocks: Iterator[Samples]) -> Iterator[Samples]:
    """I and Q are equally strong and uncorrelated, so that the mean of their z squared is 0.

    For one sound in both channels, or in one of them, it is as large as the mean of |z| squared.
    """
    count, total, squares, energy = 0, 0j, 0j, 0.0
    for block in blocks:
        values = block.astype(np.complex128)
        count, total = count + len(values), total + values.sum()
        squares += complex(values @ values)
        energy += float(np.vdot(values, values).real)
        yield block
        if count >= _ENOUGH_SAMPLES:
            break
    varying = energy - abs(total) ** 2 / count
    in_line = abs(squares - total**2 / count)
    if count >= _FEWEST_SAMPLES and in_line > _ALIKE * varying > 1e-9 * energy:
        warn(
            f"{name} is read as I and Q, but its channels are alike or one is silent, as in audio. "
            "For audio give --stereo left, right or mean; --stereo iq confirms I and Q"
        )
    yield from blocks


def watch_full_scale(name: str, full_scale: int, blocks: Iterator[Samples]) -> Iterator[Samples]:
    for block in blocks:
        peak = float(np.abs(block.view(np.float32)).max())
        yield block
        if peak > 1:
            warn(
                f"{name} holds the value {peak * full_scale:.0f}, beyond --full-scale {full_scale}"
            )
            break
    yield from blocks
