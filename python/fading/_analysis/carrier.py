# SPDX-License-Identifier: GPL-3.0-or-later
"""From a recording to the stream in which the carrier is sought."""

from collections.abc import Iterator
from itertools import chain

from .._recordings.encoding import Samples
from .._recordings.recording import BLOCK_SAMPLES, Recording
from .._recordings.stages import as_complex, first_samples
from .band import Stream

_MOST_DECIMATION = 100_000


def carrier_stream(
    recording: Recording, blocks: Iterator[Samples], carrier_hz: float, bandwidth_hz: float | None
) -> Stream:
    """With `bandwidth_hz`, only about that much around `carrier_hz`."""
    rate, is_audio = recording.samp_rate, not recording.encoding.is_complex
    if is_audio:
        held = first_samples(blocks, BLOCK_SAMPLES)
        if min(block.min() for block in held) > 0:
            raise ValueError(
                "the samples are real and positive, like an envelope or a power; "
                "the phase is needed too, from I and Q or from an audio tone"
            )
        blocks = chain(held, blocks)
    stream = Stream(as_complex(recording, blocks), rate)
    if bandwidth_hz is None:
        # The empty half of an analytic signal would pass for the noise floor.
        return stream.narrowed(rate / 4, 2) if is_audio else stream
    lowest_hz = 0 if is_audio else -rate / 2
    if not lowest_hz <= carrier_hz <= rate / 2:
        raise ValueError(f"carrier_hz is {carrier_hz:g}; allowed: {lowest_hz:g} to {rate / 2:g}")
    if not rate / _MOST_DECIMATION <= bandwidth_hz <= rate / 2:
        raise ValueError(
            f"bandwidth_hz is {bandwidth_hz:g}; "
            f"allowed: {rate / _MOST_DECIMATION:g} to {rate / 2:g}"
        )
    return stream.narrowed(carrier_hz, int(rate / bandwidth_hz))
