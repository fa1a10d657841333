# SPDX-License-Identifier: GPL-3.0-or-later
"""A mistyped keyword is answered with the nearest right one."""

import difflib
import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeVar, cast

Checked = TypeVar("Checked", bound=Callable[..., Any])


def nearest(typed: str, names: list[str]) -> str:
    """A sentence that offers the nearest name, or all of them."""
    # A unit left off is the commonest slip.
    near = [name for name in names if name.startswith(f"{typed}_")]
    near += difflib.get_close_matches(typed.lower(), names, n=1)
    return f"Did you mean {near[0]!r}?" if near else f"It takes {', '.join(names)}."


def _refusal(function: Callable[..., Any], typed: str, names: list[str]) -> TypeError:
    advice = nearest(typed, names)
    called = function.__qualname__.removesuffix(".__init__")
    return TypeError(f"{called}() got an unexpected keyword argument {typed!r}. {advice}")


def _guarded(function: Callable[..., Any]) -> Callable[..., Any]:
    code = inspect.unwrap(function).__code__
    names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    known = frozenset(names)
    if code.co_flags & inspect.CO_VARKEYWORDS or known <= {"self"}:
        return function

    @functools.wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        if not kwargs:
            return function(*args)
        if not known.issuperset(kwargs):
            offered = [name for name in names if name not in ("self", "cls")]
            raise _refusal(function, next(key for key in kwargs if key not in known), offered)
        return function(*args, **kwargs)

    return call


def checked(public: Checked) -> Checked:
    """For a function, or for a class's constructor and public methods."""
    if not inspect.isclass(public):
        return cast(Checked, _guarded(public))
    for name, member in list(vars(public).items()):
        if name.startswith("_") and name != "__init__":
            continue
        if isinstance(member, staticmethod | classmethod):
            setattr(public, name, type(member)(_guarded(member.__func__)))
        elif inspect.isfunction(member):
            setattr(public, name, _guarded(member))
    return public
