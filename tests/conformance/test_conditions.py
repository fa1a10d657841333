# SPDX-License-Identifier: GPL-3.0-or-later
"""Profiles by their names in test specifications; DRM's and the vehicles' spectra; fixed phases."""

import numpy as np
import pytest
from flowgraphs import error_db, noise
from gnuradio import fading
from gnuradio.fading import Profile, Spectrum
from recording_files import gr_fading, read
from scipy import signal
from stations import rig_in, stream, whole
from warned import warnings_of

kernel = fading.kernel
# The spectra are measured at low rates.
pytestmark = pytest.mark.filterwarnings("ignore:at samp_rate=")


@pytest.mark.parametrize(
    ("name", "plain", "doppler_hz"),
    [
        ("EVA70", "EVA", 70),
        ("TDLA30-10", "TDLA30", 10),
        ("tdlc300-0", "TDLC300", 0),
        ("TDLA10-650", "TDLA10", 650),
        ("TDLC60-300", "TDLC60", 300),
        ("TDLD30-75", "TDLD30", 75),
        ("NTN-TDLA100-200", "NTN-TDLA100", 200),
        ("NTN-TDLC5-1200", "NTN-TDLC5", 1200),
        ("MBSFN-2.5", "MBSFN", 2.5),
    ],
)
def test_a_name_with_a_doppler_in_every_channel(name, plain, doppler_hz):
    sent, still = noise(2000), fading.Trajectory([0])
    for make in [
        lambda profile, **k: kernel.wssus_channel(3e7, profile, **k),
        lambda profile, **k: kernel.moving_channel(3e7, still, profile=profile, **k),
        lambda profile, **k: kernel.mimo_channel(3e7, profile, num_tx=1, num_rx=2, **k),
    ]:
        named, spelt = make(name, seed=1), make(plain, doppler_hz=doppler_hz, seed=1)
        assert named.doppler_hz() == doppler_hz
        assert np.array_equal(named.process_frames([sent]), spelt.process_frames([sent]))
        with pytest.raises(ValueError, match="doppler_hz is 7, but must be that of"):
            make(name, doppler_hz=7)


def test_a_spread_tells_tdl_a_at_30_hz_from_tdla30():
    assert fading.profile("TDL-A-30").name == "TDLA30"
    scaled = fading.profile("TDL-A-30", rms_delay_s=1e-6)
    assert (len(scaled.delays_s), scaled.doppler_hz) == (23, 30)


@pytest.mark.parametrize(
    ("name", "paths", "rms_delay_ns", "k_db", "read_in"),
    [
        ("TDLA10", 16, 10, None, "standard"),
        ("TDLC60", 12, 60, None, "standard"),
        ("TDLD10", 10, 9.91, 12.2, "standard"),
        ("TDLD30", 10, 30, 12.2, "standard"),
        ("NTN-TDLA100", 3, 100.4, None, "standard"),
        ("NTN-TDLC5", 2, 5.01, 8.3, "standard"),
        ("NTN-TDL-A", 3, 100, None, "implementation"),
        ("NTN-TDL-B", 4, 100, None, "implementation"),
        ("NTN-TDL-C", 2, 100, 10.224, "implementation"),
        ("NTN-TDL-D", 3, 100, 11.707, "implementation"),
        ("MBSFN", 18, 4364, None, "implementation"),
        ("ETU", 9, 991, None, "standard"),
    ],
)
def test_the_published_figures(name, paths, rms_delay_ns, k_db, read_in):
    profile = fading.profile(name, rms_delay_s=1e-7 if "TDL-" in name else None)
    assert (len(profile.delays_s), profile.read_in) == (paths, read_in)
    assert profile.rms_delay_s * 1e9 == pytest.approx(rms_delay_ns, rel=1e-3)
    assert profile.k_factors[0] == pytest.approx(10 ** (k_db / 10) if k_db else 0, rel=1e-4)


def spectra(name, cycles, step):
    """Each path's gains, frequencies and density, at the profile's own Doppler."""
    rate = fading.profile(name).doppler_hz / step
    gains = kernel.wssus_channel(rate, name, seed=1).process_with_gains(
        np.zeros(int(cycles / step))
    )[1]
    frequencies, density = signal.welch(
        gains, rate, nperseg=1 << 15, detrend=False, return_onesided=False, axis=0
    )
    return gains, frequencies, density / density.sum(axis=0)


