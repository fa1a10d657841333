// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "paths/path_source.h"

#include <gnuradio/fading/parameters.h>

namespace gr::fading
{

/// A trajectory as the motion that all paths share:
/// y(t) = gain(t) exp(j 2 pi phase(t)) paths{x(t - delay(t))}, with the latency taken out of t.
class trajectory_motion
{
public:
    /// `latency` is that of the paths.
    trajectory_motion(const moving_config& config, size_t latency);

    const std::shared_ptr<common_motion>& motion() const { return d_motion; }

    /// Multiplies every shift from sample `now` on. The phase goes on from where it is.
    void rescale_shift(uint64_t now, double scale);
    void keep(state_archive& archive) { archive.number("phase_offset", d_turning->offset); }

private:
    struct turning {
        double scale;
        double offset = 0;
    };

    std::shared_ptr<turning> d_turning;
    std::shared_ptr<common_motion> d_motion;
};

} // namespace gr::fading
