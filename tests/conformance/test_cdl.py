# SPDX-License-Identifier: GPL-3.0-or-later
"""cdl_channel against sums over its rays (TR 38.901, 7.7.1)."""

import json
from pathlib import Path

import numpy as np
import pytest
from channels import bandlimited_noise, delayed
from flowgraphs import error_db, sinks_after
from gnuradio import fading
from gnuradio.fading import Panel
from sampling import SIGMAS
from warned import warnings_of

TABLE = json.loads((Path(__file__).parents[2] / "lib/profile/cdl_profiles.json").read_text())
TABLE = {row["name"]: row for row in TABLE}
SIZES = [0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551]
OFFSETS = np.concatenate([SIZES, np.negative(SIZES)])
LIGHT = 299_792_458
DRAWS = 2000


def cdl(name, doppler_hz=100, samp_rate=1e5, module=fading.kernel, **options):
    options = {"rms_delay_s": 1e-5, "seed": 1} | options
    return module.cdl_channel(samp_rate, name, carrier_hz=LIGHT, speed_m_s=doppler_hz, **options)


def drawn(channel, num_tx=1, draws=DRAWS, length=1):
    """(draw, sample, cluster, tx, rx)"""
    found = []
    for _ in range(draws):
        found.append(channel.process_with_gains(np.zeros((num_tx, length)))[1])
        channel.redraw()
    return np.array(found, complex)


def powers_of(row):
    """The clusters' scatter, and the line of sight."""
    scatter, direct = (
        10 ** (np.array(row["powers_db"]) / 10),
        10 ** (row.get("los_power_db", -999) / 10),
    )
    return scatter / (scatter.sum() + direct), direct / (scatter.sum() + direct)


def rays_of(row, end, cluster, offsets=OFFSETS):
    """Azimuth and zenith of every pairing that the shuffle can make, in radians."""
    keys, spreads = (
        [("aod_deg", "zod_deg"), ("aoa_deg", "zoa_deg")][end],
        row["spreads_deg"][2 * end :],
    )
    angles = (
        row[key][cluster] + spread * offsets for key, spread in zip(keys, spreads, strict=False)
    )
    return [np.radians(each).ravel() for each in np.meshgrid(*angles)]


def unit(azimuth, zenith):
    return np.array(
        [np.sin(zenith) * np.cos(azimuth), np.sin(zenith) * np.sin(azimuth), np.cos(zenith)]
    )


def steering(panel, azimuth, zenith):
    """(antenna, ray, theta or phi), by the angles of equations 7.1-7, 7.1-8 and 7.1-15."""
    turned, tilt = azimuth - np.radians(panel.bearing_deg), np.radians(panel.downtilt_deg)
    cos, sin = np.cos(zenith), np.sin(zenith)
    theta = np.arccos(np.cos(tilt) * cos + np.sin(tilt) * np.cos(turned) * sin)
    phi = np.angle(
        np.cos(tilt) * sin * np.cos(turned) - np.sin(tilt) * cos + 1j * sin * np.sin(turned)
    )
    psi = np.angle(
        np.cos(tilt) * sin
        - np.sin(tilt) * cos * np.cos(turned)
        + 1j * np.sin(tilt) * np.sin(turned)
    )
    gain_db = 8 - np.minimum(
        12 * ((np.degrees(theta) - 90) ** 2 + np.degrees(phi) ** 2) / 65**2, 30
    )
    amplitude = 10 ** (gain_db / 20 * (panel.pattern == "38.901"))
    _, left, up = unit(phi, theta)
    found = []
    for slant in np.radians(
        panel.slant_deg + np.array([45, -45] if panel.polarization == "cross" else [0])
    ):
        for column in range(panel.columns):
            for row in range(panel.rows):
                way = (
                    column * panel.spacing * left + row * (panel.row_spacing or panel.spacing) * up
                )
                fields = np.array([np.cos(slant + psi), np.sin(slant + psi)])
                found.append((amplitude * np.exp(2j * np.pi * way) * fields).T)
    return np.array(found)


