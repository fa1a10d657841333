// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace gr::fading
{

/// A run of FIR taps that one gain multiplies.
struct branch {
    size_t first = 0;
    std::vector<double> taps;
    double delay = 0; ///< in samples, if the taps are one path's

    size_t end() const { return first + taps.size(); }
    /// Drops the taps from `length` on.
    void cut(size_t length)
    {
        taps.resize(length > first ? std::min(taps.size(), length - first) : 0);
    }
};

/// The response of transmit and receive filter together, against time in samples.
class pulse
{
public:
    /// For a sampled waveform.
    static pulse bandlimited(double passband);
    // For one sample per symbol: a matched pair of filters.
    static pulse root_raised_cosine(double rolloff, size_t half_span);
    static pulse matched(const std::vector<double>& taps, size_t per_symbol);

    /// The precursor taps.
    size_t latency() const { return d_half_span - 1; }
    /// The most taps that one path has.
    size_t span() const { return 2 * d_half_span; }
    /// The pulse is smooth between multiples of this.
    double smooth_step() const { return d_smooth_step; }

    /// The taps of a path `delay` samples late, without zeros at the ends.
    void place(double delay, branch& path) const;

private:
    pulse(std::function<double(double)> shape, size_t half_span, double smooth_step = 1)
        : d_shape(std::move(shape)), d_half_span(half_span), d_smooth_step(smooth_step)
    {
    }

    std::function<double(double)> d_shape;
    size_t d_half_span;
    double d_smooth_step;
};

} // namespace gr::fading
