# SPDX-License-Identifier: GPL-3.0-or-later
"""Judges the trajectories whose paths do not fade."""

from typing import Any

import numpy as np

from .checks import (
    ACCURACY,
    AMPLITUDE,
    ANTENNAS,
    DELAYS,
    DOPPLER,
    Array,
    Check,
    Findings,
    Picture,
    decibels,
    faint,
)
from .delays import REACH, STRAY, delay_slack_s, slopes
from .laws import ONE_ANTENNA
from .motion import paths_at, period_s
from .sounder import Sounder

MOMENTS = 701
#: More than one, so that the change from one period to the next is seen.
_PERIODS = 1.5
_JUMPS = 1100
#: How near to a jump of birth_death the soundings are.
_GUARD_S = 1e-4


def _unfaded() -> Findings:
    return Findings(omitted={AMPLITUDE: "no path fades", ANTENNAS: ONE_ANTENNA})


def _stray(rows: Array, rest: Array) -> Array:
    return np.asarray(np.sum(abs(rest) ** 2, axis=-1) / (np.sum(abs(rows) ** 2, axis=-1) + 1e-30))


def _in_phase(first: Array, second: Array, slack: Array | float) -> Check:
    apart = np.angle(first * second.conj(), deg=True)
    return Check(DELAYS, "phase between the paths", "", "deg", 0, apart, np.degrees(slack))


def _fit(sounder: Sounder, rows: Array, delays_s: Array, powers: Array) -> tuple[Array, ...]:
    """For each sounding: the stray power, and each path's gain, error of delay and its slack."""
    steering = sounder.steering(delays_s)
    fit = np.linalg.pinv(steering, 1e-9)
    gains = rows @ fit
    rest, slope = rows - gains @ steering, slopes(sounder, steering, fit)
    # One step of Gauss and Newton, in which each path's delay has a complex weight of its own
    weights = np.linalg.pinv(slope, 1e-9)
    errors_s = ((rest @ weights) * gains.conj()).real / (abs(gains) ** 2 + 1e-30)
    alone = 1 / (np.linalg.norm(weights, axis=1)[..., None] * np.sqrt(rows.shape[-1]) + 1e-300)
    return _stray(rows, rest)[:, 0], gains[:, 0], errors_s[:, 0], delay_slack_s(alone, powers)


def judge_course(sounder: Sounder, row: dict[str, Any]) -> Findings:
    """Two soundings at each moment give each path's delay, power and shift."""
    found = _unfaded()
    moments_s = (np.arange(MOMENTS) + 0.37) * _PERIODS * period_s(row) / MOMENTS
    sounder.listen_for(1.2 * paths_at(row, moments_s).delays_s.max() + 1e-6)
    # About a fifth of a cycle at the largest shift, and uneven, so that no other shift aliases.
    cycles = np.resize([0.2, 0.173, 0.227], MOMENTS)
    lags = np.maximum(cycles / row.get("max_shift_hz", 200) * sounder.rate, sounder.length + 1)
    starts = (moments_s[:, None] * sounder.rate + np.outer(lags, [0, 1])).astype(np.int64).ravel()
    paths, fits, done = paths_at(row, starts / sounder.rate), [], 0
    for rows in sounder.responses(starts):
        these = slice(done, done := done + len(rows))
        fits.append(_fit(sounder, rows, paths.delays_s[these], paths.powers[these]))
    stray, gains, errors_s, slack_s = map(np.concatenate, zip(*fits, strict=True))
    found.checks.append(faint(DELAYS, STRAY, "", stray))

    # Paths within two samples of each other are judged only jointly, above. No shift is measured
    # across a change of heads.
    apart = np.all(np.diff(np.sort(paths.delays_s)) * sounder.rate > 2, axis=1)
    jump_hz = abs(paths.shifts_hz[1::2] - paths.shifts_hz[::2]).max(axis=1)
    first = 2 * np.flatnonzero(apart[::2] & (jump_hz <= 0.05 * row.get("max_shift_hz", 0)))
    times_s = starts[first] / sounder.rate
    lags_s = np.diff(starts)[first, None] / sounder.rate
    delays_s, powers = paths.delays_s[first], paths.powers[first]
    error = ACCURACY * np.sqrt(sounder.error_gains(delays_s) / powers)  # of a gain, over its size
    shifts_hz = np.angle(gains[first + 1] * gains[first].conj()) / (2 * np.pi * lags_s)
    delays_us = 1e6 * np.array([delays_s, delays_s + errors_s[first], slack_s[first]])
    powers_db = decibels(powers), decibels(abs(gains[first]) ** 2), -2 * decibels(1 - error)
    shifts = (
        paths_at(row, times_s + lags_s[:, 0] / 2).shifts_hz,
        shifts_hz,
        error / (np.pi * lags_s),
    )
    series = (
        (DELAYS, "delay", "us", tuple(delays_us)),
        (DELAYS, "power", "dB", powers_db),
        (DOPPLER, "shift", "Hz", shifts),
    )
    for section, quantity, unit, (defined, measured, slack) in series:
        for path, values in enumerate(zip(defined.T, measured.T, slack.T, strict=True)):
            found.checks.append(Check(section, quantity, f"path {path + 1}", unit, *values))
        labels = "time (s)", f"{quantity} ({unit})"
        drawn = (times_s, defined), (times_s[::14], measured[::14])
        found.pictures.append(Picture(quantity.capitalize(), labels, *drawn, least_range=1.0))
    if row["kind"] == "two_paths":
        found.checks.append(_in_phase(gains[first, 0], gains[first, 1], error.sum(axis=1)))
    return found


