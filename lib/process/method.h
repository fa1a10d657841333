// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/checks.h"

namespace gr::fading
{

/// What draws are for. A frame's is short-lived, so it must be quick to begin.
enum class draws { stream, frames };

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

    method(const std::string& name, int64_t count, draws purpose = draws::stream)
        : kind(static_cast<kind_type>(
              choose("method", name,
                     {"gaussian", "independent", "echoes", "controlled_echoes", "phasors",
                      "exact_doppler", "exact_doppler_real"}))),
          num_sinusoids(count), use(purpose)
    {
    }

    bool uses_echoes() const { return kind == echoes || kind == controlled_echoes; }
    bool uses_sinusoids() const { return kind != gaussian && kind != independent; }

    kind_type kind;
    size_t num_sinusoids;
    draws use;
};

} // namespace gr::fading
