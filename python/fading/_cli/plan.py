# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading plan: the smallest reuse cluster that meets an outage target."""

from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from .._files.pattern import read_pattern
from .._files.rooms import read_rooms
from .._outage.cells import Antenna, Network, cochannel_sites, interference, parabolic
from .._plots import figure
from .._warnings import warn
from ..theory import Link
from ..theory._outage import check_max_outage, scenario_outage
from ..theory._scenario import Scenario
from ._records import FILE, Outputs, Record, flag, output_options, typed

_NARROWEST_CHANNEL_HZ = 1000
_SMALLEST_CELL_M = 3
_NOISE_IN_DBM = -80


def _antenna(cells: dict[str, Any]) -> Antenna:
    given = typed(cells)
    sectors = int(cells["sectors"])
    for name in ("beamwidth_deg", "pattern", "bearing_deg"):
        if name in given and sectors == 1:
            raise click.UsageError(f"{flag(name)} needs --sectors 3 or 6")
    if "front_to_back_db" in given and "beamwidth_deg" not in given:
        raise click.UsageError("--front-to-back-db needs --beamwidth-deg")
    if "pattern" in given and "beamwidth_deg" in given:
        raise click.UsageError("give --pattern or --beamwidth-deg, not both")
    if "beamwidth_deg" in given:
        return Antenna(sectors, parabolic(cells["beamwidth_deg"], cells["front_to_back_db"]))
    return Antenna(sectors, cells["pattern"] and read_pattern(cells["pattern"]))


def _outage(
    desired: Link, others: list[Link], protection_db: float, noise_db: float | None
) -> Record:
    scenario = Scenario.checked(desired, others, protection_db, noise_db)
    outage = scenario_outage(scenario)
    return {"interferers": len(others), "cir_db": scenario.cir_db, "outage": outage}


def _hexagonal(
    cells: dict[str, Any], protection_db: float, noise_db: float | None
) -> tuple[list[Record], str]:
    """The plans, and a note on their traffic."""
    network = Network(*(cells[field.name] for field in fields(Network)))
    _warn_of_units(network, noise_db)
    antenna = _antenna(cells)
    sigma_db = cells["shadow_sigma_db"]
    desired = Link(0, cells["k_factor"], sigma_db)
    plans = []
    for cluster, sites in cochannel_sites(cells["max_cluster"], cells["tiers"]).items():
        bearing, powers_db = interference(
            cells["path_loss_exponent"], sites, antenna, cells["bearing_deg"]
        )
        others = [Link(power_db, cells["interferer_k_factor"], sigma_db) for power_db in powers_db]
        plan: Record = {"cluster": cluster, **_outage(desired, others, protection_db, noise_db)}
        plan["traffic_erlang"] = network.traffic_erlang(cluster, antenna.sectors)
        plan["erlang_per_mhz_km2"] = network.efficiency(plan["traffic_erlang"])
        plans.append(plan | ({"bearing_deg": bearing} if antenna.sectors > 1 else {}))
    return plans, (
        f"Traffic is for {network.channels} channels of {network.channel_width_hz:g} Hz, a radius "
        f"of {network.cell_radius_m:g} m and a blocking of {network.blocking:g}."
    )


def _check_mode(file: Path | None, room: str | None, cells: dict[str, Any]) -> None:
    if file is None and (room is not None or cells["path_loss_exponent"] is None):
        raise click.UsageError("give FILE and --desired, or --path-loss-exponent")
    if file is not None and room is None:
        raise click.UsageError("FILE needs --desired, the room to protect")
    if file is not None and (stray := list(typed(cells))):
        raise click.UsageError(f"{flag(stray[0])} is for hexagonal cells, which take no FILE")


def _warn_of_units(network: Network, noise_db: float | None) -> None:
    if network.channel_width_hz < _NARROWEST_CHANNEL_HZ:
        warn(f"--channel-width-hz is {network.channel_width_hz:g} Hz; was kHz or MHz meant?")
    if network.cell_radius_m < _SMALLEST_CELL_M:
        warn(f"--cell-radius-m is {network.cell_radius_m:g} m; was km meant?")
    if noise_db is not None and noise_db <= _NOISE_IN_DBM:
        warn(
            f"--noise-db is {noise_db:g}, which looks like dBm; for hexagonal cells it is in dB "
            "over the signal at a cell's corner"
        )


