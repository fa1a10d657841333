// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "process/knot_clock.h"
#include "random/random_stream.h"

namespace gr::fading
{

/// Whether a transmitter is on, against the sample number: a Markov chain with exponential on and
/// off times. At the events of a Poisson process a coin decides afresh, so any time can be read
/// without those before it.
class on_off
{
public:
    struct run {
        bool on;
        size_t count;
    };

    explicit on_off(const random_stream& random) : d_first_draw(random) {}

    /// From sample `now` on. A mean on-time of 0 samples makes each sample independent.
    void tune(uint64_t now, double share, double on_samples);
    /// The state at `position`, and for how many samples, from 1 to `count`, it is known to hold.
    run at(uint64_t draw, uint64_t position, size_t count) const;
    void keep(state_archive& archive) { archive.part("clock", d_clock); }

private:
    random_stream d_first_draw;
    double d_share = 1;
    bool d_white = false;
    knot_clock d_clock; // one "knot" for each event, on average
};

} // namespace gr::fading
