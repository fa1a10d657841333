// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/channel.h>
#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
{

/// Plays a Response: output sample n is at its time start_s + (n - latency()) / samp_rate. Besides
/// the live parameters, set() takes one moment's `gains`, as (path, tx, rx), and `delays_s`.
/// redraw() changes nothing, and a frame's draw is the time at which it starts.
class FADING_API replay_channel final : public basic_channel, public replay_controls
{
public:
    explicit replay_channel(const replay_config& config);

    bool follows_trajectory() const override { return true; }
    using replay_controls::response;
};

} // namespace gr::fading::kernel
