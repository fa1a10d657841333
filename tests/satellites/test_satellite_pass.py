# SPDX-License-Identifier: GPL-3.0-or-later
"""A pass's geometry, which pass is chosen, and the pass as a value."""

import pickle
import pickletools
import subprocess
import sys
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from gnuradio import fading
from orbits import DELFT, EPOCH, GM, LIGHT_M_S, LOW, STATIONARY, lines, turns_at
from skyfield.api import EarthSatellite, load, wgs84
from warned import warnings_of

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

CARRIER_HZ = 2e9
ORBITS = {
    "low": (LOW, DELFT, {}),
    "very low, from a mountain": (lines(16.2, 51.6), (-33, -70), {"altitude_m": 4000}),
    "navigation": (lines(2.0056, 55, 0.01), (35, 139), {}),
    "elliptic": (lines(2.006, 63.4, 0.72), (60, 30), {}),
    "stationary": (STATIONARY, (40, -80), {"duration_s": 86400}),
}


def over_delft(tle=LOW, **options):
    return fading.satellite_pass(tle, *DELFT, CARRIER_HZ, **options)


def by_skyfield(tle, place, start, times_s, altitude_m=0):
    """Elevation, range and its rate, by Skyfield's general route through the celestial frame."""
    scale = load.timescale()
    station = wgs84.latlon(*place, altitude_m)
    zero = scale.from_datetime(start)
    times = scale.tt_jd(zero.whole, zero.tt_fraction + np.asarray(times_s) / 86400)
    seen = (EarthSatellite(*tle, ts=scale) - station).at(times)
    elevation, _, distance, _, _, rate = seen.frame_latlon_and_rates(station)
    return elevation.degrees, distance.m, rate.m_per_s


def test_an_overhead_pass_has_the_closed_form():
    """Over the pole the Earth's turning does not count, and every polar orbit is overhead.

    The closed form leaves out the flattening, which moves the radius by some 10 km in 7,000.
    """
    earth_m, orbit_m = 6_356_752, 6_356_752 + 1200e3
    path = fading.satellite_pass(lines(turns_at(orbit_m), 90), 90, 0, CARRIER_HZ)
    times_s = np.linspace(0, path.duration_s, 200)
    elevation = np.radians(path.elevation_deg(times_s))
    speed_m_s = np.sqrt(GM / orbit_m)
    most_hz = CARRIER_HZ * speed_m_s / LIGHT_M_S * earth_m / orbit_m
    nearing = np.sign(path.duration_s / 2 - times_s)
    shifts_hz = nearing * most_hz * np.cos(elevation)
    assert path.shift_hz(times_s) == pytest.approx(shifts_hz, abs=0.003 * most_hz)
    ranges_m = np.sqrt(orbit_m**2 - (earth_m * np.cos(elevation)) ** 2) - earth_m * np.sin(
        elevation
    )
    assert path.delay_s(times_s) * LIGHT_M_S == pytest.approx(ranges_m, rel=0.01)
    friis_db = 92.45 + 20 * np.log10(ranges_m / 1e3 * CARRIER_HZ / 1e9)
    assert path.path_loss_db(times_s) == pytest.approx(friis_db, abs=0.1)
    arc = 2 * (np.arccos(earth_m / orbit_m * np.cos(np.radians(10))) - np.radians(10))
    assert path.duration_s == pytest.approx(arc * orbit_m / speed_m_s, rel=0.01)
    assert path.max_elevation_deg > 89.9


@pytest.mark.parametrize("orbit", ORBITS)
def test_between_the_rows_it_follows_the_orbit_and_the_phase_follows_the_delay(orbit):
    tle, place, options = ORBITS[orbit]
    path = fading.satellite_pass(tle, *place, CARRIER_HZ, **options)
    times_s = np.linspace(0, path.duration_s, 211)
    elevations, ranges_m, _ = by_skyfield(
        tle, place, path.start, times_s, options.get("altitude_m", 0)
    )
    assert path.elevation_deg(times_s) == pytest.approx(elevations, abs=0.001)
    assert path.delay_s(times_s) == pytest.approx(ranges_m / LIGHT_M_S, abs=1.1e-9, rel=0)
    cycles = (ranges_m[0] - ranges_m) * CARRIER_HZ / LIGHT_M_S
    assert path.phase_cycles(times_s) == pytest.approx(cycles, abs=0.05)
    turned = CARRIER_HZ * (path.delay_s(0) - path.delay_s(path.duration_s))
    assert path.phase_cycles(path.duration_s) == pytest.approx(turned, abs=0.01)


