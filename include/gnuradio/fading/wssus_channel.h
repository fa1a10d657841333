// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/wssus_channel.h>

namespace gr::fading
{

/// Frequency-selective fading: a filter whose taps fade, for paths at any delays. The output is
/// late by latency(). Tags move by as much. The optional second output has vectors of gains.
class FADING_API wssus_channel : public virtual gr::block, public wssus_controls
{
public:
    using sptr = std::shared_ptr<wssus_channel>;
    static sptr make(const wssus_config& config, const stream_options& options = {});
};

} // namespace gr::fading
