# SPDX-License-Identifier: GPL-3.0-or-later
"""Outage scenarios: JSON files, and links written on one line."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from ..theory._link import Link
from ..theory._scenario import MAX_INTERFERERS, Scenario
from ..theory._values import whole
from .text import read_text

VERSION = 1
_LINK_KEYS = [field.name for field in fields(Link)]
_POSITIONAL = 3  # of those keys
_REQUIRED = ["version", "desired", "protection_db"]
_OPTIONAL = ["interferers", "noise_db", "coherent", "shadow_correlation", "cir_db"]
_OPTIONAL += ["branches", "combining", "snr_db"]

# The other ways to give a link: its maker, the keys that it needs, and those that it may have.
_FORMS: list[tuple[str, Callable[..., Link], list[str], list[str]]] = [
    ("Loo's", Link.loo, ["mean_db", "deviation_db", "multipath_db"], ["power_db", "activity"]),
    ("Abdi's", Link.abdi, ["b", "m", "omega"], ["power_db", "activity"]),
    ("a Nakagami", Link.nakagami, ["power_db", "m"], ["shadow_sigma_db", "activity"]),
]
_FORM_KEYS = ["m", "b", "omega", "mean_db", "deviation_db", "multipath_db"]


def _check_keys(entry: object, required: Sequence[str], known: Sequence[str]) -> dict[str, Any]:
    if not isinstance(entry, dict):
        raise ValueError(f"found {entry!r:.40}; it must be an object with {', '.join(required)}")
    for key in entry:
        if key not in known:
            raise ValueError(f"the key {key!r:.40} is unknown; the keys are {', '.join(known)}")
    for key in required:
        if key not in entry:
            raise ValueError(f"{key} is missing")
    return dict(entry)


def _link(values: dict[str, Any]) -> Link:
    special = values.keys() & _FORM_KEYS
    if not special:
        return Link(**_check_keys(values, ["power_db"], _LINK_KEYS))
    if special == {"m"} and values.get("k_factor") == 0:  # as in POWER_DB,0,SHADOW_SIGMA_DB,m=M
        del values["k_factor"]
    name, make, needed, optional = next(
        (form for form in _FORMS if (special - {"m"}) & {*form[2]}), _FORMS[-1]
    )
    takes = f"{name} link takes {', '.join(needed)}, and may take {' and '.join(optional)}"
    for key in values:
        if key not in needed + optional:
            raise ValueError(f"{key} does not belong here; {takes}")
    for key in needed:
        if key not in values:
            raise ValueError(f"{key} is missing; {takes}")
    return make(**values)


def _links(where: str, entry: object, repeatable: bool) -> list[Link]:
    try:
        required = [] if isinstance(entry, dict) else ["power_db"]  # _link knows what each needs
        values = _check_keys(entry, required, _LINK_KEYS + _FORM_KEYS + ["count"] * repeatable)
        count = whole("count", values.pop("count", 1), 1, MAX_INTERFERERS)
        if values.get("k_factor") == "inf":  # JSON has no such number
            values["k_factor"] = float("inf")
        return [_link(values)] * count
    except ValueError as error:
        raise ValueError(f"{where}: {error}") from error


def parse_links(where: str, text: str, *, repeatable: bool) -> list[Link]:
    """From POWER_DB[,K_FACTOR[,SHADOW_SIGMA_DB]][,KEY=VALUE]..., with the keys of a file."""
    where = f"{where} {text}"
    entry: dict[str, object] = {}
    for place, part in enumerate(text.replace("\u2212", "-").split(",")):
        key, named, value = (piece.strip() for piece in part.rpartition("="))
        if not named:
            if place >= _POSITIONAL or list(entry) != _LINK_KEYS[:place]:
                raise ValueError(f"{where}: {value!r} needs a name, as in KEY=VALUE")
            key = _LINK_KEYS[place]
        if key in entry:
            raise ValueError(f"{where}: {key} is given twice")
        try:
            entry[key] = float(value)
        except ValueError:
            entry[key] = value
    return _links(where, entry, repeatable)


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entry: dict[str, Any] = {}
    for key, value in pairs:
        if key in entry:
            raise ValueError(f"{key} is given twice")
        entry[key] = value
    return entry


def _is_ours(version: object) -> bool:
    """People write a version as text too."""
    return version == VERSION or str(version).strip() in (f"{VERSION}", f"{VERSION}.0")


def _settings(document: object) -> dict[str, Any]:
    if isinstance(document, Mapping) and not _is_ours(document.get("version", VERSION)):
        raise ValueError(
            f"version is {document['version']!r:.40}; this gr-fading reads version {VERSION}"
        )
    settings = _check_keys(document, _REQUIRED, _REQUIRED + _OPTIONAL)
    del settings["version"]
    entries = settings.get("interferers", [])
    if not isinstance(entries, list) or len(entries) > MAX_INTERFERERS:
        raise ValueError(f"interferers must be a list of at most {MAX_INTERFERERS} links")
    scenario = Scenario.checked(
        _links("desired", settings["desired"], False)[0],
        [link for i, one in enumerate(entries) for link in _links(f"interferers[{i}]", one, True)],
        settings["protection_db"],
        settings.get("noise_db"),
        settings.get("branches", 1),
        settings.get("combining", "maximal_ratio"),
    )
    if scenario.noise_db is not None and settings.get("snr_db") is not None:
        raise ValueError("noise_db and snr_db both set the noise; give one of them")
    return settings | vars(scenario)


def read_scenario(path: Path) -> dict[str, Any]:
    """The file's settings by name, with its links as `Link`s."""
    text = read_text(path)
    try:
        return _settings(json.loads(text, object_pairs_hook=_once_each))
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise ValueError(f"{path}, {place}: this is not JSON ({error.msg})") from error
    except RecursionError:
        raise ValueError(f"{path}: the JSON is nested too deeply") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from error
