# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _controls

class _Channel:
    def skip(self, count: int) -> None: ...
    def redraw(self) -> None: ...

class cochannel_combiner(_controls.CombinerControls):
    def __init__(
        self, gains_db: ArrayLike, *, coherent: bool = False, cir_db: float | None = None
    ) -> None: ...
    def process(
        self, desired: ArrayLike, interferers: ArrayLike
    ) -> tuple[NDArray[np.complex64], NDArray[np.float32], NDArray[np.float32]]: ...

class awgn(_controls.AwgnControls):
    def __init__(
        self,
        snr_db: float,
        *,
        signal_power: float = 1,
        bits_per_symbol: float | None = None,
        samples_per_symbol: float = 1,
        seed: int | None = None,
    ) -> None: ...
    def process(self, samples: ArrayLike) -> NDArray[np.complex64]: ...
