# SPDX-License-Identifier: GPL-3.0-or-later
"""fading.apply, which is also all that the command of that name does."""

import os
import secrets
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np

from .._chain import make_chain
from .._channel import FLAGS, Channel, OptionError
from .._keywords import checked, nearest
from .._warnings import each_once, warn
from .channel import described
from .formats import PIPE, format_named, overruled_alike
from .mixing import Levels, mix
from .reading import open_recording, set_full_scale, set_stereo
from .recording import Recording
from .units import warn_of_rate_in_mhz
from .writing import create_recording

Name = str | os.PathLike[str]

_SLOWEST_SIGNAL = 100  # samples per second


@checked
def apply(
    source: Name,
    destination: Name,
    *,
    snr_db: float | None = None,
    snr_bandwidth_hz: float | None = None,
    interferer: Name | Sequence[Name] = (),
    cir_db: float | None = None,
    signal_power: float | None = None,
    power_of: str | None = None,
    gain_db: float = 0.0,
    seed: int | None = None,
    samp_rate: float | None = None,
    in_format: str | None = None,
    out_format: str | None = None,
    stereo: str | None = None,
    full_scale: int | None = None,
    progress: bool | None = False,
    **channel: Any,
) -> dict[str, Any]:
    """Fade a recording, and add interferers and noise, as the command `gr_fading apply` does.

    The keywords are the command's flags. Those of the channel are profile, doppler_hz, delays_s,
    powers_db, k_factor, shift_hz, trajectory and the rest that `gr_fading apply --help` lists.
    `profile` may be a Profile, `trajectory` a Trajectory, `response` a Response, and
    `interferer` a list of files.

    Returns the seed, the output's length, samp_rate and format, the signal_power that the ratios
    went by (None without any), the number of samples that were clipped, and any response.
    """
    for key in channel.keys() - FLAGS.keys():
        advice = nearest(key, [*(apply.__kwdefaults__ or ()), *FLAGS])
        raise TypeError(f"apply() got an unexpected keyword argument {key!r}. {advice}")
    levels = Levels(snr_db, snr_bandwidth_hz, cir_db, signal_power, power_of, gain_db)
    given = Channel({name: value for name, value in channel.items() if value is not None})
    others = [interferer] if isinstance(interferer, str | os.PathLike) else interferer
    name, *names = (os.fspath(each) for each in (source, *others))
    _check_purpose(given, levels, names)
    in_format = format_named("--in-format", in_format)
    out_format = format_named("--out-format", out_format)
    seed = _checked_seed(seed)
    with ExitStack() as stack:
        stack.enter_context(each_once())
        wanted = stack.enter_context(open_recording(name, in_format, samp_rate))
        if samp_rate and wanted.container == "raw" and not given.has_paths:
            warn_of_rate_in_mhz(wanted, _SLOWEST_SIGNAL)  # a profile's kernel judges for itself
        inputs = [wanted]
        for other in names:
            if overruled_alike(name, other, in_format):
                warn(f"--in-format overrules the name of IN only: {other} is read as its name says")
            opened = open_recording(other, None, wanted.samp_rate, in_format)
            inputs.append(stack.enter_context(opened))
        for each in inputs:
            if each is wanted or (each.container == "wav" and each.stored.is_complex):
                set_stereo(each, stereo)
        scaled = [set_full_scale(each, full_scale) for each in inputs]
        ready = _with_its_response_read(_with_its_table_read(given, wanted), wanted)
        make_chain(ready, wanted.samp_rate, seed)  # refuses bad values before anything is written
        step = {**described(given), "seed": seed}
        made = create_recording(os.fspath(destination), out_format, inputs, step, full_scale)
        with made as sink:
            if ready.response:
                step["response_end"] = "repeat" if ready.response.repeat else "hold"
            if full_scale and not any(scaled) and sink.encoding.full_scale != full_scale:
                warn(f"--full-scale has no effect: no file has integers that {full_scale} fits")
            power = mix(inputs, sink, ready, levels, seed, progress)
            used = vars(levels) | {"signal_power": power, "stereo": stereo}
            used["full_scale"] = full_scale and int(full_scale)
            used["interferers"] = [Path(other).name for other in names] or None
            step |= {key: value for key, value in used.items() if value is not None}
    return {
        "seed": seed,
        "length": sink.length,
        "samp_rate": wanted.samp_rate,
        "format": sink.encoding.name,
        "signal_power": power,
        "clipped": sink.clipped,
    } | ({"response": ready.response} if ready.response else {})


def _check_purpose(channel: Channel, levels: Levels, interferers: Sequence[str]) -> None:
    if levels.cir_db is not None and not interferers:
        raise OptionError("--cir-db needs --interferer")
    if interferers and levels.cir_db is None:
        raise OptionError("--interferer needs --cir-db")
    if not channel.options and levels.snr_db is None and not interferers:
        raise OptionError("give --doppler-hz, --profile, --snr-db or another flag that acts")
    if PIPE in interferers:
        raise OptionError("--interferer must be a file: it is read repeatedly")


def _checked_seed(seed: object) -> int:
    if seed is None:
        return secrets.randbits(53)  # any JSON reader holds it exactly
    if not isinstance(seed, int | np.integer) or not 0 <= int(seed) < 2**64:
        raise OptionError(f"--seed is {seed!r:.40}; allowed: a whole number from 0 to 2^64 - 1")
    return int(seed)


def _with_its_table_read(channel: Channel, source: Recording) -> Channel:
    """Once for all interferers. The table is an input, which no output may replace."""
    course = channel.course()
    if course is None:
        return channel
    table = channel.options["trajectory"]
    if table is not course and not course.name:
        source.files += (Path(table),)
    length_s = (source.length or 0) / source.samp_rate
    if not course.repeat and 0 < course.duration_s < length_s - 1 / source.samp_rate:
        warn(
            f"the trajectory ends after {course.duration_s:.4g} s of the recording's "
            f"{length_s:.4g} s, and its last row holds from there"
        )
    return Channel({**channel.options, "trajectory": course})


def _with_its_response_read(channel: Channel, source: Recording) -> Channel:
    given = channel.options.get("response")
    if isinstance(given, str | os.PathLike):
        source.files += (Path(given),)
    return Channel({**channel.options, "response": channel.response}) if given else channel
