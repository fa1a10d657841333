// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/state_archive.h"

#include <cstddef>
#include <vector>

namespace gr::fading
{

/// The mean of the last `window` values. It is the end of the last block of that length plus the
/// start of this one, so nothing is ever subtracted, and a huge value leaves no rounding behind.
class sliding_mean
{
public:
    explicit sliding_mean(size_t window) : d_slots(window + 1) {}

    /// Values from before the start count as zeros.
    void process(const float* in, float* out, size_t count)
    {
        const size_t window = d_slots.size() - 1;
        const double scale = 1.0 / window;
        double* slots = d_slots.data();
        double start = d_start;
        size_t place = d_place;
        for (size_t n = 0; n < count; ++n) {
            start += in[n];
            slots[place++] = in[n];
            out[n] = static_cast<float>((start + slots[place]) * scale);
            if (place == window) {
                for (double end = 0; place > 0; --place)
                    slots[place - 1] = end += slots[place - 1];
                start = 0;
            }
        }
        d_start = start;
        d_place = place;
    }

    void keep(state_archive& archive)
    {
        archive.array("slots", d_slots.data(), d_slots.size());
        archive.number("place", d_place);
        archive.number("start", d_start);
        archive.check("place", d_place + 1 < d_slots.size());
    }

private:
    // Before d_place, this block's values; from there on, sums to the end of the last block.
    std::vector<double> d_slots;
    size_t d_place = 0;
    double d_start = 0;
};

} // namespace gr::fading
