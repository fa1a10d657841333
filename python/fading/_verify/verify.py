# SPDX-License-Identifier: GPL-3.0-or-later
"""Sounds a channel, and judges it against a condition."""

from collections.abc import Callable

import numpy as np

from .._standards import table
from .checks import Findings
from .clusters import judge_clusters
from .condition import Condition
from .courses import judge_births, judge_course
from .fading import judge_taps
from .motion import paths_at, period_s
from .report import Report
from .sounder import USUAL_RATE, Device, Sounder, sounding_rate
from .taps import correlation_of, direct_matrix, taps_of


def _plan(condition: Condition) -> tuple[float, Callable[[Sounder], Findings]]:
    """The sample rate to sound at, and what does the sounding."""
    row, ends, motion = condition.entry.row, condition.antennas, None
    doppler_hz, spread_s = condition.doppler_hz, condition.rms_delay_s
    if condition.entry.kind == "cdl":
        scale = doppler_hz or 0.0, spread_s or 0.0
        rate = sounding_rate(np.unique(row["delays_over_rms"]) * scale[1], scale[0])
        return rate, lambda sounder: judge_clusters(sounder, row, ends, *scale)
    paths = row
    if condition.entry.kind == "trajectory":
        if "profile" not in row:
            judge = judge_births if row["kind"] == "birth_death" else judge_course
            return USUAL_RATE, lambda sounder: judge(sounder, row)
        motion = (
            period_s(row),
            row["swing_s"],
            lambda times_s: paths_at(row, times_s).delays_s[:, 0],
        )
        paths, doppler_hz = table("standard_profiles")[row["profile"]], row["doppler_hz"]
    taps = taps_of(paths, doppler_hz, spread_s)
    fastest_hz = max(abs(tap.scatter.doppler_hz) if tap.scatter else 0 for tap in taps)
    rate = sounding_rate(np.array([tap.delay_s for tap in taps]), fastest_hz, row.get("swing_s", 0))
    matrices = correlation_of(ends), direct_matrix(paths, ends)
    return rate, lambda sounder: judge_taps(sounder, taps, *matrices, motion)


def verify(condition: Condition, make: Callable[[float], Device]) -> Report:
    """`make` gives the channel under test, at its start, for a sample rate."""
    rate, judge = _plan(condition)
    sounder = Sounder(make(rate), rate, condition.antennas.num_tx, condition.antennas.num_rx)
    found = judge(sounder)
    sigmas = found.sigmas()
    verdicts = [check.judge(sigmas) for check in found.checks]
    return Report(condition, found, verdicts, rate, sounder.soundings, sounder.now / rate)
