# SPDX-License-Identifier: GPL-3.0-or-later
"""The gr_fading command: each subcommand is the `command` of the module of its name."""

import warnings
from importlib import import_module
from typing import Any

import click

from _gr_fading import __version__
from _gr_fading.diagnosis import missing_package

from .._channel import OptionError
from .._warnings import each_once

COMMANDS: list[str] = [
    "outage",
    "plan",
    "companion",
    "doctor",
    "analyze",
    "apply",
    "bridge",
    "profiles",
    "reproduce",
    "satellite",
    "verify",
]


def _advice(error: ModuleNotFoundError) -> click.ClickException:
    if not error.name or error.name.startswith("gnuradio"):
        return click.ClickException(f"{error}. Install gr-fading and GNU Radio again.")
    return click.ClickException(str(missing_package(error.name)))


def _unavailable(name: str, error: ModuleNotFoundError) -> click.Command:
    """Stands in for a subcommand that lacks a package, so that --help still lists them all."""

    def refuse() -> None:
        raise _advice(error)

    return click.Command(
        name,
        callback=refuse,
        help=f"Needs the Python package {error.name}.",
        add_help_option=False,
        context_settings={"ignore_unknown_options": True, "allow_extra_args": True},
    )


def _show_warning(text: str) -> None:
    click.echo(f"Warning: {' '.join(text.split())}", err=True)


class _Commands(click.Group):
    """Imports a subcommand only when it is used, and gives each refusal or warning one line."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        try:
            command: click.Command = import_module(f".{cmd_name}", __name__).command
        except ModuleNotFoundError as error:
            return _unavailable(cmd_name, error)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with warnings.catch_warnings(), each_once(_show_warning):
                # Last among the filters, so that PYTHONWARNINGS still has its say.
                warnings.simplefilter("always", UserWarning, append=True)
                return super().invoke(ctx)
        except BrokenPipeError:
            raise  # Click ends quietly when the reader has gone
        except ModuleNotFoundError as error:
            raise _advice(error) from error
        except OSError as error:
            where = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{where}{error.strerror or error}") from error
        except OptionError as error:
            raise click.UsageError(str(error)) from error
        except (ValueError, UserWarning) as error:
            raise click.ClickException(str(error)) from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="gr_fading %(version)s")
def main() -> None:
    """Fading channels and interference for GNU Radio."""
