# SPDX-License-Identifier: GPL-3.0-or-later
"""Fading channels and co-channel interference for GNU Radio."""

from . import kernel
from .fading_python import (
    awgn,
)

__all__ = [
    "awgn",
    "kernel",
]