def test_the_shift_is_within_the_hertz_that_ts_38_101_5_allows():
    path = over_delft()
    times_s = np.linspace(0, path.duration_s, 97)
    rates_m_s = by_skyfield(LOW, DELFT, path.start, times_s)[2]
    assert path.shift_hz(times_s) == pytest.approx(-CARRIER_HZ * rates_m_s / LIGHT_M_S, abs=1)


@pytest.mark.parametrize("least_deg", [0, 10, 45])
def test_it_is_the_first_pass_and_all_of_it(least_deg):
    path = over_delft(min_elevation_deg=least_deg)
    scale = load.timescale()
    times, kinds = EarthSatellite(*LOW, ts=scale).find_events(
        wgs84.latlon(*DELFT), scale.from_datetime(EPOCH), scale.utc(2026, 3, 3), least_deg
    )
    rise = times[list(kinds).index(0)].utc_datetime()
    assert abs((path.start - rise).total_seconds()) < 1.5
    edges = by_skyfield(LOW, DELFT, path.start, [-1, 0, path.duration_s, path.duration_s + 1])[0]
    assert list(edges > least_deg) == [False, True, True, False]


def test_a_pass_of_a_few_seconds_is_found_and_one_of_a_single_second_is_not():
    whole = over_delft()
    top = np.sort(whole.elevation_deg(np.arange(whole.duration_s)))[::-1]
    assert over_delft(min_elevation_deg=(top[3] + top[4]) / 2).duration_s == 3
    later = over_delft(min_elevation_deg=(top[0] + top[1]) / 2)
    assert later.start - whole.start > timedelta(hours=1)


def test_start_and_duration_cut_a_pass():
    whole = over_delft()
    part = over_delft(start=whole.start + timedelta(seconds=100.25), duration_s=20.5)
    assert (part.start - whole.start, part.duration_s) == (timedelta(seconds=100.25), 20.5)
    assert part.shift_hz([0, 20.5]) == pytest.approx(whole.shift_hz([100.25, 120.75]), abs=0.05)
    assert over_delft(start=EPOCH).start == EPOCH < whole.start  # it is up at its epoch
    assert over_delft(start=whole.start).duration_s == whole.duration_s
    [said] = warnings_of(lambda: over_delft(duration_s=3600))
    assert f"sets after {whole.duration_s:g} s" in said


@pytest.mark.parametrize(
    "start",
    [
        "2026-03-02",
        "2026-03-02T00:00:00.0Z",
        " 2026-03-02 00:00 UTC",
        "2026-03-02T01:30+01:30",
        datetime(2026, 3, 1, 19, tzinfo=timezone(timedelta(hours=-5))),
    ],
)
def test_ways_to_write_a_time(start):
    path = fading.satellite_pass(STATIONARY, 0, -90, CARRIER_HZ, start=start, duration_s=1)
    assert path.start.isoformat() == "2026-03-02T00:00:00+00:00" and path.epoch == EPOCH


def test_now_is_the_clock():
    now = datetime.now(timezone.utc)
    tle = lines(15.05, 90, day=now.timetuple().tm_yday, year=now.year)
    path = fading.satellite_pass(tle, 90, 0, CARRIER_HZ, start="now")
    assert timedelta(0) <= path.start - now < timedelta(minutes=100)  # one orbit


def test_the_gain_is_0_db_at_the_nearest_point_unless_absolute():
    usual, absolute = over_delft(), over_delft(absolute_gain=True)
    times_s = np.arange(usual.duration_s)
    expected_db = 20 * np.log10(usual.min_delay_s / usual.delay_s(times_s))
    assert usual.gain_db(times_s) == pytest.approx(expected_db, abs=1e-6)
    assert absolute.gain_db(times_s) == pytest.approx(-usual.path_loss_db(times_s))
    assert usual.line_of_sight(5) is True and usual.seed is None


@pytest.mark.parametrize(
    ("orbit", "samp_rate"), [("low", 250e3), ("low", 30.72e6), ("stationary", 1.92e6)]
)
def test_a_tone_arrives_as_the_geometry_says(orbit, samp_rate):
    tle, place, _ = ORBITS[orbit]
    path = fading.satellite_pass(tle, *place, CARRIER_HZ, duration_s=100)
    channel = fading.kernel.moving_channel(samp_rate, path, start_s=60)
    count = round(path.max_delay_s * samp_rate) + 20_000
    received = channel.process(np.exp(0.2j * np.pi * np.arange(count)))[-10_000::100]
    elapsed_s = (np.arange(count)[-10_000::100] - channel.latency()) / samp_rate
    ranges_m = by_skyfield(tle, place, path.start, [0, *(60 + elapsed_s)])[1]
    cycles = 0.1 * samp_rate * (elapsed_s - ranges_m[1:] / LIGHT_M_S)
    cycles -= CARRIER_HZ * (ranges_m[1:] - ranges_m[0]) / LIGHT_M_S
    expected = path.min_delay_s * LIGHT_M_S / ranges_m[1:] * np.exp(2j * np.pi * cycles)
    assert np.abs(received / expected - 1).max() < 2 * np.pi * 0.01  # a hundredth of a cycle


