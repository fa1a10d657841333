// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "arguments.h"

#include "base/checks.h"

namespace gr::fading::bindings
{

/// The data of `expected` arrays of `count` samples each; `why` explains that number of arrays.
inline std::vector<const sample*> interferer_rows(const std::vector<array<sample>>& interferers,
                                                  size_t expected, const std::string& why,
                                                  size_t count)
{
    if (interferers.size() != expected)
        refuse("the number of interferers", text(interferers.size()), text(expected) + ", " + why);
    std::vector<const sample*> rows;
    for (const auto& row : interferers) {
        if (length_of("an interferer", row) != count)
            refuse("an interferer's length", text(row.size()), text(count) + ", that of desired");
        rows.push_back(row.data());
    }
    return rows;
}

} // namespace gr::fading::bindings
