# SPDX-License-Identifier: GPL-3.0-or-later
"""Ajridi (1993): co-channel outage in a shadowed Rician indoor environment."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from .. import kernel, theory
from .._outage.estimate import OutageEstimate
from .._outage.runs import Options, estimates
from .._outage.simulate import simulate_outage, sweep_outage
from .._plots import figure
from ..theory import Link
from ..theory._scenario import Scenario
from ..theory._values import Floats
from .report import Experiment, Row, Run

_PROTECTION_DB = 10  # the tables do not state theirs; this one reproduces them all
_FALSE_ALARM = 1e-6  # of each judged row
_CIRS_DB = np.arange(0.0, 41)
_OUTAGE_AXES = {"xlabel": "CIR (dB)", "ylabel": "Outage probability", "yscale": "log"}

# Table, desired power, the interferers' powers, every link's shadowing, printed outage.
_TABLES = [
    (1, 20, (0, 0, 0), 0, 5.48e-2),
    (1, 20, (0, 0, 6), 0, 2.34e-1),
    (1, 20, (0, 0, 12), 0, 7.35e-1),
    (2, 40, (10, 10, 10), 0, 2.0e-4),
    (2, 40, (0, 13, 9.5), 0, 2.0e-4),
    (3, 20, (0, 0, 0), 6, 3.51e-1),
    (3, 20, (0, 0, 6), 6, 4.66e-1),
    (3, 20, (0, 0, 12), 6, 6.49e-1),
    (4, 40, (10, 10, 10), 6, 5.1e-2),
    (4, 40, (0, 13, 9.5), 6, 5.1e-2),
]

# Van der Wijk's measurements (Appendix C), of the rooms that Table 6 uses.
_ROOMS = {
    3: Link(-67.2, 1, 3),
    5: Link(-66, 0.8, 2.3),
    6: Link(-68.1, 0.6, 1.4),
    7: Link(-72.3, 1.4, 2.1),
    9: Link(-76.8, 0, 1.2),
    10: Link(-81.3, 0.8, 1.6),
    11: Link(-87.4, 1, 1.8),
    12: Link(-90.8, 0.6, 1.6),
    13: Link(-95.2, 0, 1),
    14: Link(-97, 0, 1.6),
    15: Link(-98, 0, 1.1),
    24: Link(-67.7, 0.8, 1.5),
    25: Link(-65, 0.8, 1.5),
    26: Link(-61.3, 0.8, 1.5),
    28: Link(-37.3, 5.8, 2.9),
    30: Link(-51.6, 1.8, 2.6),
    31: Link(-58, 1.4, 4.3),
    32: Link(-63.5, 2.4, 3.4),
}
# Cluster, interfering rooms, printed CIR and outage.
_PLANS = [
    (2, (24, 26, 30, 32, 3, 5, 7, 9, 11, 13, 15), 13.5, 2.69e-1),
    (3, (25, 31, 3, 6, 9, 12, 15), 18.4, 6.37e-2),
    (4, (24, 32, 6, 10, 14), 23.2, 8.6e-3),
]


def _trials(run: Run) -> int:
    return 50_000 if run.quick else 1_000_000


def _options(run: Run) -> dict[str, Any]:
    return {"trials": _trials(run), "seed": run.seed, "confidence": 1 - _FALSE_ALARM}


def _judged(
    quantity: str, paper: float | None, exact: float, found: OutageEstimate, note: str = ""
) -> Row:
    """The row agrees if the interval holds the exact value."""
    reach = abs(found.interval[int(exact > found.outage)] - found.outage)
    return Row(quantity, paper, exact, found.outage, reach, note)


def _simulated_cdf(run: Run, link: Link, powers: Floats) -> Floats:
    """With noise alone against it, a link's outage is its CDF."""
    levels = [Scenario.checked(link, [], 0, 10 * math.log10(power)) for power in powers]
    return np.array([e.outage for e in estimates(levels, Options(method="plain", **_options(run)))])


def _cdf_row(run: Run, name: str, exact: Floats, simulated: Floats) -> Row:
    # The bound of Dvoretzky, Kiefer and Wolfowitz.
    allowed = math.sqrt(math.log(2 / _FALSE_ALARM) / (2 * _trials(run)))
    return Row(f"{name}: largest CDF error", None, 0, np.abs(simulated - exact).max(), allowed)


def _overlay(axes: Any, x: Floats, exact: Floats, simulated: Floats, label: str) -> None:
    (line,) = axes.plot(x, exact, label=label)
    axes.plot(x[: len(simulated)], simulated, ".", color=line.get_color())


