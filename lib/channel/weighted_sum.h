// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

namespace gr::fading
{

struct weighted_input {
    const sample* samples;
    float amplitude;
};

/// sum = desired + the weighted inputs. Either power may be null.
void weighted_sum(const sample* desired, const std::vector<weighted_input>& inputs, bool coherent,
                  sample* sum, float* desired_power, float* interference_power, size_t count);

} // namespace gr::fading
