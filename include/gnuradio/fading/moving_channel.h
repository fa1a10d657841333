// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/moving_channel.h>
#include <gnuradio/fading/stream_options.h>

namespace gr::fading
{

/// Follows a trajectory. Output 0: the signal; optional output 1: vectors of gains.
class FADING_API moving_channel : public virtual gr::block, public moving_controls
{
public:
    using sptr = std::shared_ptr<moving_channel>;
    static sptr make(const moving_config& config, const stream_options& options = {});
};

} // namespace gr::fading
