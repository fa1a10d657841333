// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

namespace gr::fading
{

inline setting setting_of(std::optional<double> value) { return detail::wrap(value); }

inline std::optional<double> optional_of(const setting& value)
{
    const auto* number = std::get_if<double>(&value);
    return number ? std::optional(*number) : std::nullopt;
}

} // namespace gr::fading
