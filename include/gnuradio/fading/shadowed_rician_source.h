// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/flat_channel.h>

namespace gr::fading
{

/// A complex gain against time: Rayleigh, Rician or shadowed Rician fading.
class FADING_API shadowed_rician_source : public virtual gr::block, public flat_controls
{
public:
    using sptr = std::shared_ptr<shadowed_rician_source>;
    static sptr make(const flat_config& config, buffer_choice low_latency = {});
};

} // namespace gr::fading
