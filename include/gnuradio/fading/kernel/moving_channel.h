// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/channel.h>
#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
{

/// A Doppler shift, a delay and a gain that follow a trajectory, with or without multipath fading.
/// The gains are those of wssus_channel, or one without fading, times the trajectory's. latency()
/// leaves out the trajectory's delay, and redraw() does not touch the trajectory.
class FADING_API moving_channel final : public basic_channel, public moving_controls
{
public:
    explicit moving_channel(const moving_config& config);

    bool follows_trajectory() const override { return true; }
};

} // namespace gr::fading::kernel
