# SPDX-License-Identifier: GPL-3.0-or-later
"""Options of the commands that read a recording."""

from collections.abc import Callable
from typing import Any

import click

from .._recordings.formats import FORMAT_LIST
from .._recordings.mixing import RANGES
from .._recordings.reading import STEREO


class Number(click.types.FloatParamType):
    """As click.FloatRange, which lets NaN through."""

    def __init__(self, lowest: float, highest: float) -> None:
        self._lowest, self._highest = lowest, highest

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        number: float = click.FLOAT.convert(value, param, ctx)
        if not self._lowest <= number <= self._highest:
            self.fail(f"{value}; allowed: {self._lowest:g} to {self._highest:g}", param, ctx)
        return number


DECIBELS = Number(*RANGES["gain_db"])


def reading_options(command: Callable[..., None]) -> Callable[..., None]:
    in_format = click.option(
        "--in-format",
        metavar="NAME",
        help=f"{FORMAT_LIST}. Default: by the header or the name of IN; cf32 on a pipe.",
    )
    stereo = click.option(
        "--stereo",
        type=click.Choice(STEREO),
        help="Two channels are I and Q, or audio of which one or the mean is taken. Default: iq.",
    )
    full_scale = click.option(
        "--full-scale",
        type=int,
        metavar="N",
        help="The integer that stands for 1, such as 2048 for a bladeRF. Default: the type's own.",
    )
    rate = click.option("--samp-rate", type=float, help="Samples per second, if IN does not say.")
    progress = click.option(
        "--progress/--no-progress", default=None, help="Default: shown on a terminal."
    )
    return in_format(rate(stereo(full_scale(progress(command)))))
