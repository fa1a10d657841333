// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/cochannel_scenario.h>

namespace gr::fading
{

/// A faded signal among independently faded interferers, and noise, at one antenna or more. Bypass
/// takes away the interferers and the noise as well as the fading. There is an output for each
/// antenna. The two optional float outputs after them (C and I) are the power gains of the desired
/// link and of all interferers, after combining, for an Outage Probe. The last has the desired
/// link's complex gains. An optional output can be connected only together with those above it: use
/// a Null Sink for one you do not need.
class FADING_API cochannel_scenario : public virtual gr::block, public scenario_controls
{
public:
    using sptr = std::shared_ptr<cochannel_scenario>;
    static sptr make(const scenario_config& config, const stream_options& options = {});
};

} // namespace gr::fading
