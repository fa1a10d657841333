# SPDX-License-Identifier: GPL-3.0-or-later
"""Two-line element sets, from text or a file. SGP4 itself takes a damaged line without a word."""

import calendar
import difflib
import os
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from pathlib import Path

from .text import read_text

Source = str | os.PathLike[str] | Iterable[str]

_WIDTH = 69
_LONGEST_NAME = 80
_NAMES_SHOWN = 5
_ELEMENT_LINE = re.compile(r"[12] +\w{0,4}\d.{22}", re.A)  # longer than the format's names
_SECOND_LINE_JOINED = re.compile(r"(?<=^1 .{67}) +(?=2 )")  # as after pasting into one field

_CATALOGUE = r"[A-HJ-NP-Z\d]\d{4}| +\d+"
_POWER = r"[ +-][ \d]{5}[ +-]\d"
_ANGLE = r" *\d+\.\d{4}"
#: Each line's fields: name, first and last column, form, and the largest value.
_FIELDS: dict[int, list[tuple[str, int, int, str, float | None]]] = {
    1: [
        ("catalogue number", 3, 7, _CATALOGUE, None),
        ("epoch", 19, 32, r"\d\d *\d+\.\d{8}", None),
        ("mean motion's first derivative", 34, 43, r"[ +0-]\.\d{8}", None),
        ("mean motion's second derivative", 45, 52, _POWER, None),
        ("drag term", 54, 61, _POWER, None),
    ],
    2: [
        ("catalogue number", 3, 7, _CATALOGUE, None),
        ("inclination", 9, 16, _ANGLE, 180),
        ("ascending node", 18, 25, _ANGLE, 360),
        ("eccentricity", 27, 33, r" *\d+", None),
        ("argument of perigee", 35, 42, _ANGLE, 360),
        ("mean anomaly", 44, 51, _ANGLE, 360),
        ("mean motion", 53, 63, r" *\d*\.\d{8}", 18),
    ],
}


@dataclass(frozen=True)
class ElementSet:
    #: From the line above the two, or else the catalogue number.
    name: str
    lines: tuple[str, str]
    epoch: datetime


@dataclass(frozen=True)
class _Line:
    place: str
    text: str

    def error(self, problem: str) -> ValueError:
        return ValueError(f"{self.place}: {problem}")

    @property
    def catalogue_number(self) -> str:
        return self.text[2:7].strip().lstrip("0") or "0"

    def check(self, kind: int) -> None:
        text = self.text
        if len(text) != _WIDTH:
            raise self.error(
                f"an element line has {_WIDTH} characters, but this has {len(text)}; "
                "copy it again whole, with every space"
            )
        if not text.isascii():
            odd = next(c for c in text if not c.isascii())
            raise self.error(f"{odd!r} in column {text.index(odd) + 1} cannot be in an element set")
        total = sum(int(c) if c.isdigit() else c == "-" for c in text[:-1]) % 10
        if text[-1] != str(total):
            raise self.error(
                f"the checksum is {text[-1]}, but the line's digits give {total}; one is mistyped"
            )
        for name, first, last, form, most in _FIELDS[kind]:
            field = text[first - 1 : last]
            found = f"the {name} in columns {first} to {last} is {field!r}"
            if text[first - 2] != " " or not re.fullmatch(form, field):
                raise self.error(f"{found}, which is mistyped or out of place")
            if most and float(field) > most:
                raise self.error(f"{found}, but can be at most {most}")

    def epoch(self) -> datetime:
        year, day = 1957 + (int(self.text[18:20]) - 57) % 100, float(self.text[20:32])
        if not 1 <= day < 366 + calendar.isleap(year):
            raise self.error(f"the epoch is day {int(day)} of {year}, and there is no such day")
        return datetime(year, 1, 1, tzinfo=timezone.utc) + timedelta(day - 1)


@dataclass
class _Entry:
    """The lines that belong together, not yet checked: a flaw in another satellite is no matter."""

    title: str
    lines: list[_Line]

    @property
    def name(self) -> str:
        return self.title or self.lines[0].catalogue_number

    def is_called(self, name: str) -> bool:
        number = self.lines[0].catalogue_number
        return name == self.title.casefold() or name.lstrip("0") == number.casefold()

    def checked(self) -> ElementSet:
        first, second = self.lines[0], self.lines[-1]
        if first is second:
            lacks = "2 does not follow" if first.text[0] == "1" else "1 does not come before"
            raise first.error(f"line {lacks} this line of the element set")
        first.check(1)
        second.check(2)
        if first.catalogue_number != second.catalogue_number:
            raise second.error(
                f"the catalogue number is {second.catalogue_number}, but {first.catalogue_number} "
                "in the line before; the two lines are of different satellites"
            )
        return ElementSet(self.name, (first.text, second.text), first.epoch())


