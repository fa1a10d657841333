// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/cochannel_combiner.h>

namespace gr::fading
{

/// Adds interferers to a desired signal, and gives the power of each side. The first input is the
/// desired signal, whose tags go on. The optional float outputs 1 and 2 (C and I) are the desired
/// and the interference power, for an Outage Probe. I can be connected only together with C.
class FADING_API cochannel_combiner : public virtual gr::block, public cochannel_combiner_controls
{
public:
    using sptr = std::shared_ptr<cochannel_combiner>;
    static sptr make(const cochannel_combiner_config& config, buffer_choice low_latency = {});
};

} // namespace gr::fading
