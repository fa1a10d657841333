// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

namespace gr::fading
{

struct weighted_input {
    const sample* samples;
    float amplitude;
};

/// The amplitudes of these gains; with `cir_db`, scaled to a total power that much below 1.
std::vector<float> shared_out(const std::vector<double>& gains_db, std::optional<double> cir_db);

/// sum = desired + the weighted inputs. Either power may be null.
void weighted_sum(const sample* desired, const std::vector<weighted_input>& inputs, bool coherent,
                  sample* sum, float* desired_power, float* interference_power, size_t count);

} // namespace gr::fading
