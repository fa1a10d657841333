# SPDX-License-Identifier: GPL-3.0-or-later
"""fading.analyze, and the work that it shares with the command of that name."""

import os
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from .._channel import OptionError
from .._keywords import checked
from .._plots import check_plot_path
from .._recordings.formats import format_named
from .._recordings.progress import with_progress
from .._recordings.reading import array_recording, open_recording, set_full_scale, set_stereo
from .._recordings.units import warn_of_rate_in_mhz
from .._recordings.writing import spare_inputs
from .._values import Spectrum
from .._warnings import warn
from .kinds import fit_recording
from .plot import plot as draw
from .report import Report, as_document


@checked
def analyze(
    samples_or_path: ArrayLike | str | os.PathLike[str],
    *,
    samp_rate: float | None = None,
    spectrum: str | None = None,
    bandwidth_hz: float | None = None,
    carrier_hz: float | None = None,
    plot: str | os.PathLike[str] | None = None,
    in_format: str | None = None,
    stereo: str | None = None,
    full_scale: int | None = None,
    progress: bool | None = False,
) -> dict[str, Any]:
    """Measure the fading in an array or a recording, as the command `gr_fading analyze` does.

    The keywords are the command's flags, and an array needs samp_rate. Returns what --json prints,
    with infinity and NaN as floats: result["estimates"]["k_factor"]["value"] is K, and
    shadowed_rician_source(**result["source"]) fades in the same way.
    """
    return as_document(measure(**locals()))


def measure(
    samples_or_path: ArrayLike | str | os.PathLike[str],
    *,
    samp_rate: float | None,
    spectrum: str | None,
    bandwidth_hz: float | None,
    carrier_hz: float | None,
    plot: str | os.PathLike[str] | None,
    in_format: str | None,
    stereo: str | None,
    full_scale: int | None,
    progress: bool | None,
) -> Report:
    if carrier_hz is not None and bandwidth_hz is None:
        raise OptionError("--carrier-hz needs --bandwidth-hz")
    shape, form = Spectrum(spectrum or "jakes"), format_named("--in-format", in_format)
    is_file = isinstance(samples_or_path, str | os.PathLike)
    if form and not is_file:
        raise OptionError("in_format is for a file, and this is an array")
    with (
        open_recording(os.fspath(samples_or_path), form, samp_rate)
        if isinstance(samples_or_path, str | os.PathLike)
        else nullcontext(array_recording(samples_or_path, samp_rate))
    ) as recording:
        set_stereo(recording, stereo)
        if not set_full_scale(recording, full_scale) and full_scale:
            warn(f"--full-scale has no effect: there are no integers that {full_scale} fits")
        if plot:
            check_plot_path(Path(plot))
            spare_inputs(Path(plot), [recording] if is_file else [])
        if samp_rate and recording.container == "raw":
            warn_of_rate_in_mhz(recording)
        blocks = with_progress(recording, "reading", progress)
        fit = fit_recording(recording, blocks, shape, carrier_hz or 0, bandwidth_hz)
    if spectrum and "doppler_hz" not in fit.estimates:
        warn("--spectrum has no effect on the estimates: this recording tells no Doppler")
    report = Report.of(fit, recording.samp_rate, shape.name)
    if plot:
        draw(report, Path(plot), Path(recording.name).name)
    return report
