# SPDX-License-Identifier: GPL-3.0-or-later
"""What comes out of the bridge: channels, losses, sums, noise and interference."""

import numpy as np
import pytest
from channels import correlation
from flowgraphs import error_db
from sampling import mean_is_plausible
from scipy import special
from stations import FRAME, RATE, stream, whole
from variances import fading_span


def silence(_):
    return np.zeros(FRAME, np.complex64)


def carrier(_):
    return np.ones(FRAME, np.complex64)


def power_db(samples):
    return 10 * np.log10(np.mean(abs(samples) ** 2))


def test_without_a_channel_both_directions_pass_as_they_are(rig):
    ports = rig.ports(), rig.ports()
    rig.start("", ports[0], [ports[1]])
    base, handset = rig.pair(ports[0], stream(1), ports[1], stream(2), 100)
    assert np.array_equal(handset.received(), whole(stream(1), 100))
    assert np.array_equal(base.received(), whole(stream(2), 100))


def test_each_handset_has_its_loss_and_the_uplinks_add(rig):
    ports = [rig.ports() for _ in range(3)]
    handsets = [{"ports": ports[1]}, {"ports": ports[2], "name": "far", "loss_db": 20}]
    rig.start("--gain-db -6", ports[0], config={"handsets": handsets})
    far = rig.stack(ports[2], stream(3), limit=60)
    rig.expect("far has joined")
    base, near = rig.pair(ports[0], stream(1), ports[1], stream(2), 60)
    gain = 10 ** (-6 / 20)
    assert error_db(near.received(), gain * whole(stream(1), 60)) < -120
    assert error_db(far.reach(60).received(), gain / 10 * whole(stream(1), 60)) < -120
    assert (
        error_db(base.received(), gain * (whole(stream(2), 60) + whole(stream(3), 60) / 10)) < -120
    )


def test_paths_have_their_delays_and_the_latency_goes_once_the_link_flows(rig):
    ports = rig.ports(), rig.ports()
    rig.start("--delays-s 0,7e-6 --doppler-hz 0", ports[0], [ports[1]])
    # It goes on past the base station's last frame, which needs 11 samples of the next.
    handset = rig.stack(ports[1], stream(2), limit=151)
    rig.expect("handset1 has joined")
    base = rig.stack(ports[0], stream(1), lead=4, limit=150).reach(150)
    handset.reach(151)
    gains = []
    for station, sent in (handset, whole(stream(1), 150)), (base, whole(stream(2), 150)):
        for part, latency in (slice(100, 15_000), 11), (slice(60_000, 150_000), 0):
            paths = np.transpose([np.roll(sent, latency + delay)[part] for delay in (0, 7)])
            gains.append(np.linalg.lstsq(paths, station.received()[part], rcond=None)[0])
            assert error_db(station.received()[part], paths @ gains[-1]) < -90
    assert np.allclose(gains[0], gains[1]) and not np.allclose(gains[0], gains[2], atol=0.05)
    assert [link["latency"] for link in rig.ask({})["links"]] == [0, 0]


def test_each_link_fades_on_its_own_at_its_doppler(rig):
    ports = [rig.ports() for _ in range(3)]
    handsets = [{"ports": ports[1]}, {"ports": ports[2], "doppler_hz": 0.1 * RATE}]
    rig.start(f"--doppler-hz {0.05 * RATE}", ports[0], config={"handsets": handsets})
    other = rig.stack(ports[2], silence, limit=200)
    rig.expect("handset2 has joined")
    base, handset = rig.pair(ports[0], carrier, ports[1], carrier, 200)
    gains = [each.received() for each in (handset, base, other.reach(200))]
    for gain, doppler in zip(gains, [0.05, 0.05, 0.1], strict=True):
        for lag in (0, 4):
            product = (gain[lag:] * gain[: len(gain) - lag].conj()).real
            assert mean_is_plausible(
                product, special.j0(2 * np.pi * doppler * lag), fading_span(doppler)
            )
    for other_gain in gains[1:]:
        assert mean_is_plausible((gains[0] * other_gain.conj()).real, 0, fading_span(0.05))


