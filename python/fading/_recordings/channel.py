# SPDX-License-Identifier: GPL-3.0-or-later
"""A recording's way through a channel."""

import math
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from .._chain import Chain, make_chain
from .._channel import Channel
from .._values import Profile, Response, Spectrum, Trajectory
from .encoding import Samples
from .recording import Recording
from .sigmf_metadata import Metadata
from .stages import Centred, Stage, aligned, as_complex


class _OneStream:
    def __init__(self, chain: Chain) -> None:
        self._chain = chain

    def latency(self) -> int:
        return self._chain.latency()

    def process(self, samples: Samples) -> Samples:
        return self._chain.process([samples])[0]


def fade(
    channel: Channel, recording: Recording, blocks: Iterable[Samples], seed: int
) -> Iterator[Samples]:
    rate, course = recording.samp_rate, channel.course()
    is_audio = not recording.encoding.is_complex
    # A response's gains belong to the audio's own frequencies, so it cannot be run lower.
    centred = is_audio and not channel.response
    if is_audio and not centred:
        channel = Channel({"passband": 0.98, **channel.options})
    chain = make_chain(channel, rate, seed)
    stage: Stage = _OneStream(chain)
    if course and centred:
        late = chain.latency() - (chain.fading.latency() if chain.fading else 0)
        stage = Centred(stage, lambda n: rate * course.delay_s(np.maximum(n - late, 0) / rate))
    elif channel.has_paths and centred:
        stage = Centred(stage)
    return aligned(stage, as_complex(recording, blocks))


def _plain(name: str, value: Any) -> Any:
    """As JSON can hold it."""
    if isinstance(value, Profile | Trajectory):
        return value.name or repr(value)
    if isinstance(value, Spectrum | Response):
        return repr(value)
    if name in ("trajectory", "response"):
        return Path(os.fspath(value)).name
    if isinstance(value, str):
        return value
    if np.ndim(value):
        return [_plain(name, each) for each in value]
    return "inf" if value == math.inf else float(value)


def described(channel: Channel) -> Metadata:
    given = channel.options
    kinds = {
        "replay_channel": "response" in given,
        "moving_channel": "trajectory" in given,
        "cdl_channel": channel.clusters(),
        "wssus_channel": channel.has_paths,
        "flat_channel": channel.doppler(),
        "none": True,
    }
    return {
        "channel": next(kind for kind, fits in kinds.items() if fits),
        **{name: _plain(name, value) for name, value in given.items()},
    }
