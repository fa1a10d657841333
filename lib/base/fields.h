// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

#include <functional>

namespace gr::fading
{

/// A live parameter that is not a plain member of a configuration.
struct accessor {
    std::function<void(const setting&)> set;
    std::function<setting()> get;
};

/// Where each live parameter of a configuration is. A kernel assigns to a copy, checks that, and
/// only then takes it over.
using fields = std::map<std::string, std::variant<double*, bool*, std::vector<double>*, accessor>>;

void assign(const fields& live, const settings& changes);
setting read(const fields& live, const std::string& name);
double as_number(const std::string& name, const setting& value);

} // namespace gr::fading
