# SPDX-License-Identifier: GPL-3.0-or-later
"""The exact outage of independent links whose powers add."""

from collections.abc import Callable, Iterable

from .._keywords import checked
from ._link import Link
from ._maximal_ratio import maximal_ratio_outage
from ._optimum import optimum_outage
from ._scenario import Scenario
from ._search import check_max_outage as check_max_outage
from ._search import crossing_db
from ._selection import selection_outage

_BY_COMBINING = {
    "maximal_ratio": maximal_ratio_outage,
    "selection": selection_outage,
    "optimum": optimum_outage,
}


def scenario_outage(scenario: Scenario) -> float:
    """Raises NoExactFormError where only a simulation can tell."""
    found = _BY_COMBINING[scenario.combining if scenario.branches > 1 else "maximal_ratio"](
        scenario
    )
    return min(found, 1.0) if found > 1e-290 else 0.0


def required_db(at: Callable[[float], Scenario], max_outage: float, name: str) -> float:
    """The ratio, called `name`, whose scenario has that outage."""
    target = check_max_outage(max_outage)
    return crossing_db(lambda db: scenario_outage(at(db)), target, name, at(0).protection_db)


@checked
def outage(
    desired: Link,
    interferers: Iterable[Link],
    protection_db: float,
    *,
    noise_db: float | None = None,
    branches: int = 1,
    combining: str = "maximal_ratio",
) -> float:
    """P(desired power < protection x (the sum of the interferers' powers + noise)).

    The links are independent. Outages under 1e-18 lose their relative accuracy, and may read 0.

    branches: receive antennas, each with its own fast fading and its own noise of `noise_db`.
    combining: "maximal_ratio", "selection" or "optimum". Where it has no exact form for these
        links, a ValueError says so; `fading.simulate_outage` takes them all.
    """
    scenario = Scenario.checked(desired, interferers, protection_db, noise_db, branches, combining)
    scenario.warn_if_idle()
    return scenario_outage(scenario)


@checked
def cir_db(desired: Link, interferers: Iterable[Link]) -> float:
    """The desired link's linear mean power over the sum of the interferers' while on, in dB."""
    return Scenario.checked(desired, interferers, 0).cir_db


@checked
def required_cir_db(
    desired: Link,
    interferers: Iterable[Link],
    protection_db: float,
    max_outage: float,
    *,
    noise_db: float | None = None,
    branches: int = 1,
    combining: str = "maximal_ratio",
) -> float:
    """The CIR at which the outage is `max_outage`. Only the desired link's power moves."""
    scenario = Scenario.checked(desired, interferers, protection_db, noise_db, branches, combining)
    scenario.require_interferers()
    scenario.warn_if_idle()
    return required_db(scenario.at_cir, max_outage, "CIR")


@checked
def required_snr_db(
    desired: Link,
    protection_db: float,
    max_outage: float,
    *,
    branches: int = 1,
    combining: str = "maximal_ratio",
) -> float:
    """The SNR at which the outage is `max_outage`, with no interferer.

    The SNR is the desired link's linear mean power over the noise, at one antenna.
    """
    scenario = Scenario.checked(desired, [], protection_db, 0, branches, combining)
    scenario.warn_if_idle()
    return required_db(scenario.at_snr, max_outage, "SNR")
