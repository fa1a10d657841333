# SPDX-License-Identifier: GPL-3.0-or-later
"""Tables of rooms: each one's link to a receiver, and its channel in each reuse plan."""

import math
import re
from collections.abc import Sequence
from pathlib import Path

from ..theory._link import MAX_SIGMA_DB, NAKAGAMI_M_RANGE, Link, altered
from ..theory._values import MAX_DB
from .table import Row, read_table

_REQUIRED = ("room", "k_factor", "power_dbm", "shadow_sigma_db")
_OPTIONAL = ("shadowing", "nakagami_m", "activity")
_ALIASES = {"power_db": "power_dbm"}
_PLAN = re.compile(r"cluster_?0*([1-9][0-9]{0,3})")


def _label(text: str) -> str:
    """A name as it is compared: a spreadsheet may write 3 as 03 or 3.0."""
    whole = re.fullmatch(r"'?\+?([0-9]+)(?:[.,]0+)?", text)
    return (whole[1].lstrip("0") or "0") if whole else " ".join(text.casefold().split())


def _link(row: Row) -> Link:
    values = (
        row.number("power_dbm", -MAX_DB, MAX_DB),
        row.number("k_factor", 0, math.inf),
        row.number("shadow_sigma_db", 0, MAX_SIGMA_DB),
    )
    model = row.text("shadowing").casefold() or "lognormal"
    has_m = model == "abdi" or row.text("nakagami_m")
    m = row.number("nakagami_m", *NAKAGAMI_M_RANGE) if has_m else None
    activity = row.number("activity", 0, 1, default=1)
    try:
        return Link(*values, shadowing=model, nakagami_m=m, activity=activity)
    except ValueError as error:
        raise row.error("shadowing", str(error)) from error


def _plan_columns(path: Path, columns: Sequence[str]) -> dict[int, str]:
    plans: dict[int, str] = {}
    for column in columns:
        if column.startswith("cluster"):
            match = _PLAN.fullmatch(column)
            if not match or int(match[1]) in plans:
                raise ValueError(
                    f"{path}, column {column}: each plan needs its own name cluster_N, "
                    "with N its number of channels"
                )
            plans[int(match[1])] = column
    if not plans:
        raise ValueError(f"{path}: there is no plan; add columns cluster_2, cluster_3 and so on")
    return dict(sorted(plans.items()))


def _channels(rows: Sequence[Row], column: str, cluster: int) -> list[str]:
    """Each room's channel, or nothing. A slip here would silently drop an interferer."""
    channels = [_label(row.text(column)) for row in rows]
    used: set[str] = set()
    for row, channel in zip(rows, channels, strict=True):
        if not channel or channel in used:
            continue
        if not re.fullmatch(r"[0-9]+|[^\W\d_][\w -]*", channel):
            raise row.error(column, f"{channel!r:.40} is no channel; use a whole number or a name")
        if any(other.isdigit() != channel.isdigit() for other in used):
            raise row.error(column, f"{channel!r:.40} mixes names and numbers of channels")
        used.add(channel)
        if len(used) > cluster:
            raise row.error(
                column, f"{channel!r:.40} is one channel more than the plan's {cluster}"
            )
    return channels


def read_rooms(path: Path, desired_room: str) -> tuple[Link, dict[int, list[Link]]]:
    """The desired room's link, and by rising cluster size those of the rooms on its channel."""
    table = read_table(path, _REQUIRED, _ALIASES)
    columns = _plan_columns(path, table.columns)
    places: dict[str, int] = {}
    for place, row in enumerate(table.rows):
        name = _label(row.text("room"))
        if not name:
            raise row.error("room", "the value is missing")
        if places.setdefault(name, place) != place:
            raise row.error("room", f"{name!r:.40} is also in row {table.rows[places[name]].line}")
    links = [_link(row) for row in table.rows]
    own = places.get(_label(desired_room.strip()))
    if own is None:
        raise ValueError(
            f"{path}: there is no room {desired_room!r}; the rooms are {list(places)!r:.300}"
        )
    plans = {}
    for cluster, column in columns.items():
        channels = _channels(table.rows, column, cluster)
        if not channels[own]:
            raise table.rows[own].error(column, "the desired room's channel is missing")
        plans[cluster] = [
            link for i, link in enumerate(links) if i != own and channels[i] == channels[own]
        ]
    known = (*_REQUIRED, *_OPTIONAL)
    table.warn_of_unread([*known, *columns.values()], f"only {', '.join(known)} and cluster_N are")
    # A room is received while it is on, so its own activity only matters to the other rooms.
    return altered(links[own], activity=1.0), plans
