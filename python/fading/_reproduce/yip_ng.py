# SPDX-License-Identifier: GPL-3.0-or-later
"""Yip and Ng (1995), Figure 3 and Table I: five symbol-spaced taps of an exponential profile."""

import math
import time
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import integrate, stats

from .. import kernel, theory
from .._plots import figure
from .._values import Profile
from .averages import mean_and_tolerance, seeds
from .report import Experiment, Row, Run

_TAPS = 5
_SYMBOLS = 100_000
_PHASORS = 10
_MODELS = {"echoes": 10 * _PHASORS, "phasors": _PHASORS, "gaussian": 1}
_TABLE_I = {10: 1.61, 20: 2.76, 40: 5.63}


def _channel(method: str, terms: int, seed: int) -> kernel.wssus_channel:
    return kernel.wssus_channel(
        1,
        Profile.exponential(1),
        0.01,
        pulse="rectangular",
        num_taps=_TAPS,
        method=method,
        num_sinusoids=terms,
        seed=seed,
    )


def _taps(channel: kernel.wssus_channel) -> NDArray[np.complex64]:
    return channel.process_with_gains(np.zeros(_SYMBOLS, np.complex64))[1]


def _moment(*taps: int) -> float:
    """The mean over the delay of the product of W(m - delay); with two taps, eq. 12."""

    def integrand(delay: float) -> float:
        return math.exp(-delay) * math.prod(max(0, 1 - abs(m - delay)) for m in taps)

    return float(integrate.quad(integrand, 0, _TAPS, points=range(1, _TAPS))[0])


def _covariance() -> NDArray[np.float64]:
    return np.array([[_moment(m, n) for n in range(_TAPS)] for m in range(_TAPS)])


def _distance(gains: NDArray[Any], power: float) -> float:
    """The largest gap between the measured distribution and Rayleigh's of that power."""
    return float(stats.kstest(np.abs(gains) ** 2 / power, "expon", method="asymp").statistic)


def equation_12(run: Run) -> Iterator[Row]:
    """Every method gives the covariance, on average over seeds."""
    expected = _covariance()
    for method, terms in _MODELS.items():
        runs = (
            _taps(_channel(method, terms, seed)) for seed in seeds(run, 40 if run.quick else 300)
        )
        mean, tolerance = mean_and_tolerance([(g.T @ g.conj()).real / _SYMBOLS for g in runs])
        for m, n in ((0, 0), (0, 1), (1, 1), (0, 2), (4, 4)):
            name = f"Eq. 12: {method}, covariance of taps {m} and {n}"
            yield Row(name, None, expected[m, n], mean[m, n], tolerance[m, n])


def figure_3(run: Run) -> Iterator[Row]:
    """One run's amplitudes: few echoes reach the late taps, so their power is left to chance."""
    powers = np.diag(_covariance())
    amplitudes = np.linspace(0, 1.2, 121)
    title = "Yip and Ng, Fig. 3: tap amplitudes of one run (marks) and Rayleigh's law (lines)"
    with figure(run.folder / "yip_ng_3.png", title, columns=3) as panels:
        for axes, (method, terms) in zip(panels, _MODELS.items(), strict=True):
            taps = np.sort(np.abs(_taps(_channel(method, terms, run.seed))), axis=0)
            for m, power in enumerate(powers):
                (line,) = axes.plot(amplitudes, theory.rayleigh_cdf(amplitudes**2 / power), lw=1)
                below = np.searchsorted(taps[:, m], amplitudes[::3], "right") / _SYMBOLS
                axes.plot(amplitudes[::3], below, ".", color=line.get_color(), label=f"tap {m}")
            count = "" if method == "gaussian" else f", N = {terms}"
            axes.set(xlabel="amplitude", ylabel="share of samples below", title=method + count)

    for method, terms in _MODELS.items():
        runs = (_taps(_channel(method, terms, seed)) for seed in seeds(run, 8 if run.quick else 60))
        gaps = np.mean([[_distance(g[:, m], powers[m]) for m in (0, 4)] for g in runs], axis=0)
        for m, gap in zip((0, 4), gaps, strict=True):
            note = (
                "The mean over seeds. The paper shows curves only: echoes fit the last tap worst."
            )
            yield Row(f"Fig. 3: {method}, tap {m}, largest gap", None, None, gap, None, note)


def fourth_moments(run: Run) -> Iterator[Row]:
    """Figure 3's gaps as a number that theory gives: E|g|^4 / (E|g|^2)^2, which Rayleigh has 2."""
    covariance = _covariance()
    factor = np.linalg.cholesky(covariance)  # eq. 18
    for method, terms in _MODELS.items():
        runs = []
        for seed in seeds(run, 40 if run.quick else 200):
            channel = _channel(method, terms, seed)
            powers = []
            for _ in range(20):
                channel.redraw()
                powers.append(np.abs(channel.process_with_gains(np.zeros(1000, np.complex64))[1]))
            runs.append(np.mean(np.concatenate(powers) ** 4, axis=0) / np.diag(covariance) ** 2)
        mean, tolerance = mean_and_tolerance(runs)
        for m in (0, 4):
            square = covariance[m, m] ** 2
            excess = {
                "echoes": (_moment(m, m, m, m) / square - 2) / terms,
                "phasors": -np.sum(factor[m] ** 4) / square / terms,
                "gaussian": 0,
            }[method]
            name = f"Fig. 3: {method}, tap {m}, fourth moment"
            yield Row(name, None, 2 + excess, mean[m], tolerance[m], "Rayleigh's is 2.")


def table_1(run: Run) -> Iterator[Row]:
    """Time to make the taps, over that of the paper's method."""

    def seconds(method: str, terms: int) -> float:
        channel = _channel(method, terms, run.seed)
        times = []
        for _ in range(3 if run.quick else 20):
            start = time.process_time()
            _taps(channel)
            times.append(time.process_time() - start)
        return min(times)

    base = seconds("phasors", _PHASORS)
    note = "Times depend on the computer and the program: the paper's are MATLAB's on a SPARC 2."
    for paths, printed in _TABLE_I.items():
        ratio = seconds("echoes", paths * _PHASORS) / base
        yield Row(f"Table I: time of echoes, {paths} paths", printed, None, ratio, None, note)
    yield Row("Table I: time of gaussian", None, None, seconds("gaussian", 1) / base, None, note)


EXPERIMENTS: list[Experiment] = [equation_12, figure_3, fourth_moments, table_1]
