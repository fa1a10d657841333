# SPDX-License-Identifier: GPL-3.0-or-later
from typing import Any

from . import _controls

class _Block:
    def __getattr__(self, name: str) -> Any: ...  # GNU Radio's own methods have no stubs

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