def covariance_of(row, tx_array, rx_array):
    """Of all clusters' sum, with the receiver's index fastest."""
    scatter, direct = powers_of(row)
    leak = 10 ** (-row["xpr_db"] / 10)
    total = 0
    for cluster, power in enumerate(scatter):
        ends = (
            steering(panel, *rays_of(row, end, cluster))
            for end, panel in enumerate([tx_array, rx_array])
        )
        at_tx, at_rx = (np.einsum("arp,brp->pab", each, each.conj()) / 400 for each in ends)
        total += power * sum(
            (1 if p == q else leak) * np.kron(at_tx[p], at_rx[q]) for p in (0, 1) for q in (0, 1)
        )
    at_tx, at_rx = (
        steering(panel, *rays_of(row, end, 0, np.zeros(1)))[:, 0]
        for end, panel in enumerate([tx_array, rx_array])
    )
    sight = (at_tx * [1, -1] @ at_rx.T).ravel()
    return total + direct * np.outer(sight, sight.conj())


@pytest.mark.parametrize(
    ("name", "clusters", "rms_delay", "k_db"),
    [
        ("CDL-A", 23, 1, None),
        ("CDL-B", 23, 1, None),
        ("CDL-C", 24, 1, None),
        ("CDL-D", 13, 0.9937, 13.3),
        ("CDL-E", 14, 1, 22),
    ],
)
def test_one_draw_has_each_cluster_s_power_over_time(name, clusters, rms_delay, k_db):
    """At random times, since two rays' beat could keep step with even ones."""
    channel, seen = cdl(name, 1e4), []
    for gap in np.random.default_rng(0).integers(10**6, size=3000):
        channel.skip(gap)
        seen.append(channel.process_with_gains([0])[1][0])
    powers = np.mean(np.abs(seen) ** 2, axis=0, dtype=float)
    scatter, direct = powers_of(TABLE[name])
    expected = scatter + direct * (np.arange(clusters) == 0)
    assert powers == pytest.approx(expected, rel=SIGMAS / np.sqrt(len(seen)))
    spread = np.sqrt(np.cov(channel.response(0, 1).delays_s, aweights=expected, bias=True))
    assert spread == pytest.approx(1e-5 * rms_delay, rel=2e-4)
    assert k_db is None or 10 * np.log10(direct / scatter[0]) == pytest.approx(k_db)


@pytest.mark.parametrize(("name", "direction_deg"), [("CDL-A", 0), ("CDL-C", 70), ("CDL-D", 0)])
def test_each_cluster_has_the_doppler_of_its_rays(name, direction_deg):
    """By the correlation over half a cycle."""
    row, travel = TABLE[name], unit(np.radians(direction_deg), np.pi / 2)
    gains = drawn(cdl(name, 1e4, direction_deg=direction_deg), length=6)[..., 0, 0]
    scatter, direct = powers_of(row)
    expected = scatter * [
        np.mean(np.exp(1j * np.pi * travel @ unit(*rays_of(row, 1, n))))
        for n in range(len(scatter))
    ]
    expected[0] += direct * np.exp(1j * np.pi * travel @ unit(*rays_of(row, 1, 0, np.zeros(1))))[0]
    measured = np.mean(gains[:, 5] * gains[:, 0].conj(), axis=0)
    allowed = SIGMAS * np.mean(abs(gains) ** 2, axis=(0, 1)) / np.sqrt(DRAWS)
    assert np.all(abs(measured - expected) < allowed) and np.any(
        abs(measured - expected.conj()) > allowed
    )


