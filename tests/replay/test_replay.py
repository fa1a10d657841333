# SPDX-License-Identifier: GPL-3.0-or-later
"""replay_channel against rays whose gains and delays are known at every instant."""

import numpy as np
import pytest
from flowgraphs import error_db, noise, sinks_after, tag, tags_of, through
from gnuradio import fading
from gnuradio.fading import Response
from scipy import stats
from warned import warnings_of

kernel = fading.kernel.replay_channel
RATE = 1e6
TONES = np.array([-0.39, -0.2, 0.03, 0.31, 0.395])


def tones(n):
    """A signal that has a value between its samples too."""
    return np.exp(2j * np.pi * np.multiply.outer(n, TONES)).sum(axis=-1) / np.sqrt(len(TONES))


def sampled(gains, delays, count, step, **options):
    """`gains` and `delays` give (n, path) for a column of sample numbers."""
    n = np.arange(count)[:, None] * step
    return Response(gains(n), delays(n) / RATE + 0 * n, RATE / step, **options)


def worst_error_db(channel, gains, delays, count, first=0):
    """Over each hundred samples, once the input has filled the filter."""
    sent = np.arange(count)
    n = sent[:, None] - channel.latency()
    exact = np.sum(gains(n + first) * tones(n - delays(n + first)), axis=1)
    errors = abs(channel.process(tones(sent)) - exact)[100 : count // 100 * 100] ** 2
    return 10 * np.log10(errors.reshape(-1, 100).mean(axis=1).max() / np.mean(abs(exact) ** 2))


def largest_step(samples):
    return abs(np.diff(samples[100:])).max()


@pytest.mark.parametrize("step", [1, 3.7, 100, 5000])
@pytest.mark.parametrize("num_paths", [1, 30])
def test_a_ray_at_a_twentieth_of_the_update_rate_to_the_last_snapshot(step, num_paths):
    def gains(n):
        return np.exp(2j * np.pi * n / (20 * step) * (-1) ** np.arange(num_paths))

    delays = 1.3 * np.arange(num_paths) + 0.5
    count = max(int(3000 / step), 8)
    channel = kernel(RATE, sampled(gains, lambda n: delays, count + 1, step))
    assert worst_error_db(channel, gains, lambda n: delays, int(count * step) + 12) < -55


@pytest.mark.parametrize(
    "delays",
    [
        lambda n: [20.0, 3] + n * [1e-5, 4e-5],  # a fiftieth of a sample to a snapshot
        lambda n: [20.0, 3] + n * [-2e-4, 2.5e-4],
        lambda n: [60.0, 3] + n * [-5e-4, 3e-3],  # crossing, by more than a sample to a snapshot
        lambda n: [30.0, 9] + np.sin(n / 2500) * [12, -2],
        lambda n: [70_000.0, 70_020] + n * [1e-4, 0],
    ],
    ids=["drift", "quick", "slide", "swing", "far"],
)
def test_moving_delays(delays):
    def gains(n):
        return np.exp(2j * np.pi * n * [5e-5, -3e-5]) * [1, 0.7]

    channel = kernel(RATE, sampled(gains, delays, 200, 500))
    sent = np.arange(90_000 if delays(np.zeros(1))[0] > 1000 else 20_000)
    n = sent[:, None] - 11
    exact = np.sum(gains(n) * tones(n - delays(n)), axis=1)
    assert error_db(channel.process(tones(sent))[-19_000:], exact[-19_000:]) < -55


@pytest.mark.filterwarnings("ignore:.*of 3100")
def test_paths_may_come_in_any_order_in_each_snapshot():
    def gains(n):
        return np.exp(2j * np.pi * n * np.linspace(-1e-4, 1e-4, 6))

    def delays(n):
        return 7.7 * np.arange(6) + 1e-6 * n

    tidy = sampled(gains, delays, 41, 500)
    order = np.random.default_rng(0).random((41, 6)).argsort(axis=1)
    mixed = (np.take_along_axis(each, order, 1) for each in (tidy.gains, tidy.delays_s))
    made = []
    assert warnings_of(lambda: made.append(kernel(RATE, Response(*mixed, 2000)))) == []
    again = kernel(RATE, made[0].response(0.02, 3100))
    assert worst_error_db(made[0], gains, delays, 20_000) < -55
    assert worst_error_db(again, gains, delays, 20_000) < -55


@pytest.mark.parametrize("slide", [0, 0.5])
def test_paths_come_go_and_jump_without_a_click(slide):
    """One column vanishes, comes back elsewhere, and jumps; beside a path that may slide."""
    k = np.arange(30)
    gains = np.transpose([1 + 0 * k, (k < 8) | (k > 11)])
    delays = np.transpose([slide * k, np.select([k < 8, k < 12, k < 20], [3, 0, 40], 17)])
    channel = kernel(RATE, Response(gains, delays / RATE, 1000))
    n = np.arange(29_000)
    turned = channel.process(np.exp(0.1j * n)) * np.exp(-0.1j * (n - 11))
    # A whole change of 2, spread over the thousand samples between snapshots
    assert largest_step(turned) < 4e-3
    for at in (4, 10, 16, 25):
        expected = gains[at] @ np.exp(-0.1j * delays[at])
        assert turned[1000 * at + 11] == pytest.approx(expected, abs=0.02)


def test_it_holds_at_the_end_and_says_so_once():
    response = Response(np.exp(0.2j * np.arange(10))[:, None], [0], RATE / 333.3)
    channel, out = kernel(RATE, response), []
    assert warnings_of(lambda: out.append(channel.process(np.ones(3011)))) == []
    (text,) = warnings_of(lambda: out.extend(channel.process(np.ones(900)) for _ in range(2)))
    assert "has ended after 0.0029997 s, and its last snapshot holds" in text
    assert abs(np.concatenate(out[1:]) - np.exp(1.8j)).max() < 1e-6
    assert "holds" in repr(response)


@pytest.mark.parametrize("skipped", [0, 36 * 10**9])
def test_it_repeats_without_a_seam_also_after_ten_hours(skipped):
    def gains(n):
        return np.exp(2j * np.pi * (n % 8000) / 8000)

    response = sampled(gains, lambda n: 2.5, 20, 400, repeat=True)
    channel = kernel(RATE, response, start_s=1e-3)
    channel.skip(skipped)
    errors = []
    said = warnings_of(
        lambda: errors.append(worst_error_db(channel, gains, lambda n: 2.5, 30_000, 1000))
    )
    assert errors[0] < -55 and said == [] and "repeats" in repr(response)


@pytest.mark.parametrize("count", [1, 2, 3])
def test_few_snapshots_give_a_constant_a_line_or_a_parabola(count):
    def gains(n):
        return np.polyval([0.02j, 0.1, 1][-count:], np.minimum(n, 1000 * (count - 1)) / 1000)

    channel = kernel(RATE, sampled(gains, lambda n: 0, count, 1000))
    with pytest.warns() if count > 1 else np.errstate():
        assert worst_error_db(channel, gains, lambda n: 0, 3000) < -60


@pytest.mark.parametrize(("num_tx", "num_rx"), [(1, 3), (3, 2), (32, 2)])
def test_each_pair_of_antennas_has_its_gains(num_tx, num_rx):
    matrices = noise(2 * num_tx * num_rx).reshape(1, 2, num_tx, num_rx)
    response = Response(matrices, [0, 4 / RATE], 100)
    sent = noise(500 * num_tx, 1).reshape(num_tx, -1)
    expected = sum(
        h.T @ np.pad(sent, [(0, 0), (d, 0)])[:, :500]
        for h, d in zip(matrices[0], (11, 15), strict=True)
    )
    received, gains = kernel(RATE, response).process_with_gains(sent)
    assert error_db(received, expected) < -100 and np.allclose(gains, matrices)
    sinks = sinks_after(fading.replay_channel(RATE, response), *sent, outputs=num_rx)
    assert error_db([sink.data() for sink in sinks], expected) < -100


@pytest.mark.sanitized
@pytest.mark.parametrize("chunk", [None, 1, 61])
@pytest.mark.parametrize("speed", [0, 1e-5, 2e-3])
def test_the_block_equals_the_kernel_however_the_stream_is_cut(chunk, speed):
    response = sampled(
        lambda n: np.exp(1e-3j * n * [1, -1]), lambda n: [2.5, 40] + speed * n, 20, 250
    )
    sent = noise(4000)
    block = fading.replay_channel(RATE, response)
    (sink,) = sinks_after(block, sent, tags=[tag(100, "mark")], chunk=chunk)
    assert error_db(sink.data(), kernel(RATE, response).process(sent)) < -100
    assert tags_of(sink) == [(100 + block.latency(), "mark", True)]


def test_a_bad_sample_does_not_linger():
    response = sampled(
        lambda n: np.exp(1e-4j * n * [1, -1]), lambda n: [2.5, 40] + 1e-6 * n, 21, 1000
    )
    sent = noise(20_000)
    clean = kernel(RATE, response).process(sent)
    sent[1000] = np.nan
    assert (
        error_db(through(fading.replay_channel(RATE, response), sent)[4000:], clean[4000:]) < -100
    )


def test_frames_start_at_times_drawn_evenly_from_the_response():
    """The gain tells the time: it rises from 1 to 2."""
    channel = kernel(RATE, Response(np.linspace(1, 2, 11)[:, None], [0], 1000), seed=1)
    frames = channel.process_frames(np.ones((400, 2000))).real
    assert np.allclose(frames[:, -1] - frames[:, 0], 0.1999, atol=1e-4)
    assert stats.kstest(frames[:, 0], "uniform", (1, 0.8)).pvalue > 1e-5
    assert stats.kstest(frames[:, 0], "uniform", (1, 1)).pvalue < 1e-5
    assert np.array_equal(channel.process_frames(np.ones((1, 2000)), 7)[0].real, frames[7])


@pytest.mark.parametrize(
    ("gains", "warned"),
    [
        (np.exp(2j * np.pi * np.arange(40) / 10), False),
        (np.exp(2j * np.pi * np.arange(40) / 5), True),
        (np.exp(2j * np.pi * np.arange(2) / 4), True),
        (noise(40), True),
        (np.arange(40) % 10 > 4, False),
    ],
)
def test_snapshots_too_far_apart_get_a_warning(gains, warned):
    said = warnings_of(lambda: kernel(RATE, Response(gains[:, None], [0], 100)))
    assert ["too far apart for its Doppler" in text for text in said] == [True] * warned


def test_settings_that_do_nothing_or_have_the_wrong_unit_get_a_warning():
    response = Response([[1], [1]], [0], 10)
    for call, text in [
        (lambda: kernel(RATE, response, start_s=5), "past the end of the response"),
        (lambda: kernel(1e3, Response([[1]], [5], 1)), "in seconds, not microseconds"),
        (lambda: fading.replay_channel(RATE, response, burst_mode="redraw"), "nothing to draw"),
    ]:
        assert [text in each for each in warnings_of(call)] == [True]


@pytest.mark.parametrize(
    ("response", "options", "message"),
    [
        ("paths.npz", {}, "response is 'paths.npz'.*read_response"),
        (Response([[1]], [17], 1), {}, "longest delay in seconds is 17"),
        (Response([[1], [1]], [[0], [0.2]], 1e-3), {}, "span of the delays is .* under 131057"),
        (Response(np.ones((1, 1, 65, 1)), [0], 1), {}, "transmit antennas is 65"),
        (Response(np.ones((1, 17, 64, 64)), [0] * 17, 1), {}, "paths, times antenna pairs"),
        (Response([[1]], [0], 1), {"num_rx": 2}, "for 1 x 1 antennas.*1 x 2"),
        (Response([[1]], [0], 1), {"glide_s": -1}, "glide_s is -1"),
    ],
)
def test_refusals(response, options, message):
    for module in (fading, fading.kernel):
        with pytest.raises(ValueError, match=message):
            module.replay_channel(RATE, response, **options)
