# SPDX-License-Identifier: GPL-3.0-or-later
"""TR 38.811's line of sight, shadowing and clutter, against its tables' values."""

import math

import numpy as np
import pytest
from gnuradio import fading
from orbits import DELFT, LOW, STATIONARY
from sampling import mean_is_plausible, share_is_plausible
from warned import warnings_of

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

TIME_S = 4
#: Values one correlation time apart have the correlation r = 1/e, and their squares r^2.
SPAN, SQUARES_SPAN = ((1 + r) / (1 - r) for r in (math.exp(-1), math.exp(-2)))
TIMES_S = np.arange(3000) * TIME_S


def excess_db(path, carrier_hz, times_s):
    """Over free space."""
    cycles = path.delay_s(times_s) * carrier_hz
    return path.path_loss_db(times_s) - 20 * np.log10(4 * np.pi * cycles)


def seen_at(elevation_deg, carrier_hz, **options):
    """A geostationary satellite, from due north of it."""
    elevation = math.radians(elevation_deg)
    latitude = math.degrees(math.acos(6378 / 42164 * math.cos(elevation)) - elevation)
    options |= {"min_elevation_deg": 0, "duration_s": TIMES_S[-1], "shadow_time_s": TIME_S}
    path = fading.satellite_pass(STATIONARY, latitude, 270, carrier_hz, **options)
    assert path.elevation_deg(TIMES_S) == pytest.approx(elevation_deg, abs=0.6)
    return path


def is_normal(values, mean, sigma):
    levels = (values - mean) / sigma
    return (
        mean_is_plausible(levels, 0, SPAN)
        and mean_is_plausible(levels**2, 1, 2 * SQUARES_SPAN)
        and share_is_plausible(np.abs(levels) < 1, math.erf(math.sqrt(0.5)), SQUARES_SPAN)
    )


@pytest.mark.parametrize(
    ("environment", "carrier_hz", "elevation_deg", "line_of_sight", "right", "wrong"),
    [
        # The mean and sigma in dB. The wrong ones are another row's, band's or environment's.
        ("dense_urban", 2e9, 3, "never", (34.3, 15.5), (30.9, 13.9)),
        ("dense_urban", 20e9, 86, "always", (0, 0.6), (0, 2.8)),
        ("urban", 30e9, 24, "never", (39.9, 6), (37.5, 6)),
        ("suburban_rural", 2e9, 56, "always", (0, 1.56), (0, 3.1)),
        ("suburban_rural", 20e9, 40, "never", (20, 11.6), (35.8, 14.6)),
    ],
)
def test_the_loss_is_normal_with_the_nearest_rows_mean_and_sigma(
    environment, carrier_hz, elevation_deg, line_of_sight, right, wrong
):
    options = {"environment": environment, "line_of_sight": line_of_sight}
    path = seen_at(elevation_deg, carrier_hz, seed=elevation_deg, **options)
    losses_db = excess_db(path, carrier_hz, TIMES_S)
    assert is_normal(losses_db, *right) and not is_normal(losses_db, *wrong)
    assert set(path.line_of_sight(TIMES_S)) == {line_of_sight == "always"}
    levels = (losses_db - right[0]) / right[1]
    products = levels[1:] * levels[:-1]
    fits = [mean_is_plausible(products, math.exp(-n), 2 * SQUARES_SPAN) for n in (1, 0.5, 2)]
    assert fits == [True, False, False]


@pytest.mark.parametrize(
    ("environment", "elevation_deg", "probability", "wrong", "clear_db", "blocked_db"),
    [
        ("urban", 30, 0.493, 0.613, (0, 4), (29, 6)),
        ("dense_urban", 50, 0.537, 0.726, (0, 3.1), (26.8, 10.6)),
        ("suburban_rural", 10, 0.782, 0.869, (0, 1.79), (19.52, 8.93)),
    ],
)
def test_a_line_of_sight_is_drawn_by_its_probability(
    environment, elevation_deg, probability, wrong, clear_db, blocked_db
):
    path = seen_at(elevation_deg, 2e9, environment=environment, seed=elevation_deg)
    clear = path.line_of_sight(TIMES_S)
    assert share_is_plausible(clear, probability, SPAN)
    assert not share_is_plausible(clear, wrong, SPAN)
    # Two states with the correlation r differ with the probability 2 p (1 - p) (1 - r).
    changes, unrelated = clear[1:] != clear[:-1], 2 * probability * (1 - probability)
    assert share_is_plausible(changes, unrelated * (1 - math.exp(-1)), SPAN)
    assert not share_is_plausible(changes, unrelated, SPAN)
    losses_db = excess_db(path, 2e9, TIMES_S)
    assert is_normal(losses_db[clear], *clear_db) and is_normal(losses_db[~clear], *blocked_db)


def test_one_draw_follows_the_elevation_through_the_table():
    def losses_db(line_of_sight):
        options = {"environment": "urban", "band": "Ka", "shadow_time_s": math.inf, "seed": 5}
        path = fading.satellite_pass(LOW, 90 - 7.6, 0, 2e9, line_of_sight=line_of_sight, **options)
        times_s = np.arange(path.duration_s)
        return excess_db(path, 2e9, times_s), np.round(path.elevation_deg(times_s) / 10).astype(int)

    (clear_db, _), (blocked_db, rows) = losses_db("always"), losses_db("never")
    assert np.ptp(clear_db) < 1e-9 and len(set(rows)) > 3
    clutter_db = np.array([44.3, 39.9, 37.5, 35.8, 34.6, 33.8, 33.3, 33.0, 32.9])
    assert blocked_db - clear_db * 6 / 4 == pytest.approx(clutter_db[rows - 1])


def test_the_gain_has_the_loss_and_a_seed_keeps_its_draw_however_long_the_pass():
    free, whole, part, other = (
        fading.satellite_pass(LOW, *DELFT, 2e9, **options)
        for options in (
            {},
            {"environment": "dense_urban", "seed": 2**64 - 1},
            {"environment": "Dense urban", "seed": 2**64 - 1, "duration_s": 60},
            {"environment": "dense_urban", "seed": 2**64 - 2},
        )
    )
    times_s = np.arange(60)
    losses_db = excess_db(whole, 2e9, times_s)
    assert free.gain_db(times_s) - whole.gain_db(times_s) == pytest.approx(losses_db)
    assert excess_db(part, 2e9, times_s) == pytest.approx(losses_db, abs=1e-4)
    assert np.abs(excess_db(other, 2e9, times_s) - losses_db).max() > 3
    assert np.array_equal(whole.shift_hz(times_s), free.shift_hz(times_s))


@pytest.mark.parametrize(
    "idle", [{"band": "S"}, {"line_of_sight": "never"}, {"shadow_time_s": 3}, {"seed": 0}]
)
def test_settings_without_an_environment_are_named(idle):
    [said] = warnings_of(lambda: fading.satellite_pass(LOW, *DELFT, 2e9, duration_s=1, **idle))
    assert said.startswith(f"{next(iter(idle))} has no effect")


@pytest.mark.parametrize(("carrier_hz", "band"), [(437e6, "S"), (12e9, "Ka")])
def test_a_carrier_outside_both_bands_is_pointed_out_unless_a_band_is_chosen(carrier_hz, band):
    options = {"environment": "urban", "line_of_sight": "never", "seed": 1, "duration_s": 1}
    with pytest.warns(UserWarning, match=f"no table .* the {band} band"):
        path = fading.satellite_pass(LOW, *DELFT, carrier_hz, **options)
    assert path == fading.satellite_pass(LOW, *DELFT, carrier_hz, band=band, **options)
