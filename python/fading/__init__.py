# SPDX-License-Identifier: GPL-3.0-or-later
"""Fading channels and co-channel interference for GNU Radio."""

from . import kernel
from .fading_python import (
    awgn,
    cochannel_combiner,
)

__all__ = [
    "awgn",
    "cochannel_combiner",
    "kernel",
]
