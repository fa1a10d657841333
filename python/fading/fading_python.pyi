# SPDX-License-Identifier: GPL-3.0-or-later
from typing import Any

from numpy.typing import ArrayLike

from . import _controls

class _Block:
    def __getattr__(self, name: str) -> Any: ...  # GNU Radio's own methods have no stubs

class cochannel_combiner(_Block, _controls.CombinerControls):
    def __init__(
        self,
        gains_db: ArrayLike,
        *,
        coherent: bool = False,
        cir_db: float | None = None,
        low_latency: bool = False,
    ) -> None: ...

class awgn(_Block, _controls.AwgnControls):
    def __init__(
        self,
        snr_db: float,
        *,
        signal_power: float = 1,
        bits_per_symbol: float | None = None,
        samples_per_symbol: float = 1,
        seed: int | None = None,
        low_latency: bool = False,
    ) -> None: ...