def _tidy(line: str) -> str:
    """Without the no-break spaces, dashes and invisible marks of web pages and word processors."""
    if not (line.isascii() and line.isprintable()):
        line = re.sub(r"[\u2010-\u2014\u2212]", "-", unicodedata.normalize("NFKC", line))
        line = "".join(filter(str.isprintable, line.replace("\t", " ")))
    return line.strip()


def _text_and_origin(tle: Source) -> tuple[str, str]:
    if isinstance(tle, str) and ("\n" in tle or "\r" in tle or _ELEMENT_LINE.match(_tidy(tle))):
        return (read_text(Path(tle)), tle) if os.path.isfile(tle) else (tle, "tle")
    if isinstance(tle, str | os.PathLike):
        if not os.path.exists(tle) or os.path.isdir(tle):
            raise ValueError(f"tle is {str(tle)[:200]!r}, which is no file and no element set")
        return read_text(Path(tle)), str(tle)
    lines = list(tle) if isinstance(tle, Iterable) else [tle]
    if not all(isinstance(line, str) for line in lines):
        raise ValueError(f"tle is {tle!r:.80}; it must be text, lines of text, or a file's path")
    return "\n".join(line.rstrip("\r\n") for line in lines), "tle"


def _entries(text: str, origin: str) -> list[_Entry]:
    entries: list[_Entry] = []
    title, awaits_second = "", False
    for number, whole in enumerate(map(_tidy, text.splitlines()), 1):
        if not whole or whole[0] == "#":
            continue
        for part in _SECOND_LINE_JOINED.split(whole):
            line = _Line(f"{origin}, line {number}", part)
            if awaits_second and part[:2] == "2 ":
                entries[-1].lines.append(line)
                awaits_second = False
            elif _ELEMENT_LINE.match(part):
                entries.append(_Entry(title, [line]))
                title, awaits_second = "", part[0] == "1"
            else:
                title = " ".join(part.removeprefix("0 ").split())[:_LONGEST_NAME]
                awaits_second = False
    return entries


def _some(names: Iterable[str]) -> str:
    found = list(dict.fromkeys(names))
    return ", ".join(map(repr, found[:_NAMES_SHOWN])) + " and more" * (len(found) > _NAMES_SHOWN)


def _called(entries: list[_Entry], name: str | int, origin: str) -> list[_Entry]:
    wanted = " ".join(str(name).split()).casefold()
    if found := [entry for entry in entries if wanted and entry.is_called(wanted)]:
        return found
    names = {entry.name.casefold(): entry.name for entry in entries}
    near = [key for key in names if wanted in key] or difflib.get_close_matches(wanted, names)
    raise ValueError(
        f"{origin}: no satellite has the name or catalogue number {name!r:.80}; "
        f"it has {_some(names[key] for key in near or names)}"
    )


def read_element_set(tle: Source, name: str | int | None, near: datetime | None) -> ElementSet:
    """The satellite's set. Of several, the one whose epoch is nearest to `near`, or the latest."""
    text, origin = _text_and_origin(tle)
    entries = _entries(text, origin)
    if not entries:
        raise ValueError(
            f"{origin}: found no two-line element set, whose lines start with 1 and 2 and have "
            f"{_WIDTH} characters each"
        )
    if name is not None:
        entries = _called(entries, name, origin)
    if len({entry.lines[0].catalogue_number for entry in entries}) > 1:
        if len(entries) == 2:  # as one set gives whose lines have become parted
            for entry in entries:
                entry.checked()
        if name is None:
            raise ValueError(
                f"{origin} holds several satellites; give the name of one: "
                + _some(entry.name for entry in entries)
            )
        raise ValueError(
            f"{origin} holds several satellites called {name!r}; give a catalogue number as the "
            f"name: {_some(entry.lines[0].catalogue_number for entry in entries)}"
        )
    sets = [entry.checked() for entry in entries]
    moment = near or max(each.epoch for each in sets)
    return min(sets, key=lambda each: abs(each.epoch - moment))
