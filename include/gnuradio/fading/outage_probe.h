// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/outage_probe.h>

namespace gr::fading
{

/// Measures how often the desired power C is below the protection ratio times the interference
/// power I plus noise. The result port sends a dictionary with the outage, its 95 % interval (low,
/// high), rate_hz and mean_duration_s. A Function Probe can call outage() instead. The cmd key
/// reset starts the counts again; changing a parameter does not.
class FADING_API outage_probe : public virtual gr::block, public outage_probe_controls
{
public:
    using sptr = std::shared_ptr<outage_probe>;
    static sptr make(const outage_probe_config& config, const probe_options& options = {});
};

} // namespace gr::fading