def _draw(path: Path, plans: list[Record], max_outage: float, verdict: str) -> None:
    with figure(path, verdict) as (axes,):
        axes.bar([str(plan["cluster"]) for plan in plans], [plan["outage"] for plan in plans])
        axes.axhline(max_outage, color="C3", label="target")
        axes.set(xlabel="Cluster size", ylabel="Outage probability", yscale="log")


@click.command(context_settings={"show_default": True})
@click.argument("file", type=FILE, required=False)
@click.option("--desired", "room", metavar="ROOM", help="The room in FILE to protect.")
@click.option("--protection-db", type=float, required=True, help="The ratio a receiver needs.")
@click.option("--max-outage", type=float, required=True, help="The target, such as 0.1.")
@click.option(
    "--noise-db", type=float, help="Noise power: as in FILE, or over the signal at a cell's corner."
)
@click.option("--path-loss-exponent", type=float, help="Plan hexagonal cells, with this exponent.")
@click.option("--k-factor", default=0.0, help="Cells: Rice factor of the desired link.")
@click.option("--interferer-k-factor", default=0.0, help="Cells: Rice factor of the others.")
@click.option("--shadow-sigma-db", default=0.0, help="Cells: shadowing of every link.")
@click.option(
    "--sectors", type=click.Choice(["1", "3", "6"]), default="1", help="Cells: sectors of a site."
)
@click.option("--beamwidth-deg", type=float, help="Sectors: 3GPP's pattern. Default: ideal ones.")
@click.option("--front-to-back-db", default=20.0, help="Sectors: the floor of that pattern.")
@click.option("--pattern", type=FILE, help="Sectors: a table of angle_deg and gain_db instead.")
@click.option(
    "--bearing-deg",
    type=float,
    help="Sectors: the corner's angle from the axis. Default: the worst.",
)
@click.option("--tiers", default=1, help="Cells: rings of co-channel sites.")
@click.option("--max-cluster", default=21, help="Cells: the largest cluster to try.")
@click.option("--channels", default=400, help="Cells: channels in the whole system.")
@click.option("--channel-width-hz", default=25e3, help="Cells: bandwidth of one channel.")
@click.option("--cell-radius-m", default=1000.0, help="Cells: from the site to a corner.")
@click.option("--blocking", default=0.02, help="Cells: share of calls that may find no channel.")
@output_options
def command(
    file: Path | None,
    room: str | None,
    protection_db: float,
    max_outage: float,
    noise_db: float | None,
    as_json: bool,
    csv_path: Path | None,
    plot: Path | None,
    **cells: Any,
) -> None:
    """Find the smallest reuse cluster that meets an outage target.

    FILE is a table with the columns room, k_factor, power_dbm, shadow_sigma_db and, for each
    plan, cluster_N: the rooms that have the desired room's channel there interfere.

    With --path-loss-exponent and no FILE the cells are hexagons, and the user is at a corner.
    """
    _check_mode(file, room, cells)
    check_max_outage(max_outage)
    outputs = Outputs(as_json, csv_path, plot)
    outputs.check(file or cells["pattern"])
    plans: list[Record]
    if file:
        desired, reuse = read_rooms(file, room or "")
        plans = [
            {"cluster": cluster, **_outage(desired, others, protection_db, noise_db)}
            for cluster, others in reuse.items()
        ]
    else:
        plans, traffic = _hexagonal(cells, protection_db, noise_db)
    smallest = next((plan["cluster"] for plan in plans if plan["outage"] <= max_outage), None)
    verdict = f"Smallest cluster with an outage of at most {max_outage:g}: "
    verdict += str(smallest or "none of these")
    notes = [verdict] if file else [traffic, verdict]
    outputs.show("plans", plans, {"smallest_cluster": smallest}, notes)
    outputs.write_csv(plans)
    if plot:
        _draw(plot, plans, max_outage, verdict)
