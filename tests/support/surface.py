# SPDX-License-Identifier: GPL-3.0-or-later
"""Everything public, one line each. As a script, adds what is new to tests/saved."""

import inspect
import re
from pathlib import Path

import click
from gnuradio import fading
from gnuradio.fading._cli import main

ROOT = Path(__file__).parents[2]
SAVED = ROOT / "tests/saved/public-names.txt"


def arguments(function):
    signature = inspect.signature(function)
    plain = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    found = re.split(r", (?![^(]*\))", str(inspect.Signature(plain))[1:-1])
    return [argument for argument in found if argument not in ("self", "")]


def function_lines(name, function):
    yield name
    given = arguments(function)
    positional = given.index("*") if "*" in given else len(given)
    for index, argument in enumerate(given):
        if argument != "*":
            yield f"{name}({argument})" + (f" at {index}" if index < positional else "")


def own_members(cls):
    ours = [base for base in cls.__mro__ if base.__module__.startswith("gnuradio.fading")]
    names = {name for base in ours for name in vars(base)}
    names |= set(getattr(cls, "__dataclass_fields__", ()))
    return sorted(name for name in names if not name.startswith("_"))


def python_lines(prefix, module):
    for name in module.__all__:
        value = getattr(module, name)
        path = f"{prefix}.{name}"
        if inspect.ismodule(value):
            yield from python_lines(path, value)
        elif inspect.isclass(value):
            yield from function_lines(path, value.__init__)
            for member in own_members(value):
                found = getattr(value, member, None)
                yield from (
                    function_lines(f"{path}.{member}", found)
                    if callable(found)
                    else [f"{path}.{member}"]
                )
        else:
            yield from function_lines(path, value)


def header_lines():
    for header in (ROOT / "include").rglob("*.h"):
        yield f"#include <{header.relative_to(ROOT / 'include')}>"
        for name, body in re.findall(
            r"^struct (\w+)[^{;]*\{(.*?)^\};", header.read_text(), re.S | re.M
        ):
            members = re.findall(r"^    [\w:<>, ]+ (\w+)(?: = .*)?;", body, re.M)
            yield from (f"{name}::{member} at {index}" for index, member in enumerate(members))


def command_lines():
    context = click.Context(main)
    for name in main.list_commands(context):
        yield f"gr_fading {name}"
        for parameter in main.get_command(context, name).params:
            yield from (
                f"gr_fading {name} {flag}" for flag in parameter.opts + parameter.secondary_opts
            )


def lines():
    return sorted({*python_lines("fading", fading), *header_lines(), *command_lines()})


def released():
    # The one default that has moved. It chooses buffers, and changes no sample.
    text = SAVED.read_text().replace("(low_latency=False)", "(low_latency=None)")
    # The same, as Python now prints them.
    text = text.replace("(max_delay=1024.0)", "(max_delay=1024)")
    text = text.replace(".set(**kwargs)", ".set(**changes)")
    return set(text.splitlines())


if __name__ == "__main__":
    with open(SAVED, "a") as file:
        file.writelines(f"{line}\n" for line in sorted(set(lines()) - released()))
