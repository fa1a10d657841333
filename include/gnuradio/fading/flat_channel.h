// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/flat_channel.h>
#include <gnuradio/fading/stream_options.h>

namespace gr::fading
{

/// Multiplies a stream by a fading gain. Output 0: the signal; optional output 1: the gain.
class FADING_API flat_channel : public virtual gr::block, public flat_controls
{
public:
    using sptr = std::shared_ptr<flat_channel>;
    static sptr make(const flat_config& config, const stream_options& options = {});
};

} // namespace gr::fading
