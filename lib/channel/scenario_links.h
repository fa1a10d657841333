// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "channel/spread_fader.h"

// What a scenario's configuration means for each of its links. Link 0 is the desired one.
namespace gr::fading
{

bool has_multipath(const scenario_config& config);

/// Refuses what does not fit together. A list of powers sets a num_interferers that is left at 1.
scenario_config consistent(scenario_config config);

uint64_t noise_seed(const scenario_config& config);
uint64_t link_seed(const scenario_config& config, size_t link, size_t antenna = 0);

/// Of unit mean power.
spread_fader::setup link_setup(const scenario_config& config, size_t link, size_t antenna);
/// Each interferer's, which together give the CIR.
std::vector<float> interferer_amplitudes(const scenario_config& config);

} // namespace gr::fading
