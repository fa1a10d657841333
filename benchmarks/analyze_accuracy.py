# SPDX-License-Identifier: GPL-3.0-or-later
"""The table in docs/analyze.md: how well gr_fading analyze recovers the source's settings."""

import numpy as np
from gnuradio import fading
from gnuradio.fading._analysis.band import Stream
from gnuradio.fading._analysis.fit import fit_source

SAMP_RATE, DOPPLER_HZ, SEEDS = 800, 50, 50
NAMES = ("doppler_hz", "k_factor", "power_db", "shadow_sigma_db", "shadow_time_s")
CASES = [(200, 3, 0), (2000, 0, 0), (2000, 3, 0), (2000, 30, 0), (20000, 0, 6), (20000, 7, 6)]


def row(cycles: int, k_factor: float, sigma_db: float) -> str:
    fits = []
    for seed in range(SEEDS):
        source = fading.kernel.shadowed_rician_source(
            SAMP_RATE, DOPPLER_HZ, k_factor=k_factor, shadow_sigma_db=sigma_db, seed=seed
        )
        gains = source.generate(cycles * SAMP_RATE // DOPPLER_HZ)
        fits.append(fit_source(Stream(iter([gains]), SAMP_RATE)).estimates)
    cells = [f"{cycles:,}", f"{k_factor:g}", f"{sigma_db:g}"]
    for name, truth in zip(NAMES, (DOPPLER_HZ, k_factor, 0, sigma_db, 1), strict=True):
        values, errors = np.array([fit.get(name, (truth, 0)) for fit in fits]).T
        rms = np.sqrt(np.mean((values - truth) ** 2))
        cells.append(f"{rms:.2g} ({errors.mean():.2g})" if rms else "")
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    for case in CASES:
        print(row(*case), flush=True)
