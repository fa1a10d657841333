# SPDX-License-Identifier: GPL-3.0-or-later
"""The names of formats, in options and at the ends of files' names."""

from pathlib import Path

from .._channel import OptionError
from .encoding import Encoding
from .file_names import gqrx_rate
from .sigmf_files import SUFFIXES

PIPE = "-"
CONTAINERS = ("wav", "sdriq", "npy")
FORMAT_LIST = (
    "cf32, cf64, ci32, ci16, ci8 or cu8 for I and Q; f32, f64, s32, s16, s8 or u8 for audio; "
    "wav, sdriq or npy"
)
_ALIASES = {"cfile": "cf32", "fc32": "cf32", "cs16": "ci16", "sc16": "ci16", "cs8": "ci8"}
_ALIASES |= {"sc8": "ci8", "wave": "wav", "rf64": "wav"}
# As sox and codec2 mean them. As endings they say nothing, since SatDump means I and Q by them.
_AUDIO = {"f32": "rf32", "f64": "rf64_le", "s32": "ri32", "s16": "ri16", "s8": "ri8", "u8": "ru8"}
_PACKED = (".gz", ".xz", ".bz2", ".zst", ".zip", ".flac", ".mp3", ".ogg", ".sigmf-collection")


def _known(name: str) -> str | None:
    name = _ALIASES.get(name, name)
    return name if name in CONTAINERS or Encoding.named(name) else None


def format_named(option: str, name: str | None) -> str | None:
    """A container or an encoding, from any of its names."""
    if name is None:
        return None
    plain = str(name).lower()
    if found := _AUDIO.get(plain) or _known(plain):
        return found
    raise OptionError(f"{option} is {name!r:.40}; allowed: {FORMAT_LIST}")


def format_of(path: Path) -> str | None:
    """What a name says: "sigmf", another container or an encoding."""
    suffix = path.suffix.lower()
    if suffix in _PACKED:
        raise ValueError(f"{path}: {suffix} files are not supported; use SigMF, WAV or raw samples")
    if suffix in SUFFIXES:
        return "sigmf"
    return _known(suffix[1:]) or ("cf32" if gqrx_rate(path.name) else None)


def overruled_alike(source: str, other: str, form: str | None) -> bool:
    """Whether `form` contradicts an ending that both names have."""
    implied = format_of(Path(source))
    if form is None or implied in (None, form) or implied != format_of(Path(other)):
        return False
    named = Encoding.named(implied or "")
    return named is None or named != Encoding.named(form)
