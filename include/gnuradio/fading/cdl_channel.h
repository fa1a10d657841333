// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/cdl_channel.h>

namespace gr::fading
{

/// TR 38.901's clustered delay line from a base station's panel to a handset's: clusters of 20
/// rays, with their angles and polarisations. The output is late by latency(). There is one stream
/// for each antenna. An optional last output has vectors of gains.
class FADING_API cdl_channel : public virtual gr::block, public cdl_controls
{
public:
    using sptr = std::shared_ptr<cdl_channel>;
    static sptr make(const cdl_config& config, const stream_options& options = {});
};

} // namespace gr::fading
