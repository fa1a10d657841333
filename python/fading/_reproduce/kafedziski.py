# SPDX-License-Identifier: GPL-3.0-or-later
"""Kafedziski's theorems as measurements, on three clusters behind a raised-cosine pulse."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special, stats

from .. import kernel
from .._plots import figure
from .._values import Profile, Spectrum
from .averages import FALSE_ALARM, correlation, mean_and_tolerance, seeds
from .report import Experiment, Row, Run

# The paper has no example, so these are ours. Times are in symbols.
_DOPPLER = 0.05
_ROLLOFF = 0.35
_PRECURSORS = 4
_DELAYS = np.array([0, 0.7, 2.4])
_POWERS = np.array([0.5, 0.3, 0.2])
_ARC_DEG = (60, 80)  # centre and width
_VON_MISES = (150, 4)  # centre in degrees, and concentration
_LAGS = np.arange(61)
_MEMORY = np.arange(2000)  # lags that hold nearly all the correlations' energy
_BATCHES = 100


def _channel(seed: int, pulse: str = "rrc", **model: Any) -> kernel.wssus_channel:
    spectra = [Spectrum.arc(*_ARC_DEG), Spectrum.von_mises(*_VON_MISES), Spectrum("jakes")]
    clusters = Profile(_DELAYS, 10 * np.log10(_POWERS), spectra=spectra)
    return kernel.wssus_channel(
        1,
        clusters,
        _DOPPLER,
        pulse=pulse,
        rolloff=_ROLLOFF,
        pulse_span=_PRECURSORS + 1,
        seed=seed,
        **model,
    )


def _gains(channel: kernel.wssus_channel, count: int) -> NDArray[np.complex64]:
    return channel.process_with_gains(np.zeros(count, np.complex64))[1]


def _batches(run: Run, pulse: str, columns: slice) -> list[NDArray[np.complex64]]:
    """Consecutive parts of one run, each hundreds of Doppler cycles long."""
    channel = _channel(run.seed, pulse)
    count = 5000 if run.quick else 50_000
    return [_gains(channel, count)[:, columns].copy() for _ in range(_BATCHES)]


def _cluster_correlations(lags: NDArray[Any] = _LAGS) -> NDArray[np.complex128]:
    """R_m(l), cluster by lag: the mean over the angle of exp(j 2 pi doppler l cos(angle))."""
    turn = 2 * np.pi * _DOPPLER * lags
    nodes, weights = special.roots_legendre(32 + int(turn.max()) // 2)
    angles = np.radians(_ARC_DEG[0] + nodes * _ARC_DEG[1] / 2)
    arc = np.exp(1j * np.outer(turn, np.cos(angles))) @ weights / 2
    centre, kappa = np.radians(_VON_MISES[0]), _VON_MISES[1]
    root = np.sqrt(kappa**2 - turn**2 + 2j * kappa * turn * np.cos(centre))
    von_mises = special.iv(0, root) / special.iv(0, kappa)
    return np.asarray(_POWERS[:, None] * [arc, von_mises, special.j0(turn)])


def _tap_correlation(p: int, q: int, lags: NDArray[Any] = _LAGS) -> NDArray[np.complex128]:
    """Eq. 35, with the taps counted from the first that is no precursor."""

    def pulse(t: NDArray[np.float64]) -> Any:
        return np.sinc(t) * np.cos(np.pi * _ROLLOFF * t) / (1 - (2 * _ROLLOFF * t) ** 2)

    return np.asarray(pulse(_DELAYS - p) * pulse(_DELAYS - q) @ _cluster_correlations(lags))


def _compare(
    axes: Any, name: str, pairs: list[tuple[NDArray[Any], NDArray[Any]]], expected: NDArray[Any]
) -> Iterator[Row]:
    """Plots a correlation, and judges both its parts a quarter of a Doppler cycle on."""
    found = np.array([correlation(first, second, _LAGS[-1]) for first, second in pairs])
    lag = round(0.25 / _DOPPLER)
    for label, part in (("real", np.real), ("imaginary", np.imag)):
        mean, tolerance = mean_and_tolerance(part(found))
        (line,) = axes.plot(_LAGS * _DOPPLER, part(expected), lw=1)
        axes.plot(_LAGS * _DOPPLER, mean, ".", color=line.get_color(), label=f"{label} part")
        quantity = f"{name}, lag {lag}, {label} part"
        yield Row(quantity, None, part(expected)[lag], mean[lag], tolerance[lag])
    axes.set(xlabel="lag (Doppler cycles)", ylabel="correlation", title=name)


def theorem_2_3(run: Run) -> Iterator[Row]:
    """Each cluster has the correlation of its angles, and the clusters are uncorrelated."""
    batches = _batches(run, "bandlimited", np.s_[:])
    names = ("arc", "von Mises", "isotropic")
    title = "Kafedziski: the clusters' correlations, measured (marks) and in theory (lines)"
    with figure(run.folder / "kafedziski_clusters.png", title, 2, 2) as panels:
        for m, expected in enumerate(_cluster_correlations()):
            pairs = [(g[:, m], g[:, m]) for g in batches]
            yield from _compare(panels[m], f"Eq. 14: {names[m]} cluster", pairs, expected)
        pairs = [(g[:, 0], g[:, 2]) for g in batches]
        yield from _compare(panels[3], "Thm 2.3: arc with isotropic", pairs, 0 * _LAGS)
        panels[3].set_ylim(-0.1, 0.1)


def equation_35(run: Run) -> Iterator[Row]:
    batches = _batches(run, "rrc", np.s_[_PRECURSORS - 1 : _PRECURSORS + 4])
    title = "Kafedziski: the taps' correlations, measured (marks) and in theory (lines)"
    with figure(run.folder / "kafedziski_taps.png", title, 2, 2) as panels:
        for axes, (p, q) in zip(panels, ((0, 0), (0, 1), (2, 3), (-1, 1)), strict=True):
            pairs = [(g[:, p + 1], g[:, q + 1]) for g in batches]
            yield from _compare(axes, f"Eq. 35: taps {p} and {q}", pairs, _tap_correlation(p, q))


def gaussian_and_proper(run: Run) -> Iterator[Row]:
    """Theorem 3.2. A vector is Gaussian if its weighted sums are (definition 2.1)."""
    batches = _batches(run, "rrc", np.s_[_PRECURSORS : _PRECURSORS + 2])
    lag = 3
    power = (_tap_correlation(0, 0)[0] + _tap_correlation(1, 1)[0]).real
    power += 2 * _tap_correlation(0, 1)[lag].real
    sums = [(g[lag:, 0] + g[:-lag, 1]) / np.sqrt(power) for g in batches]
    measures = {
        "mean": (0, [z.real.mean() for z in sums]),
        "power": (1, [np.mean(np.abs(z) ** 2) for z in sums]),
        "fourth moment": (2, [np.mean(np.abs(z) ** 4) for z in sums]),
        "share under -20 dB": (-np.expm1(-0.01), [np.mean(np.abs(z) < 0.1) for z in sums]),
        "pseudo-variance, real part": (0, [np.mean(z**2).real for z in sums]),
        "pseudo-variance, imaginary part": (0, [np.mean(z**2).imag for z in sums]),
    }
    note = f"Of tap 1 plus tap 0 {lag} symbols later, scaled by eq. 35 to unit power."
    for name, (expected, values) in measures.items():
        mean, tolerance = mean_and_tolerance(values)
        yield Row(f"Thm 3.2, Gaussian and proper: {name}", None, expected, mean, tolerance, note)

    title = "Kafedziski, theorem 3.2: a sum of two taps at two times is Gaussian"
    with figure(run.folder / "kafedziski_gaussian.png", title) as (axes,):
        edges = np.linspace(-4.5, 4.5, 46)
        for label, part, marker in (("real", np.real, "o"), ("imaginary", np.imag, "x")):
            density = np.histogram(part(np.concatenate(sums)) * 2**0.5, edges, density=True)[0]
            centres = (edges[1:] + edges[:-1]) / 2
            axes.semilogy(centres, density, marker, mfc="none", label=f"{label} part")
        axes.plot(edges, stats.norm.pdf(edges), "k", lw=1, label="normal")
        axes.set(xlabel="standard deviations", ylabel="probability density")


def stationary(run: Run) -> Iterator[Row]:
    """Averages over seeds are those of eq. 35, from the first sample on."""
    lag = 5
    starts = (0, 10**12)
    products = []
    for seed in seeds(run, 500 if run.quick else 5000):
        channel = _channel(seed)
        first = _gains(channel, lag + 1)
        channel.skip(starts[1] - lag - 1)
        both = np.array([first, _gains(channel, lag + 1)])[:, :, _PRECURSORS]
        products.append([np.abs(both[:, 0]) ** 2, (both[:, lag] * both[:, 0].conj()).imag])
    mean, tolerance = mean_and_tolerance(products)
    expected = _tap_correlation(0, 0)
    measures = {"power": expected[0].real, f"lag {lag}, imaginary part": expected[lag].imag}
    for i, (name, value) in enumerate(measures.items()):
        for j, start in enumerate(starts):
            quantity = f"Thm 3.2, stationary: {name}, at {start:g}"
            yield Row(quantity, None, value, mean[i, j], tolerance[i, j], "Tap 0, over seeds.")


def ergodic(run: Run) -> Iterator[Row]:
    """One run's time average closes on eq. 35. That of a fixed sum of sinusoids never does."""
    lag = 10
    expected = _tap_correlation(0, 0)[lag]
    lengths = np.geomspace(200, 200_000, 7).astype(int)
    # A proper Gaussian process's time average over n samples has the variance
    # sum over |l| < n of (1 - |l| / n) |R(l)|^2 / n.
    energy = np.abs(_tap_correlation(0, 0, _MEMORY)) ** 2 * np.where(_MEMORY > 0, 2, 1)
    variances = np.maximum(1 - _MEMORY / lengths[:, None], 0) @ energy / lengths
    title = "Kafedziski, theorem 3.2: time averages against the average over seeds"
    with figure(run.folder / "kafedziski_ergodic.png", title) as (axes,):
        for method in ("gaussian", "phasors"):
            squares = []
            for seed in seeds(run, 50 if run.quick else 300):
                tap = _gains(_channel(seed, method=method), lengths[-1] + lag)[:, _PRECURSORS]
                sums = np.cumsum(tap[lag:] * tap[:-lag].conj(), dtype=complex)
                squares.append(np.abs(sums[lengths - 1] / lengths - expected) ** 2)
            mean = np.mean(squares, axis=0)
            axes.loglog(lengths * _DOPPLER, np.sqrt(mean), "o", label=method)
            for i in (2, 6):
                quantity = f"Thm 3.2, ergodic: {method}, {lengths[i] * _DOPPLER:.0f} cycles"
                note = (
                    f"Squared gap between one run's correlation of tap 0 at lag {lag} and eq. 35."
                )
                if method == "gaussian":
                    # The gaps are near normal, so their mean square is at worst chi-squared.
                    share = stats.chi2.isf(FALSE_ALARM, len(squares)) / len(squares) - 1
                    allowed = share * variances[i]
                    yield Row(quantity, None, variances[i], mean[i], allowed, note)
                else:
                    yield Row(quantity, None, None, mean[i], None, note)
        axes.loglog(lengths * _DOPPLER, np.sqrt(variances), "k", lw=1, label="theory, ergodic")
        axes.set_ylim(top=0.6)  # room for the legend
        axes.set(xlabel="length of the run (Doppler cycles)", ylabel="rms error of a correlation")


EXPERIMENTS: list[Experiment] = [theorem_2_3, equation_35, gaussian_and_proper, stationary, ergodic]