@pytest.mark.parametrize(
    ("name", "tx_array", "rx_array"),
    [
        ("CDL-C", Panel(1, 4), Panel(2, 1, row_spacing=2)),
        (
            "CDL-B",
            Panel(2, 2, polarization="cross", pattern="38.901"),
            Panel(polarization="cross", slant_deg=45),
        ),
        (
            "CDL-A",
            Panel(2, 1, polarization="cross", pattern="38.901", bearing_deg=-30, downtilt_deg=25),
            Panel(1, 2, pattern="38.901", bearing_deg=150, downtilt_deg=-60, slant_deg=20),
        ),
        (
            "CDL-D",
            Panel(2, polarization="cross", bearing_deg=60, downtilt_deg=40),
            Panel(1, 2, polarization="cross", bearing_deg=45),
        ),
    ],
)
@pytest.mark.parametrize("normalize", [False, True])
def test_the_antennas_correlation(name, tx_array, rx_array, normalize):
    channel = cdl(name, tx_array=tx_array, rx_array=rx_array, normalize=normalize)
    gains = drawn(channel, tx_array.num_antennas, 700)[:, 0].reshape(
        700, -1, tx_array.num_antennas * rx_array.num_antennas
    )
    measured = np.einsum("dna,dnb->ab", gains, gains.conj()) / 700
    expected = covariance_of(TABLE[name], tx_array, rx_array)
    expected /= np.mean(np.diag(expected).real) if normalize else 1
    # At worst one Rayleigh cluster has all the power.
    allowed = SIGMAS * np.sqrt(np.outer(np.diag(expected), np.diag(expected)).real / 700)
    assert np.all(abs(measured - expected) < allowed)
    assert np.any(abs(measured - np.diag(np.diag(expected))) > allowed)


def test_the_output_is_each_cluster_s_gain_times_the_delayed_input_and_reverse_transposes():
    arrays = {"tx_array": Panel(1, 3), "rx_array": Panel(polarization="cross"), "rms_delay_s": 3e-7}
    sent = [bandlimited_noise(8192, seed) for seed in range(3)]
    block = cdl("CDL-C", 300, 30.72e6, fading, num_gains=24 * 6, **arrays)
    *received, gains = (np.array(sink.data()) for sink in sinks_after(block, *sent, outputs=3))
    gains = gains.reshape(-1, 24, 3, 2)
    delays = 11 + 30.72e6 * 3e-7 * np.array(TABLE["CDL-C"]["delays_over_rms"])
    expected = np.einsum(
        "nptr,ptn->rn", gains, [[delayed(x, delay) for x in sent] for delay in delays]
    )
    assert error_db(np.array(received)[:, 200:], expected[:, 200:]) < -60
    back = cdl("CDL-C", 300, 30.72e6, reverse=True, **arrays).process_with_gains(sent[:2])[1]
    assert error_db(back, gains.swapaxes(2, 3)) < -60


def test_a_change_of_speed_keeps_the_gains_continuous():
    channel, parts = cdl("CDL-B", 10), []
    for speed in (10, 0, 3, 10):
        channel.set_speed_m_s(speed)
        parts.append(channel.process_with_gains(np.zeros(7777))[1])
    assert abs(np.diff(np.concatenate(parts), axis=0)).max() < 2 * np.pi * 1e-4 * 3
    assert np.ptp(abs(parts[1]), axis=0).max() < 1e-6
    channel.set(profile="cdl-d", rms_delay_s=1e-6)
    assert channel.num_gains() == 13


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: cdl("CDL-F"), "one of CDL-A, CDL-B"),
        (lambda: cdl("CDL-A", 6e4), "Doppler of carrier_hz and speed_m_s is 60000"),
        (lambda: cdl("CDL-A", rms_delay_s=300), "rms_delay_s is 300"),
        (lambda: cdl("CDL-A", tx_array=(2, 2)), "tx_array is .2, 2., but must be a Panel"),
        (lambda: cdl("CDL-A", rx_array=Panel(8, 9)), "antennas in rx_array is 72"),
        (lambda: cdl("CDL-A", tx_array=Panel(8, 8), rx_array=Panel(8)), "clusters, times antenna"),
        (lambda: Panel(0), "rows is 0"),
        (lambda: Panel(1, 1.5), "columns is 1.5"),
        (lambda: Panel(spacing=np.nan), "spacing is nan"),
        (lambda: Panel(polarization="dual"), "one of single, cross"),
        (lambda: fading.wssus_channel(1e6, "CDL-C", 5), "for cdl_channel"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(ValueError, match=message):
        make()


def test_a_carrier_in_ghz_gets_a_warning():
    options = {"rms_delay_s": 1e-7, "carrier_hz": 3.5, "speed_m_s": 1}
    (text,) = warnings_of(lambda: fading.kernel.cdl_channel(30e6, "CDL-A", **options))
    assert "carrier_hz is 3.5. It is in Hz" in text
