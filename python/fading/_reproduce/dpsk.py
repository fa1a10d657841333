# SPDX-License-Identifier: GPL-3.0-or-later
"""Binary DPSK's error rate: through the kernels, and from a sum of sinusoids written in NumPy."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import kernel

BATCHES = 100


def measured_ber(
    doppler: float, ebn0_db: Sequence[float], symbols: int, seed: int, **model: Any
) -> NDArray[np.float64]:
    """Error rates, batch by Eb/N0. The first symbol of each parameter set is left out."""
    channel = kernel.flat_channel(1, doppler, seed=seed, **model)
    noise = kernel.awgn(0, seed=seed)
    random = np.random.default_rng(seed)
    count = symbols // BATCHES
    block = model.get("redraw_samples") or count
    rates = np.empty((BATCHES, len(ebn0_db)))
    for batch in rates:
        sent = random.integers(2, size=(count // block, block), dtype=bool)
        flipped = sent[:, 1:] ^ sent[:, :-1]
        faded = channel.process(np.where(sent, -1, 1).astype(np.complex64).ravel())
        for index, level in enumerate(ebn0_db):
            noise.set_snr_db(level)
            received = noise.process(faded).reshape(sent.shape)
            decided = (received[:, 1:] * received[:, :-1].conj()).real < 0
            batch[index] = np.count_nonzero(decided != flipped) / flipped.size
    return rates


def _gain_pairs(
    method: str, terms: int, doppler: float, count: int, random: np.random.Generator
) -> NDArray[Any]:
    """Two gains a symbol apart from each of `count` parameter sets (eq. 3, 7, 8 and 12)."""

    def angles(shares: NDArray[Any]) -> NDArray[np.float32]:
        phases = random.random((shares.shape[0], count), np.float32)
        shifts = doppler * np.cos(np.pi * shares.astype(np.float32))
        return np.asarray(2 * np.pi * np.stack([phases, phases + shifts]))

    if method == "exact_doppler_real":
        parts = [
            np.cos(angles((np.arange(n)[:, None] + 0.5) / (2 * n))).sum(axis=1) / np.sqrt(n)
            for n in (terms, terms + 1)
        ]
        return np.asarray(parts[0] + 1j * parts[1])
    shares = random.random((terms, count), np.float32)
    if method == "controlled_echoes":
        shares = (shares + np.arange(terms, dtype=np.float32)[:, None]) / terms
    turned = angles(shares)
    return np.asarray((np.cos(turned).sum(axis=1) + 1j * np.sin(turned).sum(axis=1)) / terms**0.5)


def finite_sum_ber(
    doppler: float, ebn0_db: Sequence[float], pairs: int, seed: int, method: str, terms: int
) -> NDArray[np.float64]:
    """What a finite sum should give, batch by Eb/N0, with no kernel: there is no closed form."""
    random = np.random.default_rng([seed, 1])
    count = pairs // BATCHES
    rates = np.empty((BATCHES, len(ebn0_db)))
    for batch in rates:
        gains = _gain_pairs(method, terms, doppler, count, random)
        noise = random.standard_normal((2, 2 * count), np.float32).view(np.complex64)
        for index, level in enumerate(ebn0_db):
            before, after = gains + noise * np.sqrt(10 ** (-level / 10) / 2)
            batch[index] = np.mean((after * before.conj()).real < 0)
    return rates
