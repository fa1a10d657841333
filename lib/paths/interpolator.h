// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/numbers.h"

#include <algorithm>

namespace gr::fading
{

/// The windowed sinc that delays a sampled waveform by a fraction of a sample. Over
/// |f| <= passband samp_rate / 2 its error is -66 dB at worst, and some 12 dB less on average.
class interpolator
{
public:
    // The span is inversely proportional to the band given up. Released seeds fix the window at
    // 0.8; any other passband gets 2.6 dB more, so that two in a row still hold -60 dB.
    explicit interpolator(double passband)
    {
        const bool usual = passband == 0.8;
        const double half_span = std::ceil((usual ? 2.4 : 2.5) / (1 - passband) - 1e-9);
        d_half_span = static_cast<size_t>(std::max(half_span, 5.0));
        d_taper = usual ? 7.3 : 7.6;
    }

    /// In samples.
    size_t half_span() const { return d_half_span; }

    double operator()(double t) const
    {
        const double x = t / static_cast<double>(d_half_span);
        return std::abs(x) >= 1 ? 0 : sinc(t) * std::exp(d_taper * (std::sqrt(1 - x * x) - 1));
    }

private:
    size_t d_half_span;
    double d_taper;
};

} // namespace gr::fading
