// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "paths/interpolator.h"
#include "paths/pulse.h"

namespace gr::fading
{

/// The interpolator's taps for delays from 0 to 1, for delays that change too often to compute.
class delay_table
{
public:
    /// A crossfade between delays 1/steps apart errs by (2 pi f / steps)^2 / 8: -82 dB at f = 0.5.
    static constexpr size_t steps = 128;

    explicit delay_table(const interpolator& shape) : d_num_taps(2 * shape.half_span())
    {
        for (size_t step = 0; step <= steps; ++step)
            for (size_t k = 0; k < d_num_taps; ++k)
                d_taps.push_back(shape(static_cast<double>(k) - static_cast<double>(latency()) -
                                       static_cast<double>(step) / steps));
    }

    size_t latency() const { return d_num_taps / 2 - 1; }
    size_t num_taps() const { return d_num_taps; }
    /// Those for step + 1 follow.
    const float* taps(size_t step) const { return d_taps.data() + step * d_num_taps; }

    /// As pulse::place().
    void place(double delay, branch& path) const
    {
        const auto below = static_cast<size_t>(delay * steps);
        const double weight = delay * steps - static_cast<double>(below);
        const float* early = taps(below % steps);
        path.delay = delay;
        path.first = below / steps;
        path.taps.resize(d_num_taps);
        for (size_t k = 0; k < d_num_taps; ++k)
            path.taps[k] = early[k] + weight * (early[d_num_taps + k] - early[k]);
    }

private:
    size_t d_num_taps;
    std::vector<float> d_taps;
};

} // namespace gr::fading
