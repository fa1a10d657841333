# SPDX-License-Identifier: GPL-3.0-or-later
"""What a block and its kernel have in common, besides their parameters."""

from typing import TYPE_CHECKING, Any, NoReturn, cast

from . import fading_python
from ._keywords import checked
from ._values import Profile, Response
from ._values.value import numbers


def from_native(value: Any) -> Any:
    if isinstance(value, fading_python._Response):
        return Response._of(value)
    return Profile._of(value) if isinstance(value, fading_python._Profile) else value


class Controls:
    _native: Any

    if not TYPE_CHECKING:

        def __setattr__(self, name: str, value: object) -> None:
            # It would change nothing. A user's subclass may have attributes of its own.
            if name[0] != "_" and type(self).__module__.startswith(__package__):
                advice = f": call set_{name}()" if hasattr(self, f"set_{name}") else ""
                raise AttributeError(f"{type(self).__name__}.{name} cannot be assigned{advice}")
            super().__setattr__(name, value)

    def set(self, **changes: object) -> None:
        """Change several parameters, given by keyword: all of them, or none."""
        self._native.set(changes)

    def _get(self, name: str) -> Any:
        return from_native(self._native.get(name))


class Block:
    """Comes before a compiled block among a class's bases."""

    def _make(self, name: str, arguments: dict[str, object]) -> None:
        getattr(fading_python, f"_{name}").__init__(self, arguments)
        self._native = self._handle()

    def __reduce_ex__(self, protocol: object) -> NoReturn:
        raise TypeError(
            f"the block {type(self).__name__} belongs to its flowgraph, and cannot be pickled or "
            "copied. Its twin in fading.kernel can"
        )

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...


class SeededControls(Controls):
    def seed(self) -> int:
        """The seed that repeats this run."""
        return int(self._native.seed())


@checked
class ChannelControls(SeededControls):
    def latency(self) -> int:
        """The fixed delay from input to output, in samples."""
        return int(self._native.latency())

    def num_gains(self) -> int:
        """The gains that the channel has for each sample, whatever a block's gain output shows.

        One for each discrete, uncut path with the bandlimited pulse, or else for each tap; times
        the antenna pairs.
        """
        return int(self._native.num_gains())

    def response(self, duration_s: float, update_rate_hz: float) -> Response:
        """What the channel will do from now on, for at least so long. It does not move on.

        Time 0 is that of the next input sample. For a replay, take snapshots at 20 times the
        largest Doppler shift or more.
        """
        given = numbers(duration_s=duration_s, update_rate_hz=update_rate_hz)
        return Response._of(self._native.response(*given))

    def set_bypass(self, bypass: bool) -> None:
        """Pass the input on unfaded, with the same latency."""
        self.set(bypass=bypass)

    def bypass(self) -> bool:
        """Whether the input passes unfaded."""
        return bool(self._get("bypass"))


@checked
class ReplayReadingControls(ChannelControls):
    def response(
        self, duration_s: float | None = None, update_rate_hz: float | None = None
    ) -> Response:
        """The response that was set last; or with both arguments, what it will do from now on."""
        if duration_s is None and update_rate_hz is None:
            return cast(Response, self._get("response"))
        return super().response(cast(float, duration_s), cast(float, update_rate_hz))


@checked
class ProbeControls(Controls):
    def interval(self, confidence: float = 0.95) -> tuple[float, float]:
        """(low, high) for the measured probability, allowing for correlation in time."""
        return cast("tuple[float, float]", self._native.interval(confidence))

    def reset(self) -> None:
        """Start the counts again. Changing a parameter does not."""
        self.set(reset=True)


class OutageReadingControls(ProbeControls):
    def outage(self) -> float:
        """The share of samples in outage; NaN without samples."""
        return float(self._native.outage_result().outage)

    def samples(self) -> int:
        """The number of samples judged."""
        return int(self._native.outage_result().samples)

    def invalid(self) -> int:
        """The number of samples left out for a NaN, infinite or negative power."""
        return int(self._native.outage_result().invalid)

    def fades(self) -> int:
        """The number of unbroken stays in outage."""
        return int(self._native.outage_result().fades)

    def rate_hz(self) -> float:
        """Fades per second."""
        return float(self._native.outage_result().rate_hz)

    def mean_duration_s(self) -> float:
        """The mean length of a fade; 0 without fades."""
        return float(self._native.outage_result().mean_duration_s)


class BerReadingControls(ProbeControls):
    def ber(self) -> float:
        """errors() over bits(); NaN until the delay is found."""
        return float(self._native.ber_result().ber)

    def errors(self) -> int:
        """The number of wrong bits."""
        return int(self._native.ber_result().errors)

    def bits(self) -> int:
        """The number of bits compared."""
        return int(self._native.ber_result().bits)

    def slips(self) -> int:
        """How often the delay has changed."""
        return int(self._native.ber_result().slips)

    def delay(self) -> int | None:
        """How many bits late the received stream is; None until that is found."""
        return cast("int | None", self._native.ber_result().delay)
