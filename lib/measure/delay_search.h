// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "measure/bit_history.h"

#include <optional>

namespace gr::fading
{

/// The delay is judged on this many of the latest pairs.
inline constexpr uint64_t search_bits = 1024;

/// A delay that fits the latest pairs far better than chance, and than `current`, if there is one.
std::optional<int64_t> better_delay(const bit_history& history, std::optional<int64_t> current,
                                    int64_t max_delay);

/// The received bit, from pair `first` on, where going from one delay to the other leaves the
/// fewest errors.
uint64_t find_slip(const bit_history& history, uint64_t first, int64_t before, int64_t after);

} // namespace gr::fading