@pytest.mark.parametrize(
    ("name", "amplitudes", "shifts_hz", "spreads_hz"),
    [
        ("DRM3", [1, 0.7, 0.5, 0.25], [0.1, 0.2, 0.5, 1], [0.1, 0.5, 1, 2]),
        ("DRM5", [1, 1], [0, 0], [2, 2]),
        ("DRM6", [0.5, 1, 0.25, 0.0625], [0, 1.2, 2.4, 3.6], [0.1, 2.4, 4.8, 7.2]),
    ],
)
def test_drm_s_shifts_and_spreads(name, amplitudes, shifts_hz, spreads_hz):
    """The narrowest path has 6,000 independent values, so 6 % is over four standard errors."""
    gains, frequencies, density = spectra(name, 250_000, 0.15)
    shares = np.square(amplitudes) / np.sum(np.square(amplitudes))
    assert np.mean(abs(gains) ** 2, axis=0, dtype=float) == pytest.approx(shares, rel=0.06)
    means = frequencies @ density
    assert np.all(abs(means - shifts_hz) < 0.03 * np.array(spreads_hz))
    assert 2 * np.sqrt(frequencies**2 @ density - means**2) == pytest.approx(spreads_hz, rel=0.04)


def test_drm_1_is_a_cable_and_drm_2_has_a_steady_path():
    sent = noise(100)
    assert np.array_equal(kernel.wssus_channel(12e3, "DRM1").process(sent)[11:], sent[:-11])
    gains = kernel.wssus_channel(1, "DRM2").process_with_gains(np.zeros(1000))[1]
    assert np.allclose(gains[:, 0], np.sqrt(0.8)) and gains[:, 1].std() > 0.3


def test_a_vehicle_s_paths_each_have_one_half_of_jakes_s_spectrum():
    gains, frequencies, density = spectra("V2V_urban_crossing_nlos", 100_000, 0.2)
    assert np.ptp(abs(gains[:, 0])) < 1e-5
    for path, edge_hz in enumerate([295, -98, 591], 1):
        shares = frequencies / edge_hz
        # The mean of cos over a quarter turn, and the share of it that is under 1/2
        assert shares @ density[:, path] == pytest.approx(2 / np.pi, abs=0.015)
        assert density[shares < 0.5, path].sum() == pytest.approx(1 / 3, abs=0.02)
        assert density[(shares < -0.1) | (shares > 1.1), path].sum() < 1e-4


@pytest.mark.parametrize("method", ["gaussian", "echoes", "independent"])
def test_paths_start_at_their_phases_in_every_draw(method):
    profile = Profile([0, 1], [0, 0], k_factors=[np.inf, 1e9], los_phases_deg=[90, -30])
    channel = kernel.wssus_channel(1, profile, 0, method=method)
    for _ in range(2):
        taps = channel.process(np.arange(50) == 0)[11:13]
        assert np.degrees(np.angle(taps)) == pytest.approx([90, -30], abs=0.05)
        channel.redraw()


def test_a_shifted_line_of_sight_turns_from_its_phase():
    profile = Profile([0], [0], k_factors=[np.inf], los_doppler_ratios=[0.5], los_phases_deg=[180])
    gains = kernel.wssus_channel(1, profile, 0.01).process_with_gains(np.zeros(500))[1][:, 0]
    assert error_db(gains, -np.exp(0.01j * np.pi * np.arange(500))) < -60


def test_refusals_and_warnings():
    for make, message in [
        (lambda: Profile([0, 1], [0, 0], los_phases_deg=[1]), "length of los_phases_deg is 1"),
        (lambda: Profile([0], [0], los_phases_deg=[np.nan]), "los_phases_deg is nan"),
        (lambda: Spectrum.shifted_gaussian(0.9, 1), "shift is 0.9"),
        (lambda: Spectrum.shifted_gaussian(0, 0), "spread is 0"),
    ]:
        with pytest.raises(ValueError, match=message):
            make()
    (text,) = warnings_of(lambda: Profile([0], [0], los_phases_deg=[10]))
    assert text.startswith("los_phases_deg has no effect")


CLUSTERS = {"rms_delay_s": 1e-6, "carrier_hz": 3e9, "speed_m_s": 20, "seed": 1}
PHASED = Profile([0, 2e-6], [0, 0], k_factors=[np.inf, 2], los_phases_deg=[45, 0])


