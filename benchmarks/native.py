# SPDX-License-Identifier: GPL-3.0-or-later
"""Timers for what peers.cc offers."""

import ctypes
import weakref
from functools import partial
from pathlib import Path

import numpy as np
from gnuradio import fading
from timing import Effort, Timer, by_cpu, medians

_library = ctypes.CDLL(str(Path(__file__).parents[1] / "build/benchmarks/libpeers.so"))
_doubles = np.ctypeslib.ndpointer(np.float64)
_library.make_itpp.restype = ctypes.c_void_p
_library.make_itpp.argtypes = [
    ctypes.c_int,
    _doubles,
    _doubles,
    ctypes.c_double,
    ctypes.c_double,
    ctypes.c_int,
]
_library.run_itpp.argtypes = [ctypes.c_void_p, ctypes.c_int, ctypes.c_size_t]
_library.free_itpp.argtypes = [ctypes.c_void_p]
_library.run_multiply_adds.argtypes = [ctypes.c_size_t, ctypes.c_float]


def fastest_itpp(samp_rate: float, profile: fading.Profile, doppler_hz: float) -> tuple[str, Timer]:
    """TDL_Channel with the method and chunk size that suit it best."""
    delays = np.array(profile.delays_s) * samp_rate
    options = {}
    for method, name in enumerate(["MEDS", "IFFT", "FIR"]):
        for chunk in [1 << 16] if name == "IFFT" else [1 << 10, 1 << 13]:
            channel = _library.make_itpp(
                len(delays),
                delays,
                np.array(profile.powers_db),
                profile.k_factors[0],
                doppler_hz / samp_rate,
                method,
            )
            timer = options[name, chunk] = by_cpu(partial(_library.run_itpp, channel, chunk), chunk)
            weakref.finalize(timer, _library.free_itpp, channel)
    rates = medians(Effort(0.03, 1), list(options.values()))
    (name, _), timer = list(options.items())[int(np.argmax(rates))]
    return f"IT++ ({name})", timer


def multiply_adds() -> Timer:
    """Float multiply-adds per second, in registers."""
    return by_cpu(lambda chunks: _library.run_multiply_adds(chunks << 16, 0.5), 1 << 16)
