# SPDX-License-Identifier: GPL-3.0-or-later
"""Warnings that point at the user's own line, and that a loop of ours does not repeat."""

import inspect
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

_OURS = (f"{__package__}.", "contextlib.")
_quiet = ContextVar("quiet", default=False)


def warn(text: str) -> None:
    """A UserWarning at the nearest call from outside this package."""
    if _quiet.get():
        return
    frame, level = inspect.currentframe(), 1
    while frame and f"{frame.f_globals.get('__name__')}.".startswith(_OURS):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, stacklevel=level)


@contextmanager
def quietly() -> Iterator[None]:
    """No warnings from this thread, for what has given them before."""
    token = _quiet.set(True)
    try:
        yield
    finally:
        _quiet.reset(token)


@contextmanager
def each_once(show: Callable[[str], None] | None = None) -> Iterator[None]:
    """Let each text of a UserWarning through once: to `show`, or else where it would have gone."""
    before = warnings.showwarning
    seen: set[str] = set()
    active = True  # another thread may put this hook back after the end

    def hook(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if active and issubclass(category, UserWarning):
            if str(message) in seen:
                return
            seen.add(str(message))
            if show:
                show(str(message))
                return
        before(message, category, *place, **more)

    warnings.showwarning = hook
    try:
        yield
    finally:
        warnings.showwarning, active = before, False
