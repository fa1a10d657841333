# SPDX-License-Identifier: GPL-3.0-or-later
"""The checks that taps and clusters share: amplitude law, antenna correlation, and stillness."""

import numpy as np
from scipy import special

from .checks import (
    ACCURACY,
    AMPLITUDE,
    ANTENNAS,
    DELAYS,
    DOPPLER,
    FALSE_ALARM,
    Array,
    Check,
    Findings,
    Picture,
    decibels,
    faint,
    parts,
)
from .delays import Survey
from .sounder import Sounder

ONE_ANTENNA = "there is one antenna at each end"
_SHARES = np.array([0.01, 0.1, 0.5, 0.9])


def _below(power: Array, direct: float) -> Array:
    """Rice's distribution of a power of unit mean, of which `direct` is the line of sight's."""
    return np.asarray(special.chndtr(2 * power / (1 - direct), 2, 2 * direct / (1 - direct)))


def _level(shares: Array, direct: float) -> Array:
    return np.asarray(special.chndtrix(shares, 2, 2 * direct / (1 - direct)) * (1 - direct) / 2)


def _relative_power(gains: Array) -> Array:
    power = abs(gains) ** 2
    return np.asarray(power / (power.mean(axis=-1, keepdims=True, dtype=float) + 1e-30))


def amplitude_checks(
    label: str, gains: Array, direct: float, independent: float, error: float, slack: float = 0
) -> list[Check]:
    """`gains` are (pair, sounding). `error` is the amplitude that the accuracy allows in them."""
    power, checks = _relative_power(gains), []
    for share, level in zip(_SHARES, _level(_SHARES, direct), strict=True):
        checks.append(
            Check(
                AMPLITUDE,
                f"time below the {100 * share:g} % level",
                label,
                "%",
                100 * share,
                100 * np.mean(power < level, axis=-1),
                100 * (slack + _below((np.sqrt(level) + error) ** 2, direct) - share),
                100 * np.sqrt(share * (1 - share) / independent),
                100 * (1 - 2 * share) / (6 * independent),
                lambda values: np.clip(values, 0, 100),
            )
        )
    return checks


def amplitude_picture(label: str, gains: Array, direct: float) -> Picture:
    shares = np.geomspace(0.003, 0.99, 40)
    return Picture(
        f"{AMPLITUDE}, {label}",
        ("power over its mean (dB)", "share of the time below"),
        (decibels(_level(shares, direct)), shares),
        (decibels(np.quantile(_relative_power(gains), shares)), shares),
        scale="log",
    )


def judge_correlation(
    found: Findings, num_rx: int, defined: Array, measured: Array, sigma: Array, slack: float
) -> None:
    """The matrices are between pairs of antennas."""
    names = [f"tx{pair // num_rx + 1} rx{pair % num_rx + 1}" for pair in range(len(defined))]
    sigma = np.broadcast_to(sigma, defined.shape)
    for a, b in zip(*np.triu_indices(len(defined)), strict=True):
        kinds = ["power of a pair"] if a == b else ["real part", "imaginary part"]
        where = names[a] if a == b else f"{names[a]} with {names[b]}"
        for kind, wanted, got in zip(
            kinds, parts(defined[a, b]), parts(measured[a, b]), strict=False
        ):
            found.checks.append(Check(ANTENNAS, kind, where, "", wanted, got, slack, sigma[a, b]))
    places = np.arange(1, len(defined) + 1)
    found.pictures.append(
        Picture(
            f"{ANTENNAS} with tx1 rx1",
            ("pair of antennas, receiver's index fastest", "real part"),
            (places, defined[0].real),
            (places, measured[0].real),
            "o",
        )
    )


def judge_frozen(found: Findings, sounder: Sounder, delays_s: Array, powers: Array) -> None:
    """At a Doppler of 0 there is one draw, which has the defined delays and never changes."""
    survey = Survey(sounder, delays_s, 100)
    # Uneven, so that no shift aliases to 0
    gaps = sounder.length + (np.linspace(0, 3**0.5, 100) ** 2 * sounder.rate).astype(np.int64)
    gains = sounder.gains(sounder.now + np.cumsum(gaps), delays_s)
    power = np.mean(abs(gains) ** 2, axis=(1, 2))
    change = np.var(gains, axis=-1, dtype=complex).real.mean(axis=1).sum() / (power.sum() + 1e-30)
    # The draw's power is under x with a chance of less than x over the strongest path's mean.
    low = FALSE_ALARM * powers.max()
    found.checks += [
        survey.stray,
        Check(DELAYS, "power of the draw", "", "dB", 0, decibels(power.sum()), -decibels(low)),
        faint(DOPPLER, "change in 100 s", "", change, sounder.error_gains(delays_s).max()),
    ]
    reason = "at a Doppler of 0 the channel is one frozen draw, which has no statistics"
    found.omitted |= dict.fromkeys((AMPLITUDE, ANTENNAS), reason)
    found.omitted[DELAYS] = f"each path's power, since {reason}"
    found.pictures.append(survey.picture(powers, power))


def power_slack(power: float, error_gain: float) -> float:
    """A path's own error adds to its amplitude; the other paths' are unrelated, and add power."""
    return float(2 * ACCURACY * power * np.sqrt(error_gain) + ACCURACY**2 * error_gain)
