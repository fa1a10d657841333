# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures gr-fading and its peers in turn, and prints medians as Markdown tables."""

import os
import re
from pathlib import Path

import against_peers
import bridge_link
import click
import conformance
import outage_trials
import real_time
import release
import replay
import scaling
from gnuradio import gr
from timing import Effort

PARTS = {
    "memory": scaling.memory,
    "peers": against_peers.report,
    "release": release.report,
    "real-time": real_time.report,
    "worst": real_time.worst,
    "frames": against_peers.frames,
    "conformance": conformance.report,
    "replay": replay.report,
    "bridge": bridge_link.report,
    "growth": scaling.growth,
    "diversity": outage_trials.diversity,
    "limits": scaling.limits,
    "construction": scaling.construction,
}


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
@click.option("--quick", is_flag=True, help="One short round: rough figures.")
def main(parts: tuple[str, ...], quick: bool) -> None:
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(
        f"{cpu[1] if cpu else os.uname().machine}, {os.cpu_count()} cores, GNU Radio {gr.version()}"
    )
    for name, part in PARTS.items():
        if not parts or name in parts:
            part(Effort(0.05, 1) if quick else Effort(0.15, 15))


if __name__ == "__main__":
    main()
