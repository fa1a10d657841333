# SPDX-License-Identifier: GPL-3.0-or-later
"""The numbers in a Response's picture, against theory."""

import numpy as np
import pytest
from gnuradio.fading import Response
from matplotlib.figure import Figure

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def panels(tmp_path, monkeypatch):
    """Without the rendering, which takes most of the time."""
    monkeypatch.setattr(Figure, "savefig", lambda _, path, **options: path.touch())
    return lambda response: response.plot(tmp_path / "a.png").axes[:3]


def two_rays(times, rate_hz, shifts_hz=(20, -30), sizes=(1, 0.5)):
    turns = np.outer(np.arange(times) / rate_hz, shifts_hz)
    return Response(np.multiply(sizes, np.exp(2j * np.pi * turns)), [0, 2e-6], rate_hz)


def stems(axes):
    delays, levels = axes.containers[0].markerline.get_data()
    return np.asarray(delays), 10 ** (np.asarray(levels) / 10)


def power_between(axes, low_hz, high_hz):
    shifts, levels = axes.lines[0].get_data()
    return np.sum(10 ** (levels[(low_hz < shifts) & (shifts < high_hz)] / 10)) * np.diff(shifts)[0]


def pixels(axes):
    """The middles of the columns and the rows, in the axes' units, and the powers."""
    levels, (left, right, bottom, top) = axes.images[0].get_array(), axes.images[0].get_extent()
    across = np.linspace(left, right, 2 * levels.shape[1] + 1)[1::2]
    up = np.linspace(bottom, top, 2 * levels.shape[0] + 1)[1::2]
    return across, up[:, None], 10 ** (np.asarray(levels) / 10)


@pytest.mark.parametrize("size", [1, 1e-25])
def test_two_rays(panels, size):
    profile, spectrum, over_time = panels(two_rays(700, 5000, (60, -90), (size, size / 2)))
    assert profile.get_xlabel() == "Delay (\N{MICRO SIGN}s)"
    assert stems(profile)[0] == pytest.approx([0, 2])
    assert stems(profile)[1] / size**2 == pytest.approx([1, 0.25])
    # A window spreads a tone over two bins of 20 Hz to each side.
    assert power_between(spectrum, 10, 110) / size**2 == pytest.approx(1, rel=0.01)
    assert power_between(spectrum, -140, -40) / size**2 == pytest.approx(0.25, rel=0.01)
    assert (over_time.get_xlabel(), over_time.get_ylabel()) == ("Time (ms)", "Frequency (MHz)")
    assert over_time.get_title() == "Response over time"
    ms, mhz, powers = pixels(over_time)
    expected = 1.25 + np.cos(2 * np.pi * (0.150 * ms + 2 * mhz))
    assert abs(powers / size**2 - expected).max() < 1e-5 and ms[-1] > 139


def test_a_long_response_shows_its_first_fades_and_says_so(panels):
    # 400 columns over all of it would be two whole beats apart, and show no fade at all.
    over_time = panels(two_rays(80_000, 5000, sizes=(1, 1)))[2]
    ms, mhz, powers = pixels(over_time)
    assert abs(powers - 2 - 2 * np.cos(2 * np.pi * (0.050 * ms + 2 * mhz))).max() < 1e-5
    beats = len(ms) * (ms[1] - ms[0]) * 0.050
    assert 8 <= beats <= 40
    assert over_time.get_title() == f"Response over time, first {beats / 50:.3g} s of 16 s"


def test_a_shift_alone_is_no_fade_and_a_cut_spectrum_says_so(panels):
    _, spectrum, over_time = panels(two_rays(300_000, 1000, (200, 200)))
    assert over_time.get_title() == "Response over time" and pixels(over_time)[0][-1] > 299
    assert spectrum.get_title() == "Doppler spectrum, first 262 s of 300 s"
    shifts, levels = spectrum.lines[0].get_data()
    assert shifts[levels.argmax()] == pytest.approx(200, abs=0.02)


def test_slow_fading_is_resolved_at_a_high_update_rate(panels):
    spectrum = panels(two_rays(60_000, 10_000, (2, -3)))[1]
    assert power_between(spectrum, 0.3, 3.7) == pytest.approx(1, rel=0.01)
    assert power_between(spectrum, -4.7, -1.3) == pytest.approx(0.25, rel=0.01)


def test_the_order_of_the_paths_may_change(panels):
    plain = two_rays(600, 1000)
    gains, delays = plain.gains.copy(), np.tile(plain.delays_s, (600, 1))
    gains[::3], delays[::3] = gains[::3, ::-1], delays[::3, ::-1]
    profile, spectrum, _ = panels(Response(gains, delays, 1000))
    assert stems(profile)[1] == pytest.approx([1, 0.25])
    assert power_between(spectrum, 10, 30) == pytest.approx(1, rel=0.01)


def test_a_moving_delay_spreads_its_power(panels):
    delays = np.column_stack([np.zeros(3000), np.linspace(1e-6, 4e-6, 3000), np.ones(3000)])
    profile = panels(Response(np.tile([1, 0.5, 0], (3000, 1)), delays, 100))[0]
    places, powers = stems(profile)
    assert "in bins of 0.0201 \N{MICRO SIGN}s" in profile.get_title()
    assert (places[0], powers[0], powers[1:].sum()) == pytest.approx((0, 1, 0.25))
    assert np.average(places[1:], weights=powers[1:]) == pytest.approx(2.5, abs=0.01)
    assert places[-1] == pytest.approx(4)


def test_one_snapshot_is_a_curve_and_has_no_doppler(panels):
    _, spectrum, curve = panels(Response([[1, 0.5j]], [0, 2e-3], 1))
    assert not spectrum.lines and spectrum.texts[0].get_text() == "One snapshot has none"
    khz, levels = curve.lines[0].get_data()
    assert curve.get_xlabel() == "Frequency (kHz)"
    assert 10 ** (levels / 10) == pytest.approx(1.25 + np.sin(2 * np.pi * 2 * khz), abs=1e-5)


def test_no_gain_draws_no_curve(panels):
    for axes in panels(Response(np.zeros((9, 2, 2, 2)), [0, 1e-6], 10)):
        assert not axes.lines and not axes.images
        assert axes.texts[0].get_text() == "Every gain is 0"


def test_the_strongest_pair_of_antennas_is_drawn_and_named(panels):
    gains = np.zeros((2, 1, 2, 3))
    gains[:, 0, 1] = [0.1, 0, 0.5]
    profile = panels(Response(gains, [0], 10))[0]
    assert stems(profile)[1] == pytest.approx([0.25])
    assert "from tx 1 to rx 2, the strongest pair of 2 x 3" in profile.figure.texts[0].get_text()


def test_it_writes_a_picture_or_nothing(tmp_path):
    with pytest.raises(ValueError, match="must end in one of"):
        two_rays(9, 1000).plot(tmp_path / "a.jpg")
    two_rays(9, 1000).plot(str(tmp_path / "a.png"))
    assert [path.read_bytes()[:4] for path in tmp_path.iterdir()] == [b"\x89PNG"]