def test_it_pickles_compares_and_prints():
    path = over_delft(environment="urban", duration_s=30)
    data = pickle.dumps(path, 3)
    twin = pickle.loads(data)
    assert (twin, hash(twin), repr(twin)) == (path, hash(path), repr(path))
    assert (twin.start, twin.path_loss_db(7.3)) == (path.start, path.path_loss_db(7.3))
    named = [argument for code, argument, _ in pickletools.genops(data) if code.name == "GLOBAL"]
    assert named == ["gnuradio.fading satellite_pass"]
    assert path == over_delft(environment="urban", duration_s=30, seed=path.seed)
    assert path != over_delft(environment="urban", duration_s=30)
    assert isinstance(path, fading.Trajectory)
    assert f"of 99001 from {path.start:%Y-%m-%dT%H:%M:%S}Z: 30 s" in repr(path)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"tle": lines(15, 5)}, "does not rise above 10 degrees .* 7 days .* only to about -1"),
        ({"tle": STATIONARY, "longitude_deg": 90}, "does not rise"),
        ({"tle": STATIONARY, "longitude_deg": -90}, "over a day.*give a duration_s"),
        ({"start": "2028-03-01"}, "730 days after the epoch .* 2026-03-01.* stale"),
        ({"start": "0001-01-01"}, "days before the epoch"),
        (
            {"tle": lines(16.2, 51.6, drag=" 50000-1"), "start": "2026-03-10"},
            "dated 2026-03-01, gives no orbit at 2026-03-10.*stale or mistyped",
        ),
        ({"tle": lines(0, 50)}, "gives no orbit"),
        ({"tle": lines(15, 50, 0.5)}, "gives no orbit"),
        ({"start": "1/3/2026"}, "start is '1/3/2026'; it must be"),
        ({"start": 1772366400}, "start is 1772366400"),
        ({"start": datetime(2026, 3, 1)}, "no time zone"),
        ({"latitude_deg": 139}, "latitude_deg is 139; it must be from -90 to 90"),
        ({"longitude_deg": np.nan}, "longitude_deg is nan"),
        ({"longitude_deg": "4 E"}, "longitude_deg"),
        ({"carrier_hz": 437}, "carrier_hz is 437"),
        ({"duration_s": 0}, "duration_s is 0"),
        ({"absolute_gain": "no"}, "absolute_gain is 'no'"),
        ({"environment": "rural"}, "one of dense_urban, urban, suburban_rural"),
        ({"band": "Ku"}, "one of auto, S, Ka"),
        ({"line_of_sight": True}, "one of drawn, always, never"),
        ({"shadow_time_s": 0}, "shadow_time_s is 0"),
        ({"seed": 2**64}, "seed is 18446744073709551616"),
        ({"seed": 1.5}, "seed is 1.5"),
        (
            {"tle": STATIONARY, "longitude_deg": -90, "duration_s": 5e5, "environment": "urban"},
            "the limit is 500000. Give a shorter duration_s, or a longer shadow_time_s",
        ),
    ],
)
def test_refusals(changes, message):
    usual = {"tle": LOW, "latitude_deg": 52, "longitude_deg": 4.4, "carrier_hz": CARRIER_HZ}
    with pytest.raises(ValueError, match=message):
        fading.satellite_pass(**usual | changes)


def test_a_set_is_stale_after_two_weeks():
    assert warnings_of(lambda: over_delft(start="2026-03-15", duration_s=1)) == []
    [said] = warnings_of(lambda: over_delft(start="2026-03-31T12:00", duration_s=1))
    assert "30 days after the epoch" in said and "stale" in said


def test_skyfield_loads_on_first_use_and_opens_no_socket_and_writes_no_file(tmp_path):
    script = f"""
import os, sys
from gnuradio import fading
make = fading.satellite_pass
assert "skyfield" not in sys.modules
seen = []
def watch(event, arguments):
    writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR | os.O_CREAT)
    if writes or event.startswith(("socket.", "urllib.", "subprocess.")):
        seen.append(event)
sys.addaudithook(watch)
make({LOW}, 52, 4.4, 2e9, environment="urban")
print(seen, os.listdir(), "skyfield" in sys.modules)
make({LOW}, 52, 4.4, 2e9).save("pass.csv")
print(seen)
"""
    done = subprocess.run(
        [sys.executable, "-B", "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout.splitlines() == ["[] [] True", "['open']"], done.stderr
