# SPDX-License-Identifier: GPL-3.0-or-later
"""The entry point of gr_fading."""

import io
import sys
from contextlib import redirect_stderr

from . import __version__
from .diagnosis import diagnose, summary


def main() -> None:
    """Run the command line; if it cannot be imported, say why."""
    try:
        # A wrong NumPy prints pages before it fails, which would bury the advice.
        with redirect_stderr(io.StringIO()) as warnings:
            from gnuradio.fading._cli import main as command_line
    except ImportError as error:
        if sys.argv[1:] == ["--version"]:
            print(f"gr_fading {__version__}")
            return
        if sys.argv[1:2] == ["doctor"]:
            print(f"{summary()}\n\nProblem: {diagnose(error)}")
            sys.exit(1)
        sys.exit(f"Error: {diagnose(error)}")
    print(warnings.getvalue(), end="", file=sys.stderr)
    command_line(prog_name="gr_fading")
