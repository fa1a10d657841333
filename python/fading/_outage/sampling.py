# SPDX-License-Identifier: GPL-3.0-or-later
"""Where importance sampling draws its trials."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ..fading_python import _trials
from ..theory._values import Floats
from .experiment import Experiment

METHODS = ("auto", "plain", "tilted", "rice_factor")

_PILOT_START = 1 << 62  # pilot runs use trials that no estimate does
_PILOT_TRIALS = 2048  # for each centre in each round
_PILOT_ROUNDS = 8
_COMMON = 0.02  # above this outage a plain trial is worth more than a tilted one, for its cost
_MAX_SHIFT = 10.0
_UNSHIFTED_SHARE = 0.05  # bounds the shadowing's weight, whatever the centres miss
_EVEN_SHARE = 0.2
_MOST_ON = 0.9


def _starts(experiment: Experiment) -> Floats:
    """A centre for each way into outage, on its edge as the links' medians would place it.

    The ways: fast fading alone; the desired link's shadowing alone; that with all the
    interferers' shadowing; and that with any one interferer's.
    """
    links = experiment.links
    shadowed = [i for i, link in enumerate(links) if link.shadowed]
    slopes = np.zeros((len(links), len(shadowed)))  # of each ln(gain) against the normals
    slopes[shadowed] = experiment.mixing or np.eye(len(shadowed))
    slopes *= [[link.nakagami_m**-0.5 if link.nakagami_m else link.sigma] for link in links]
    powers = np.maximum([link.power for link in links], 1e-300)
    against = powers[1:].sum() + experiment.noise_power + 1e-300
    ways = [(against, -slopes[0]), (against, powers[1:] @ slopes[1:] / against - slopes[0])]
    ways += [(powers[i], slopes[i] - slopes[0]) for i in shadowed if i]
    centres = [np.zeros(len(shadowed))]
    for power, direction in ways:
        gap, steepness = math.log(powers[0]) - math.log(power), float(np.linalg.norm(direction))
        if gap > 0 and steepness > 1e-9:
            centres.append(direction / steepness * min(gap / steepness, _MAX_SHIFT))
    return np.array(centres)


def _drawn_on(experiment: Experiment, chances: Floats) -> Experiment:
    """With each part-time link drawn on at its chance, within bounds that keep the weights tame."""
    least = 1 / (1 + sum(link.activity < 1 for link in experiment.links))
    links = [
        replace(link, drawn_activity=max(link.activity, least, min(float(chance), _MOST_ON)))
        for link, chance in zip(experiment.links, chances, strict=True)
    ]
    return replace(experiment, links=links)


def _towards_outages(experiment: Experiment, found: list[Any]) -> Floats:
    """The chances of being on, moved to those among a pilot's outages, or up if it had none."""
    chances = np.array([link.drawn_activity for link in experiment.links])
    weights, squares = sum(own.weights for own in found), sum(own.squares for own in found)
    if not squares:
        return np.asarray((1 + chances) / 2)
    effective = weights**2 / squares
    seen = np.sum([own.on for own in found], axis=0) / weights
    return np.asarray(chances + (seen - chances) * effective / (effective + len(chances)))


def _tilted(plain: Experiment) -> Experiment:
    """Moves each centre to the mean of the outages drawn about it (the cross-entropy method)."""
    experiment = replace(plain, tilted=True)
    if not any(link.shadowed or link.activity < 1 for link in plain.links):
        return experiment
    experiment = _drawn_on(experiment, np.zeros(len(plain.links)))
    centres = _starts(plain) if any(link.shadowed for link in plain.links) else np.zeros((1, 0))
    count, size = centres.shape
    even = np.full(count, 1 / count)
    trials = _PILOT_TRIALS * count
    for turn in range(1, _PILOT_ROUNDS + 1):
        pilot = replace(experiment, centres=centres.tolist(), shares=even.tolist())
        found = _trials.survey(pilot, _PILOT_START + turn * (1 << 32), trials)
        experiment = _drawn_on(experiment, _towards_outages(experiment, found))
        for centre, own in zip(centres, found, strict=True):
            if own.events:
                # A mean of few outages is mostly noise, the more so in many dimensions.
                effective = own.weights**2 / own.squares
                mean = np.array(own.normals) / own.weights
                centre += (mean - centre) * effective / (effective + size / 2)
    masses = np.array([own.weights for own in found]) + 1e-300
    shares = (1 - _UNSHIFTED_SHARE - _EVEN_SHARE) * masses / masses.sum() + _EVEN_SHARE * even
    return replace(
        experiment,
        centres=[*centres.tolist(), [0.0] * size],
        shares=[*shares.tolist(), _UNSHIFTED_SHARE],
    )


def _rice_factor(plain: Experiment, beta: float | None) -> Experiment:
    """By default the line of sight is weakened to the power that it meets in a typical outage."""
    desired, *others = plain.links
    if plain.branches > 1 or desired.fading_m:
        raise ValueError(
            "method is 'rice_factor'; it needs one branch and a Rician desired link. "
            "Method 'tilted' suits diversity and Nakagami fading"
        )
    if not desired.scatter:
        raise ValueError("method is 'rice_factor'; it needs a desired link with a finite k_factor")
    # Outages are the likelier the stronger the interference, which lifts a log-normal by sigma^2.
    against = plain.noise_power + sum(link.power * math.exp(link.sigma**2) for link in others)
    against *= math.exp(desired.sigma**2)
    if beta is None:
        beta = against / desired.direct**2 if against < desired.direct**2 else 1.0
    return replace(plain, beta=beta)


def sampled(plain: Experiment, method: str, beta: float | None) -> tuple[str, Experiment]:
    """The method that `method` comes to, and the experiment that carries it out."""
    if method == "auto":
        trials = 4 * _PILOT_TRIALS
        common = _trials.run(plain, _PILOT_START, trials).events >= _COMMON * trials
        method = "plain" if common else "tilted"
    if method == "rice_factor":
        return method, _rice_factor(plain, beta)
    return method, _tilted(plain) if method == "tilted" else plain
