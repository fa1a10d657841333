// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "process/shadowing_law.h"

#include <gnuradio/fading/parameters.h>

namespace gr::fading
{

/// The same link, with a preset or a paper's three numbers turned into shadowing, k_factor,
/// power_db, shadow_sigma_db and nakagami_m. A refusal puts `prefix` before the names.
flat_config resolved(flat_config config, const std::string& prefix = "");

// Of a configuration that is resolved
shadowing_law law_of(const flat_config& config);
double mean_power_db(const flat_config& config);

} // namespace gr::fading
