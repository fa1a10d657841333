# SPDX-License-Identifier: GPL-3.0-or-later
"""The gr_fading command: each subcommand is the `command` of the module of its name."""

from importlib import import_module
from typing import Any

import click

COMMANDS: list[str] = ["analyze", "apply", "reproduce"]


class _Commands(click.Group):
    """Imports a subcommand only when it is used, and turns refusals into one line."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f".{cmd_name}", __name__).command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise  # Click ends quietly when the reader has gone
        except OSError as error:
            where = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{where}{error.strerror or error}") from error
        except ValueError as error:
            raise click.ClickException(str(error)) from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
def main() -> None:
    """Fading channels and interference for GNU Radio."""
