// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/mimo_channel.h>
#include <gnuradio/fading/stream_options.h>

namespace gr::fading
{

/// Multipath fading with one stream per antenna. An optional last output has vectors of gains.
class FADING_API mimo_channel : public virtual gr::block, public wssus_controls
{
public:
    using sptr = std::shared_ptr<mimo_channel>;
    static sptr make(const mimo_config& config, const stream_options& options = {});
};

} // namespace gr::fading
