// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/fft.h"
#include "profile/interpolator.h"

namespace gr::fading
{

/// A fractional delay that changes from sample to sample.
class sliding_delay
{
public:
    static constexpr size_t latency = interpolator_half_span - 1;
    static constexpr size_t num_taps = 2 * size_t{interpolator_half_span};

    /// out[n] = the input at n - latency - (start + n slope). It reads as far back as the delay and
    /// num_taps; the delay is not negative.
    void run(const sample* in, double start, double slope, sample* out, size_t count);

private:
    static constexpr size_t piece = 1024;

    sample_buffer d_later = sample_buffer(piece);
};

} // namespace gr::fading
