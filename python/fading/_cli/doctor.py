# SPDX-License-Identifier: GPL-3.0-or-later
"""gr_fading doctor, once the package has been imported. The launcher covers a failed import."""

import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

import click

from _gr_fading import diagnosis
from _gr_fading.diagnosis import Finding
from _gr_fading.layout import private_root, python_command, read_layout

from ._grc_checks import missing_definitions, missing_window, unseen_definitions


def _hidden_by_another_copy() -> Finding | None:
    root, package = private_root(), Path(__file__).parents[1]
    if root is None or root in package.parents:
        return None
    return Finding(
        f"The gr-fading in {package} hides the one in {root}.", "uninstall one of the two."
    )


def _other_python_on_path() -> Finding | None:
    python = shutil.which("python3")
    probe = "from gnuradio.fading import flat_channel"
    if python is None or diagnosis.output_of(python, "-c", probe) is not None:
        return None
    return Finding(
        f"The python3 on PATH, {python}, cannot import gnuradio.fading.",
        f"run your scripts with {python_command()}",
    )


@click.command()
def command() -> None:
    """Check the installation, and say how to mend it.

    Exits with 1 after a problem. A note is about something that only some uses need.
    """
    layout = read_layout()
    problems = [diagnosis.wrong_numpy(), _hidden_by_another_copy(), missing_definitions(layout)]
    notes = [
        _other_python_on_path(),
        missing_window(),
        unseen_definitions(layout) if layout else None,
        *(
            diagnosis.missing_package(name)
            for name in diagnosis.DEPENDENCIES
            if not find_spec(name)
        ),
    ]
    click.echo(diagnosis.summary())
    for label, findings in (("Problem", problems), ("Note", notes)):
        for finding in filter(None, findings):
            click.echo(f"\n{label}: {finding}")
    if any(problems):
        sys.exit(1)
    click.echo("\ngnuradio.fading loads, and no problem was found.")
