# SPDX-License-Identifier: GPL-3.0-or-later
"""Samples as bytes. Full scale is 1, and integers scale as the sigmf library scales them."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[Any]  # complex64, or float32 from a real recording

_NAME = re.compile(r"([cr])(f32|f64|[iu]32|[iu]16|[iu]8)(_le|_be)?")


@dataclass(frozen=True)
class Encoding:
    is_complex: bool
    kind: str  # "f", "i" or "u"
    bits: int  # of I or Q alone; 24 only in WAV files
    big_endian: bool = False
    full_scale: int | None = None  # of integers that do not fill their bits

    @staticmethod
    def named(name: str) -> "Encoding | None":
        """From a SigMF datatype such as ci16_le; little-endian where it does not say."""
        match = _NAME.fullmatch(name.strip().lower())
        if not match:
            return None
        return Encoding(match[1] == "c", match[2][0], int(match[2][1:]), match[3] == "_be")

    @property
    def name(self) -> str:
        order = "" if self.bits == 8 else "_be" if self.big_endian else "_le"
        return f"{'c' if self.is_complex else 'r'}{self.kind}{self.bits}{order}"

    @property
    def components(self) -> int:
        return 2 if self.is_complex else 1

    @property
    def sample_bytes(self) -> int:
        return self.components * self.bits // 8

    @property
    def _dtype(self) -> str:
        size = 4 if self.bits == 24 else self.bits // 8
        return f"{'>' if self.big_endian else '<'}{self.kind}{size}"

    @property
    def _half_range(self) -> float:
        return float(1 << (self.bits - 1))

    @property
    def _full_scale(self) -> float:
        return float(self.full_scale or self._half_range)

    def can_hold(self, full_scale: int) -> bool:
        return self.kind != "f" and full_scale <= self._half_range

    def decode(self, data: bytes) -> Samples:
        stored: NDArray[Any]
        if self.bits == 24:
            wide = np.zeros((len(data) // 3, 4), np.uint8)
            wide[:, 1:] = np.frombuffer(data, np.uint8).reshape(-1, 3)
            stored = wide.view(self._dtype).ravel() >> 8
        else:
            stored = np.frombuffer(data, self._dtype)
        with np.errstate(over="ignore", invalid="ignore"):  # the reader reports such values
            values = stored.astype(np.float32)
        if self.kind == "u":
            values -= self._half_range
        if self.kind != "f":
            values /= self._full_scale
        return values.view(np.complex64) if self.is_complex else values

    def encode(self, values: NDArray[np.float32]) -> tuple[bytes, int]:
        """The bytes of interleaved components, and the number of samples that were clipped."""
        if self.kind == "f":
            return values.astype(self._dtype, copy=False).tobytes(), 0
        exact: Samples = values.astype(np.float64) if self.bits > 24 else values
        steps = np.rint(exact * self._full_scale)
        held = np.clip(steps, -self._full_scale, self._full_scale - 1)
        clipped = np.unique(np.flatnonzero(held != steps) // self.components).size
        if self.kind == "u":
            held += self._half_range
        stored = held.astype(self._dtype)
        if self.bits == 24:
            stored = stored.view(np.uint8).reshape(-1, 4)[:, :3]
        return stored.tobytes(), clipped
