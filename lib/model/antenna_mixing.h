// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/parameters.h>

namespace gr::fading
{

/// root(R_tx) kron root(R_rx), by rows, with the receive index fastest.
std::vector<sample> antenna_mixing(const mimo_config& config);

} // namespace gr::fading
