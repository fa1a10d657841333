// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/moving_channel.h>

namespace gr::fading
{

/// A Doppler shift, a delay and a gain that follow a trajectory, such as a train's or a
/// satellite's, with or without multipath fading. latency() leaves out the trajectory's delay. The
/// tags move by latency() alone. The optional second output has vectors of the paths' gains, times
/// the trajectory's.
class FADING_API moving_channel : public virtual gr::block, public moving_controls
{
public:
    using sptr = std::shared_ptr<moving_channel>;
    static sptr make(const moving_config& config, const stream_options& options = {});
};

} // namespace gr::fading
