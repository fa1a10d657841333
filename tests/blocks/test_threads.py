# SPDX-License-Identifier: GPL-3.0-or-later
"""A channel on several cores."""

import multiprocessing
import os
import threading
import time

import numpy as np
import pytest
from flowgraphs import error_db, noise, sinks_after
from gnuradio import fading

PAIR = fading.Panel(polarization="cross")
SQUARE = {"num_tx": 2, "num_rx": 2, "seed": 1}
STEPS = np.arange(60)[:, None]
RAYS = fading.Response(
    np.exp(0.2j * STEPS[..., None, None] * noise(12).real.reshape(3, 2, 2)),
    1e-7 * np.arange(3) + 1e-9 * STEPS,
    1e4,
    repeat=True,
)
CHANNELS = {
    "held": lambda m, **k: m.mimo_channel(122.88e6, "TDLD30-10", **SQUARE, **k),
    "lines": lambda m, **k: m.mimo_channel(30.72e6, "ETU300", correlation="high", **SQUARE, **k),
    "exact": lambda m, **k: m.mimo_channel(1e6, "SUI-1", 3e5, **SQUARE, **k),
    "fast": lambda m, **k: m.mimo_channel(1e6, "EVA", 1e4, **SQUARE, **k),
    "white": lambda m, **k: m.mimo_channel(1e6, "SUI-1", 0, method="independent", **SQUARE, **k),
    "echoes": lambda m, **k: m.mimo_channel(
        1e7, "EVA", 500, method="echoes", redraw_samples=30_001, **SQUARE, **k
    ),
    "clusters": lambda m, **k: m.cdl_channel(
        1e7,
        "CDL-D",
        rms_delay_s=3e-7,
        carrier_hz=3e10,
        speed_m_s=300,
        tx_array=PAIR,
        rx_array=PAIR,
        seed=1,
        **k,
    ),
    "replay": lambda m, **k: m.replay_channel(1e7, RAYS, glide_s=4e-3, **k),
}
SENT = noise(200_000).reshape(2, -1)
needs_proc = pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="reads Linux's /proc")


def helpers_of(act):
    before = set(os.listdir("/proc/self/task"))
    act()
    return set(os.listdir("/proc/self/task")) - before


@pytest.mark.parametrize("name", CHANNELS)
def test_the_output_is_the_same_to_the_last_bit(name):
    def outputs(threads):
        channel = CHANNELS[name](fading.kernel, threads=threads)
        found = [channel.process(SENT), *channel.process_with_gains(SENT[:, :20_001])]
        channel.set(**{"response": RAYS} if name == "replay" else {"bypass": False})
        channel.redraw()
        return [*found, channel.process(SENT[:, :77]), channel.process(SENT)]

    alone = outputs(1)
    for threads in (0, 2, 5):
        assert all(map(np.array_equal, outputs(threads), alone))


@pytest.mark.sanitized
@pytest.mark.parametrize("name", ["held", "clusters", "replay"])
def test_a_block_at_its_defaults_gives_what_one_thread_does(name):
    sinks = sinks_after(CHANNELS[name](fading), *SENT, outputs=2)
    assert (
        error_db([each.data() for each in sinks], CHANNELS[name](fading.kernel).process(SENT))
        < -100
    )


@needs_proc
def test_helpers_start_when_needed_sleep_when_idle_and_end_with_the_kernel():
    assert not helpers_of(lambda: CHANNELS["lines"](fading.kernel).process(SENT))
    channel = CHANNELS["lines"](fading.kernel, threads=3)
    assert not helpers_of(lambda: channel.process(SENT[:, :100]))  # noqa: F821
    helpers = helpers_of(lambda: channel.process(SENT))  # noqa: F821

    def states():
        for helper in sorted(helpers):
            with open(f"/proc/self/task/{helper}/status") as file:
                yield [line for line in file if line.startswith("State") or "switches" in line]

    while not all("sleeping" in state[0] for state in states()):
        time.sleep(0.01)
    time.sleep(0.05)
    asleep = list(states())
    time.sleep(0.2)
    assert len(helpers) == 2 and list(states()) == asleep
    del channel
    time.sleep(0.05)
    assert not helpers & set(os.listdir("/proc/self/task"))


@needs_proc
@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("uses_it", [True, False])
def test_it_survives_a_fork(uses_it):
    held = [CHANNELS["lines"](fading.kernel, threads=2)]
    held[0].process(SENT)
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe()

    def child():
        made = []
        helpers = helpers_of(lambda: made.append(held[0].process(SENT))) if uses_it else ()
        held.clear()
        theirs.send((len(helpers), made))

    process = context.Process(target=child, daemon=True)
    process.start()
    assert ours.poll(60)
    helpers, made = ours.recv()
    process.join()
    assert helpers == uses_it and process.exitcode == 0
    assert not uses_it or np.array_equal(made[0], held[0].process(SENT))


@needs_proc
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_child_makes_channels_although_the_parent_was_making_one_at_the_fork():
    def frame(width_deg):
        spectrum = fading.Spectrum.arc(60, width_deg)
        fading.kernel.flat_channel(1e6, 100, spectrum=spectrum).process_frames(SENT[:, :100])
        CHANNELS["lines"](fading.kernel).process(SENT[:, :1000])

    def keep_making():
        while not done.is_set():
            frame(np.random.uniform(5, 10))

    done, maker = threading.Event(), threading.Thread(target=keep_making)
    frame(20)
    maker.start()
    try:
        for _ in range(20):
            time.sleep(0.003)
            child = multiprocessing.get_context("fork").Process(
                target=frame, args=[30], daemon=True
            )
            child.start()
            child.join(60)
            assert child.exitcode == 0
    finally:
        done.set()
        maker.join()


@pytest.mark.parametrize("threads", [-1, 65, 1.5])
def test_refusals(threads):
    with pytest.raises(ValueError, match="threads is"):
        CHANNELS["held"](fading, threads=threads)
