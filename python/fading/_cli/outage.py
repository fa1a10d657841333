# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading outage: the outage of one scenario, or a curve against CIR or SNR."""

import math
import sys
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import click
import numpy as np

from .._files.scenario import parse_links, read_scenario
from .._outage.curve import Curve
from .._outage.experiment import correlation_matrix
from .._outage.idle import warn_of_idle_options
from .._outage.required import simulated_required_db
from .._outage.runs import Options, estimates
from .._outage.sampling import METHODS
from .._plots import figure
from ..theory._interference import NoExactFormError
from ..theory._outage import required_db, scenario_outage
from ..theory._scenario import COMBINING, MAX_POINTS, Scenario
from ..theory._search import check_max_outage
from ._records import FILE, Outputs, Record, flag, output_options, typed

_SCENARIO = ("protection_db", "noise_db", "branches", "combining")
_RATIOS = ("cir_db", "snr_db")
_MODEL = (*_SCENARIO, *_RATIOS, "coherent", "shadow_correlation")
_INTERRUPTED = 130  # as a shell reports Ctrl-C


def _parse_ratios(name: str, text: str) -> list[float]:
    try:
        if ":" not in text:
            return [float(part) for part in text.split(",")]
        start, stop, step = map(float, text.split(":"))
        steps = (stop - start) / step
        if 0 <= steps < MAX_POINTS:
            return [start + step * n for n in range(math.floor(steps + 1e-9) + 1)]
    except (ValueError, ZeroDivisionError):
        pass
    raise ValueError(
        f"{flag(name)} is {text!r}; it must be a list such as 10,20,30 or START:STOP:STEP, "
        f"with 1 to {MAX_POINTS} points"
    )


def _settings(
    file: Path | None, desired: str | None, interferers: Sequence[str], flags: dict[str, Any]
) -> dict[str, Any]:
    """The file's settings, with the flags in their place where both give one."""
    settings = (read_scenario(file) if file else {}) | flags
    settings |= {name: _parse_ratios(name, flags[name]) for name in _RATIOS if name in flags}
    for name, other in (("noise_db", "snr_db"), ("snr_db", "noise_db")):
        if name in flags:
            if other in flags:
                raise click.UsageError("--noise-db and --snr-db both set the noise; give one")
            settings.pop(other, None)
    if desired is not None:
        (settings["desired"],) = parse_links("--desired", desired, repeatable=False)
    if interferers or not file:
        settings["interferers"] = [
            link
            for one in interferers
            for link in parse_links("--interferer", one, repeatable=True)
        ]
    for name in ("desired", "protection_db"):
        if name not in settings:
            raise click.UsageError(f"give {flag(name)}, or a scenario FILE")
    return settings


def _why_not_exact(scenario: Scenario, options: Options) -> str | None:
    count = len(scenario.interferers) + 1
    if not np.array_equal(correlation_matrix(options.shadow_correlation, count), np.eye(count)):
        return "correlated shadowing; it needs independent links"
    if options.coherent and count > 2:
        return "a coherent sum; it needs independent links whose powers add"
    try:
        scenario_outage(scenario)
    except NoExactFormError as error:
        return error.case
    return None


def _required(curve: Curve, max_outage: float, options: Options | None) -> tuple[Record, str]:
    """The ratio that the outage needs, for JSON and as a sentence. It is exact with no options."""
    key = f"required_{curve.axis.lower()}"
    needs = f"An outage of {max_outage:g} needs {'a CIR' if curve.axis == 'CIR' else 'an SNR'} of"
    if options is None:
        needed_db = required_db(curve.at, max_outage, curve.axis)
        return {f"{key}_db": needed_db}, f"{needs} {needed_db:.2f} dB."
    needed_db, low_db, high_db = simulated_required_db(curve.at, max_outage, curve.axis, options)
    return (
        {f"{key}_db": needed_db, f"{key}_low_db": low_db, f"{key}_high_db": high_db},
        f"{needs} {needed_db:.2f} dB (simulated: {low_db:.2f} to {high_db:.2f} dB).",
    )


def _rows(curve: Curve, options: Options | None, exact: bool) -> Generator[Record, None, None]:
    if options is None:
        for point, place in zip(curve.points, curve.places, strict=True):
            yield place | {"outage": scenario_outage(point)}
        return
    with closing(estimates(curve.points, options)) as results:
        for point, place, found in zip(curve.points, curve.places, results, strict=True):
            row: Record = place | {"outage": found.outage}
            row["outage_low"], row["outage_high"] = found.interval
            if exact:
                row["exact"] = scenario_outage(point)
            yield row | {"trials": found.trials, "method": found.method}


def _title(scenario: Scenario) -> str:
    title = f"Outage with a protection ratio of {scenario.protection_db:g} dB"
    if scenario.branches > 1:
        title += f"\n{scenario.branches} antennas, {scenario.combining.replace('_', '-')} combining"
    return title


def _draw(path: Path, rows: list[Record], curve: Curve) -> None:
    rows = sorted(rows, key=lambda row: row[curve.column])
    columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    ratios, outages = columns[curve.column], columns["outage"]
    with figure(path, _title(curve.points[0])) as (axes,):
        exact = columns.get("exact") if "trials" in columns else outages
        if exact is not None:
            axes.plot(ratios, exact, ".-", label="exact")
        if "trials" in columns:
            sides = [outages - columns["outage_low"], columns["outage_high"] - outages]
            axes.errorbar(ratios, outages, sides, fmt="o", fillstyle="none", label="simulated")
        axes.set(xlabel=f"{curve.axis} (dB)", ylabel="Outage probability")
        if outages.any():
            axes.set_yscale("log", nonpositive="mask")


