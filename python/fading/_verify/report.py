# SPDX-License-Identifier: GPL-3.0-or-later
"""The findings as text, as JSON and as a plot."""

import json
import math
from dataclasses import asdict, dataclass
from pathlib import Path

from .._channel import flag
from .._columns import columns, time_text
from .._plots import figure
from .checks import FALSE_ALARM, SECTIONS, Findings, Verdict
from .condition import Condition

FORMAT_VERSION = 1
#: These have a line for each path. Of the rest, the text has the one nearest to its limit.
_IN_FULL = ("delay", "line of sight", "scattered power", "power", "shift")
#: And these have all their lines if there are no more than so many: those of 2 x 2 antennas.
_MOST_IN_FULL = {"real part": 6}
_NO_CLAIM = "This compares a channel with a definition. It is not a certification."


@dataclass(frozen=True)
class Report:
    condition: Condition
    findings: Findings
    verdicts: list[Verdict]
    samp_rate: float
    soundings: int
    duration_s: float

    @property
    def failures(self) -> list[Verdict]:
        return [each for each in self.verdicts if not each.passed]

    @property
    def outcome(self) -> str:
        if self.failures:
            return f"FAIL: {len(self.failures)} of {len(self.verdicts)} checks are out of limits"
        return f"PASS: all {len(self.verdicts)} checks are within limits"


def _cells(verdict: Verdict, where: str) -> list[str]:
    width = verdict.high - verdict.low
    places = min(max(2 - math.floor(math.log10(width)), 1), 6) if width > 0 else 0
    defined, measured, low, high = (
        "none"
        if verdict.unit == "dB" and value <= -200
        else f"{round(value, places) + 0.0:.{places}f}"
        for value in (verdict.defined, verdict.measured, verdict.low, verdict.high)
    )
    limits = high if low == high else f"up to {high}" if low == "none" else f"{low} to {high}"
    quantity = verdict.quantity + (f" ({verdict.unit})" if verdict.unit else "")
    return [f"  {quantity}", where, defined, measured, limits, "ok" if verdict.passed else "FAIL"]


def _section(report: Report, section: str) -> str:
    quantities: dict[str, list[Verdict]] = {}
    for each in report.verdicts:
        if each.section == section:
            quantities.setdefault(each.quantity, []).append(each)
    omitted = report.findings.omitted.get(section)
    if not quantities:
        return f"{section}\n  Does not apply: {omitted}."
    lines = [[section, "", "defined", "measured", "limits", ""]]
    for quantity, verdicts in quantities.items():
        if quantity in _IN_FULL or len(verdicts) <= _MOST_IN_FULL.get(quantity, 1):
            lines += [_cells(each, each.where) for each in verdicts]
            continue
        worst, failed = (
            max(verdicts, key=lambda each: each.used),
            sum(not x.passed for x in verdicts),
        )
        among = f"{failed} of {len(verdicts)} fail" if failed else f"worst of {len(verdicts)}"
        lines.append(_cells(worst, f"{worst.where} ({among})".strip()))
    return columns(lines) + (f"\n  Does not apply: {omitted}." if omitted else "")


def as_text(report: Report, seed: int, changes: str | None) -> str:
    condition = report.condition
    entry, ends = condition.entry, condition.antennas
    head = [f"{entry.name}: {entry.row['standard']}", entry.source]
    for name, text in (
        ("rms_delay_s", f"Delay spread: {time_text(condition.rms_delay_s or 0)}"),
        ("doppler_hz", f"Doppler: {condition.doppler_hz or 0:g} Hz"),
    ):
        if getattr(condition, name) is not None:
            head.append(
                text + f" (nominal; {flag(name)} sets another)" * (name in condition.nominal)
            )
    if ends.pairs > 1:
        level = f", {ends.correlation} correlation" * (entry.kind == "taps")
        head.append(
            f"Antennas: {ends.num_tx} x {ends.num_rx}, {ends.link}, "
            f"{ends.polarization} polarisation{level}"
        )
    head += [
        f"Under test: gr-fading's channel, seed {seed}" + f", changed by {changes}" * bool(changes),
        f"Sounded {report.soundings} times at {report.samp_rate / 1e6:g} MS/s, "
        f"over {report.duration_s:.4g} s of the channel's time",
    ]
    tail = (
        f"{report.outcome}.\n"
        "A line that stands for many moments, paths or antennas shows the worst of them.\n"
        f"The limits allow for -60 dB of error, and one false alarm in {1 / FALSE_ALARM:,.0f} runs."
        f"\n{_NO_CLAIM}"
    )
    return "\n\n".join(["\n".join(head), *(_section(report, each) for each in SECTIONS), tail])


def as_json(report: Report, seed: int, changes: str | None) -> str:
    condition = report.condition
    record = {
        "format_version": FORMAT_VERSION,
        "name": condition.entry.name,
        "standard": condition.entry.row["standard"],
        "read_in": condition.entry.read_in,
        "doppler_hz": condition.doppler_hz,
        "rms_delay_s": condition.rms_delay_s,
        "nominal": condition.nominal,
        **asdict(condition.antennas),
        "seed": seed,
        "channel": changes,
        "samp_rate": report.samp_rate,
        "soundings": report.soundings,
        "duration_s": report.duration_s,
        "false_alarm": FALSE_ALARM,
        "passed": not report.failures,
        "checks": [asdict(each) for each in report.verdicts],
        "does_not_apply": report.findings.omitted,
    }
    return json.dumps(record, indent=2)


def plot(report: Report, path: Path) -> None:
    pictures = report.findings.pictures
    rows = 2 if len(pictures) == 4 else 1
    title = f"{report.condition.entry.name}. {report.outcome}"
    with figure(path, title, rows, len(pictures) // rows) as panels:
        for axes, picture in zip(panels, pictures, strict=True):
            if picture.heard:
                axes.plot(*picture.heard, color="0.65", linewidth=0.8, label="impulse response")
            first, *_ = axes.plot(*picture.defined, picture.style, color="C0", mfc="none", ms=9)
            first.set_label("defined")
            first, *_ = axes.plot(*picture.measured, ".", color="C1")
            first.set_label("measured")
            xlabel, ylabel = picture.labels
            axes.set(title=picture.title, xlabel=xlabel, ylabel=ylabel, yscale=picture.scale)
            low, high = axes.get_ylim()
            if (lack := picture.least_range - (high - low)) > 0:
                axes.set_ylim(low - lack / 2, high + lack / 2)
