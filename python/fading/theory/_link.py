# SPDX-License-Identifier: GPL-3.0-or-later
"""The statistics of one link's received power."""

import copy
import math
from dataclasses import KW_ONLY, dataclass, fields

from .._keywords import checked
from .._pickling import Pickled, State
from .._warnings import warn
from ._values import LN_PER_DB, decibels, number

MAX_SIGMA_DB = 30.0
NAKAGAMI_M_RANGE = (0.1, 1e4)

# (b, m, omega) of Abdi et al. (2003)
ABDI_PRESETS = {
    "heavy": (0.063, 0.739, 8.97e-4),
    "average": (0.126, 10.1, 0.835),
    "light": (0.158, 19.4, 1.29),
}
SHADOWING = ("lognormal", "loo", "abdi", *(f"abdi_{name}" for name in ABDI_PRESETS))


@checked
@dataclass(frozen=True)
class Link(Pickled):
    """A Rician or Nakagami link with shadowing.

    With P = 10^(power_db/10), the scatter has power P/(1+K) and the line of sight P K/(1+K).
    `k_factor` is linear, and inf means no scatter. `shadowing` is one of:

    - "lognormal": both are scaled by one gain, normal in dB. P is the local mean's median.
    - "loo": only the line of sight is, and P K/(1+K) is its median.
    - "abdi": the line of sight has a Nakagami amplitude, and P K/(1+K) is its mean power.
    - "abdi_heavy", "abdi_average", "abdi_light": the same as `Link.abdi(preset, power_db=...)`.

    With "lognormal" and no `k_factor`, `nakagami_m` gives the link of `Link.nakagami`.
    `activity` is the share of time that an interferer is on. Every power is that while it is on.
    """

    power_db: float
    k_factor: float = 0
    shadow_sigma_db: float = 0
    _: KW_ONLY
    shadowing: str = "lognormal"
    nakagami_m: float | None = None
    activity: float = 1

    def __post_init__(self) -> None:
        values = {
            "power_db": decibels("power_db", self.power_db),
            "k_factor": number("k_factor", self.k_factor, 0, math.inf),
            "shadow_sigma_db": number("shadow_sigma_db", self.shadow_sigma_db, 0, MAX_SIGMA_DB),
        }
        if self.shadowing not in SHADOWING:
            raise ValueError(
                f"shadowing is {self.shadowing!r}; it must be one of {', '.join(SHADOWING)}"
            )
        if self.shadowing.startswith("abdi_"):
            if self.k_factor or self.shadow_sigma_db or self.nakagami_m is not None:
                raise ValueError(
                    f"shadowing is {self.shadowing!r}; a preset takes no k_factor, "
                    "shadow_sigma_db or nakagami_m"
                )
            values = vars(Link.abdi(self.shadowing.removeprefix("abdi_"), power_db=self.power_db))
        elif self.shadowing == "abdi":
            values["nakagami_m"] = number("nakagami_m", self.nakagami_m, *NAKAGAMI_M_RANGE)
            if self.shadow_sigma_db:
                raise ValueError(
                    f"shadow_sigma_db is {self.shadow_sigma_db}; it must be 0 with "
                    "shadowing 'abdi', where nakagami_m sets the spread"
                )
        elif self.nakagami_m is not None:
            if self.k_factor or self.shadowing == "loo":
                raise ValueError(
                    f"nakagami_m is {self.nakagami_m}; it needs shadowing 'abdi', or for "
                    "Nakagami fading k_factor 0 and shadowing 'lognormal'"
                )
            values["nakagami_m"] = number("nakagami_m", self.nakagami_m, *NAKAGAMI_M_RANGE)
        values["activity"] = number("activity", self.activity, 0, 1)
        for name, value in values.items():
            object.__setattr__(self, name, value)
        if self.shadowing != "lognormal" and self.k_factor == 0:
            warn(
                f"shadowing {self.shadowing!r} has no effect with k_factor 0: there is no line of "
                "sight to shadow, so the link is plain Rayleigh"
            )
        elif self.shadowing == "loo" and self.shadow_sigma_db == 0:
            warn("shadowing 'loo' has no effect with shadow_sigma_db 0")

    @classmethod
    def abdi(
        cls,
        preset: str | None = None,
        *,
        b: float | None = None,
        m: float | None = None,
        omega: float | None = None,
        power_db: float = 0,
        activity: float = 1,
    ) -> "Link":
        """Abdi's link, from "heavy", "average" or "light", or from the paper's parameters.

        The scatter has power 2 b and the line of sight omega; `power_db` adds to both.
        """
        if preset is not None:
            if (b, m, omega) != (None, None, None):
                raise ValueError(f"preset is {preset!r}; give either a preset or b, m and omega")
            if preset not in ABDI_PRESETS:
                raise ValueError(
                    f"preset is {preset!r}; it must be one of {', '.join(ABDI_PRESETS)}"
                )
            b, m, omega = ABDI_PRESETS[preset]
        scatter = 2 * number("b", b, 1e-30, 1e30)
        direct = number("omega", omega, 0, 1e30)
        return cls(
            decibels("power_db", power_db) + 10 * math.log10(scatter + direct),
            direct / scatter,
            shadowing="abdi",
            nakagami_m=number("m", m, *NAKAGAMI_M_RANGE),
            activity=activity,
        )

    @classmethod
    def loo(
        cls,
        mean_db: float,
        deviation_db: float,
        multipath_db: float,
        *,
        power_db: float = 0,
        activity: float = 1,
    ) -> "Link":
        """Loo's link, from the parameters as papers print them.

        The direct ray's level in dB is normal, with mean `mean_db` and standard deviation
        `deviation_db`. The scatter has the power `multipath_db`. `power_db` adds to both.
        """
        direct = 10 ** (decibels("mean_db", mean_db) / 10)
        scatter = 10 ** (decibels("multipath_db", multipath_db) / 10)
        sigma_db = number("deviation_db", deviation_db, 0, MAX_SIGMA_DB)
        return cls(
            decibels("power_db", power_db) + 10 * math.log10(scatter + direct),
            direct / scatter,
            sigma_db,
            shadowing="loo" if sigma_db else "lognormal",  # the same at 0, which is no slip here
            activity=activity,
        )

    @classmethod
    def nakagami(
        cls, power_db: float, m: float, shadow_sigma_db: float = 0, *, activity: float = 1
    ) -> "Link":
        """Nakagami-m fast fading, under log-normal shadowing. m = 1 is Rayleigh fading.

        `power_db` is the median of the local mean. Each antenna fades on its own.
        """
        shape = number("m", m, *NAKAGAMI_M_RANGE)
        return cls(power_db, 0, shadow_sigma_db, nakagami_m=shape, activity=activity)

    @property
    def mean_power_db(self) -> float:
        """The linear mean of the power while on, in dB. Log-normal shadowing lifts it."""
        lift = math.exp((LN_PER_DB * self.shadow_sigma_db) ** 2 / 2)
        unshadowed = 1 / (1 + self.k_factor) if self.shadowing == "loo" else 0.0
        return self.power_db + 10 * math.log10(unshadowed + (1 - unshadowed) * lift)

    def _to_pickle(self) -> State:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def _from_pickle(self, state: State) -> None:
        # The first release's pickles have the same names, and no version.
        vars(self).update({each.name: state.get(each.name, each.default) for each in fields(self)})


Link.__module__ = "gnuradio.fading"  # which is what a pickle names


def altered(link: Link, **values: object) -> Link:
    """As dataclasses.replace, without the checks, which would repeat the link's warnings."""
    other = copy.copy(link)
    vars(other).update(values)
    return other


def at_power(link: Link, power_db: float) -> Link:
    return altered(link, power_db=decibels("power_db", power_db))


def fading_m(link: Link) -> float | None:
    """The m of Nakagami fast fading. Abdi's m is another thing: it describes shadowing."""
    return None if link.shadowing == "abdi" else link.nakagami_m


def is_rayleigh(link: Link) -> bool:
    """Of the fast fading, whatever the shadowing."""
    return link.k_factor == 0 and fading_m(link) in (None, 1)
