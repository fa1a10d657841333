// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "process/gain_bank.h"

#include <gnuradio/fading/parameters.h>

namespace gr::fading
{

/// The root of the pairs' covariance and the line of sight's matrix, with the output fastest.
pair_weights antenna_weights(const mimo_config& config);

/// Whether the line of sight should have one of 3GPP's static matrices, but that is not known.
bool lacks_static_matrix(const mimo_config& config);

} // namespace gr::fading
