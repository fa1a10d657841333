// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

#include <utility>

namespace gr::fading
{

/// What both probes have.
class FADING_API probe_controls : public virtual controls
{
public:
    /// (low, high) for the measured probability, allowing for correlation in time.
    virtual std::pair<double, double> interval(double confidence = 0.95) const = 0;

    /// Starts the counts again. Changing a parameter does not.
    void reset() { set({{"reset", 1.0}}); }
};

} // namespace gr::fading
