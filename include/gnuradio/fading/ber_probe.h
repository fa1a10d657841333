// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/ber_probe.h>
#include <gnuradio/fading/probe_options.h>

namespace gr::fading
{

/// Measures the bit error rate from two inputs of unpacked bits: sent and received.
class FADING_API ber_probe : public virtual gr::block, public ber_probe_controls
{
public:
    using sptr = std::shared_ptr<ber_probe>;
    /// A tag with the key `skip_tag` on a received bit leaves out skip_bits bits, from that one on.
    static sptr make(const ber_probe_config& config, const std::string& skip_tag = "fading_redraw",
                     const probe_options& options = {});
};

} // namespace gr::fading
