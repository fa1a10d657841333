# SPDX-License-Identifier: GPL-3.0-or-later
"""Prints the rate of the moving channel's kernel, by CPU time, beside that of ETU alone."""

import statistics
import time
import timeit
from pathlib import Path

import numpy as np
from gnuradio import fading

SAMP_RATE = 30.72e6
CALLS = 200


def main() -> None:
    satellite = fading.read_trajectory(Path(__file__).parents[1] / "examples/satellite_pass.csv")
    channels = {
        "`hst_open_space`": fading.kernel.moving_channel(SAMP_RATE, "hst_open_space"),
        "`moving_propagation_2`": fading.kernel.moving_channel(SAMP_RATE, "moving_propagation_2"),
        "The example pass": fading.kernel.moving_channel(SAMP_RATE, satellite),
        "`moving_propagation_1`": fading.kernel.moving_channel(SAMP_RATE, "moving_propagation_1"),
        "Its ETU alone, in `wssus_channel`": fading.kernel.wssus_channel(SAMP_RATE, "ETU", 200),
    }
    samples = np.ones(1 << 15, np.complex64)
    print("| Channel | MS/s |\n|---|---|")
    for name, channel in channels.items():
        names = {"channel": channel, "samples": samples}
        runs = timeit.repeat(
            "channel.process(samples)", timer=time.process_time, number=CALLS, globals=names
        )
        print(f"| {name} | {CALLS * len(samples) / statistics.median(runs) / 1e6:.0f} |")


if __name__ == "__main__":
    main()
