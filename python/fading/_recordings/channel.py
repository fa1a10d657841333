# SPDX-License-Identifier: GPL-3.0-or-later
"""A recording's way through a channel."""

import math
from collections.abc import Iterable, Iterator

from .._channel import Chain, Channel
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
    stage: Stage = _OneStream(channel.chain(recording.samp_rate, seed))
    if channel.has_paths and not recording.encoding.is_complex:
        stage = Centred(stage)
    return aligned(stage, as_complex(recording, blocks))


def described(channel: Channel) -> Metadata:
    return {
        "channel": "wssus_channel" if channel.has_paths else "flat_channel",
        # JSON has no infinity.
        **{name: "inf" if value == math.inf else value for name, value in channel.options.items()},
    }
