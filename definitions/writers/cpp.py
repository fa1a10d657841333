# SPDX-License-Identifier: GPL-3.0-or-later
"""The C++ structs, setters and block headers, the tables of parameters, and the bindings."""

import re

from ..model import Block, Field, Range, Struct
from .words import number, paragraphs


def source(includes: str, body: str, namespace: str = "gr::fading") -> str:
    return f"{includes}\n\nnamespace {namespace}\n{{\n\n{body}\n\n}} // namespace {namespace}\n"


def included(*names: str) -> str:
    return "".join(f"#include <gnuradio/fading/{name}.h>\n" for name in names)


def literal(value: float | str) -> str:
    return number(value).replace("inf", "std::numeric_limits<double>::infinity()")


def default(field: Field) -> str:
    if field.type.cpp_default or field.default in ("", "None"):
        return field.type.cpp_default or "{}"
    if field.kind in ("enum", "string"):
        return f'"{field.default}"'
    if field.kind == "list":
        return f"{{{field.default}}}"
    return field.default.lower() if field.kind == "bool" else literal(field.default)


def structs(blocks: list[Block]) -> dict[Struct, list[Field]]:
    """Each struct's members, with those of its base, in C++'s order."""
    found: dict[Struct, list[Field]] = {}
    for block in blocks:
        for struct, goes in ((block.config, "config"), (block.options, "options")):
            if struct and struct not in found:
                first = [each.id for each in found[struct.base]] if struct.base else []
                members = {each.id: each for each in block.going(goes)}
                order = dict.fromkeys([*first, *struct.released.split(), *members])
                found[struct] = [members[name] for name in order]
    return found


def declaration(struct: Struct, members: list[Field]) -> str:
    lines = []
    for each in members:
        choices = each.kind == "enum" and not each.holds and f" One of {', '.join(each.choices)}."
        lines += [
            f"/// {each.help}{choices or ''}",
            f"{each.type.cpp} {each.id} = {default(each)};",
        ]
    base = f" : {struct.base.name}" if struct.base else ""
    return "\n".join([f"struct {struct.name}{base} {{", *lines, "};"])


def controls(block: Block) -> str:
    lines = []
    for each in block.live():
        cpp = each.type.cpp
        given = [f"const {cpp}&" if re.search("vector|string|^[A-Z]", cpp) else cpp]
        if cpp == "std::optional<Profile>":  # so that braces can make the Profile
            given = ["const Profile&", "std::nullopt_t"]
        read = each.type.cpp_read or cpp
        lines += [f'void set_{each.id}({it} value) {{ put("{each.id}", value); }}' for it in given]
        getter = f'{read} {each.id}() const {{ return take<{read}>("{each.id}"); }}'
        lines += [getter] * each.needs_getter
    base = f"{block.base}_controls" if block.base else "controls"
    base = base if block.base.endswith("_reading") else f"virtual {base}"  # as they were released
    head = f"class FADING_API {block.family}_controls : public {base}\n{{\npublic:"
    return "\n".join([head, *lines, "};"])


def public_header(blocks: list[Block]) -> str:
    members = structs(blocks)
    parts = ["using correlation_matrix = std::vector<std::vector<std::complex<double>>>;"]
    parts += [
        declaration(struct, fields[len(members[struct.base]) if struct.base else 0 :])
        for struct, fields in members.items()
    ]
    parts += {block.family: controls(block) for block in blocks}.values()
    includes = included(
        "buffer_choice", "kernel/probe", "optional_setting", "panel", "response", "trajectory"
    )
    return source(f"#pragma once\n\n{includes}\n#include <limits>", "\n\n".join(parts))


def block_header(block: Block) -> str:
    arguments = [f"const {block.config.name}& config"]
    for each in block.going("argument"):
        cpp = f"const {each.type.cpp}&" if each.kind == "string" else each.type.cpp
        arguments.append(f"{cpp} {each.id} = {default(each)}")
    arguments += [f"const {block.options.name}& options = {{}}"] if block.options else []
    body = f"""/// {" ".join(paragraphs(block.doc, block.ports_doc))}
        class FADING_API {block.name} : public virtual gr::block, public {block.family}_controls
        {{
        public:
            using sptr = std::shared_ptr<{block.name}>;
            static sptr make({", ".join(arguments)});
        }};"""
    kernel = included(f"kernel/{block.kernel_header or block.name}")
    return source(f"#pragma once\n\n#include <gnuradio/block.h>\n{kernel}", body)


def table(struct: Struct, members: list[Field]) -> str:
    rows = []
    for each in members:
        row = f'field("{each.id}", &c.{each.id})' + ".live()" * each.live
        row += ".optional()" * (each.optional and each.kind == "list")
        if isinstance(allowed := each.allows, Range):
            low, high = (literal(x).replace("samp_rate", "c.samp_rate") for x in allowed.bounds())
            row += f'.within({low}, {high}, "{allowed.remark}")'.replace(', "")', ")")
            row += f".or_else({literal(allowed.also)})" if allowed.also else ""
            row += ".whole()" if each.kind == "int" and each.type.cpp == "double" else ""
        if each.kind == "enum" and not each.holds:
            row += ".one_of({" + ", ".join(f'"{choice}"' for choice in each.choices) + "})"
        rows.append(row + ",")
    return "\n".join([f"fields fields_of({struct.name}& c) {{ return {{", *rows, "}; }"])


def binding(block: Block) -> str:
    arguments = [f"converted<{block.config.name}>(given)"]
    arguments += [f'converted<{f.type.cpp}>(given, "{f.id}")' for f in block.going("argument")]
    arguments += [f"converted<{block.options.name}>(given)"] if block.options else []
    return f"""bind_twins<{block.name}, kernel::{block.name}, {block.config.name}>(
        module, "{block.name}",
        [](const py::dict& given) {{ return {block.name}::make({", ".join(arguments)}); }});"""


def files(blocks: list[Block]) -> dict[str, str]:
    members = structs(blocks)
    headers = included(*sorted(block.name for block in blocks))
    return {
        "include/gnuradio/fading/parameters.h": public_header(blocks),
        **{f"include/gnuradio/fading/{block.name}.h": block_header(block) for block in blocks},
        "lib/parameters/tables.h": source(
            '#pragma once\n\n#include "parameters/field.h"',
            "\n".join(f"FADING_API fields fields_of({struct.name}& c);" for struct in members),
        ),
        "lib/parameters/tables.cc": source(
            '#include "parameters/tables.h"', "\n\n".join(table(*it) for it in members.items())
        ),
        "python/fading/bindings/bind_blocks.cc": source(
            f'#include "twins.h"\n\n{headers}',
            "\n".join(["void bind_blocks(py::module& module) {", *map(binding, blocks), "}"]),
            "gr::fading::bindings",
        ),
    }
