# SPDX-License-Identifier: GPL-3.0-or-later
"""Text that every language's files share."""


def number(value: float | str) -> str:
    """As short as it can be without rounding."""
    if isinstance(value, str) or float(f"{value:g}") != value:
        return str(value)
    return f"{value:g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def paragraphs(*texts: str) -> list[str]:
    return [" ".join(text.split()) for text in texts if text]
