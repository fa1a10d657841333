# SPDX-License-Identifier: GPL-3.0-or-later
"""The menus that choose a profile: its family first, then one of that family."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from .model import Field, Form, Type, parts

TABLE = Path(__file__).parents[1] / "lib/profile/standard_profiles.json"

#: The profile that is chosen, in a condition. A family's value is the id of its menu.
CHOSEN = "(vars()[profile_family] if profile == 'by_family' else profile)"

#: A standard that is not here shows under its bare number.
USES = {
    "3GPP TR 38.901": "5G, scalable",
    "3GPP TS 38.101-4": "5G conformance",
    "3GPP TS 38.101-5": "Satellite conformance",
    "3GPP TR 38.811": "Satellite, scalable",
    "3GPP TS 36.101": "LTE",
    "ETSI ES 201 980": "HF broadcasting, DRM",
    "IEEE 802.11p": "Vehicle to vehicle",
    "ITU-R M.1225": "3G",
    "COST 207": "Rural, urban, hilly",
    "GSM 05.05": "2G",
    "ITU-R F.1487": "HF Watterson, by latitude",
    "ITU-R F.520-2": "HF Watterson, CCIR",
    "IEEE 802.16.3c-01/29r4": "Fixed wireless, SUI",
    "IEEE 802.11-03/940r4": "Wi-Fi, TGn",
}


@dataclass(frozen=True)
class Family:
    id: str
    label: str
    #: Each profile's label.
    choices: dict[str, str]
    #: For each profile: whether the user scales its delays, or it states a Doppler.
    kinds: list[str]


def standard_families() -> list[Family]:
    """One for each document that the profiles cite first."""
    families: dict[str, Family] = {}
    for entry in json.loads(TABLE.read_text(encoding="utf-8")):
        numbered = re.match(r".*? \S*\d[^\s;,]*( \d+\b)*", entry["standard"])
        document = numbered[0] if numbered else entry["standard"]
        key = "profile_" + re.sub(r"\W+", "_", document.lower())
        label = f"{USES[document]} ({document})" if document in USES else document
        family = families.setdefault(key, Family(key, label, {}, []))
        family.choices[entry["name"]] = entry["name"]
        stated = "doppler" if "doppler_hz" in entry else "fixed"
        family.kinds.append("scaled" if "delays_over_rms" in entry else stated)
    return list(families.values())


def menus(
    families: list[Family], default: str, forms: tuple[Form, ...], holds: Type, doc: str
) -> list[Field]:
    """Flowgraphs that name a profile in `profile` itself show that one long menu instead."""
    every = Field(
        "profile", "Profile", "enum", start="by_family", main=True, live=True, holds=holds,
        required=default != "none", doc=doc,
        hidden="profile == 'by_family'",
        choices={"by_family": "Choose by family"}
        | {name: label for family in families for name, label in family.choices.items()},
        attributes={"kind": ["", *(kind for family in families for kind in family.kinds)]},
        forms=forms,
    )  # fmt: skip
    first = Field(
        "profile_family", "Profile Family", "enum",
        next(family.id for family in families if default in family.choices),
        when="profile == 'by_family'", on_canvas=False,
        choices={family.id: family.label for family in families},
    )  # fmt: skip
    second = [
        Field(
            family.id, "Profile", "enum",
            default if default in family.choices else next(iter(family.choices)),
            main=True, when=f"profile == 'by_family' and profile_family == '{family.id}'",
            choices=family.choices, attributes={"kind": family.kinds},
        )
        for family in families
    ]  # fmt: skip
    # The arrow keys on the canvas turn a block's first menu, even a hidden one.
    return [*parts([first, *second]), every]
