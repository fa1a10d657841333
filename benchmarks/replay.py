# SPDX-License-Identifier: GPL-3.0-or-later
"""Replay beside the ETU kernel, and what a longer response costs."""

import subprocess
import sys

import numpy as np
from against_peers import HEADER, LTE_RATE, comparison, etu
from gnuradio import fading
from timing import CHUNK, Effort, Timer, calls, row, signal, table

UPDATE_RATE_HZ = 6000


def rays(num_paths: int, duration_s: float, moving: bool = False) -> fading.Response:
    """As ETU300 is: within 5 us and 300 Hz. Each ray turns a whole number of times in a second."""
    random = np.random.default_rng(0)
    times_s = np.arange(duration_s * UPDATE_RATE_HZ)[:, None] / UPDATE_RATE_HZ
    shifts_hz = np.round(300 * np.cos(2 * np.pi * random.random(num_paths)))
    gains = np.exp(2j * np.pi * (shifts_hz * times_s + random.random(num_paths))) / num_paths**0.5
    delays_s = 5e-6 * random.random(num_paths)
    if moving:  # as those shifts imply at 3.5 GHz
        delays_s = delays_s + (300 * duration_s - shifts_hz * times_s) / 3.5e9
    return fading.Response(gains, delays_s, UPDATE_RATE_HZ, repeat=True)


def _replay(response: fading.Response) -> Timer:
    return calls(fading.kernel.replay_channel(LTE_RATE, response).process)


def _resident_mb() -> float:
    with open("/proc/self/statm") as file:
        return int(file.read().split()[1]) * 4096 / 1e6


def _print_memory(duration_s: float) -> None:
    response, samples = rays(200, duration_s, moving=True), signal(CHUNK)
    before = _resident_mb()
    channel = fading.kernel.replay_channel(LTE_RATE, response)
    for _ in range(int(duration_s * LTE_RATE / CHUNK)):
        channel.process(samples)
    size_mb = (response.gains.nbytes + response.delays_s.nbytes) / 1e6
    row(f"{duration_s:g}", f"{size_mb:.0f}", f"{_resident_mb() - before:.1f}")


def report(effort: Effort) -> None:
    table(HEADER)
    peer = "our ETU", calls(etu(fading.kernel).process)
    for num_paths, target in (24, 0.8), (200, 0.5):
        for moving in (False, True):
            case = f"Replay of {num_paths} paths" + ", all delays moving" * moving
            comparison(effort, case, _replay(rays(num_paths, 1, moving)), peer, target)
    short = "1 s of them", _replay(rays(200, 1))
    comparison(effort, "Replay of 200 paths, 10 s long", _replay(rays(200, 10)), short, 0.95)
    table(["Replay of 200 moving paths, s", "The response, MB", "All else, MB"])
    for duration_s in ("1", "10"):
        subprocess.run([sys.executable, __file__, duration_s], check=True)


if __name__ == "__main__":
    _print_memory(float(sys.argv[1]))
