// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/wssus_channel.h>
#include <gnuradio/fading/stream_options.h>

namespace gr::fading
{

/// Multipath fading. Output 0: the signal; optional output 1: vectors of gains.
class FADING_API wssus_channel : public virtual gr::block, public wssus_controls
{
public:
    using sptr = std::shared_ptr<wssus_channel>;
    static sptr make(const wssus_config& config, const stream_options& options = {});
};

} // namespace gr::fading
