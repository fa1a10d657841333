// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/ber_probe.h>

namespace gr::fading
{

/// Counts the errors between two streams of unpacked bits: the lowest of each byte. It finds their
/// delay, and follows slips. The result port sends a dictionary with the ber and its 95 % interval
/// (low, high), which allows for errors in bursts. A Function Probe can call ber() instead. The cmd
/// key reset starts the counts again.
class FADING_API ber_probe : public virtual gr::block, public ber_probe_controls
{
public:
    using sptr = std::shared_ptr<ber_probe>;
    static sptr make(const ber_probe_config& config, const std::string& skip_tag = "fading_redraw",
                     const probe_options& options = {});
};

} // namespace gr::fading
