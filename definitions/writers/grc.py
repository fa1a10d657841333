# SPDX-License-Identifier: GPL-3.0-or-later
"""The YAML files that GRC reads."""

import re
from dataclasses import replace

import yaml

from ..model import Block, Field, Range, both, message
from .grc_templates import Cpp, Python
from .words import number, paragraphs

# GRC's own int refuses a count typed as 1e6.
DTYPES = {"int": "real", "list": "real_vector", "matrix": "raw", "names": "raw", "name": "raw"}


def dtype(field: Field) -> str:
    return "raw" if field.optional and field.kind != "list" else DTYPES.get(field.kind, field.kind)


def hide(field: Field) -> str:
    """A field shows in the dialog while it applies, and on the canvas if it is main or changed."""
    if field.main:
        shown = "'none'"
    elif not field.on_canvas:
        shown = "'part'"
    elif field.optional and field.kind != "list":
        shown = f"'part' if {field.id} is None else 'none'"
    elif field.kind in ("real", "int", "bool", "enum", "string"):
        default = repr(field.default) if field.kind in ("enum", "string") else field.default
        shown = f"'part' if {field.id} == {default} else 'none'"
    else:
        shown = "'part'"
    if visible := both(field.when, field.hidden and f"not ({field.hidden})"):
        return f"${{ ({shown}) if {visible} else 'all' }}"
    return f"${{ {shown} }}" if " if " in shown else shown.strip("'")


def parameter(field: Field) -> dict[str, object]:
    choices = field.choices or ({"False": "No", "True": "Yes"} if field.kind == "bool" else {})
    entries = {
        "id": field.id,
        "label": field.label,
        "category": field.tab,
        "dtype": dtype(field),
        "default": field.default,
        "options": list(choices),
        "option_labels": list(choices.values()),
        "option_attributes": field.attributes,
        "hide": hide(field),
    }
    return {key: value for key, value in entries.items() if value}


def rule_of_x(allows: Range | str) -> str:
    if isinstance(allows, str):
        return allows
    rule = f"{number(allows.low)} <= x <= {number(allows.high)}"
    rule += f" or x == {allows.also}" if allows.also else ""
    return re.sub(r"-?inf", r"float('\g<0>')", rule)


def assertions(field: Field) -> list[str]:
    rule = rule_of_x(field.allows)
    if field.kind == "list":
        blank, rule = f"len({field.id}) == 0", rule and f"all({rule} for x in {field.id})"
    else:
        blank, rule = f"{field.id} is None", re.sub(r"\bx\b", field.id, rule)
    if field.kind == "int":
        rule = both(rule, f"{field.id} % 1 == 0")
    rule = both(field.check, rule)
    rules = [f"{blank} or {rule}" if field.optional else rule] if rule else []
    if field.blank_when:
        rules.append(f"not {blank} or {field.blank_when}")
    excuse = f"not ({field.when}) or " if field.when else ""
    return [f"${{ {excuse}{each} }}" for each in rules]


def documentation(block: Block) -> str:
    parts = paragraphs(block.doc, block.ports_doc)
    parts += [f"{field.label}: {field.doc}" for field in block.fields if field.doc]
    live = ", ".join(field.id for field in block.fields if field.live)
    parts.append(
        "These can change while the flowgraph runs, by a variable or by a dictionary or pair on "
        f"the cmd port: {live}. A dictionary's offset key names the sample at which it acts."
    )
    return "\n\n".join(parts) + "\n"


def represent_text(dumper: yaml.SafeDumper, text: str) -> yaml.Node:
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)


yaml.SafeDumper.add_representer(str, represent_text)


def block_file(block: Block) -> str:
    shown = [replace(f, default=f.start or f.default) for f in block.fields if f.in_grc]
    block = replace(block, fields=shown)
    content = {
        "id": f"fading_{block.name}",
        "label": f"{block.label}\n{block.known_as}",
        "category": f"[Fading]/{block.category}",
        "flags": ["python", "cpp"],
        "parameters": [parameter(field) for field in block.fields],
        "inputs": [*block.inputs, message("cmd")],
        "outputs": block.outputs,
        "asserts": [text for field in block.fields for text in assertions(field)],
        "templates": Python(block).templates(),
        "cpp_templates": Cpp(block).templates(),
        "documentation": documentation(block),
        "file_format": 1,
    }
    text: str = yaml.safe_dump(content, sort_keys=False, width=float("inf"))
    return text


def files(blocks: list[Block]) -> dict[str, str]:
    return {f"grc/fading_{block.name}.block.yml": block_file(block) for block in blocks}
