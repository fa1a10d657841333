// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/optional_setting.h>

#include "base/fields.h"

namespace gr::fading
{

/// A live number that may be left out.
inline accessor optional_field(const char* name, std::optional<double>& field)
{
    return {[name, &field](const setting& value) {
                if (value == setting_of({}))
                    field.reset();
                else
                    field = as_number(name, value);
            },
            [&field] { return setting_of(field); }};
}

} // namespace gr::fading
