# SPDX-License-Identifier: GPL-3.0-or-later
"""Running probes in real flowgraphs, and judging their intervals."""

import numpy as np
import pmt
from gnuradio import blocks, gr
from sampling import FALSE_ALARM
from scipy import fft, special, stats


def results_of(probe, first, second, tags=(), chunk=None):
    """Run two arrays into a probe, with the tags on the second. Returns its result messages."""
    floats = probe.input_signature().sizeof_stream_item(0) == 4
    source = blocks.vector_source_f if floats else blocks.vector_source_b
    graph = gr.top_block()
    graph.connect(source(np.asarray(first).tolist()), (probe, 0))
    graph.connect(source(np.asarray(second).tolist(), tags=list(tags)), (probe, 1))
    store = blocks.message_debug()
    graph.msg_connect(probe, "result", store, "store")
    if chunk:
        probe.set_max_noutput_items(chunk)
    graph.run()
    return [pmt.to_python(store.get_message(i)) for i in range(store.num_messages())]


def binomial_interval(events, count):
    """Clopper and Pearson's, at 95 %."""
    low = special.betaincinv(events, count - events + 1, 0.025) if events else 0
    high = special.betaincinv(events + 1, count - events, 0.975) if events < count else 1
    return low, high


def covers(intervals, truth):
    """Whether these 95 % intervals hold the truth as often as they should."""
    hits = sum(low <= truth <= high for low, high in intervals)
    return hits >= stats.binom.ppf(FALSE_ALARM, len(intervals), 0.95)


def rayleigh_powers(runs, count, doppler, seed):
    """Runs of unit-mean power with Jakes's spectrum, from NumPy alone; `doppler` is per sample."""
    rng = np.random.default_rng(seed)
    size = 1 << int(np.ceil(np.log2(max(2 * count, 16 / doppler))))
    reach = int(doppler * size) + 1
    bins = np.arange(-reach, reach + 1)
    edges = np.arange(-reach - 0.5, reach + 1) / (doppler * size)
    amplitudes = np.sqrt(np.diff(np.arcsin(np.clip(edges, -1, 1))) / (2 * np.pi))
    for _ in range(runs):
        spectrum = np.zeros(size, np.complex64)
        spectrum[bins] = amplitudes * rng.normal(size=2 * len(bins)).view(complex)
        yield np.abs(fft.fft(spectrum)[:count]) ** 2
