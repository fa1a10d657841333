// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/trajectory.h>

#include "base/numbers.h"

namespace gr::fading
{

inline constexpr double shift_limit_hz = 1e12;

struct Trajectory::curves {
    virtual ~curves() = default;

    virtual double shift_hz(double /*time_s*/) const { return 0; }
    virtual double phase_cycles(double /*time_s*/) const { return 0; }
    virtual double delay_s(double /*time_s*/) const { return 0; }
    virtual double gain_db(double /*time_s*/) const { return 0; }
    virtual double next_corner_s(double /*time_s*/) const { return infinity; }

    double duration_s = 0;
    bool repeat = true;
    double max_shift_hz = 0;
    double min_delay_s = 0;
    double max_delay_s = 0;
};

} // namespace gr::fading
