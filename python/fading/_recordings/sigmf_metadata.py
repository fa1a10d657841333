# SPDX-License-Identifier: GPL-3.0-or-later
"""SigMF metadata: checking what comes in, and deriving what goes out."""

import json
import math
import re
import warnings
from importlib import import_module
from types import ModuleType
from typing import Any

from jsonschema import ValidationError

from .encoding import Encoding

Metadata = dict[str, Any]

MOST_METADATA_BYTES = 1 << 26
HIGHEST_RATE = 1e12  # SigMF's limit
_EXTENSION = {"name": "fading", "version": "1.1.0", "optional": True}
_HISTORY = "fading:history"
# These canonical extensions describe a recording without changing how its samples are stored.
_UNDERSTOOD = {"fading", "adsb", "antenna", "capture_details", "signal", "spatial"}
_UNDERSTOOD |= {"traceability", "wifi"}
_TRUE_OF_INPUT_ONLY = {"core:collection", "core:data_doi", "core:dataset", "core:header_bytes"}
_TRUE_OF_INPUT_ONLY |= {"core:meta_doi", "core:metadata_only", "core:trailing_bytes"}
_SEGMENTS = ("captures", "annotations")


def sigmf_library() -> ModuleType:
    """Imported on first use: Debian has no package of it, and other formats do without."""
    return import_module("sigmf")


def parse_metadata(name: str, text: bytes) -> Metadata:
    """Metadata that is valid by the library's schema, and that this version understands."""
    if len(text) > MOST_METADATA_BYTES:
        raise ValueError(f"{name}: metadata may be at most {MOST_METADATA_BYTES >> 20} MiB")
    try:
        document = json.loads(text, parse_float=_finite, parse_constant=_finite)
        if not isinstance(document, dict) or not isinstance(document.get("global"), dict):
            raise ValueError('it has no "global" object')
        _check_version("SigMF", document["global"].get("core:version"))
        metadata = _validated(document)
        _check_supported(metadata["global"])
    except UnicodeDecodeError as error:
        raise ValueError(f"{name} is not UTF-8 text (byte {error.start})") from error
    except json.JSONDecodeError as error:
        raise ValueError(f"{name} is not valid JSON: {error}") from error
    except RecursionError as error:
        raise ValueError(f"{name} is nested too deeply") from error
    except ValidationError as error:
        where = "/".join(map(str, error.absolute_path))
        problem = error.message if len(error.message) < 200 else f"wrong {error.validator}"
        raise ValueError(f"{name} is not valid SigMF: {where}: {problem}") from error
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from error
    return metadata


def _finite(text: str) -> float:
    if not math.isfinite(float(text)):
        raise ValueError(f"{text[:40]} is not a finite number")
    return float(text)


def _check_version(what: str, version: object) -> None:
    major = re.match(r"v?(\d+)", str(version))
    if major and int(major[1]) > 1:
        raise ValueError(f"{what} version {version} is newer than this gr-fading reads (1.x)")


def _without_nulls(fields: Any) -> Any:
    """Programs write null for a field that their user left empty."""
    if not isinstance(fields, dict):
        return fields
    return {k: v for k, v in fields.items() if v is not None or not k.startswith("core:")}


def _validated(document: Metadata) -> Metadata:
    """Forgive what is harmless: nulls, absent or unsorted lists, and unknown top-level objects."""
    metadata = {"global": _without_nulls(document["global"])}
    for part in _SEGMENTS:
        segments = document.get(part) or []
        try:
            segments = list(map(_without_nulls, segments))
            metadata[part] = sorted(segments, key=lambda segment: segment["core:sample_start"])
        except (KeyError, TypeError):
            metadata[part] = segments  # the schema says what is wrong
    listed = metadata["global"].get("core:extensions")
    if isinstance(listed, dict):  # the form before SigMF 1.0
        metadata["global"]["core:extensions"] = [
            {"name": name, "version": version, "optional": True} for name, version in listed.items()
        ]
    checked = sigmf_library().SigMFFile(metadata)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # about undeclared extensions
        checked.validate()
    return {**metadata, "global": checked.get_global_info()}


def _check_supported(info: Metadata) -> None:
    if not 0 < info.get("core:sample_rate", 1) <= HIGHEST_RATE:  # older schemas let this by
        raise ValueError(f"core:sample_rate must be above 0, and up to {HIGHEST_RATE:g}")
    if info.get("core:num_channels", 1) != 1:
        raise ValueError(f"core:num_channels is {info['core:num_channels']}; only 1 is supported")
    if not isinstance(info.get(_HISTORY, []), list):
        raise ValueError(f"{_HISTORY} must be a list")
    for extension in info.get("core:extensions", []):
        if extension["name"] == _EXTENSION["name"]:
            _check_version("the fading extension's", extension["version"])
        if not extension["optional"] and extension["name"] not in _UNDERSTOOD:
            raise ValueError(
                f"it requires the extension {extension['name']!r}, which is not supported; "
                'if the samples can be read without it, set its "optional" to true'
            )


def derived_metadata(
    source: Metadata, encoding: Encoding, samp_rate: float, sha512: str, step: Metadata
) -> str:
    """The text for a recording that `step` made from `source`, sample for sample."""

    def kept(fields: Metadata) -> Metadata:
        return {key: value for key, value in fields.items() if key not in _TRUE_OF_INPUT_ONLY}

    info = kept(source.get("global", {"core:recorder": "gr-fading"}))
    others = [x for x in info.get("core:extensions", []) if x["name"] != _EXTENSION["name"]]
    info |= {
        "core:version": sigmf_library().__specification__,
        "core:datatype": encoding.name,
        "core:sample_rate": samp_rate,
        "core:sha512": sha512,
        "core:extensions": [*others, _EXTENSION],
        _HISTORY: [*info.get(_HISTORY, []), step],
    }
    captures = [kept(capture) for capture in source.get("captures", [])]
    metadata = {
        "global": info,
        "captures": captures or [{"core:sample_start": info.get("core:offset", 0)}],
        "annotations": source.get("annotations", []),
    }
    return f"{sigmf_library().SigMFFile(metadata).dumps()}\n"
