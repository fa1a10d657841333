// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/fft.h"
#include "paths/delay_table.h"

namespace gr::fading
{

/// A fractional delay that changes from sample to sample.
class sliding_delay
{
public:
    explicit sliding_delay(const interpolator& pulse) : d_table(pulse) {}

    size_t latency() const { return d_table.latency(); }
    size_t num_taps() const { return d_table.num_taps(); }

    /// out[n] = the input at n - latency - (start + n slope). It reads as far back as the delay and
    /// num_taps; the delay is not negative.
    void run(const sample* in, double start, double slope, sample* out, size_t count);

private:
    static constexpr size_t piece = 1024;

    delay_table d_table;
    sample_buffer d_later = sample_buffer(piece);
};

} // namespace gr::fading
