# SPDX-License-Identifier: GPL-3.0-or-later
"""The Mako templates from which GRC writes Python and C++."""

import re
from abc import ABC, abstractmethod
from pathlib import Path

from ..model import Block, Field, Form

PLACEHOLDER = re.compile(r"(?<!\$)\{(\w+)\}")

# GRC refuses a block whose id is an imported name, so a flowgraph's own `inf` stops the import.
IMPORTS = """\
from gnuradio import fading
<% param = vars(id).get('_param') %>\\
% if param and 'inf' not in map(lambda block: block.name, param.parent_flowgraph.blocks):
from math import inf
% endif
"""


def in_template(expression: str) -> str:
    """A template finds a field by its id in `context`, and a condition in `vars()`."""
    return expression.replace("vars()[", "context[")


class Language(ABC):
    def __init__(self, block: Block) -> None:
        self.block = block
        self.fields = {each.id: each for each in block.fields}

    @abstractmethod
    def value(self, field: Field) -> str:
        """The code for what the user typed or chose."""

    @abstractmethod
    def form(self, form: Form, in_callback: bool) -> str: ...

    def code(self, field: Field) -> str:
        return f"${{{field.id}_code()}}" if field.forms else self.value(field)

    def live_code(self, field: Field) -> str:
        return self.code(field)

    def condition(self, when: str) -> str:
        """In a template a field is its code, and a call gives its value."""

        def valued(word: re.Match[str]) -> str:
            field = self.fields.get(word[0])
            return f"{word[0]}()" if field and field.kind != "enum" else word[0]

        return in_template(re.sub(r"'[^']*'|[\w.]+", valued, when))

    def guarded(self, field: Field, line: str, otherwise: str = "") -> str:
        if not field.when:
            return f"{line}\n"
        rest = f"% else:\n{otherwise}\n" if otherwise else ""
        return f"% if {self.condition(field.when)}:\n{line}\n{rest}% endif\n"

    def definitions(self, text: str, in_callback: bool = False) -> str:
        """The Mako functions that `text` calls for fields with forms, and those that they call."""
        found = ""
        for field in self.block.fields:
            if f"${{{field.id}_code()}}" not in text:
                continue
            body = ""
            otherwise = self.value(field)
            for form in field.forms:
                code = PLACEHOLDER.sub(
                    lambda name: self.code(self.fields[name[1]]),
                    in_template(self.form(form, in_callback)),
                )
                if form.when:
                    body += f"% {'elif' if body else 'if'} {self.condition(form.when)}:\n{code}\n"
                else:
                    otherwise = code
            body += f"% else:\n{otherwise}\n% endif\n"
            found += self.definitions(body, in_callback)
            found += f'<%def name="{field.id}_code()" filter="trim">\n{body}</%def>\\\n'
        return found

    def callbacks(self) -> list[str]:
        found = []
        for field in self.block.fields:
            if field.live:
                call = f"set_{field.id}({self.live_code(field)})"
                text = self.guarded(field, call + "\\") if field.when else call
                found.append(self.definitions(text, in_callback=True) + text)
        return found

    def lines(self, goes: str, pattern: str) -> str:
        return "".join(
            self.guarded(field, pattern.format(id=field.id, code=self.code(field)))
            for field in self.block.fields
            if field.goes == goes
        )


class Python(Language):
    def value(self, field: Field) -> str:
        if field.kind == "enum":
            return f"'${{{field.id}}}'"
        code = f"${{{field.id} or None}}" if field.optional else f"${{{field.id}}}"
        # Brackets keep "0, 1.5" one argument.
        return f"({code})" if field.kind in ("list", "matrix", "names", "name") else code

    def form(self, form: Form, in_callback: bool) -> str:
        # In a callback GRC puts "self." before every word that names a variable, keywords too.
        if in_callback:
            return re.sub(r"(\w+)=(\{\w+\})", r"**{'\1': \2}", form.python)
        return form.python

    def templates(self) -> dict[str, object]:
        make = f"fading.{self.block.name}(\n"
        for field in self.block.fields:
            if field.goes not in ("setter", "part"):
                otherwise = field.otherwise and f"    {field.id}={field.otherwise},"
                make += self.guarded(field, f"    {field.id}={self.code(field)},", otherwise)
        make += ")\n" + self.lines("setter", "self.${{id}}.set_{id}({code})")
        return {
            "imports": IMPORTS,
            "make": self.definitions(make) + make.removesuffix("\n"),
            "callbacks": self.callbacks(),
        }


class Cpp(Language):
    def value(self, field: Field) -> str:
        if field.kind == "enum":
            return f'"${{{field.id}}}"'
        if field.kind in ("list", "matrix", "names"):
            return f"${{cpp_{field.kind}({field.id})}}"
        if field.kind == "name":
            return f"${{cpp_value({field.id}())}}"
        return f"${{cpp({field.id})}}"

    def live_code(self, field: Field) -> str:
        # GRC uses a callback only if it holds a variable, so a number needs no converter.
        if field.kind in ("real", "int", "bool"):
            return f"${{{field.id}.replace('/', '* 1.0 /')}}"
        return self.code(field)

    def form(self, form: Form, in_callback: bool) -> str:
        return form.cpp

    def templates(self) -> dict[str, object]:
        block = self.block
        make = ""
        arguments = []
        for goes, struct in (("config", block.config), ("options", block.options)):
            if struct:
                make += f"    gr::fading::{struct.name} ${{id}}_{goes};\n"
                make += self.lines(goes, f"    ${{{{id}}}}_{goes}.{{id}} = {{code}};")
                arguments.append(f"${{id}}_{goes}")
        arguments[1:1] = [self.code(field) for field in block.fields if field.goes == "argument"]
        make += f"    this->${{id}} = gr::fading::{block.name}::make({', '.join(arguments)});\n"
        make += self.lines("setter", "    this->${{id}}->set_{id}({code});")
        return {
            "includes": [f"#include <gnuradio/fading/{block.name}.h>", "#include <cmath>"],
            "declarations": f"gr::fading::{block.name}::sptr ${{id}};",
            "make": with_converters(self.definitions(make) + "{\n" + make + "}"),
            "callbacks": [with_converters(text) for text in self.callbacks()],
            "packages": ["gnuradio-fading"],
            "link": ["gnuradio::gnuradio-fading"],
        }


def with_converters(text: str) -> str:
    if "${cpp" not in text:
        return text
    source = Path(__file__).with_name("cpp_values.py").read_text(encoding="utf-8")
    code = re.sub(r"\n+", "\n", source[source.index("import ast") :])
    return f"<%!\n{code}%>\\\n{text}"
