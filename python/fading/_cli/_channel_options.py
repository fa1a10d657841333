# SPDX-License-Identifier: GPL-3.0-or-later
"""The flags that describe a channel, for apply and bridge."""

from collections.abc import Callable
from typing import Any

import click

from .._channel import FLAGS, Channel, flag


class NumberList(click.types.StringParamType):
    """Numbers with commas between them."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return [click.FLOAT.convert(part, param, ctx) for part in value.split(",")]


def channel_options(command: Callable[..., None]) -> Callable[..., None]:
    for name, (kind, text) in reversed(FLAGS.items()):
        metavar = "NAME" if kind is str else "X,Y,..." if kind is list else None
        parsed = NumberList() if kind is list else kind
        command = click.option(flag(name), type=parsed, metavar=metavar, help=text)(command)
    return command


def take_channel(options: dict[str, Any]) -> Channel:
    """Takes those flags out of the options."""
    taken = {name: options.pop(name) for name in FLAGS}
    return Channel({name: value for name, value in taken.items() if value is not None})
