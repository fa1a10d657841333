# SPDX-License-Identifier: GPL-3.0-or-later
"""The bridge's settings, from flags, a YAML file or a control message, checked in one place."""

import math
import re
import secrets
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .._channel import ANTENNAS, FLAGS, Channel, OptionError
from .._keywords import nearest
from .._warnings import warn

MAX_STATIONS = 32
MAX_ANTENNAS = 8
MAX_CHANGES = 100_000

_KINDS = {name: kind for name, (kind, _) in FLAGS.items()} | dict.fromkeys(ANTENNAS, str)
CHANNEL_KEYS = tuple(_KINDS)
#: The bridge's own numbers, and their ranges.
_NUMBERS = {
    "samp_rate": (1e3, 1e10),
    "snr_db": (-150, math.inf),
    "gain_db": (-150, 150),
    "loss_db": (-150, math.inf),
    "cir_db": (-150, math.inf),
    "level_db": (-150, 150),
    "patience_s": (1, math.inf),
    "at_s": (0, 1e9),
}
_SHARED = (*CHANNEL_KEYS, "snr_db", "loss_db")
_TOP = (*_SHARED, "samp_rate", "gain_db", "patience_s", "seed", "control", "version")
_SECTIONS = ("base", "handsets", "interferers", "schedule")
_OF_ROLE = {
    "base": ("snr_db",),
    "handset": _SHARED,
    "interferer": (*CHANNEL_KEYS, "cir_db", "heard_by"),
}
_FILES = ("trajectory", "response")  # a message never makes the bridge open one
_LIVE = (
    *(key for key in _SHARED if key not in (*_FILES, "response_end")),
    "cir_db",
    "level_db",
    "link",
)


@dataclass(frozen=True)
class StationConfig:
    name: str
    role: str
    #: Each antenna's tx and rx address.
    ports: list[tuple[str, str | None]]
    channel: Channel
    #: Of an interferer: its CIR.
    loss_db: float
    #: Of its own receiver.
    snr_db: float
    level_db: float | None
    heard_by: str


@dataclass(frozen=True)
class Config:
    samp_rate: float
    seed: int
    gain_db: float
    patience_s: float
    control: str | None
    #: The base station comes first.
    stations: list[StationConfig]
    schedule: list[tuple[float, dict[str, Any]]]


def _number(key: str, value: object) -> float:
    low, high = _NUMBERS.get(key, (-math.inf, math.inf))
    try:
        number = float(re.sub(r"\.(?=inf)", "", str(value)))  # YAML writes .inf
    except ValueError:
        raise ValueError(f"{key} is {str(value)[:40]!r}; it must be a number") from None
    if not low <= number <= high:
        raise ValueError(f"{key} is {number:g}; it must be from {low:g} to {high:g}")
    return number


def _value(key: str, value: Any) -> Any:
    if key in _SECTIONS or key == "ports":
        return value
    if value is None or value in ("none", "null", "~", ""):
        if key in _NUMBERS and key not in ("snr_db", "level_db"):
            raise ValueError(f"{key} has no value")
        return math.inf if key == "snr_db" else None
    if _KINDS.get(key) is list:
        cells = value if isinstance(value, list) else str(value).split(",")
        return [_number(key, _single(key, cell)) for cell in cells]
    value = _single(key, value)
    return _number(key, value) if key in _NUMBERS or _KINDS.get(key) is float else str(value)


def _single(key: str, value: object) -> object:
    if isinstance(value, list | dict):
        raise ValueError(f"{key} holds a list or keys; it must be a single value")
    return value


def _entries(given: object, known: Collection[str], where: str) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise ValueError(f"{where} must hold keys and values")
    for key in given:
        if key not in known:
            raise ValueError(f"{where} has the key {key[:40]!r}. {nearest(key, list(known))}")
    try:
        return {key: _value(key, value) for key, value in given.items()}
    except ValueError as error:
        raise ValueError(f"{where}: {error}") from None


def checked_change(given: object, where: str) -> dict[str, Any]:
    return _entries(given, _LIVE, where)


def address(text: str) -> str:
    """A bare number is a TCP port on loopback."""
    text = text.strip()
    full = f"tcp://127.0.0.1:{text}" if text.isdigit() else text
    port = re.fullmatch(r"tcp://[^\s/]+:0*([1-9]\d{0,4})", full, re.ASCII)
    if not (port and int(port[1]) < 65536) and not re.fullmatch(r"ipc://.+", full):
        raise ValueError(
            f"{text[:80]!r} is neither a port from 1 to 65535, nor tcp://HOST:PORT or ipc://PATH"
        )
    return full


def _ports(given: object, role: str, where: str) -> list[tuple[str, str | None]]:
    cells = given if isinstance(given, list) else str(given).split(",")
    try:
        addresses = [address(str(_single("ports", cell))) for cell in cells]
    except ValueError as error:
        raise ValueError(f"{where}: {error}") from None
    if role == "interferer" and len(addresses) == 1:
        return [(addresses[0], None)]
    if len(addresses) % 2 or not 0 < len(addresses) <= 2 * MAX_ANTENNAS:
        raise ValueError(
            f"{where} has {len(addresses)} ports; it needs tx_port,rx_port for each of 1 to "
            f"{MAX_ANTENNAS} antennas"
        )
    return list(zip(addresses[::2], addresses[1::2], strict=True))


