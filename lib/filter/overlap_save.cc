// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/overlap_save.h"
#include "base/array_ops.h"

#include <algorithm>

namespace gr::fading
{

// Rows that are a power of two apart would compete for the same lines of the cache.
overlap_save::spectra::spectra(size_t count, size_t size) : storage(count * (size + 40))
{
    for (size_t row = 0; row < count; ++row)
        rows.push_back(storage.data() + row * (size + 40));
}

overlap_save::overlap_save(size_t fft_size, const path_source& paths)
    : d_size(fft_size), d_fft(fft_size), d_earliest(paths.earliest), d_overlap(overlap(paths)),
      d_num_tx(paths.num_tx), d_num_rx(paths.num_rx), d_inputs(d_num_tx, d_size),
      d_outputs(2, d_size)
{
    for (size_t knot = 0; knot < 4; ++knot)
        d_knots.emplace_back(paths.num_pairs(), d_size);
    for (size_t end = 0; end < 2; ++end)
        d_ends.emplace_back(paths.num_pairs(), d_size);
}

template <class Gain>
void overlap_save::add_taps(const std::vector<branch>& delays, Gain gain, const spectra& out)
{
    const size_t pairs = out.rows.size();
    for (size_t pair = 0; pair < pairs; ++pair) {
        sample* const row = out.rows[pair % d_num_rx * d_num_tx + pair / d_num_rx];
        std::fill_n(row, d_size, 0);
        for (size_t b = 0; b < delays.size(); ++b)
            if (const sample weight = gain(b * pairs + pair);
                weight != sample(0) && !delays[b].taps.empty())
                ops::add_taps(weight, delays[b].taps.data(), row + delays[b].first - d_earliest,
                              delays[b].taps.size());
    }
}

void overlap_save::transform(const spectra& responses)
{
    for (sample* row : responses.rows)
        d_fft.forward(d_size, row, row);
}

void overlap_save::advance(path_source& paths, std::mutex& turn, const knot_window& window,
                           const knot_blend& blend, bool brief)
{
    std::swap(d_ends[0], d_ends[1]);
    if (brief) {
        add_taps(
            paths.delays, [&](size_t gain) { return blend.of(window.knots(gain)); }, d_ends[1]);
        return transform(d_ends[1]);
    }
    std::array<float, 4> weights = {};
    for (size_t knot = 0; knot < 4; ++knot) {
        const size_t slot = (blend.first + knot) % 4;
        weights[slot] = static_cast<float>(blend.weights[knot]);
        if (weights[slot] == 0 || d_knot_numbers[slot] == blend.first + knot)
            continue;
        d_knot_numbers[slot] = blend.first + knot;
        {
            std::unique_lock lock(turn, std::defer_lock);
            if (paths.delays_move) {
                lock.lock();
                paths.move_delays(blend.first + knot);
            }
            add_taps(
                paths.delays, [&](size_t gain) { return window.knots(gain)[knot]; }, d_knots[slot]);
        }
        transform(d_knots[slot]);
    }
    ops::weighted_sum(
        weights, {d_knots[0].rows[0], d_knots[1].rows[0], d_knots[2].rows[0], d_knots[3].rows[0]},
        d_ends[1].rows[0], d_ends[1].storage.size());
}

void overlap_save::run(const sample* const* in, sample* const* out, size_t count, float start,
                       float slope)
{
    size_t size = d_size;
    while (size / 2 >= std::max(d_overlap + count, block_fft::least_size))
        size /= 2;
    for (size_t tx = 0; tx < d_num_tx; ++tx) {
        const sample* window = in[tx] - d_earliest - d_overlap;
        sample* const spectrum = d_inputs.rows[tx];
        if (d_overlap + count < size) {
            std::fill(std::copy_n(window, d_overlap + count, spectrum), spectrum + size, 0);
            window = spectrum;
        }
        d_fft.forward(size, window, spectrum);
    }
    const bool moves = slope != 0;
    for (size_t rx = 0; rx < d_num_rx; ++rx) {
        for (size_t end = moves ? 0 : 1; end < 2; ++end)
            d_fft.convolve(size, d_inputs.rows.data(), &d_ends[end].rows[rx * d_num_tx], d_num_tx,
                           d_outputs.rows[end]);
        d_fft.emit(size, d_outputs.rows[moves ? 0 : 1], moves ? d_outputs.rows[1] : nullptr, start,
                   slope, d_overlap, out[rx], count);
    }
}

} // namespace gr::fading
