// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/mimo_channel.h>

namespace gr::fading
{

/// Multipath fading between up to 8 x 8 antennas, with 3GPP's correlation or your own. Each pair of
/// antennas has unit mean power gain. There is one stream for each antenna. An optional last output
/// has vectors of gains.
class FADING_API mimo_channel : public virtual gr::block, public wssus_controls
{
public:
    using sptr = std::shared_ptr<mimo_channel>;
    static sptr make(const mimo_config& config, const stream_options& options = {});
};

} // namespace gr::fading
