# SPDX-License-Identifier: GPL-3.0-or-later
"""A fit as text and as JSON."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .estimate import Estimate
from .fit import Fit
from .levels import LEVELS_DB, Curves, fitted_curves, measured_curves, misfit_note

JSON_VERSION = 1
_SOURCE_ARGUMENTS = ("doppler_hz", "k_factor", "power_db", "shadow_sigma_db", "shadow_time_s")
_COLUMNS = ("probability", "crossings_per_s", "fade_duration_s")
_PRINTED_DB = (-20, -10, -5, -3, 0, 3)


@dataclass(frozen=True)
class Report:
    fit: Fit
    samp_rate: float
    spectrum: str
    measured: Curves
    fitted: Curves

    @staticmethod
    def of(fit: Fit, samp_rate: float, spectrum: str) -> "Report":
        return Report(fit, samp_rate, spectrum, measured_curves(fit), fitted_curves(fit))

    @property
    def notes(self) -> list[str]:
        notes, band = list(self.fit.notes), self.fit.band
        if not band.whole:
            notes.append(f"Only the first {band.duration_s:.4g} s were used, to limit memory.")
        misfit = misfit_note(self.fit, self.measured, self.fitted)
        return [*notes, misfit] if misfit else notes

    def source_arguments(self) -> dict[str, Any]:
        estimates = self.fit.estimates
        arguments: dict[str, Any] = {"samp_rate": self.samp_rate, "doppler_hz": 0.0}
        arguments |= {n: _rounded(estimates[n]) for n in _SOURCE_ARGUMENTS if n in estimates}
        shift = estimates.get("los_doppler_hz")
        if shift and abs(shift.value) > 3 * shift.error:
            arguments["los_doppler_hz"] = _rounded(shift)
        if not self.fit.has_time:
            arguments["method"] = "independent"
        return arguments | {"spectrum": self.spectrum}

    def rows(self) -> Iterator[tuple[int, list[tuple[float, float]]]]:
        """Each level with (measured, fitted) of each column."""
        pairs = [(getattr(self.measured, name), getattr(self.fitted, name)) for name in _COLUMNS]
        for i, level_db in enumerate(LEVELS_DB):
            yield int(level_db), [(float(ours[i]), float(model[i])) for ours, model in pairs]


def _decimals(estimate: Estimate) -> int:
    """Two digits of the error."""
    return max(0, 1 - math.floor(math.log10(estimate.error))) if estimate.error else 0


def _rounded(estimate: Estimate) -> float:
    return round(float(estimate.value), _decimals(estimate))


def _line(name: str, estimate: Estimate) -> str:
    digits = _decimals(estimate)
    if name == "k_factor" and estimate.value == 0:
        return f"{name:<18}{0:>12}  (under {estimate.error:.2g})"
    error = f" +- {estimate.error:.{digits}f}" if estimate.error else ""
    return f"{name:<18}{estimate.value:>12.{digits}f}{error}"


def as_text(report: Report) -> str:
    lines = [f"{report.fit.band.duration_s:.4g} s analysed; +- is one standard error.", ""]
    lines += [_line(name, estimate) for name, estimate in report.fit.estimates.items()]
    lines += ["", "dB from " + "".join(f"{name:>22}" for name in _COLUMNS)]
    lines += ["power_db" + f"{'measured':>12}{'fitted':>10}" * len(_COLUMNS)]
    for level_db, pairs in report.rows():
        if level_db in _PRINTED_DB:
            cells = "".join(f"{ours:>12.3g}{model:>10.3g}" for ours, model in pairs)
            lines.append(f"{level_db:>8}{cells}".replace("nan", "  -"))
    arguments = ", ".join(
        f"{name}={value!r}".replace("=inf", "=float('inf')")
        for name, value in report.source_arguments().items()
    )
    lines += ["", f"fading.shadowed_rician_source({arguments})"]
    return "\n".join(lines + [f"\nNote: {note}" for note in report.notes])


def _portable(value: Any) -> Any:
    """JSON has neither infinity nor NaN."""
    if isinstance(value, dict):
        return {key: _portable(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_portable(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "inf"
    return value


def as_document(report: Report) -> dict[str, Any]:
    levels: dict[str, Any] = {"level_db": LEVELS_DB.tolist()}
    for side, curves in (("measured", report.measured), ("fitted", report.fitted)):
        levels[side] = {name: getattr(curves, name).tolist() for name in _COLUMNS}
    return {
        "version": JSON_VERSION,
        "duration_s": report.fit.band.duration_s,
        "estimates": {name: found._asdict() for name, found in report.fit.estimates.items()},
        "source": report.source_arguments(),
        "notes": report.notes,
        "levels": levels,
    }


def as_json(report: Report) -> str:
    return json.dumps(_portable(as_document(report)), allow_nan=False)
