# SPDX-License-Identifier: GPL-3.0-or-later
"""Hoeher and Steingass (2000), Figures 1 to 5: sums of sinusoids, by autocorrelation and BER."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import kernel, theory
from .._plots import figure
from .averages import correlation, mean_and_tolerance, seeds
from .dpsk import finite_sum_ber, measured_ber
from .report import Experiment, Row, Run

_PER_CYCLE = 20
_CYCLES = np.arange(8 * _PER_CYCLE + 1) / _PER_CYCLE
_DOPPLERS = (0.01, 0.05)
_EBN0_DB = tuple(range(0, 41, 5))
_JUDGED_DB = (10, 30)
_BIASED = "Paper: eq. 13. Theory: the same finite sum, simulated in NumPy without the kernels."


def _autocorrelation(cycles: int, seed: int, **model: Any) -> NDArray[np.float64]:
    source = kernel.shadowed_rician_source(_PER_CYCLE, 1, seed=seed, **model)
    gains = source.generate(cycles * _PER_CYCLE)
    return correlation(gains, gains, len(_CYCLES) - 1).real


def _draw_desired(axes: Any) -> None:
    axes.plot(_CYCLES, theory.autocorrelation(_CYCLES, 1), "k", label="desired, eq. 9")
    axes.set(xlabel="lag (Doppler cycles)", ylabel="autocorrelation (real part)")


def figure_1(run: Run) -> Iterator[Row]:
    """The method of exact Doppler spread follows J0 up to (N - 1) / 4 cycles, and no further."""
    cycles = 20_000
    desired = theory.autocorrelation(_CYCLES, 1)
    title = "Hoeher and Steingass, Fig. 1: exact Doppler spread"
    with figure(run.folder / "hoeher_steingass_1.png", title) as (axes,):
        _draw_desired(axes)
        for terms in (10, 20):
            shifts = np.cos(np.pi * (np.arange(terms) + 0.5) / terms)  # eq. 12
            expected = np.cos(2 * np.pi * np.outer(_CYCLES, shifts)).mean(axis=1)  # eq. 10
            found = _autocorrelation(cycles, run.seed, method="exact_doppler", num_sinusoids=terms)
            (line,) = axes.plot(_CYCLES, found, "--", label=f"measured, N = {terms}")
            reach = (terms - 1) / 4
            axes.axvline(reach, color=line.get_color(), ls=":", label=f"(N - 1) / 4 = {reach}")
            # Beats between the sinusoids average out as 1 / time; the rest is interpolation.
            beats = np.abs(np.subtract.outer(shifts, shifts))[~np.eye(terms, dtype=bool)]
            tolerance = np.sum(1 / (np.pi * beats * cycles)) / terms + 1e-4
            for where, lags in (
                ("up to", np.s_[: int(reach * _PER_CYCLE) + 1]),
                ("past", np.s_[:]),
            ):
                yield Row(
                    f"Fig. 1: largest error {where} {reach} cycles, N = {terms}",
                    None,
                    np.abs(expected - desired)[lags].max(),
                    np.abs(found - desired)[lags].max(),
                    tolerance,
                )


def figure_2(run: Run) -> Iterator[Row]:
    """One parameter set misses J0 by chance, and the mean of many sets does not."""
    terms = 10
    desired = theory.autocorrelation(_CYCLES, 1)
    # The variance of eq. 10, whose terms are independent.
    variance = ((1 + theory.autocorrelation(2 * _CYCLES, 1)) / 2 - desired**2) / terms
    title = f"Hoeher and Steingass, Fig. 2: Monte Carlo parameter sets, N = {terms}"
    with figure(run.folder / "hoeher_steingass_2.png", title, columns=2) as panels:
        for axes, method in zip(panels, ("echoes", "controlled_echoes"), strict=True):
            sets = np.array(
                [
                    _autocorrelation(2000, seed, method=method, num_sinusoids=terms)
                    for seed in seeds(run, 150 if run.quick else 1000)
                ]
            )
            mean, tolerance = mean_and_tolerance(sets)
            for number, one in enumerate(sets[:3], 1):
                axes.plot(_CYCLES, one, lw=0.8, label=f"single set {number}")
            _draw_desired(axes)
            axes.plot(_CYCLES[::3], mean[::3], "r.", label=f"mean of {len(sets)} sets")
            axes.set_title(method)
            for lag in (6, 5 * _PER_CYCLE):
                name = f"Fig. 2: {method}, {_CYCLES[lag]:g} cycles"
                yield Row(f"{name}, mean of sets", None, desired[lag], mean[lag], tolerance[lag])
                square, allowed = mean_and_tolerance((sets[:, lag] - desired[lag]) ** 2)
                expected = variance[lag] if method == "echoes" else None
                allowed = allowed if method == "echoes" else None
                yield Row(f"{name}, one set's squared error", None, expected, square, allowed)


def _draw_benchmark(axes: Any, doppler: float) -> None:
    fine = np.linspace(0, 40)
    axes.semilogy(fine, theory.dpsk_ber(fine, doppler_per_symbol=doppler), "k", label="eq. 13")
    axes.set(xlabel="Eb/N0 (dB)", ylabel="bit error rate", title=f"Doppler {doppler} per symbol")


def _ber_rows(
    run: Run, name: str, doppler: float, rates: NDArray[np.float64], method: str, terms: int
) -> Iterator[Row]:
    pairs = 200_000 if run.quick else 4_000_000
    reference = finite_sum_ber(doppler, _JUDGED_DB, pairs, run.seed, method, terms)
    for level, direct in zip(_JUDGED_DB, reference.T, strict=True):
        measured, tolerance = mean_and_tolerance(rates[:, _EBN0_DB.index(level)])
        expected, its_tolerance = mean_and_tolerance(direct)
        yield Row(
            f"{name}: BER, N = {terms}, Doppler {doppler}, {level} dB",
            theory.dpsk_ber(level, doppler_per_symbol=doppler),
            expected,
            measured,
            np.hypot(tolerance, its_tolerance),
            _BIASED,
        )


def _symbols(run: Run) -> int:
    return 500_000 if run.quick else 10_000_000


def figure_3(run: Run) -> Iterator[Row]:
    """The deterministic model with 10 and 11 real sinusoids, for several sets of phases."""
    method, terms = "exact_doppler_real", 10
    title = "Hoeher and Steingass, Fig. 3: deterministic model, 10 + 11 sinusoids"
    with figure(run.folder / "hoeher_steingass_3.png", title, columns=2) as panels:
        for axes, doppler in zip(panels, _DOPPLERS, strict=True):
            _draw_benchmark(axes, doppler)
            runs = [
                measured_ber(
                    doppler, _EBN0_DB, _symbols(run), seed, method=method, num_sinusoids=terms
                )
                for seed in seeds(run, 3)
            ]
            curves = np.mean(runs, axis=1)
            for number, (curve, marker) in enumerate(zip(curves, "ox+", strict=True), 1):
                axes.plot(_EBN0_DB, curve, marker, mfc="none", label=f"phases {number}")
            yield from _ber_rows(run, "Fig. 3", doppler, np.mean(runs, axis=0), method, terms)
            ratios = curves / theory.dpsk_ber(_EBN0_DB, doppler_per_symbol=doppler)
            yield Row(
                f"Fig. 3: furthest BER over eq. 13, Doppler {doppler}",
                None,
                None,
                ratios.flat[np.abs(ratios - 1).argmax()],
                None,
                "The paper finds this model poor. It permutes fixed phases; here they are random.",
            )


def _many_sets(run: Run, number: int, method: str, title: str) -> Iterator[Row]:
    title = f"Hoeher and Steingass, Fig. {number}: {title}, a new set every 100 symbols"
    with figure(run.folder / f"hoeher_steingass_{number}.png", title, columns=2) as panels:
        for axes, doppler in zip(panels, _DOPPLERS, strict=True):
            _draw_benchmark(axes, doppler)
            for terms, marker in zip((7, 10, 20), "ox+", strict=True):
                model = {"method": method, "num_sinusoids": terms, "redraw_samples": 100}
                rates = measured_ber(doppler, _EBN0_DB, _symbols(run), run.seed, **model)
                axes.plot(_EBN0_DB, rates.mean(axis=0), marker, mfc="none", label=f"N = {terms}")
                yield from _ber_rows(run, f"Fig. {number}", doppler, rates, method, terms)


def figure_4(run: Run) -> Iterator[Row]:
    return _many_sets(run, 4, "echoes", "Monte Carlo model")


def figure_5(run: Run) -> Iterator[Row]:
    return _many_sets(run, 5, "controlled_echoes", "controlled randomness")


def equation_13(run: Run) -> Iterator[Row]:
    """The Gaussian process, which has no bias to allow for."""
    title = "Hoeher and Steingass, eq. 13: the default Gaussian process"
    with figure(run.folder / "hoeher_steingass_gaussian.png", title, columns=2) as panels:
        for axes, doppler in zip(panels, _DOPPLERS, strict=True):
            _draw_benchmark(axes, doppler)
            rates = measured_ber(doppler, _EBN0_DB, _symbols(run), run.seed)
            axes.plot(_EBN0_DB, rates.mean(axis=0), "o", mfc="none", label="measured")
            for level in _JUDGED_DB:
                exact = theory.dpsk_ber(level, doppler_per_symbol=doppler)
                name = f"Eq. 13: BER, gaussian, Doppler {doppler}, {level} dB"
                yield Row(name, exact, exact, *mean_and_tolerance(rates[:, _EBN0_DB.index(level)]))


EXPERIMENTS: list[Experiment] = [figure_1, figure_2, figure_3, figure_4, figure_5, equation_13]