def _channel(shared: Channel, own: Mapping[str, Any], folder: Path) -> Channel:
    changes = {key: value for key, value in own.items() if key in CHANNEL_KEYS}
    for key in _FILES:
        if (named := changes.get(key)) and (folder / named).exists():
            changes[key] = str(folder / named)
    return shared.changed(changes)


def _station(
    given: object, role: str, name: str, top: Mapping[str, Any], shared: Channel, folder: Path
) -> StationConfig:
    given = given if isinstance(given, Mapping) else {"ports": given}
    own = _entries(given, (*_OF_ROLE[role], "name", "ports", "level_db"), name)
    name = own.get("name") or name
    if not re.fullmatch(r"[\w.-]{1,32}", name):
        raise ValueError(f"the name {name[:40]!r} must be up to 32 letters, digits, -, _ and .")
    for needed in ("ports", "cir_db")[: 2 if role == "interferer" else 1]:
        if needed not in own:
            raise ValueError(f"{name} has no {needed}")
    heard_by = own.get("heard_by", "handsets") if role == "interferer" else ""
    if role == "interferer" and heard_by not in ("handsets", "base"):
        raise ValueError(f"{name}: heard_by is {heard_by!r}; it must be handsets or base")
    settings = {"loss_db": 0.0, "snr_db": math.inf} | dict(top) | own
    try:
        channel = _channel(shared, own, folder)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return StationConfig(
        name,
        role,
        _ports(own["ports"], role, name),
        channel,
        own.get("cir_db", settings["loss_db"]),
        settings["snr_db"],
        own.get("level_db"),
        heard_by,
    )


def _listed(section: str, given: Mapping[str, Any], most: int) -> list[Any]:
    items = given.get(section) or []
    if not isinstance(items, list) or len(items) > most:
        raise ValueError(f"{section} must be a list of at most {most:,} entries")
    return items


def _check_apart(stations: list[StationConfig], control: str | None) -> None:
    names = [each.name for each in stations]
    places = [place for each in stations for pair in each.ports for place in pair] + [control]
    same = [re.sub(r"//(\*|localhost|0\.0\.0\.0):", "//127.0.0.1:", p) for p in places if p]
    for what, items in ("name", names), ("port", same):
        if twice := [item for item in items if items.count(item) > 1]:
            raise ValueError(f"the {what} {twice[0]} is given twice")


def configure(file: Mapping[str, Any], flags: Mapping[str, Any], folder: Path) -> Config:
    """The flags take the place of the file's settings, and their handsets join the file's."""
    in_file = _entries(file, (*_TOP, *_SECTIONS), "the file")
    typed = _entries(flags, (*_TOP, *_SECTIONS), "the flags")
    top = in_file | typed
    for needed, how in ("samp_rate", "--samp-rate"), ("base", "--base TX_PORT,RX_PORT"):
        if not top.get(needed):
            raise OptionError(f"give {how}, or {needed} in the file of --config")
    shared = _channel(_channel(Channel({}), in_file, folder), typed, Path())

    stations = [_station(top["base"], "base", "base", top, shared, folder)]
    for role in ("handset", "interferer"):
        entries = [e for part in (in_file, typed) for e in _listed(f"{role}s", part, MAX_STATIONS)]
        stations += [
            _station(entry, role, f"{role}{n}", top, shared, folder)
            for n, entry in enumerate(entries, 1)
        ]
        if len(stations) == 1:
            raise OptionError("give --handset TX_PORT,RX_PORT, or handsets in the file of --config")
    if len(stations) > MAX_STATIONS:
        raise ValueError(f"there are {len(stations)} stations; the limit is {MAX_STATIONS}")
    control = address(top["control"]) if top.get("control") else None
    _check_apart(stations, control)
    for each in stations[1:]:
        if len(each.ports) == len(stations[0].ports) == 1:
            for name in each.channel.some(*ANTENNAS):
                warn(f"{name} has no effect with one antenna at each end")

    schedule = []
    for number, entry in enumerate(_listed("schedule", in_file, MAX_CHANGES), 1):
        change = _entries(entry, (*_LIVE, "at_s"), f"entry {number} of the schedule")
        if "at_s" not in change:
            raise ValueError(f"entry {number} of the schedule has no at_s")
        schedule.append((change.pop("at_s"), change))
    seed = top.get("seed") or str(secrets.randbits(53))
    if not re.fullmatch(r"[0-9]{1,20}", seed) or int(seed) >= 2**64:
        raise ValueError(f"seed is {seed[:40]!r}; it must be a whole number from 0 to 2^64 - 1")
    return Config(
        top["samp_rate"],
        int(seed),
        top.get("gain_db", 0.0),
        top.get("patience_s", 2.0),
        control,
        stations,
        sorted(schedule, key=lambda entry: entry[0]),
    )
