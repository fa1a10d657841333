# SPDX-License-Identifier: GPL-3.0-or-later
"""Makes a training set of faded BPSK, QPSK and 8PSK frames, in a pool of processes.

Each frame depends only on the seed and its number, so any workers and batches give the same file.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
from gnuradio import fading
from numpy.typing import NDArray

ORDERS = (2, 4, 8)  # a frame's label is its place here
LENGTH = 1024
SAMPLES_PER_SYMBOL = 8
SEED = 1


def label(number: int) -> int:
    return number % len(ORDERS)


def clean_frame(number: int) -> NDArray[np.complex128]:
    order = ORDERS[label(number)]
    symbols = np.random.default_rng([SEED, number]).integers(
        order, size=LENGTH // SAMPLES_PER_SYMBOL
    )
    return np.repeat(np.exp(2j * np.pi * symbols / order), SAMPLES_PER_SYMBOL)


def make_batch(
    channel: fading.kernel.wssus_channel, noise: fading.kernel.awgn, numbers: range
) -> NDArray[np.complex64]:
    faded = channel.process_frames([clean_frame(n) for n in numbers], first_frame=numbers.start)
    return noise.process_frames(faded, first_frame=numbers.start)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", help="an .npz file, with the arrays frames and labels")
    parser.add_argument("--frames", type=int, default=10_000)
    parser.add_argument("--batch", type=int, default=500)
    parser.add_argument("--workers", type=int, help="default: one for each core")
    options = parser.parse_args()
    if min(options.frames, options.batch) < 1:
        parser.error("--frames and --batch must be 1 or more")

    profile = fading.profile("TDL-A", rms_delay_s=300e-9)
    channel = fading.kernel.wssus_channel(30.72e6, profile, doppler_hz=300, seed=SEED)
    noise = fading.kernel.awgn(snr_db=20, seed=SEED)
    numbers = range(options.frames)
    batches = [numbers[first : first + options.batch] for first in numbers[:: options.batch]]
    with ProcessPoolExecutor(options.workers) as pool:  # which pickles the kernels for its workers
        frames = np.concatenate(list(pool.map(partial(make_batch, channel, noise), batches)))
    np.savez(options.output, frames=frames, labels=[label(n) for n in numbers])
    print(f"Wrote {len(frames)} frames through {channel} to {options.output}")


if __name__ == "__main__":
    main()
