# SPDX-License-Identifier: GPL-3.0-or-later
"""Where the paths are, and that there is nothing else."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy import fft

from .._columns import time_unit
from .checks import ACCURACY, DELAYS, Array, Check, Findings, Picture, decibels, faint
from .sounder import BAND, Sounder

SOUNDINGS = 200
#: The survey listens for this many times the longest delay.
REACH = 3
STRAY = "power off the defined delays"


def slopes(sounder: Sounder, steering: Array, fit: Array) -> Array:
    """The change of each path's response with its delay, less what a change of gains can mimic."""
    whole = steering * (-2j * np.pi * sounder.frequencies_hz)
    return np.asarray(whole - whole @ fit @ steering)


def delay_slack_s(slope: Array, powers: Array) -> Array:
    """The largest error of delay that an error of -60 dB can pass for."""
    return np.asarray(ACCURACY / np.sqrt(powers * np.mean(abs(slope) ** 2, axis=-1)))


class Survey:
    """Soundings far apart in time, each with a long window."""

    def __init__(
        self,
        sounder: Sounder,
        delays_s: Array,
        duration_s: float,
        swing_s: float = 0,
        common_delay_s: Callable[[Array], Array] | None = None,
    ) -> None:
        self.delays_s = delays_s
        sounder.listen_for(REACH * (delays_s[-1] + swing_s) + 100 / sounder.rate)
        step = max(round(duration_s * sounder.rate / SOUNDINGS), sounder.length)
        steering = sounder.steering(delays_s)
        fit = np.linalg.pinv(steering)
        self._slope = slope = slopes(sounder, steering, fit)
        taper = np.cos(np.pi / 2 * sounder.frequencies_hz / sounder.rate / BAND) ** 2
        bins = np.rint(sounder.frequencies_hz / sounder.rate * sounder.window).astype(int)
        covariance, pull = np.zeros((len(delays_s),) * 2, complex), np.zeros(len(delays_s))
        heard, stray, total = np.zeros(2 * sounder.window), 0.0, 1e-30
        for batch in sounder.responses(sounder.now + step * np.arange(SOUNDINGS), common_delay_s):
            rows = batch.reshape(-1, len(fit))
            gains = rows @ fit
            rest = rows - gains @ steering
            covariance += gains.conj().T @ gains
            pull += np.sum(gains.conj() * (rest @ slope.conj().T), axis=0).real
            stray += np.vdot(rest, rest).real
            total += float(np.vdot(rows, rows).real)
            padded = np.zeros((len(rows), len(heard)), np.complex64)
            padded[:, bins] = rows * (taper / taper.sum())
            heard += np.sum(abs(fft.ifft(padded, norm="forward")) ** 2, axis=0)
        self.stray = faint(DELAYS, STRAY, "", stray / total)
        # One step of Gauss and Newton from the defined delays
        curvature = (covariance * (slope.conj() @ slope.T)).real
        self._errors_s = np.linalg.lstsq(curvature, pull, rcond=None)[0]
        heard /= SOUNDINGS * sounder.num_tx * sounder.num_rx
        self._heard = (np.arange(len(heard)) - 16) / (2 * sounder.rate), np.roll(heard, 16)

    def judge(self, found: Findings, labels: Sequence[str], powers: Array) -> None:
        size, unit = time_unit(self.delays_s[-1])
        rows = self.delays_s, self.delays_s + self._errors_s, delay_slack_s(self._slope, powers)
        for label, values in zip(labels, np.transpose(rows) / size, strict=True):
            found.checks.append(Check(DELAYS, "delay", label, unit, *values))
        found.checks.append(self.stray)

    def picture(self, defined: Array, measured: Array) -> Picture:
        size, unit = time_unit(self.delays_s[-1])
        times_s, heard = self._heard
        loud = times_s[heard > defined.min() / 30]
        shown = times_s <= 1.1 * max([self.delays_s[-1], *loud[-1:]]) - times_s[0]
        return Picture(
            DELAYS,
            (f"delay ({unit})", "power (dB)"),
            (self.delays_s / size, decibels(defined)),
            (self.delays_s / size, decibels(np.maximum(measured, defined.min() / 100))),
            "o",
            (times_s[shown] / size, decibels(np.maximum(heard[shown], defined.min() / 100))),
        )