def distributions(run: Run) -> Iterator[Row]:
    """Chapter 3: the random numbers."""
    count, grid = _trials(run), np.linspace(0.025, 1, 40)
    noise = kernel.awgn(0, seed=run.seed).process(np.zeros(count, np.complex64))
    turns, normals = np.sort(np.angle(noise) / (2 * np.pi) % 1), np.sort(1 + 8**0.5 * noise.real)
    x = np.linspace(-6, 8, 40)
    cases: list[tuple[str, Floats, Floats, Floats]] = [
        ("Fig. 5, uniform", grid, grid, np.searchsorted(turns, grid) / count),
        ("Fig. 6, normal", x, special.ndtr((x - 1) / 2), np.searchsorted(normals, x) / count),
    ]
    x = np.linspace(0.25, 10, 40)
    simulated = _simulated_cdf(run, Link(0, math.inf, 10 / math.log(10)), x)
    cases.append(("Fig. 7, log-normal", x, special.ndtr(np.log(x)), simulated))
    for name, k, top in (("Fig. 9, Rayleigh", 0, 4), ("Fig. 10, Rice", 8, 8)):
        x = np.linspace(0.1, top, 40)
        power_db = 10 * math.log10(2 * (1 + k))  # each part of the scatter has unit variance
        exact = theory.rice_cdf(x**2, k, power_db=power_db)
        cases.append((name, x, exact, _simulated_cdf(run, Link(power_db, k), x**2)))
    title = "Ajridi, chapter 3: exact (lines) and simulated (dots)"
    with figure(run.folder / "ajridi_distributions.png", title, 2, 3) as panels:
        panels[0].hist(turns, 20, density=True)
        panels[0].set(title="Fig. 4, uniform", ylabel="Density")
        for axes, (name, x, exact, simulated) in zip(panels[1:], cases, strict=True):
            _overlay(axes, x, exact, simulated, "")
            axes.set(title=name, ylabel="CDF")
    for name, _, exact, simulated in cases:
        yield _cdf_row(run, name, exact, simulated)


@dataclass(frozen=True)
class _Curve:
    label: str
    exact: Floats
    found: list[OutageEstimate]

    @classmethod
    def of(
        cls, label: str, desired: Link, others: Sequence[Link], options: dict[str, Any]
    ) -> "_Curve":
        points = Scenario.checked(desired, others, _PROTECTION_DB).curve(_CIRS_DB)
        exact = [theory.outage(point.desired, others, _PROTECTION_DB) for point in points]
        found = sweep_outage(desired, others, _PROTECTION_DB, _CIRS_DB, **options)
        return cls(label, np.array(exact), found)

    @property
    def simulated(self) -> Floats:
        return np.array([estimate.outage for estimate in self.found])

    def row(self, number: int, cir_db: int) -> Row:
        quantity = f"Fig. {number}, {self.label}: outage at {cir_db} dB"
        return _judged(quantity, None, self.exact[cir_db], self.found[cir_db])


def _draw(run: Run, number: int, subject: str, curves: Sequence[_Curve]) -> None:
    title = f"Ajridi, Figure {number}: {subject}\nexact (lines) and simulated (dots)"
    with figure(run.folder / f"ajridi_{number}.png", title) as (axes,):
        for curve in curves:
            seen = np.where(curve.simulated > 0, curve.simulated, np.nan)
            _overlay(axes, _CIRS_DB, curve.exact, seen, curve.label)
        axes.set(**_OUTAGE_AXES)


def _crossing(quantity: str, paper: float, falling: _Curve, other: _Curve | float) -> Row:
    """The CIR at which a curve falls under another, or under a level."""
    from scipy import interpolate  # slow to import

    def place(first: Floats, second: Floats | float) -> float:
        ratio = interpolate.CubicSpline(_CIRS_DB, np.log(first / second))
        return float(ratio.roots(extrapolate=False)[-1])

    exact, simulated = (
        (other.exact, other.simulated) if isinstance(other, _Curve) else (other, other)
    )
    found = place(falling.simulated, simulated)
    return Row(quantity, paper, place(falling.exact, exact), found, None)


def rice_factors(run: Run) -> Iterator[Row]:
    """Figures 13 (simulated) and 14 (analytic)."""
    curves = [
        _Curve.of(f"Kd {kd}, Ki {ki}", Link(0, kd), [Link(0, ki)] * 4, _options(run))
        for kd, ki in ((7, 3), (0, 0), (0, 3))
    ]
    _draw(run, 13, "the Rice factors, with Figure 14", curves)
    for curve, printed in zip(curves, (14, 20, 20), strict=True):
        yield _crossing(f"Fig. 13 and 14, {curve.label}: CIR for 10 % (dB)", printed, curve, 0.1)
        yield curve.row(13, 20)


def one_shadowed_interferer(run: Run) -> Iterator[Row]:
    """Figure 17: the simulation follows the CIR of mean powers, not that of medians."""
    other = Link(0, 0, 6)
    curve = _Curve.of("CIR of means (eq. 40)", Link(0, 1), [other], _options(run))
    medians = [theory.outage(Link(cir, 1), [other], _PROTECTION_DB) for cir in _CIRS_DB]
    unseen = _Curve("CIR of medians (eq. 39)", np.array(medians), [])
    _draw(run, 17, "one shadowed Rayleigh interferer", [curve, unseen])
    for cir_db in (10, 20, 30):
        yield curve.row(17, cir_db)


