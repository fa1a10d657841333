# SPDX-License-Identifier: GPL-3.0-or-later
"""What each kernel does with arrays, and how all of them print and pickle."""

from __future__ import annotations

import inspect
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import fading_python
from ._controls import Controls, from_native
from ._keywords import checked
from ._pickling import Pickled, State
from ._values.value import call_text

Samples = NDArray[np.complex64]
WithGains = tuple[Samples, Samples]
WithPowers = tuple[Samples, NDArray[np.float32], NDArray[np.float32]]


class Kernel(Controls, Pickled):
    def _make(self, name: str, arguments: dict[str, Any]) -> None:
        self._native, plain = getattr(fading_python, f"_{name}_kernel")(arguments)
        # Numbers as the kernel took them: the caller cannot change those, and any NumPy opens them.
        self._made = name, arguments | plain
        if "seed" in plain:
            self._made[1]["seed"] = self._native.seed()

    def _to_pickle(self) -> State:
        live, place = self._native.save()
        live = {name: from_native(value) for name, value in live.items()}
        # A response may be large, so only the present one is kept, and once.
        arguments = self._made[1] | (
            {"response": live.pop("response")} if "response" in live else {}
        )
        return {"kernel": self._made[0], "arguments": arguments, "live": live, "place": place}

    def _from_pickle(self, state: State) -> None:
        self._make(state["kernel"], state["arguments"])
        self._native.set(state["live"])
        self._native.restore(state["place"])

    def __repr__(self) -> str:
        from . import kernel

        name, made = self._made
        shown = {}
        for key, usual in inspect.signature(getattr(kernel, name)).parameters.items():
            live = hasattr(self, f"set_{key}")
            value = getattr(self, key)() if live else made.get(key, usual.default)
            if value not in (usual.default, [usual.default]):
                shown[key] = value
        bypassed = hasattr(self, "bypass") and self.bypass()
        return call_text(f"kernel.{name}", **shown) + ", bypassed" * bypassed


@checked
class _Framed(Kernel):
    def process_frames(self, frames: ArrayLike, first_frame: int = 0) -> Samples:
        """Take each of (frame, sample), or (frame, input, sample), through a draw of its own.

        A frame is filtered from silence, and comes out without the latency. Its draw depends only
        on the seed and its number, which counts from `first_frame`, so batches and workers do not
        matter. The kernel's own stream stays where it is.
        """
        return cast(Samples, self._native.process_frames(frames, first_frame))


@checked
class _Timed(Kernel):
    def skip(self, count: int) -> None:
        """Let `count` samples of time pass, and forget the input so far."""
        self._native.skip(count)

    def redraw(self) -> None:
        """Go on with an independent draw of the channel."""
        self._native.redraw()


@checked
class _OneStream(_Timed, _Framed):
    def process(self, samples: ArrayLike) -> Samples:
        """The channel's output for the next samples."""
        return cast(Samples, self._native.process(samples, False, False))

    def process_with_gains(self, samples: ArrayLike) -> WithGains:
        """The output, and the gains as (samples, num_gains)."""
        return cast(WithGains, self._native.process(samples, False, True))


class _Taps(Kernel):
    def covariance(self) -> NDArray[np.float64]:
        """The covariance matrix of the taps."""
        return np.array(self._native.covariance())

    def factor(self) -> NDArray[np.float64]:
        """The matrix, taps by independent unit-power processes, that makes the taps."""
        return np.array(self._native.factor())


@checked
class shadowed_rician_source(_Timed):
    def generate(self, count: int) -> Samples:
        """The next `count` gains."""
        return cast(Samples, self._native.generate(count))


@checked
class flat_channel(_OneStream):
    def process_with_gains(self, samples: ArrayLike) -> WithGains:
        """The output, and the gain at each sample."""
        output, gains = super().process_with_gains(samples)
        return output, gains.ravel()


class wssus_channel(_OneStream, _Taps):
    pass


class moving_channel(_OneStream):
    pass


@checked
class _Streams(_Timed, _Framed):
    def _process(self, samples: ArrayLike, with_gains: bool) -> Any:
        is_row, antennas = np.ndim(samples) == 1, self._native.antennas()
        if is_row and antennas[0] == 1 < antennas[1]:
            samples = np.asarray(samples)[None]
        return self._native.process(samples, not is_row or antennas != (1, 1), with_gains)

    def process(self, samples: ArrayLike) -> Samples:
        """From (num_tx, n) samples to (num_rx, n); or from (n,) to (n,) with one at each end."""
        return cast(Samples, self._process(samples, False))

    def process_with_gains(self, samples: ArrayLike) -> WithGains:
        """The output, and the gains as (n, paths, num_tx, num_rx), or (n, paths) from (n,)."""
        return cast(WithGains, self._process(samples, True))


@checked
class mimo_channel(_Timed, _Framed, _Taps):
    def process(self, samples: ArrayLike) -> Samples:
        """From (num_tx, n) samples to (num_rx, n)."""
        return cast(Samples, self._native.process(samples, True, False))

    def process_with_gains(self, samples: ArrayLike) -> WithGains:
        """The output, and the gains as (n, paths or taps, num_tx, num_rx)."""
        return cast(WithGains, self._native.process(samples, True, True))


class cdl_channel(_Streams):
    pass


class replay_channel(_Streams):
    pass


@checked
class cochannel_scenario(_Timed, _Framed):
    def process(self, desired: ArrayLike, interferers: ArrayLike = ()) -> Samples:
        """The received signal: (n,), or (num_rx, n) with several antennas.

        `interferers` has a row for each if source is 'inputs'.
        """
        return cast(Samples, self._native.run_scenario(desired, interferers, False, False)[0])

    def process_with_powers(self, desired: ArrayLike, interferers: ArrayLike = ()) -> WithPowers:
        """(received signal, desired power gain, sum of the interferers'), after combining."""
        return cast(WithPowers, self._native.run_scenario(desired, interferers, True, False)[:3])

    def process_with_gains(self, desired: ArrayLike, interferers: ArrayLike = ()) -> WithGains:
        """The received signal, and the desired link's gains as (n, paths or taps, num_rx)."""
        return cast(WithGains, self._native.run_scenario(desired, interferers, False, True)[::3])


@checked
class awgn(_Framed):
    def process(self, samples: ArrayLike) -> Samples:
        """The next samples, with noise added."""
        return cast(Samples, self._native.add_noise(samples))


@checked
class cochannel_combiner(Kernel):
    def process(self, desired: ArrayLike, interferers: ArrayLike) -> WithPowers:
        """(sum, desired power, interference power), from one row per interferer."""
        return cast(WithPowers, self._native.combine(desired, interferers))


@checked
class outage_probe(Kernel):
    def process(self, desired_power: ArrayLike, interference_power: ArrayLike) -> None:
        """Take in the next samples of both powers."""
        self._native.measure_outage(desired_power, interference_power)


@checked
class ber_probe(Kernel):
    def process(self, sent: ArrayLike, received: ArrayLike) -> None:
        """Take in the next bits of both streams."""
        self._native.measure_bits(sent, received)

    def mark(self) -> None:
        """Leave out the next skip_bits received bits."""
        self._native.mark()
