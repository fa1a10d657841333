// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

#include <optional>

namespace gr::fading
{

/// The value of a live parameter that is left out: Python's None.
inline constexpr const char* no_value = "none";

inline setting setting_of(std::optional<double> value)
{
    return value ? setting(*value) : setting(std::string(no_value));
}

inline std::optional<double> optional_of(const setting& value)
{
    const auto* number = std::get_if<double>(&value);
    return number ? std::optional(*number) : std::nullopt;
}

} // namespace gr::fading
