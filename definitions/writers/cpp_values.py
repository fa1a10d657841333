# SPDX-License-Identifier: GPL-3.0-or-later
"""GRC fields as C++ code. Copied into the C++ templates, which so need no Python package."""

import ast
import re
from typing import Any


def cpp_value(value: Any) -> str:
    if value is None:
        return "std::nullopt"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        # Octal escapes keep any text inside its quotes.
        escaped = re.sub(rb"[^\w -]", lambda match: b"\\%03o" % match[0][0], value.encode())
        return f'"{escaped.decode()}"'
    if hasattr(value, "__len__"):
        return "{" + ", ".join(map(cpp_value, value)) + "}"
    if isinstance(value, complex):
        return f"std::complex<double>({value.real}, {value.imag})"
    if not hasattr(value, "real"):
        raise ValueError(f"C++ output takes names and numbers, not the Python object {value!r}")
    suffix = "ULL" if isinstance(value, int) and value >= 2**63 else ""
    return str(value).replace("inf", "INFINITY") + suffix


def has_variables(code: str) -> bool:
    nodes = list(ast.walk(ast.parse(code.strip() or "None")))
    modules = [node.value for node in nodes if isinstance(node, ast.Attribute)]
    functions = [node.func for node in nodes if isinstance(node, ast.Call)]
    names = [node for node in nodes if isinstance(node, ast.Name) and node.id != "inf"]
    return any(name not in modules + functions for name in names)


def true_division(code: str) -> str:
    return re.sub(r"(?<!/)/(?!/)", "* 1.0 /", code)


def cpp(field: Any) -> str:
    code = str(field)
    if isinstance(field(), str):
        return code if code.isidentifier() else cpp_value(field())
    if not has_variables(code):
        return cpp_value(field())
    return true_division(code) if hasattr(field(), "real") else cpp_value(field())


def cpp_list(field: Any) -> str:
    code = str(field).strip()
    if not has_variables(code):
        return "std::vector<double>" + cpp_value([float(value) for value in field()])
    items = getattr(ast.parse(code, mode="eval").body, "elts", None)
    if items is None:
        return f"std::vector<double>(std::begin({code}), std::end({code}))"
    numbers = (
        true_division(item) if has_variables(item) else cpp_value(value)
        for item, value in zip(map(ast.unparse, items), field(), strict=True)
    )
    return "std::vector<double>{" + ", ".join(f"double({number})" for number in numbers) + "}"


def cpp_matrix(field: Any) -> str:
    rows = [] if field() is None else [[complex(value) for value in row] for row in field()]
    return "gr::fading::correlation_matrix" + cpp_value(rows)


def cpp_names(field: Any) -> str:
    return cpp_value([field()] if isinstance(field(), str) else field())
