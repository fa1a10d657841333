// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/checks.h"

namespace gr::fading
{

/// How scattered gains are made.
struct method {
    enum kind_type {
        gaussian,
        independent,
        echoes,
        controlled_echoes,
        phasors,
        exact_doppler,
        exact_doppler_real
    };

    method(const std::string& name, int64_t count)
        : kind(static_cast<kind_type>(
              choose("method", name,
                     {"gaussian", "independent", "echoes", "controlled_echoes", "phasors",
                      "exact_doppler", "exact_doppler_real"}))),
          num_sinusoids(count)
    {
        check_range("num_sinusoids", count, 1, 4096);
    }

    bool uses_echoes() const { return kind == echoes || kind == controlled_echoes; }
    bool uses_sinusoids() const { return kind != gaussian && kind != independent; }

    kind_type kind;
    size_t num_sinusoids;
};

} // namespace gr::fading
