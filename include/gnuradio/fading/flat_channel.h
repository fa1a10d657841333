// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/flat_channel.h>

namespace gr::fading
{

/// Multiplies its input by a Rayleigh, Rician or shadowed Rician gain, without delay. The optional
/// second output is that gain.
class FADING_API flat_channel : public virtual gr::block, public flat_controls
{
public:
    using sptr = std::shared_ptr<flat_channel>;
    static sptr make(const flat_config& config, const stream_options& options = {});
};

} // namespace gr::fading