def _births(places: Array, young: int) -> tuple[list[int], int]:
    """Each jump's new place, and how often the path whose turn it was not has moved."""
    born, wrong = [], 0
    for one, other in places[1:].tolist():
        wrong += young not in (one, other)
        young = other if young == one else one
        born.append(young)
    return born, wrong


def judge_births(sounder: Sounder, row: dict[str, Any]) -> Findings:
    """Birth-death propagation, sounded just after each jump and just before the next."""
    found, count, interval_s = _unfaded(), row["places"], row["interval_s"]
    grid_s = np.arange(count) * row["step_s"]
    sounder.listen_for(REACH * grid_s[-1])
    times_s = np.add.outer(np.arange(_JUMPS + 1) * interval_s, [_GUARD_S, interval_s - _GUARD_S])
    starts = np.rint(times_s.ravel() * sounder.rate).astype(np.int64)
    rows, steering = np.concatenate(list(sounder.responses(starts)))[:, 0], sounder.steering(grid_s)
    gains = rows @ np.linalg.pinv(steering)
    places = np.sort(np.argsort(abs(gains))[:, -2:])
    two = np.take_along_axis(gains, places, axis=1)
    others = gains.copy()
    np.put_along_axis(others, places, 0, axis=1)
    error = ACCURACY * np.sqrt(2 * sounder.error_gains(grid_s).max())
    early, late = places[::2], places[1::2]
    # Which of the first two paths is the first cannot be heard.
    born, wrong = min((_births(early, young) for young in early[0]), key=lambda each: each[1])
    stayed = np.mean(np.all(early[1:] == early[:-1], axis=1))
    turned = np.angle(two[1::2] * two[::2].conj(), deg=True)

    def share(quantity: str, chance: float, seen: Any) -> Check:
        sigma, skew = np.sqrt(chance * (1 - chance) / _JUMPS), (1 - 2 * chance) / (6 * _JUMPS)
        return Check(
            DELAYS, quantity, "", "%", 100 * chance, 100 * seen, 0, 100 * sigma, 100 * skew
        )

    found.checks += [
        faint(
            DELAYS,
            "power off two places of the grid",
            "",
            _stray(rows, rows - (gains - others) @ steering),
        ),
        Check(
            DELAYS,
            "power",
            "each path",
            "dB",
            decibels(0.5),
            decibels(abs(two) ** 2),
            -2 * decibels(1 - error),
        ),
        _in_phase(two[:, 0], two[:, 1], 2 * error),
        Check(DELAYS, "jumps at a wrong time", "", "", 0, np.any(early != late, axis=1).sum()),
        Check(DELAYS, "jumps out of turn", "", "", 0, wrong),
        share("jumps to each place", 1 / count, np.bincount(born, minlength=count) / _JUMPS),
        share("jumps to the old place", 1 / (count - 1), stayed),
        Check(DOPPLER, "turn between jumps", "", "deg", 0, turned, np.degrees(2 * error)),
    ]
    grid_us, seen = 1e6 * grid_s, np.bincount(born, minlength=count) / _JUMPS
    lines = np.array([0, times_s[30, 0]]), np.array([grid_us, grid_us])
    found.pictures += [
        Picture(
            "Delay", ("time (s)", "delay (us)"), lines, (times_s[:30, 0], grid_us[early[:30]]), ":"
        ),
        Picture(
            "New places",
            ("delay (us)", "share of the jumps"),
            (grid_us, np.full(count, 1 / count)),
            (grid_us, seen),
            least_range=0.18,
        ),
    ]
    return found
