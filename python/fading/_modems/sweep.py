# SPDX-License-Identifier: GPL-3.0-or-later
"""A modem's bit error rate against Eb/N0 or CIR."""

import math
import secrets
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import kernel
from .._keywords import checked
from .._warnings import each_once, warn
from ..theory._values import MAX_DB, number, numbers, whole
from .curve import BerCurve
from .modem import Bits, Channel, Modem, Samples

MakeChannel = Callable[[int], Channel]
_MAX_LEVELS = 1000
_MAX_SLIP_BITS = 64


def _unfaded(seed: int) -> Channel:
    return kernel.flat_channel(1, 0, k_factor=math.inf, seed=seed)


def _made(name: str, make: MakeChannel, random: np.random.Generator) -> Channel:
    made = make(int(random.integers(2**63))) if callable(make) else None
    if not isinstance(made, Channel):
        raise ValueError(
            f"{name} is {make!r}; it must be a function from a seed to a flat or WSSUS kernel, "
            "such as lambda seed: fading.kernel.flat_channel(1e6, 100, seed=seed)"
        )
    return made


def _energy(samples: Samples) -> float:
    return float(np.sum(np.abs(samples) ** 2, dtype=float))


@dataclass(frozen=True)
class _Bench:
    modem: Modem
    channel: MakeChannel
    interferer_channel: MakeChannel
    num_interferers: int
    frame_bits: int
    redraw: bool

    def data(self, random: np.random.Generator) -> Bits:
        return random.integers(2, size=self.frame_bits, dtype=np.uint8)

    def interference(self, channel: Channel, like: Samples, random: np.random.Generator) -> Samples:
        """The same modem with other bits and another carrier phase, and as much energy."""
        samples = np.resize(self.modem.send(self.data(random)), len(like))
        samples *= np.exp(2j * np.pi * random.random()) * (_energy(like) / _energy(samples)) ** 0.5
        return self.modem.fade(channel, samples)[0]

    def frames(
        self, random: np.random.Generator, ebn0_db: float | None = None, cir_db: float | None = None
    ) -> Iterator[tuple[Bits, Bits]]:
        """Bits sent and bits received, without end."""
        channel = _made("channel", self.channel, random)
        noise = None if ebn0_db is None else kernel.awgn(ebn0_db, seed=int(random.integers(2**63)))
        count = 0 if cir_db is None else self.num_interferers
        others = [
            _made("interferer_channel", self.interferer_channel, random) for _ in range(count)
        ]
        combiner = kernel.cochannel_combiner([0] * count, cir_db=cir_db) if others else None
        while True:
            bits = self.data(random)
            sent = self.modem.send(bits)
            received, gains = self.modem.fade(channel, sent)
            if combiner:
                interferers = [self.interference(other, sent, random) for other in others]
                received = combiner.process(received, interferers)[0]
            if noise:
                # The noise power per sample is N0, so Eb takes the place of the signal power.
                noise.set_signal_power(_energy(sent) / len(bits))
                received = noise.process(received)
            yield bits, self.modem.receive(received, gains)
            if self.redraw:
                for each in (channel, *others):
                    each.redraw()


def _locked_probe(burst_errors: float) -> kernel.ber_probe:
    """A probe that follows slips from delay 0, and so counts even where half the bits are wrong."""
    probe = kernel.ber_probe(max_delay=_MAX_SLIP_BITS, burst_errors=burst_errors)
    pattern = np.random.default_rng(0).integers(2, size=1024, dtype=np.uint8)
    probe.process(pattern, pattern)
    probe.reset()
    return probe


def _levels(**given: ArrayLike | None) -> tuple[str, NDArray[np.float64], dict[str, float]]:
    """The swept parameter's name and values, and the other if it is given."""
    values = {k: numbers(k, v, -MAX_DB, MAX_DB) for k, v in given.items() if v is not None}
    lists = [name for name, value in values.items() if value.ndim]
    if not values or len(lists) > 1:
        raise ValueError("give a list for one of ebn0_db and cir_db; the other may be one number")
    swept = (lists or list(values))[0]
    levels = np.atleast_1d(values.pop(swept))
    if levels.ndim > 1 or not 1 <= len(levels) <= _MAX_LEVELS:
        raise ValueError(
            f"{swept} has shape {levels.shape}; it must list 1 to {_MAX_LEVELS} levels"
        )
    return swept, levels, {name: float(value) for name, value in values.items()}


