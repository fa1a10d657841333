# SPDX-License-Identifier: GPL-3.0-or-later
"""What a definition says about a block and its parameters."""

import math
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Literal

Kind = Literal[
    "real", "int", "bool", "enum", "string", "file_open", "list", "matrix", "names", "name"
]
Port = dict[str, str | bool]


@dataclass(frozen=True)
class Type:
    cpp: str
    #: What Python accepts.
    python: str
    #: What the getters return, if not the same.
    cpp_read: str = ""
    python_read: str = ""
    #: The default in C++, if it is not the field's.
    cpp_default: str = ""
    python_default: str = ""


TYPES = {
    "real": Type("double", "float"),
    "int": Type("int64_t", "int"),
    "bool": Type("bool", "bool"),
    "enum": Type("std::string", "str"),
    "string": Type("std::string", "str"),
    "list": Type("std::vector<double>", "ArrayLike", python_read="list[float]"),
    "matrix": Type("correlation_matrix", "ArrayLike"),
}


@dataclass(frozen=True)
class Range:
    """The numbers allowed. A bound may be an expression of the fields before, such as samp_rate."""

    low: float | str
    high: float | str
    remark: str = ""
    #: An infinity that is allowed too.
    also: float | None = None

    def bounds(self) -> tuple[float | str, float | str]:
        return self.low, self.high


DECIBELS = Range(-180, 180)  # keeps the product of two powers inside the range of a float


def decibels_or(infinity: float, meaning: str) -> Range:
    return replace(DECIBELS, remark=f"or {infinity} {meaning}", also=infinity)


LINEAR = Range(0, math.inf, "linear")
UP_TO_NYQUIST = Range(0, "samp_rate / 2", "half of samp_rate")
IN_BAND = replace(UP_TO_NYQUIST, low="-samp_rate / 2")


@dataclass(frozen=True)
class Form:
    """An argument's code while `when` holds, or if no other does. {id} is a field's code."""

    when: str
    python: str
    cpp: str


@dataclass(frozen=True)
class Field:
    """A parameter, and its line in GRC. `when` and `check` are Python expressions of fields."""

    id: str
    label: str
    kind: Kind
    #: As a user would type it in GRC.
    default: str = ""
    _: KW_ONLY
    #: The first sentence stands alone as the help of a flag or a setter.
    doc: str = ""
    #: For the number, or for each of a list. An expression of x is checked by GRC alone.
    allows: Range | str = ""
    #: Each value's label.
    choices: dict[str, str] = field(default_factory=dict)
    #: May be None, which in GRC is a blank.
    optional: bool = False
    #: Python has no default for it.
    required: bool = False
    #: Has a setter, a getter, a GRC callback and a key on the cmd port.
    live: bool = False
    #: False where the block's base class has the getter.
    needs_getter: bool = True
    #: Is a flag of gr_fading apply.
    flag: bool = False
    #: If it is not that of its kind.
    holds: Type | None = None
    #: Where C++ takes it: a member of either struct, an argument of make(), a setter called after
    #: make(), or nowhere, being only a part of another field's form or condition in GRC.
    goes: Literal["config", "options", "argument", "setter", "part"] = "config"

    # The rest is for GRC alone.
    in_grc: bool = True
    #: What a new block shows, if not the default.
    start: str = ""
    attributes: dict[str, list[str]] = field(default_factory=dict)
    tab: str = ""
    #: Shown on the canvas even at its default.
    main: bool = False
    #: False keeps it off the canvas even when changed.
    on_canvas: bool = True
    #: Left out of the dialog while this holds, though it still applies.
    hidden: str = ""
    when: str = ""
    #: Passed to Python for a required argument that does not apply.
    otherwise: str = ""
    check: str = ""
    #: An optional field may be blank only while this holds.
    blank_when: str = ""
    #: The first that holds is used; with none, the field's own value.
    forms: tuple[Form, ...] = ()

    @property
    def type(self) -> Type:
        if self.holds or not self.optional:
            return self.holds or TYPES[self.kind]
        plain = TYPES[self.kind]
        cpp = plain.cpp if self.kind in ("list", "matrix") else f"std::optional<{plain.cpp}>"
        return Type(cpp, f"{plain.python} | None", python_read=plain.python_read)

    @property
    def help(self) -> str:
        if not self.doc:
            raise ValueError(f"the parameter {self.id} has no doc")
        return self.doc[0].upper() + self.doc[1:]

    @property
    def summary(self) -> str:
        return self.help.split(". ")[0].removesuffix(".") + "."


@dataclass(frozen=True)
class Struct:
    """A C++ struct of parameters."""

    name: str
    #: Programs may give released members by position, so these come first, in this order.
    released: str
    base: "Struct | None" = None


@dataclass(frozen=True)
class Block:
    """A block, and the kernel of the same name."""

    name: str
    label: str
    category: str
    _: KW_ONLY
    #: What else users call it. GRC searches only ids and labels, so it is the label's second line.
    known_as: str
    config: Struct
    options: Struct | None = None
    #: Its setters and getters are the class FAMILY_controls, whose base is BASE_controls.
    family: str
    base: str = "channel"
    #: If the kernel is declared in another one's.
    kernel_header: str = ""
    #: The arguments that Python takes without a keyword.
    positional: str = ""
    #: In the order of GRC's dialog.
    fields: list[Field]
    inputs: list[Port]
    outputs: list[Port]
    doc: str
    #: What only the block has.
    ports_doc: str = ""

    def going(self, *where: str) -> list[Field]:
        return [each for each in self.fields if each.goes in where]

    def live(self) -> list[Field]:
        return [each for each in self.going("config") if each.live]


def both(first: str, second: str) -> str:
    return " and ".join(f"({part})" if " or " in part else part for part in (first, second) if part)


def rising(name: str) -> str:
    return f"list({name}) == sorted(set({name}))"


def only(when: str, fields: list[Field]) -> list[Field]:
    return [replace(each, when=both(when, each.when)) for each in fields]


def on_tab(tab: str, fields: list[Field]) -> list[Field]:
    return [replace(each, tab=tab) for each in fields]


def parts(fields: list[Field]) -> list[Field]:
    return [replace(each, goes="part") for each in fields]


def stream(label: str, dtype: str = "complex", **more: str | bool) -> Port:
    return {"label": label, "domain": "stream", "dtype": dtype, **more}


def message(name: str) -> Port:
    return {"id": name, "domain": "message", "optional": True}
