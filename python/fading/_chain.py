# SPDX-License-Identifier: GPL-3.0-or-later
"""The kernels that make a channel which flags describe."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import kernel
from ._channel import ANTENNAS, FLAT, SPREAD, Channel, OptionError, flag
from ._flags import FLAGS as PARAMETERS
from ._kernels import Samples
from ._standards import has_own_paths
from ._values import Panel, Profile, Response
from ._warnings import warn

_LIGHT_M_S = 299_792_458


class Chain:
    """Kernels in a row. The fading mixes the antennas, and the rest act on each of them."""

    def __init__(self, fading: Any, num_tx: int, after: Sequence[Sequence[Any]]) -> None:
        self.fading, self._after = fading, after
        #: The mean power at an output, over that at one input.
        self.power_gain: float = num_tx if fading else math.ceil(num_tx / len(after))
        if isinstance(fading, kernel.replay_channel):
            gains = fading.response().gains
            energy = sum(float(np.vdot(part, part).real) for part in np.array_split(gains, 64))
            self.power_gain = max(energy / (len(gains) * len(after)), 1e-60)

    def latency(self) -> int:
        return sum(each.latency() for each in [self.fading, *self._after[0]] if each)

    def skip(self, count: int) -> None:
        """Let `count` samples of time pass in silence."""
        for each in filter(None, [self.fading, *itertools.chain(*self._after)]):
            each.skip(count)

    def process(self, rows: Sequence[Samples]) -> list[Samples]:
        """From a row for each transmit antenna to one for each receive antenna."""
        count = len(self._after)
        if isinstance(
            self.fading, kernel.mimo_channel | kernel.cdl_channel | kernel.replay_channel
        ):
            outputs = list(self.fading.process(rows))
        elif self.fading:
            outputs = [self.fading.process(rows[0])]
        else:  # cables: from each antenna to the one of its number, and the rest in turn
            outputs = [np.sum(rows[rx % len(rows) :: count], axis=0) for rx in range(count)]
        for rx, stages in enumerate(self._after):
            for stage in stages:
                outputs[rx] = stage.process(outputs[rx])
        return outputs


def _replay(response: Response, samp_rate: float, ends: dict[str, Any], **options: Any) -> Any:
    if not ends["reverse"]:
        return kernel.replay_channel(
            samp_rate, response, num_tx=ends["num_tx"], num_rx=ends["num_rx"], **options
        )
    if response.gains.ndim == 4:
        gains, rate_hz = response.gains.swapaxes(2, 3), response.update_rate_hz
        response = Response(gains, response.delays_s, rate_hz, repeat=response.repeat)
    return kernel.replay_channel(
        samp_rate, response, num_tx=ends["num_rx"], num_rx=ends["num_tx"], **options
    )


def _clusters(channel: Channel, samp_rate: float, seed: int, ends: dict[str, Any]) -> Any:
    """Each end has a row of antennas, half a wavelength apart."""
    name, stated_hz = channel.clusters() or ("", None)
    doppler_hz = channel.doppler().get("doppler_hz", stated_hz)
    if doppler_hz is None or "rms_delay_s" not in channel.options:
        raise OptionError(f"{name} needs --rms-delay-s, and --doppler-hz or --speed-m-s")
    if stated_hz not in (None, doppler_hz):
        raise OptionError(f"doppler_hz is {doppler_hz:g}, but the profile's name has {stated_hz:g}")
    for stray in channel.some("method", "correlation", "los_matrix"):
        raise OptionError(f"{flag(stray)} does not go with {name}, whose rays decide that")
    crossed = channel.some("polarization")
    at_a_place = Panel(**crossed).num_antennas
    if ends["num_tx"] % at_a_place or ends["num_rx"] % at_a_place:
        raise OptionError("--polarization cross needs an even number of antennas at each end")
    return kernel.cdl_channel(
        samp_rate,
        name,
        carrier_hz=_LIGHT_M_S,  # at which a speed is its Doppler
        speed_m_s=doppler_hz,
        tx_array=Panel(1, ends["num_tx"] // at_a_place, **crossed),
        rx_array=Panel(1, ends["num_rx"] // at_a_place, **crossed, slant_deg=45 * (at_a_place - 1)),
        reverse=ends["reverse"],
        normalize=True,
        seed=seed,
        **channel.some("rms_delay_s", "passband"),
    )


def _fading(channel: Channel, samp_rate: float, seed: int, ends: dict[str, Any]) -> Any:
    if channel.response:
        return _replay(channel.response, samp_rate, ends, **channel.some("passband"))
    if channel.clusters():
        return _clusters(channel, samp_rate, seed, ends)
    arguments = channel.some(*PARAMETERS) | channel.doppler()
    paths, is_single = channel.paths(), ends["num_tx"] == ends["num_rx"] == 1
    if not paths:
        if "doppler_hz" not in arguments:
            for name in () if is_single else channel.some(*ANTENNAS):
                warn(f"{name} has no effect without fading; --profile static gives 3GPP's matrix")
            return None
        arguments = {name: value for name, value in arguments.items() if name not in SPREAD}
    if is_single and paths:
        return kernel.wssus_channel(samp_rate, paths, seed=seed, **arguments)
    if is_single:
        return kernel.flat_channel(samp_rate, seed=seed, **arguments)
    if not paths:
        k_factor, spectrum = arguments.pop("k_factor", 0), arguments.pop("spectrum", None)
        if stray := [name for name in arguments if name in FLAT]:
            raise OptionError(f"{flag(stray[0])} is for one antenna at each end")
        paths = Profile([0], [0], k_factors=[k_factor], spectra=spectrum)
        arguments["pulse"] = "rectangular"  # which has no latency
    arguments |= ends | channel.some(*ANTENNAS)
    return kernel.mimo_channel(samp_rate, paths, seed=seed, **arguments)


def make_chain(
    channel: Channel,
    samp_rate: float,
    seed: int,
    num_tx: int = 1,
    num_rx: int = 1,
    reverse: bool = False,
    link: str = "downlink",
) -> Chain:
    """With `reverse`, it is an uplink: the channel is described from the receiver's end.

    `link` is mimo_channel's: whose table of correlation levels applies.
    """
    course, moving = channel.course(), channel.some("passband")
    own_fading = course and course.profile and not channel.has_paths and not channel.response
    if own_fading and channel.some(*FLAT):
        raise OptionError(
            f"the trajectory {course and course.name} brings its own fading, which takes none of "
            "the flags of flat fading"
        )
    # Where moving_channel can do it all, a seed gives what it gives in that block.
    in_one = (
        course
        and (channel.paths() or own_fading)
        and not has_own_paths(course.name)
        and num_tx == num_rx == 1
        and "method" not in channel.options
    )
    if in_one:
        moving |= {"profile": channel.paths(), **channel.doppler()}
    elif course and course.profile:
        moving |= {"profile": "static"}  # in place of its own
        if own_fading:
            stated = {} if channel.doppler() else {"doppler_hz": course.doppler_hz}
            channel = Channel({**channel.options, "profile": course.profile, **stated})
    shift_hz = channel.options.get("shift_hz", 0)
    if not abs(shift_hz) <= samp_rate / 2:
        raise ValueError(f"shift_hz is {shift_hz:g}; allowed: half of samp_rate, either way")

    def after() -> list[Any]:
        stages: list[Any] = []
        if course:
            stages.append(kernel.moving_channel(samp_rate, course, seed=seed, **moving))
        if shift_hz:
            stages.append(
                kernel.flat_channel(samp_rate, 0, k_factor=math.inf, los_doppler_hz=shift_hz)
            )
        return stages

    base, handset = (num_rx, num_tx) if reverse else (num_tx, num_rx)
    ends = {"num_tx": base, "num_rx": handset, "reverse": reverse, "link": link}
    fading = None if in_one else _fading(channel, samp_rate, seed, ends)
    return Chain(fading, num_tx, [after() for _ in range(num_rx)])