@pytest.mark.parametrize(
    ("flags", "make"),
    [
        ("--profile TDLD30-75", lambda: kernel.wssus_channel(4e6, "TDLD30", 75, seed=1)),
        ("--profile drm3", lambda: kernel.wssus_channel(4e6, "DRM3", seed=1)),
        (
            "--profile CDL-C --rms-delay-s 1e-6 --carrier-hz 3e9 --speed-m-s 20",
            lambda: kernel.cdl_channel(4e6, "CDL-C", **CLUSTERS),
        ),
        (
            "--profile cdl-d-200.138457 --rms-delay-s 1e-6",
            lambda: kernel.cdl_channel(4e6, "CDL-D", **CLUSTERS),
        ),
        ("--trajectory HST-SFN-15kHz", lambda: kernel.moving_channel(4e6, "HST-SFN-15kHz")),
        ("--trajectory birth-death", lambda: kernel.moving_channel(4e6, "birth_death", seed=1)),
        (
            "--trajectory moving_propagation_X_15kHz",
            lambda: kernel.moving_channel(4e6, "moving_propagation_X_15kHz", seed=1),
        ),
        (
            "--delays-s 0,2e-6 --k-factors inf,2 --los-phases-deg 45,0 --doppler-hz 9",
            lambda: kernel.wssus_channel(4e6, PHASED, 9, seed=1),
        ),
    ],
)
def test_apply_gives_what_the_kernel_does(flags, make, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    noise(5000).tofile("in.cf32")
    sent = np.fromfile("in.cf32", np.complex64)
    gr_fading(f"apply in.cf32 out.sigmf-meta --samp-rate 4e6 --seed 1 {flags}")
    channel = make()
    expected = channel.process(np.pad(sent, (0, channel.latency())))[channel.latency() :]
    assert error_db(read("out.sigmf-meta"), expected) < -90


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--profile HST-750", "give it to --trajectory"),
        ("--profile CDL-C --doppler-hz 5", "needs --rms-delay-s"),
        ("--profile CDL-C-10 --rms-delay-s 1e-7 --doppler-hz 5", "the profile's name has 10"),
        ("--profile CDL-C-10 --rms-delay-s 1e-7 --method echoes", "--method does not go"),
        ("--speed-m-s 3", "--speed-m-s needs --carrier-hz"),
        ("--speed-m-s 3 --carrier-hz 1e9 --doppler-hz 5", "not both"),
        ("--k-factors 1", "--k-factors needs --delays-s"),
    ],
)
def test_apply_s_refusals(flags, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    noise(10).tofile("in.cf32")
    assert message in gr_fading(f"apply in.cf32 out.cf32 --samp-rate 4e6 {flags}", 2)


def test_the_bridge_has_the_static_matrix_and_its_transpose(tmp_path):
    with rig_in(tmp_path) as rig:
        ports = rig.ports(4), rig.ports(4)
        rig.start("--profile static", ports[0], [ports[1]])
        base, handset = rig.pair(
            ports[0], [stream(0), stream(1)], ports[1], [stream(2), stream(3)], 10
        )
    sent, matrix = (
        np.array([whole(stream(n), 10)[:-11] for n in range(4)]),
        np.array([[1, 1j], [1, -1j]]),
    )
    assert error_db([handset.received(n)[11:] for n in (0, 1)], matrix @ sent[:2]) < -100
    assert error_db([base.received(n)[11:] for n in (0, 1)], matrix.T @ sent[2:]) < -100


@pytest.mark.parametrize(
    ("flags", "change"),
    [
        ("--profile CDL-C-50 --rms-delay-s 1e-6 --polarization cross", {"doppler_hz": 70}),
        (
            "--profile TDLA30-10 --correlation high --polarization cross",
            {"profile": "CDL-A", "rms_delay_s": 1e-6, "correlation": None},
        ),
        ("--trajectory moving_propagation_X_15kHz", {"speed_m_s": 30, "carrier_hz": 2e9}),
        ("--trajectory HST-SFN-15kHz --profile static", {"snr_db": 30}),
    ],
)
def test_the_bridge_runs_and_changes_them_with_two_antennas(flags, change, tmp_path):
    with rig_in(tmp_path) as rig:
        ports = rig.ports(4), rig.ports(4)
        rig.start(flags, ports[0], [ports[1]])
        base, handset = rig.pair(
            ports[0], [stream(0), stream(1)], ports[1], [stream(2), stream(3)], 10
        )
        assert "error" not in rig.ask(change)
        base.limit = handset.limit = 19
        for station in (base.reach(19), handset.reach(19)):
            assert 0.02 < np.mean(abs(station.received(1)[11_000:]) ** 2) < 20
        assert "Warning" not in rig.log()
