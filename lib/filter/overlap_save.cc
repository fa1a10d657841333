// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/overlap_save.h"
#include "base/array_ops.h"

#include <algorithm>

namespace gr::fading
{

overlap_save::overlap_save(size_t fft_size, const path_source& paths)
    : d_fft(fft_size), d_earliest(paths.earliest), d_length(paths.length - paths.earliest),
      d_num_rx(paths.num_rx), d_inputs(paths.num_tx, sample_buffer(fft_size)),
      d_work(fft_size), d_outputs{d_work, d_work}
{
    d_ends.fill(responses(paths.num_pairs(), d_work));
    d_knots.fill(d_ends[0]);
}

template <class Gain>
void overlap_save::transform(const std::vector<branch>& delays, Gain gain, responses& out)
{
    for (size_t pair = 0; pair < out.size(); ++pair) {
        std::fill(d_work.begin(), d_work.end(), 0);
        for (size_t b = 0; b < delays.size(); ++b) {
            const sample scaled = gain(b * out.size() + pair) / static_cast<float>(d_work.size());
            const branch& one = delays[b];
            if (scaled == sample(0))
                continue;
            for (size_t k = 0; k < one.taps.size(); ++k)
                d_work[one.first - d_earliest + k] += scaled * static_cast<float>(one.taps[k]);
        }
        d_fft.forward(d_work, out[pair]);
    }
}

void overlap_save::advance(path_source& paths, const knot_window& window, const knot_blend& blend,
                           bool brief)
{
    const std::array<double, 4>& basis = blend.weights;
    d_ends[0].swap(d_ends[1]);
    if (brief)
        return transform(
            paths.delays, [&](size_t gain) { return blend.of(window.knots(gain)); }, d_ends[1]);
    std::array<float, 4> weights = {};
    for (size_t knot = 0; knot < 4; ++knot) {
        const size_t slot = (blend.first + knot) % 4;
        if (basis[knot] == 0)
            continue;
        if (d_knot_numbers[slot] != blend.first + knot) {
            paths.move_delays(blend.first + knot);
            transform(
                paths.delays, [&](size_t gain) { return window.knots(gain)[knot]; }, d_knots[slot]);
        }
        d_knot_numbers[slot] = blend.first + knot;
        weights[slot] = static_cast<float>(basis[knot]);
    }
    for (size_t pair = 0; pair < d_ends[1].size(); ++pair)
        ops::weighted_sum(weights,
                          {d_knots[0][pair].data(), d_knots[1][pair].data(),
                           d_knots[2][pair].data(), d_knots[3][pair].data()},
                          d_ends[1][pair].data(), d_work.size());
}

void overlap_save::run(const sample* const* in, sample* const* out, size_t count, float start,
                       float slope)
{
    // The history goes at the far end of the circle, so that the output starts aligned at 0.
    const size_t history = d_length - 1;
    for (size_t tx = 0; tx < d_inputs.size(); ++tx) {
        const sample* late = in[tx] - d_earliest;
        const auto rest = std::copy_n(late, count, d_work.begin());
        std::fill(rest, d_work.end() - history, 0);
        std::copy_n(late - history, history, d_work.end() - history);
        d_fft.forward(d_work, d_inputs[tx]);
    }
    for (size_t rx = 0; rx < d_num_rx; ++rx) {
        for (const size_t end : {0, 1}) {
            for (size_t tx = 0; tx < d_inputs.size(); ++tx)
                ops::multiply_add(d_inputs[tx].data(), d_ends[end][tx * d_num_rx + rx].data(),
                                  tx ? d_work.data() : nullptr, d_work.data(), d_work.size());
            d_fft.inverse(d_work, d_outputs[end]);
        }
        ops::crossfade(d_outputs[0].data(), d_outputs[1].data(), start, slope, out[rx], count);
    }
}

} // namespace gr::fading
