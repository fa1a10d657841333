# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading verify: the acceptance test of a standard condition."""

import shlex
from pathlib import Path
from typing import Any

import click

from .._channel import ANTENNAS, flag
from .._plots import check_plot_path
from .._verify import report
from .._verify.condition import Antennas, condition_named
from .._verify.taps import LEVELS
from .._verify.verify import verify
from ._channel_options import channel_options

_COUNT = click.IntRange(1, 8)


def _changes(text: str) -> dict[str, Any]:
    """The flags within --channel."""

    def flags() -> None:
        """Only parsed."""

    for name in ANTENNAS:
        click.option(flag(name))(flags)
    parser = click.command(add_help_option=False)(channel_options(flags))
    try:
        given = parser.make_context("--channel", shlex.split(text)).params
    except (click.UsageError, ValueError) as error:
        cause = error.format_message() if isinstance(error, click.UsageError) else error
        raise ValueError(f"in --channel: {cause}") from error
    if not (changes := {name: value for name, value in given.items() if value is not None}):
        raise ValueError('--channel needs flags, as in --channel "--doppler-hz 77"')
    return changes


@click.command()
@click.argument("name")
@click.option("--doppler-hz", type=float, help="If NAME has none.  [default: its own, or 100]")
@click.option("--rms-delay-s", type=float, help="Of a profile that scales.  [default: 1e-7]")
@click.option("--num-tx", type=_COUNT, default=1, help="Transmit antennas.")
@click.option("--num-rx", type=_COUNT, default=1, help="Receive antennas.")
@click.option("--correlation", type=click.Choice(list(LEVELS)), default="low", help="3GPP's level.")
@click.option(
    "--polarization",
    type=click.Choice(["single", "cross"]),
    default="single",
    help="Of the antennas.",
)
@click.option(
    "--link",
    type=click.Choice(["downlink", "uplink"]),
    default="downlink",
    help="Whose antennas transmit.",
)
@click.option(
    "--seed", type=click.IntRange(0, 2**64 - 1), default=1, show_default=True, help="The channel's."
)
@click.option(
    "--channel",
    metavar='"FLAGS"',
    help="Change the channel under test, but not the definition, by these flags of apply, or by "
    "--correlation, --polarization or --los-matrix.",
)
@click.option(
    "--plot",
    type=click.Path(path_type=Path, dir_okay=False),
    metavar="FILE",
    help="Draw measured against defined (.png, .svg or .pdf).",
)
@click.option("--json", "as_json", is_flag=True, help="Print every check as JSON.")
def command(
    name: str,
    doppler_hz: float | None,
    rms_delay_s: float | None,
    seed: int,
    channel: str | None,
    plot: Path | None,
    as_json: bool,
    **antennas: Any,
) -> None:
    """Sound the channel NAME, and compare it with its definition.

    NAME is any that `gr_fading profiles` lists, such as TDLA30-10, CDL-C or HST-750. The exit code
    is 0 if it passes, 1 if it fails, and 2 if it could not be tested. This is no certification.
    """
    # Exit code 1 is kept for a channel that fails.
    try:
        if plot:
            check_plot_path(plot)
        condition = condition_named(name, Antennas(**antennas), doppler_hz, rms_delay_s)
        changes = {} if channel is None else _changes(channel)
        if condition.antennas.pairs == 1 and (stray := changes.keys() & ANTENNAS.keys()):
            raise ValueError(f"in --channel: {flag(min(stray))} needs --num-tx or --num-rx")
        found = verify(condition, lambda rate: condition.channel(rate, seed, changes))
        if plot:
            report.plot(found, plot)
    except (ValueError, OSError) as error:
        raise click.UsageError(str(error)) from error
    click.echo((report.as_json if as_json else report.as_text)(found, seed, channel))
    if found.failures:
        raise click.exceptions.Exit(1)
