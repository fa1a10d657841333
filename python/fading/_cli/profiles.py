# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading profiles: the standard profiles, listed, shown and plotted."""

import json
from pathlib import Path
from typing import Any

import click
import numpy as np

from .._columns import columns
from .._plots import figure
from .._values import Profile, profile, profile_names
from .._warnings import warn

_FORMAT_VERSION = 1
_NOMINAL_RMS_DELAY_S = 100e-9
_LONGEST_RMS_DELAY_S = 0.1  # beyond even an underwater channel's
_CAUTION = "The numbers were compared between public implementations, not read in the standards."


def _load(name: str, rms_delay_s: float | None) -> tuple[Profile, bool]:
    """The profile, and whether it is one of those that take any delay spread."""
    try:
        return profile(name), False
    except ValueError:
        spread = _NOMINAL_RMS_DELAY_S if rms_delay_s is None else rms_delay_s
    return profile(name, rms_delay_s=spread), True


def _unit(seconds: float) -> tuple[float, str]:
    units = ((1.0, "s"), (1e-3, "ms"), (1e-6, "us"))
    return next((unit for unit in units if seconds >= unit[0]), (1e-9, "ns"))


def _time(seconds: float) -> str:
    size, name = _unit(seconds)
    return f"{seconds / size:.4g} {name}"


def _record(shown: Profile, scalable: bool) -> dict[str, Any]:
    return {
        "name": shown.name,
        "standard": shown.standard,
        "agreeing_sources": shown.agreeing_sources,
        "scalable": scalable,
        "mean_delay_s": shown.mean_delay_s,
        "rms_delay_s": shown.rms_delay_s,
        "doppler_hz": shown.doppler_hz,
        "delays_s": shown.delays_s,
        "powers_db": shown.powers_db,
        "k_factors": shown.k_factors,
        "los_doppler_ratios": shown.los_doppler_ratios,
        "spectra": [
            {"name": each.name, "mean": round(each.mean, 6) + 0.0, "rms_width": each.rms_width}
            for each in shown.spectra
        ],
    }


def _listing(loaded: list[tuple[Profile, bool]]) -> str:
    lines = [["name", "paths", "rms delay", "Doppler", "sources", "standard"]]
    for shown, scalable in loaded:
        lines.append(
            [
                shown.name,
                str(len(shown.delays_s)),
                "any" if scalable else _time(shown.rms_delay_s),
                "any" if shown.doppler_hz is None else f"{shown.doppler_hz:g} Hz",
                str(shown.agreeing_sources),
                shown.standard,
            ]
        )
    return f"{columns(lines)}\n\n{_CAUTION}"


def _details(shown: Profile) -> str:
    size, unit = _unit(max(shown.delays_s))
    lines = [[f"delay ({unit})", "power (dB)", "spectrum", "mean", "rms width", "line of sight"]]
    for i, spectrum in enumerate(shown.spectra):
        direct = f"K = {shown.k_factors[i]:.4g}, shift {shown.los_doppler_ratios[i]:g}"
        lines.append(
            [
                f"{shown.delays_s[i] / size:.6g}",
                f"{shown.powers_db[i]:6.2f}",
                spectrum.name,
                f"{round(spectrum.mean, 3) + 0.0:6.3f}",
                f"{spectrum.rms_width:.3f}",
                direct if shown.k_factors[i] else "",
            ]
        )
    doppler = "" if shown.doppler_hz is None else f", doppler_hz {shown.doppler_hz:g}"
    return (
        f"{shown.name}: {shown.standard}\n"
        f"Mean delay {_time(shown.mean_delay_s)}, rms delay {_time(shown.rms_delay_s)}{doppler}\n\n"
        f"{columns(lines)}\n\n"
        "The powers sum to 0 dB. Mean, width and shift are shares of doppler_hz.\n"
        f"{_CAUTION} Sources: {shown.agreeing_sources}."
    )


def _plot(shown: Profile, path: Path) -> None:
    size, unit = _unit(max(shown.delays_s))
    delays, powers = np.array(shown.delays_s) / size, np.array(shown.powers_db)
    labels = np.array([f"{each.name}, rms width {each.rms_width:.2f}" for each in shown.spectra])
    shares = np.linspace(0, 1, 20_001)
    edges = np.linspace(-1.5, 1.5, 151)
    floor = powers.min() - 5
    with figure(path, f"{shown.name}: {shown.standard}", columns=2) as (paths, spectra):
        for label, spectrum in dict(zip(labels, shown.spectra, strict=True)).items():
            below = np.interp(edges, [spectrum.quantile(share) for share in shares], shares)
            centres = (edges[1:] + edges[:-1]) / 2
            (line,) = spectra.plot(centres, np.diff(below) / np.diff(edges), label=label)
            these = labels == label
            paths.vlines(delays[these], floor, powers[these], color=line.get_color())
            paths.plot(delays[these], powers[these], "o", color=line.get_color())
        for k_factor, shift in zip(shown.k_factors, shown.los_doppler_ratios, strict=True):
            if k_factor:
                spectra.axvline(shift, c="k", ls="--", label=f"line of sight, K = {k_factor:.3g}")
        paths.set(xlabel=f"delay ({unit})", ylabel="power (dB)", ylim=(floor, None))
        spectra.set(xlabel="frequency / doppler_hz", ylabel="density of the scattered power")


@click.command()
@click.argument("name", required=False)
@click.option("--rms-delay-s", type=float, help="Delay spread of TDL-A to TDL-E.  [default: 1e-7]")
@click.option(
    "--plot",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Draw NAME's paths and spectra (.png, .svg or .pdf).",
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON in place of a table.")
def command(name: str | None, rms_delay_s: float | None, plot: Path | None, as_json: bool) -> None:
    """List the standard profiles, or show the one called NAME."""
    if name is None and plot is not None:
        raise click.UsageError("--plot needs the NAME of a profile")
    if name is None:
        loaded = [_load(each, rms_delay_s) for each in profile_names()]
    elif rms_delay_s is None:
        loaded = [_load(name, None)]
    else:
        loaded = [(profile(name, rms_delay_s=rms_delay_s), True)]
    if rms_delay_s is not None:
        if name is None and not as_json:
            warn("--rms-delay-s has no effect on the list; give the NAME of a profile, as TDL-A")
        elif rms_delay_s >= _LONGEST_RMS_DELAY_S:
            warn(f"--rms-delay-s is {rms_delay_s:g} seconds; for ns write {rms_delay_s:g}e-9")
    shown, scalable = loaded[0]
    if plot is not None:
        _plot(shown, plot)
    if as_json:
        records = [_record(*each) for each in loaded]
        click.echo(json.dumps({"format_version": _FORMAT_VERSION, "profiles": records}, indent=2))
    elif name is None:
        click.echo(_listing(loaded))
    else:
        click.echo(_details(shown))
        if scalable and rms_delay_s is None:
            click.echo(
                f"Scaled to {_time(_NOMINAL_RMS_DELAY_S)}; --rms-delay-s sets another spread."
            )