def test_several_antennas(rig):
    ports = rig.ports(4), rig.ports(6)
    rig.start("--doppler-hz 0", ports[0], [ports[1]])
    sent = [stream(1), stream(2)], [stream(3), stream(4), stream(5)]
    base, handset = rig.pair(ports[0], sent[0], ports[1], sent[1], 30)
    for station, signals in (handset, sent[0]), (base, sent[1]):
        inputs = np.transpose([whole(each, 30) for each in signals])
        outputs = np.transpose([station.received(rx) for rx in range(len(station.signals))])
        matrix = np.linalg.lstsq(inputs, outputs, rcond=None)[0]
        assert (
            error_db(outputs, inputs @ matrix) < -100 and np.linalg.matrix_rank(matrix, 1e-2) == 2
        )


@pytest.mark.parametrize("amplitude", [1e-3, 1e4])
def test_the_snr_is_that_while_the_signal_is_on_whatever_its_level(rig, amplitude):
    def bursts(number):  # on for half of every fifth frame
        return (
            stream(2, 3 * amplitude)(number) * (np.arange(FRAME) < FRAME // 2) * (number % 5 == 0)
        )

    ports = rig.ports(), rig.ports()
    rig.start("--snr-db 13 --loss-db 6", ports[0], [ports[1]])
    base, handset = rig.pair(ports[0], stream(1, amplitude), ports[1], bursts, 100)
    for station, sent, level in (
        (handset, stream(1, amplitude), amplitude),
        (base, bursts, 3 * amplitude),
    ):
        noise = (station.received() - 10 ** (-6 / 20) * whole(sent, 100)) / level
        assert mean_is_plausible(abs(noise) ** 2 * 10**1.3, 1, 1)
    links = rig.ask({})["links"]
    assert [link["level_db"] for link in links] == pytest.approx(
        20 * np.log10([amplitude, 3 * amplitude]), abs=1e-3
    )
    assert [link["snr_db"] for link in links] == pytest.approx([7, 7], abs=1e-3)


def test_the_level_is_held_unless_the_user_fixes_it(rig):
    def louder_later(number):
        return stream(1, 1 if number < 30 else 10)(number)

    ports = rig.ports(), rig.ports()
    rig.start("--snr-db 20", ports[0], config={"handsets": [{"ports": ports[1], "level_db": 40}]})
    base, handset = rig.pair(ports[0], louder_later, ports[1], silence, 80)
    assert mean_is_plausible(100 * abs(handset.received() - whole(louder_later, 80)) ** 2, 1, 1)
    assert mean_is_plausible(abs(base.received()) ** 2 / 100, 1, 1)
    rig.ask({})
    base.limit = handset.limit = 90
    handset.reach(90)
    assert rig.ask({})["links"][0]["snr_db"] == pytest.approx(40, abs=1e-3)


def test_handsets_with_other_gains_have_the_same_snr(rig):
    ports = [rig.ports() for _ in range(3)]
    rig.start("--snr-db 30", ports[0], ports[1:])
    rig.stack(ports[2], stream(3, 1000), limit=50)
    rig.expect("handset2 has joined")
    base, _ = rig.pair(ports[0], silence, ports[1], stream(2), 50)
    noise = base.received() - whole(stream(2), 50) - whole(stream(3), 50)
    assert mean_is_plausible(1000 * abs(noise) ** 2, 1, 1)


def test_interfering_stations_arrive_at_their_cir(rig):
    ports = [rig.ports(), rig.ports(), rig.ports(), rig.ports(1)]
    interferers = [
        {"ports": ports[2], "cir_db": 10},
        {"ports": ports[3], "cir_db": -3, "heard_by": "base"},
    ]
    rig.start("", ports[0], [ports[1]], {"interferers": interferers})
    cell = rig.stack(ports[2], stream(3, 0.01), lead=4, limit=60)
    rig.stack(ports[3], stream(4, 7), limit=70)
    rig.expect("interferer1 has joined")
    rig.expect("interferer2 has joined")
    base, handset = rig.pair(ports[0], stream(1, 100), ports[1], stream(2), 60)
    expected = whole(stream(1, 100), 60) + whole(stream(3, 100 / np.sqrt(10)), 60)
    assert error_db(handset.received(), expected) < -100
    assert error_db(base.received(), whole(stream(2), 60) + whole(stream(4, 10**0.15), 60)) < -100
    assert not cell.reach(60).received().any()


def test_a_schedule_walks_a_handset_out_of_coverage(rig):
    ports = rig.ports(), rig.ports()
    schedule = [{"at_s": 0.06, "loss_db": "inf"}, {"at_s": 0.03, "link": "handset1", "loss_db": 20}]
    rig.start("", ports[0], [ports[1]], {"schedule": schedule})
    for station in rig.pair(ports[0], carrier, ports[1], carrier, 80):
        levels = abs(station.received()).reshape(80, FRAME)
        # The clock is that of the base station's transmitter, which is up to 5 frames ahead.
        assert (
            np.allclose(levels[:24], 1)
            and np.allclose(levels[31:54], 0.1)
            and not levels[61:].any()
        )


def test_the_control_socket_changes_loss_doppler_snr_and_profile(rig):
    ports = rig.ports(), rig.ports()
    rig.start("--delays-s 0 --doppler-hz 0", ports[0], [ports[1]])
    base, handset = rig.pair(ports[0], carrier, ports[1], carrier, 60)
    gain = handset.received()[-1]

    def after(**change):
        assert "error" not in rig.ask(change)
        base.limit = handset.limit = handset.limit + 40
        base.reach(base.limit)
        return handset.reach(handset.limit).received()[-30 * FRAME :]

    assert np.allclose(after(link="handset1", loss_db=20), gain / 10)
    assert mean_is_plausible(100 * abs(after(snr_db=20, loss_db=0) - gain) ** 2, 1, 1)
    faded = after(snr_db=None, doppler_hz=0.1 * RATE)
    assert mean_is_plausible(
        (faded[2:] * faded[:-2].conj()).real, special.j0(0.4 * np.pi), fading_span(0.1)
    )
    base.signals = [stream(1)]
    echoes = abs(
        correlation(
            after(profile="COST207_HT6-0"), whole(stream(1), handset.limit)[-30 * FRAME :], 30
        )
    )
    assert np.ptp(abs(after(profile=None, doppler_hz=None))) < 1e-5
    # Its last two paths are 15 and 17.2 us late.
    assert echoes[15:19].max() > 5 * echoes[24:].max()


BAD_MESSAGES = [
    (b"{", "Expecting"),
    (b"\xff\x00\x01", ""),
    (b"[" * 100_000, ""),
    ([1], "keys and values"),
    ({"loss": 3}, "Did you mean 'loss_db'"),
    ({"loss_db": "loud"}, "must be a number"),
    ({"loss_db": [1]}, "single value"),
    ({"link": "nobody", "loss_db": 3}, "one of base, handset1"),
    ({"link": "base", "loss_db": 3}, "base is none"),
    ({"cir_db": 3}, "there is none"),
    ({"level_db": 3}, "name it"),
    ({"loss_db": 30, "profile": "EUT"}, "the nearest are"),
    ({"loss_db": 30, "doppler_hz": -1}, "doppler_hz is -1"),
    ({"trajectory": "some.csv"}, "has the key 'trajectory'"),
]


def test_a_bad_message_is_answered_and_changes_nothing(rig):
    ports = rig.ports(), rig.ports()
    rig.start("", ports[0], [ports[1]])
    for message, answer in BAD_MESSAGES:
        assert answer in rig.ask(message)["error"]
    _, handset = rig.pair(ports[0], carrier, ports[1], carrier, 10)
    assert power_db(handset.received()) == 0
