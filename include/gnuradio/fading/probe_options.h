// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>

namespace gr::fading
{

/// How a probe block treats its streams.
struct probe_options {
    /// Input items between result messages; 0 for only the one at the end of the stream.
    int64_t report_samples = 1'000'000;
    /// Keep GNU Radio's small buffers: slower, but fewer samples are in flight.
    bool low_latency = false;
};

} // namespace gr::fading
