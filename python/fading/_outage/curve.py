# SPDX-License-Identifier: GPL-3.0-or-later
"""The points of a curve against CIR or SNR."""

from collections.abc import Callable
from dataclasses import dataclass

from numpy.typing import ArrayLike

from ..theory._scenario import Scenario, curve_points


@dataclass(frozen=True)
class Curve:
    """`at` gives the scenario at any value of the ratio that `axis` names: "CIR" or "SNR"."""

    axis: str
    at: Callable[[float], Scenario]
    points: list[Scenario]
    places: list[dict[str, float]]  # each point's cir_db and snr_db, where it has them

    @classmethod
    def of(cls, scenario: Scenario, cir_db: ArrayLike | None, snr_db: ArrayLike | None) -> "Curve":
        """A CIR moves the desired power, and an SNR then sets the noise."""
        points = [scenario] if cir_db is None else scenario.curve(cir_db)
        if snr_db is None:
            places = [{"cir_db": round(point.cir_db, 9)} for point in points]
            if scenario.interferers:
                return cls("CIR", scenario.at_cir, points, places)
            return cls("SNR", scenario.at_snr, points, places)
        snrs_db = curve_points("snr_db", snr_db).tolist()
        if len(points) > 1 and len(snrs_db) > 1:
            raise ValueError("cir_db and snr_db both list several values; only one of them may")
        pairs = [(point, snr) for point in points for snr in snrs_db]
        places = [
            ({"cir_db": round(point.cir_db, 9)} if point.interferers else {})
            | {"snr_db": round(snr, 9)}
            for point, snr in pairs
        ]
        noisy = [point.at_snr(snr) for point, snr in pairs]
        if scenario.interferers and len(snrs_db) == 1:
            return cls("CIR", lambda db: scenario.at_cir(db).at_snr(snrs_db[0]), noisy, places)
        return cls("SNR", points[0].at_snr, noisy, places)

    @property
    def column(self) -> str:
        return f"{self.axis.lower()}_db"
