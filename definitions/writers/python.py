# SPDX-License-Identifier: GPL-3.0-or-later
"""The Python classes of the blocks and kernels, and the command's flags."""

import textwrap

from ..model import Block, Field, Range
from .words import number, paragraphs

IMPORTS = """
from __future__ import annotations

from math import inf

from numpy.typing import ArrayLike

from . import {}
from ._keywords import checked
from ._values import Panel, Profile, Response, Spectrum, Trajectory
"""


def controls_name(family: str) -> str:
    return family.title().replace("_", "") + "Controls"


def default(field: Field) -> str:
    if field.type.python_default:
        return field.type.python_default
    if field.kind == "string" or (field.kind == "enum" and field.default):
        return repr(field.default)
    if field.kind in ("real", "list") and field.default:
        return repr(float(field.default))
    return field.default or "None"


def allowed(field: Field) -> str:
    if isinstance(limits := field.allows, Range):
        also = f", {limits.remark}" if limits.also else ""
        return " From {} to {}{}.".format(*map(number, limits.bounds()), also)
    return (
        f" One of {', '.join(field.choices)}." if field.kind == "enum" and not field.holds else ""
    )


def described(field: Field) -> str:
    text = f"{field.id}: {field.doc}{allowed(field)}"
    return textwrap.fill(text, 100, initial_indent=" " * 4, subsequent_indent=" " * 8)


def constructor(block: Block, fields: list[Field], bases: str, *about: str) -> str:
    by_name = {each.id: each for each in fields}
    first = [by_name.pop(name) for name in block.positional.split()]
    fields = [*first, *by_name.values()]
    arguments = [
        f"{each.id}: {each.type.python}" + ("" if each.required else f" = {default(each)}")
        for each in fields
    ]
    arguments.insert(len(first), "*")
    text = "\n\n".join(textwrap.fill(part, 93) for part in paragraphs(*about))
    text = "\n".join([textwrap.indent(text, " " * 4).lstrip(), "", *map(described, fields)])
    return f'''
@checked
class {block.name}(_live.{controls_name(block.family)}, {bases}):
    """{text}
    """

    def __init__(self, {", ".join(arguments)}) -> None:
        self._make("{block.name}", {{{", ".join(f'"{f.id}": {f.id}' for f in fields)}}})
'''


def controls(block: Block) -> str:
    text = f"@checked\nclass {controls_name(block.family)}(_controls.{controls_name(block.base)}):"
    for each in block.live():
        read = each.type.python_read or each.type.python
        value = f'self._get("{each.id}")'
        value = f"{read}({value})" if read in ("bool", "int") else f'cast("{read}", {value})'
        doc = textwrap.fill(f'"""{each.summary}"""', 92).replace("\n", "\n" + " " * 8)
        text += f"""
    def set_{each.id}(self, {each.id}: {each.type.python}) -> None:
        {doc}
        self.set({each.id}={each.id})
"""
        text += (
            each.needs_getter
            * f"""
    def {each.id}(self) -> {read}:
        {doc}
        return {value}
"""
        )
    return text


def flags(blocks: list[Block]) -> str:
    takers: dict[str, list[str]] = {}
    fields: dict[str, Field] = {}
    for block in blocks:
        for each in block.going("config"):
            if each.flag and block.name in ("flat_channel", "wssus_channel"):
                takers.setdefault(each.id, []).append(block.name)
                fields.setdefault(each.id, each)
    rows = []
    for name, each in fields.items():
        text = each.summary + allowed(each)
        text += f" Default: {each.default}." * bool(each.default and not each.required)
        pieces = " ".join(map(repr, textwrap.wrap(text, 80, drop_whitespace=False)))
        kind = {"real": "float", "int": "int", "list": "list"}.get(each.kind, "str")
        rows.append(f"{name!r}: ({kind}, {tuple(takers[name])}, {pieces}),")
    return f'''"""The parameters that are flags: type, the channels that take it, and help."""

FLAGS: dict[str, tuple[type, tuple[str, ...], str]] = {{{"".join(rows)}}}
'''


def files(blocks: list[Block]) -> dict[str, str]:
    live = [
        '"""The setters and getters that a block and its kernel share."""',
        "from __future__ import annotations\n",
        "from typing import cast\n\nfrom numpy.typing import ArrayLike\n",
        "from . import _controls\nfrom ._keywords import checked",
        "from ._values import Profile, Response",
        *{block.family: controls(block) for block in blocks}.values(),
    ]
    kernels = [
        '"""The blocks\' maths on NumPy arrays, without a flowgraph. Kernels keep their state."""',
        IMPORTS.format("_kernels, _live"),
        f"__all__ = {sorted(block.name for block in blocks)}",
    ]
    twins = [
        '# mypy: allow-subclassing-any\n"""The blocks. GNU Radio\'s own methods have no types."""',
        IMPORTS.format("_controls, _live, fading_python"),
    ]
    for block in blocks:
        name = block.name
        kernels.append(constructor(block, block.going("config"), f"_kernels.{name}", block.doc))
        fields = block.going("config", "argument", "options")
        bases = f"_controls.Block, fading_python._{name}"
        twins.append(constructor(block, fields, bases, block.doc, block.ports_doc))
    return {
        "python/fading/_live.py": "\n".join(live),
        "python/fading/kernel.py": "\n".join(kernels),
        "python/fading/_blocks.py": "\n".join(twins),
        "python/fading/_flags.py": flags(blocks),
    }
