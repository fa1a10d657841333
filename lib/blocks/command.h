// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

#include <pmt/pmt.h>

#include <optional>

namespace gr::fading
{

/// A message on the cmd port.
struct command {
    settings changes;
    std::optional<uint64_t> offset; ///< the first sample that is to see them
};

/// Reads a dictionary or a (name, value) pair. Throws std::invalid_argument.
command parse_command(const pmt::pmt_t& message);

} // namespace gr::fading
