// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/replay_channel.h>

namespace gr::fading
{

/// Plays a channel that was ray-traced, measured or recorded: its paths' gains and delays against
/// time. The output is late by latency(). The keys gains and delays_s set one moment's paths, to
/// which the channel glides. There is one stream for each antenna. An optional last output has
/// vectors of gains.
class FADING_API replay_channel : public virtual gr::block, public replay_controls
{
public:
    using sptr = std::shared_ptr<replay_channel>;
    static sptr make(const replay_config& config, const stream_options& options = {});
};

} // namespace gr::fading
