// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/outage_probe.h>
#include <gnuradio/fading/probe_options.h>

namespace gr::fading
{

/// Measures outage from two float inputs: the desired and the interference power.
class FADING_API outage_probe : public virtual gr::block, public outage_probe_controls
{
public:
    using sptr = std::shared_ptr<outage_probe>;
    static sptr make(const outage_probe_config& config, const probe_options& options = {});
};

} // namespace gr::fading
