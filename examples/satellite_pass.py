# SPDX-License-Identifier: GPL-3.0-or-later
"""Print a trajectory table for a satellite pass: python3 satellite_pass.py > satellite_pass.csv

The pass is computed, not measured: a circular orbit over a round Earth that does not turn, with
no atmosphere. The gain is the free-space loss relative to the nearest point.
"""

import math

CARRIER_HZ = 437e6
ALTITUDE_M = 550e3
PEAK_ELEVATION_DEG = 60
LEAST_ELEVATION_DEG = 10

EARTH_RADIUS_M = 6371e3
EARTH_GM = 3.986004418e14
LIGHT_M_S = 299_792_458
ORBIT_RADIUS_M = EARTH_RADIUS_M + ALTITUDE_M
RADIANS_PER_S = math.sqrt(EARTH_GM / ORBIT_RADIUS_M**3)


def central_angle(elevation_deg: float) -> float:
    """Between station and satellite, seen from the Earth's centre."""
    elevation = math.radians(elevation_deg)
    return math.acos(EARTH_RADIUS_M / ORBIT_RADIUS_M * math.cos(elevation)) - elevation


def range_and_rate(since_peak_s: float) -> tuple[float, float]:
    """By the law of cosines, with cos(central angle) = cos(angle at the peak) cos(angle flown)."""
    product = EARTH_RADIUS_M * ORBIT_RADIUS_M * math.cos(central_angle(PEAK_ELEVATION_DEG))
    flown = RADIANS_PER_S * since_peak_s
    range_m = math.sqrt(EARTH_RADIUS_M**2 + ORBIT_RADIUS_M**2 - 2 * product * math.cos(flown))
    return range_m, product * RADIANS_PER_S * math.sin(flown) / range_m


def main() -> None:
    peak, least = central_angle(PEAK_ELEVATION_DEG), central_angle(LEAST_ELEVATION_DEG)
    half_s = int(math.acos(math.cos(least) / math.cos(peak)) / RADIANS_PER_S)
    nearest_m = range_and_rate(0)[0]
    print("# Computed from orbit geometry by satellite_pass.py. Not a measurement.")
    print(
        f"# Circular orbit at {ALTITUDE_M / 1e3:g} km seen at {CARRIER_HZ / 1e6:g} MHz"
        f" from {LEAST_ELEVATION_DEG} up to {PEAK_ELEVATION_DEG} degrees of elevation"
    )
    print("version,time_s,shift_hz,delay_s,gain_db")
    for time_s in range(2 * half_s + 1):
        range_m, rate_m_s = range_and_rate(time_s - half_s)
        shift_hz = -CARRIER_HZ * rate_m_s / LIGHT_M_S
        gain_db = 20 * math.log10(nearest_m / range_m)
        print(f"1,{time_s},{shift_hz:.4f},{range_m / LIGHT_M_S:.12f},{gain_db:.4f}")


if __name__ == "__main__":
    main()
