// SPDX-License-Identifier: GPL-3.0-or-later
#include "filter/overlap_save.h"
#include "base/array_ops.h"

#include <algorithm>
#include <utility>

namespace gr::fading
{

overlap_save::overlap_save(size_t fft_size, size_t length, size_t num_tx, size_t num_rx)
    : d_fft(fft_size), d_length(length), d_num_rx(num_rx),
      d_inputs(num_tx, sample_buffer(fft_size)), d_work(fft_size), d_outputs{d_work, d_work}
{
    d_responses.fill(std::vector<sample_buffer>(num_tx * num_rx, d_work));
}

void overlap_save::new_segment(bool continued)
{
    d_responses[0].swap(d_responses[1]);
    d_ready = {continued && d_ready[1], false};
}

void overlap_save::transform(const std::vector<branch>& branches, const std::vector<sample>& gains,
                             std::vector<sample_buffer>& responses)
{
    const size_t pairs = responses.size();
    for (size_t pair = 0; pair < pairs; ++pair) {
        std::fill(d_work.begin(), d_work.end(), 0);
        for (size_t b = 0; b < branches.size(); ++b) {
            const sample gain = gains[b * pairs + pair] / static_cast<float>(d_work.size());
            const branch& one = branches[b];
            for (size_t k = 0; k < one.taps.size(); ++k)
                d_work[one.first + k] += gain * static_cast<float>(one.taps[k]);
        }
        d_fft.forward(d_work, responses[pair]);
    }
}

void overlap_save::run(const std::vector<branch>& branches,
                       const std::array<std::vector<sample>, 2>& ends, const sample* const* in,
                       sample* const* out, size_t count, float start, float slope)
{
    for (const size_t end : {0, 1})
        if (!std::exchange(d_ready[end], true))
            transform(branches, ends[end], d_responses[end]);

    // The history goes at the far end of the circle, so that the output starts aligned at 0.
    const size_t history = d_length - 1;
    for (size_t tx = 0; tx < d_inputs.size(); ++tx) {
        const auto rest = std::copy_n(in[tx], count, d_work.begin());
        std::fill(rest, d_work.end() - history, 0);
        std::copy_n(in[tx] - history, history, d_work.end() - history);
        d_fft.forward(d_work, d_inputs[tx]);
    }
    for (size_t rx = 0; rx < d_num_rx; ++rx) {
        for (const size_t end : {0, 1}) {
            for (size_t tx = 0; tx < d_inputs.size(); ++tx)
                ops::multiply_add(d_inputs[tx].data(), d_responses[end][tx * d_num_rx + rx].data(),
                                  tx ? d_work.data() : nullptr, d_work.data(), d_work.size());
            d_fft.inverse(d_work, d_outputs[end]);
        }
        ops::crossfade(d_outputs[0].data(), d_outputs[1].data(), start, slope, out[rx], count);
    }
}

} // namespace gr::fading