def _shortfalls(rows: list[Record], options: Options) -> int:
    """The points that ran out of trials before they reached the precision."""
    return sum(
        max(row["outage_high"] - row["outage"], row["outage"] - row["outage_low"])
        > (options.precision or math.inf) * max(row["outage"], 1e-300)
        for row in rows
    )


@click.command()
@click.argument("file", type=FILE, required=False)
@click.option("--desired", metavar="LINK", help="The link to protect.")
@click.option("--interferer", "interferers", metavar="LINK", multiple=True, help="Repeat for more.")
@click.option("--protection-db", type=float, help="The ratio that the receiver needs.")
@click.option("--noise-db", type=float, help="Noise power, in the links' unit.")
@click.option("--branches", type=int, help="Receive antennas, up to 8. Default: 1.")
@click.option("--combining", type=click.Choice(COMBINING), help="Default: maximal_ratio.")
@click.option("--coherent/--no-coherent", help="Add the interferers' amplitudes, not powers.")
@click.option("--shadow-correlation", type=float, help="Between every two links' shadowing.")
@click.option("--cir-db", metavar="CIRS", help="A curve: START:STOP:STEP or a list, as 10,20,30.")
@click.option("--snr-db", metavar="SNRS", help="The same for the mean SNR at each antenna.")
@click.option("--max-outage", type=float, help="Also find the CIR or SNR that this outage needs.")
@click.option("--method", type=click.Choice(["exact", *METHODS]), help="Default: exact if it can.")
@click.option("--trials", type=float, metavar="COUNT", help="For each point, such as 1e6.")
@click.option("--precision", type=float, help="Stop at this relative error, such as 0.05.")
@click.option("--confidence", type=float, help="Of the intervals. Default: 0.95.")
@click.option("--beta", type=float, help="The factor on K in the rice_factor method.")
@click.option("--seed", type=int, help="Repeats a simulation. Default: a fresh one.")
@click.option("--workers", type=int, help="Threads. Default: all cores.")
@click.option("--scheduler", metavar="ADDRESS", help="Simulate on this Dask cluster.")
@output_options
def command(
    file: Path | None,
    desired: str | None,
    interferers: Sequence[str],
    max_outage: float | None,
    as_json: bool,
    csv_path: Path | None,
    plot: Path | None,
    **flags: Any,
) -> None:
    """Outage probability under co-channel interference and noise, exact or simulated.

    The scenario comes from FILE (JSON), from flags, or both. A LINK is
    POWER_DB[,K_FACTOR[,SHADOW_SIGMA_DB]], then any of count=N, activity=SHARE, shadowing=MODEL and
    nakagami_m=M. A Nakagami link is POWER_DB,m=M. A satellite link is Abdi's b=B,m=M,omega=OMEGA or
    Loo's mean_db=MEAN,deviation_db=DEVIATION,multipath_db=POWER.

    \b
      gr_fading outage --desired 20,7,6 --interferer 0,3,6,count=3 --protection-db 10
      gr_fading outage --desired 0 --protection-db 4.77 --snr-db 0:30:2 --branches 2
    """
    outputs = Outputs(as_json, csv_path, plot)
    outputs.check(file)
    simulation = typed(flags)
    model = {name: simulation.pop(name) for name in _MODEL if name in simulation}
    settings = _settings(file, desired, interferers, model)
    scenario = Scenario.checked(
        settings.pop("desired"),
        settings.pop("interferers"),
        **{name: settings.pop(name) for name in _SCENARIO if name in settings},
    )
    cirs, snrs = (settings.pop(name, None) for name in _RATIOS)
    if max_outage is not None:
        check_max_outage(max_outage)
        if not scenario.interferers and snrs is None and scenario.noise_db is None:
            snrs = [required_db(scenario.at_snr, max_outage, "SNR")]  # the one point of interest
    curve = Curve.of(scenario, cirs, snrs)
    if plot and curve.column not in curve.places[0]:
        raise click.UsageError("--plot needs an axis: give --snr-db, or an --interferer for a CIR")

    must_be_exact = simulation.get("method") == "exact" and simulation.pop("method")
    if must_be_exact and simulation:
        raise click.UsageError(f"{flag(next(iter(simulation)))} is for simulations only")
    options = Options(**settings, **simulation, progress=sys.stderr.isatty())
    obstacle = _why_not_exact(curve.points[0], options)
    if obstacle and must_be_exact:
        raise click.UsageError(f"--method exact cannot serve {obstacle}. Leave it out to simulate")
    warn_of_idle_options(curve.points[0], options)

    summary: Record = {}
    notes: list[str] = []
    simulated = bool(simulation or obstacle)
    if simulated:
        summary |= {"confidence": options.confidence, "seed": options.seed}
        notes.append(f"Confidence {options.confidence:g}, seed {options.seed}.")

    rows: list[Record] = []
    try:
        if max_outage is not None:
            needed, note = _required(curve, max_outage, options if obstacle else None)
            summary, notes = needed | summary, [note, *notes]
        with closing(_rows(curve, options if simulated else None, not obstacle)) as results:
            rows.extend(results)
    except KeyboardInterrupt:
        outputs.show("points", rows, summary | {"interrupted": True}, notes)
        click.echo(
            f"Stopped after {len(rows)} of {len(curve.points)} points; no file written.", err=True
        )
        sys.exit(_INTERRUPTED)
    outputs.show("points", rows, summary, notes)
    if simulated and (short := _shortfalls(rows, options)):
        click.echo(
            f"{short} of {len(rows)} points need more --trials for that precision.", err=True
        )
    outputs.write_csv(rows)
    if plot:
        _draw(plot, rows, curve)
