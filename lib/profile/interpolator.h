// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/numbers.h"

namespace gr::fading
{

/// Half the span of the fractional-delay pulse, in samples.
inline constexpr int interpolator_half_span = 12;

/// The windowed sinc that delays a sampled waveform by a fraction of a sample. Over
/// |f| <= 0.4 samp_rate its error is -66 dB at worst and -78 dB on average.
inline double interpolator(double t)
{
    const double x = t / interpolator_half_span;
    return std::abs(x) >= 1 ? 0 : sinc(t) * std::exp(7.3 * (std::sqrt(1 - x * x) - 1));
}

} // namespace gr::fading