def _warn_of_idle(bench: _Bench, interfered: bool, own_interferer_channel: bool) -> None:
    if not interfered and bench.num_interferers != 1:
        warn("num_interferers has no effect without cir_db")
    if not interfered and own_interferer_channel:
        warn("interferer_channel has no effect without cir_db")
    if bench.redraw and bench.channel is _unfaded and not (interfered and own_interferer_channel):
        warn("redraw has no effect without a channel")


@checked
@each_once()  # the channels are built, and theory is called, at every level
def sweep_ber(
    modulate: Callable[[Bits], ArrayLike],
    demodulate: Callable[..., ArrayLike],
    *,
    ebn0_db: ArrayLike | None = None,
    cir_db: ArrayLike | None = None,
    channel: MakeChannel | None = None,
    num_interferers: int = 1,
    interferer_channel: MakeChannel | None = None,
    known_gains: bool = False,
    bits: int = 1_000_000,
    frame_bits: int = 12_000,
    skip_bits: int = 0,
    redraw: bool = False,
    theory: Callable[[float], float] | None = None,
    confidence: float = 0.95,
    burst_errors: float = 1,
    seed: int | None = None,
    progress: bool = False,
) -> BerCurve:
    """Measure a modem's bit error rate at each level of a list, `ebn0_db` or `cir_db`.

    The other of the two is one number, or None for no noise or no interference.

    modulate: takes `frame_bits` bits (uint8, 0 or 1) and returns samples at any rate and power.
    demodulate: takes a frame's samples, and the channel's gains if `known_gains`, and returns
        bits. Their delay is found, and followed when it slips.
    channel: takes a seed and returns a `kernel.flat_channel` or `kernel.wssus_channel`. None is no
        fading. Interferers send with the same modem, through `interferer_channel` or else this.
    bits: counted at each level, rounded up to whole frames.
    skip_bits: left out at the start of each frame, while the receiver settles.
    redraw: draw the channels afresh for each frame.
    theory: takes a level and returns the expected rate, for the table and the plot.
    burst_errors: as in `ber_probe`.
    """
    from tqdm import tqdm  # slow to import

    optional = {} if theory is None else {"theory": theory}
    for name, function in {"modulate": modulate, "demodulate": demodulate, **optional}.items():
        if not callable(function):
            raise ValueError(f"{name} is {function!r}; it must be a function")
    swept, levels, fixed = _levels(ebn0_db=ebn0_db, cir_db=cir_db)
    bits = whole("bits", bits, 1, 10**12)
    seed = secrets.randbits(64) if seed is None else whole("seed", seed, 0, 2**64 - 1)
    confidence = number("confidence", confidence, 0.01, 1 - 1e-9)
    channel = _unfaded if channel is None else channel
    bench = _Bench(
        Modem(modulate, demodulate, known_gains),
        channel,
        channel if interferer_channel is None else interferer_channel,
        whole("num_interferers", num_interferers, 1, 64),
        whole("frame_bits", frame_bits, 64, 10**7),
        redraw,
    )
    skip_bits = whole("skip_bits", skip_bits, 0, bench.frame_bits - 1)
    _warn_of_idle(bench, cir_db is not None, interferer_channel is not None)
    expected = None if theory is None else np.array([float(theory(level)) for level in levels])
    probes = [_locked_probe(burst_errors) for _ in levels]

    clean, *streams = map(
        np.random.default_rng, np.random.SeedSequence(seed).spawn(len(levels) + 1)
    )
    delay = bench.modem.delay(_made("channel", channel, clean), bench.data(clean))
    first = max(skip_bits, -delay)
    with tqdm(total=bits * len(levels), unit="bit", unit_scale=True, disable=not progress) as bar:
        for level, probe, random in zip(levels, probes, streams, strict=True):
            frames = bench.frames(random, **fixed, **{swept: float(level)})
            left = bits
            while left > 0:
                sent, received = next(frames)
                end = min(len(sent), len(received) - delay)
                if end <= first:
                    raise ValueError(
                        f"demodulate returned {len(received)} bits at {swept} = {level:g}; with "
                        f"its delay and skip_bits it must return more than {first + delay}"
                    )
                probe.process(sent[first:end], received[first + delay : end + delay])
                bar.update(min(left, end - first))
                left -= end - first
    return BerCurve(
        swept,
        levels,
        np.array([probe.errors() for probe in probes]),
        np.array([probe.bits() for probe in probes]),
        np.array([probe.slips() for probe in probes]),
        np.array([probe.interval(confidence) for probe in probes]),
        confidence,
        expected,
        seed,
    )