def shadowed_interferers(run: Run) -> Iterator[Row]:
    """Figure 18."""
    curves = [
        _Curve.of(f"sigma {sigma} dB", Link(0, 7), [Link(0, 3, sigma)] * 4, _options(run))
        for sigma in (0, 6, 12)
    ]
    _draw(run, 18, "the interferers' shadowing", curves)
    for curve, printed in zip(curves[1:], (12, 15), strict=True):
        yield _crossing(
            f"Fig. 18: sigma 0 crosses {curve.label} at (dB)", printed, curves[0], curve
        )
    yield from (curve.row(18, 20) for curve in curves)


def shadowed_desired_link(run: Run) -> Iterator[Row]:
    """Figure 19."""
    curves = [
        _Curve.of(f"sigma {sigma} dB", Link(0, 7, sigma), [Link(0, 3, 6)] * 4, _options(run))
        for sigma in (0, 6, 12)
    ]
    _draw(run, 19, "the desired link's shadowing", curves)
    yield from (curve.row(19, 20) for curve in curves)


def propagation_models(run: Run) -> Iterator[Row]:
    """Figure 20."""
    models = [(7, 0, 0), (7, 0, 6), (0, 0, 0), (7, 6, 6), (7, 6, 0), (0, 6, 0)]
    curves = [
        _Curve.of(
            f"{name}) Kd {k}, sigmas {own} and {others} dB",
            Link(0, k, own),
            [Link(0, 3, others)] * 3,
            _options(run),
        )
        for name, (k, own, others) in zip("abcdef", models, strict=True)
    ]
    _draw(run, 20, "six propagation models", curves)
    yield _crossing("Fig. 20: a crosses b at (dB)", 12, curves[0], curves[1])
    yield from (curve.row(20, 20) for curve in curves)


def desired_densities(run: Run) -> Iterator[Row]:
    """Figure 21: a lower Rice factor makes low powers likelier."""
    edges = np.arange(2.0, 82, 2)
    title = "Ajridi, Figure 21: eq. 47 (lines) and simulated (dots)"
    rows = []
    with figure(run.folder / "ajridi_21.png", title) as (axes,):
        for sigma, k in ((2, 1), (4, 1), (2, 7)):
            link, label = Link(10 * math.log10(sigma**2 * (1 + k)), k), f"sigma {sigma}, Kd {k}"
            below = _simulated_cdf(run, link, edges)
            x = (edges - 1) / sigma**2
            density = np.exp(-x - k) * special.i0(2 * np.sqrt(k * x)) / sigma**2
            _overlay(axes, edges - 1, density, np.diff(below, prepend=0) / 2, label)
            exact = theory.rice_cdf(edges, k, power_db=link.power_db)
            rows.append(_cdf_row(run, f"Fig. 21, {label}", exact, below))
        axes.set(xlabel="Desired power", ylabel="Density")
    yield from rows


def importance_sampling(run: Run) -> Iterator[Row]:
    """Figure 23, with its trial counts, and the tilted method beside it."""
    cases = [("plain", 1000), ("plain", 10_000), ("rice_factor", 1000), ("tilted", 1000)]
    curves = [
        _Curve.of(
            f"{method}, {trials} trials",
            Link(0, 7),
            [Link(0)] * 4,
            _options(run) | {"method": method, "trials": trials},
        )
        for method, trials in cases
    ]
    _draw(run, 23, "importance sampling", curves)
    yield from (curve.row(23, 30) for curve in curves)


def tables(run: Run) -> Iterator[Row]:
    """Tables 1 to 4."""
    for number, power_db, powers_db, sigma, printed in _TABLES:
        case = Link(power_db, 7, sigma), [Link(p, 3, sigma) for p in powers_db], _PROTECTION_DB
        yield _judged(
            f"Table {number}, interferers at {', '.join(map(str, powers_db))} dB",
            printed,
            theory.outage(*case),
            simulate_outage(*case, **_options(run)),
            "printed from two events" if number == 2 else "",
        )


def floor_plans(run: Run) -> Iterator[Row]:
    """Table 6."""
    for cluster, rooms, printed_cir_db, printed in _PLANS:
        case = _ROOMS[28], [_ROOMS[room] for room in rooms], _PROTECTION_DB
        yield _judged(
            f"Table 6, cluster of {cluster}",
            printed,
            theory.outage(*case),
            simulate_outage(*case, **_options(run)),
            f"CIR {theory.cir_db(*case[:2]):.2f} dB, printed as {printed_cir_db}",
        )


EXPERIMENTS: list[Experiment] = [
    distributions,
    rice_factors,
    one_shadowed_interferer,
    shadowed_interferers,
    shadowed_desired_link,
    propagation_models,
    desired_densities,
    importance_sampling,
    tables,
    floor_plans,
]
