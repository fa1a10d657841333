# SPDX-License-Identifier: GPL-3.0-or-later
"""The channel that a recording goes through."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from .. import kernel, profile
from .encoding import Samples
from .recording import Recording
from .sigmf_metadata import Metadata
from .stages import Centred, Stage, aligned, as_complex


@dataclass(frozen=True)
class Channel:
    """wssus_channel if there is a profile, else flat_channel, with these arguments."""

    profile_name: str | None
    rms_delay_s: float | None
    arguments: dict[str, Any]

    def kernel(self, samp_rate: float, seed: int) -> Any:
        if self.profile_name is None:
            return kernel.flat_channel(samp_rate, seed=seed, **self.arguments)
        paths = profile(self.profile_name, rms_delay_s=self.rms_delay_s)
        return kernel.wssus_channel(samp_rate, paths, seed=seed, **self.arguments)

    def fade(self, recording: Recording, blocks: Iterable[Samples], seed: int) -> Iterator[Samples]:
        stage: Stage = self.kernel(recording.samp_rate, seed)
        if self.profile_name and not recording.encoding.is_complex:
            stage = Centred(stage)
        return aligned(stage, as_complex(recording, blocks))

    def described(self) -> Metadata:
        given = {"profile": self.profile_name, "rms_delay_s": self.rms_delay_s, **self.arguments}
        return {
            "channel": "wssus_channel" if self.profile_name else "flat_channel",
            # JSON has no infinity.
            **{k: "inf" if v == math.inf else v for k, v in given.items() if v is not None},
        }
