// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/cochannel_scenario.h>
#include <gnuradio/fading/stream_options.h>

namespace gr::fading
{

/// A faded signal among faded interferers and noise. Input 0: the desired signal; the others, if
/// the source is "inputs": the interferers. Output 0: the sum. Optional outputs 1 and 2 (float):
/// desired and interference power; 3: the desired signal's gain.
class FADING_API cochannel_scenario : public virtual gr::block, public scenario_controls
{
public:
    using sptr = std::shared_ptr<cochannel_scenario>;
    static sptr make(const scenario_config& config, const stream_options& options = {});
};

} // namespace gr::fading
