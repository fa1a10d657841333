# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading bridge"""

import shutil
import signal
import sys
from itertools import count
from pathlib import Path
from typing import Any

import click
import zmq

from .._bridge.config import configure
from .._bridge.loop import Bridge
from .._channel import ANTENNAS
from .._files.bridge import read_bridge_file
from ._channel_options import channel_options

_PORTS = "TX_PORT,RX_PORT"
_LOGGED_EVERY = 10  # status lines, where they cannot overwrite each other


def _link_text(link: dict[str, Any]) -> str:
    text = f"{link['from']}>{link['to']}"
    if not link["flowing"]:
        return f"{text} away"
    if link["level_db"] is None:
        return f"{text} silent"
    snr = "" if link["snr_db"] is None else f" SNR {link['snr_db']:.1f}"
    return f"{text} {link['level_db']:.1f} dB{snr}"


class _Console:
    """Events on lines of their own, and under them a status that a terminal overwrites."""

    def __init__(self) -> None:
        self._is_terminal = sys.stderr.isatty()
        self._shown = count()

    def say(self, text: str) -> None:
        click.echo("\x1b[J" * self._is_terminal + text, err=True)

    def show(self, status: dict[str, Any]) -> None:
        pace = f"{status['time_s']:.1f} s, {status['speed']:.2f} x real time"
        waiting = [f"waiting for {name}" for name in status["waiting_for"]]
        text = " | ".join([pace, *waiting, *map(_link_text, status["links"])])
        if self._is_terminal:
            # The cursor goes back to the line's start, however often it has wrapped.
            rows = (len(text) - 1) // shutil.get_terminal_size().columns
            click.echo(f"\x1b[J{text}\r" + "\x1b[A" * rows, nl=False, err=True)
        elif next(self._shown) % _LOGGED_EVERY == 0:
            self.say(text)


@click.command()
@click.option("--samp-rate", type=float, help="Samples per second: the stacks' base_srate.")
@click.option("--base", metavar=_PORTS, help="The base station's own ports; a pair per antenna.")
@click.option("--handset", "handsets", metavar=_PORTS, multiple=True, help="Likewise; repeatable.")
@channel_options
@click.option("--correlation", metavar="NAME", help=ANTENNAS["correlation"])
@click.option("--polarization", metavar="NAME", help=ANTENNAS["polarization"])
@click.option("--los-matrix", metavar="NAME", help=ANTENNAS["los_matrix"])
@click.option("--snr-db", type=float, help="Add noise, this far under the level without loss.")
@click.option("--loss-db", type=float, help="Each handset's path loss. Default: 0.")
@click.option("--gain-db", type=float, help="Scale all that is received, to avoid clipping.")
@click.option("--seed", metavar="N", help="Default: a fresh one.")
@click.option("--control", metavar="PORT", help="Take changes, as JSON, on a ZeroMQ REP socket.")
@click.option(
    "--patience-s",
    type=float,
    help="Go on without a handset that has stopped this long. Default: 2.",
)
@click.option(
    "--config",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A YAML file: each link's channel and loss, interfering stations, a schedule.",
)
def command(config: Path | None, **flags: Any) -> None:
    """Fade the links between cellular stacks that use ZeroMQ in place of radios.

    Give each station's ports as in its own configuration. A bare number is a TCP port on
    loopback, and a ZeroMQ address works too. Start the stations in any order; Ctrl-C ends it.

    \b
    gr_fading bridge --samp-rate 11.52e6 --profile EVA70 --snr-db 25 \\
        --base 2000,2001 --handset 2100,2101
    """
    flags["handsets"] = list(flags["handsets"])
    given = {name: value for name, value in flags.items() if value is not None}
    file, folder = (read_bridge_file(config), config.parent) if config else ({}, Path())
    settings = configure(file, given, folder)
    console = _Console()
    context = zmq.Context()
    context.linger = 0
    try:
        bridge = Bridge(settings, context, console.say, console.show)
        # A script that starts it in the background has made it deaf to the first.
        for ending in (signal.SIGINT, signal.SIGTERM):
            signal.signal(ending, signal.default_int_handler)
        console.say(f"Bridging at {settings.samp_rate:.12g} S/s, seed {settings.seed}")
        bridge.run()
    except KeyboardInterrupt:
        console.say("Stopped")
    finally:
        context.destroy(linger=0)
