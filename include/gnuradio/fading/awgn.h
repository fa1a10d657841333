// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/awgn.h>

namespace gr::fading
{

/// Adds white Gaussian noise to a complex stream.
class FADING_API awgn : public virtual gr::block, public awgn_controls
{
public:
    using sptr = std::shared_ptr<awgn>;
    static sptr make(const awgn_config& config, buffer_choice low_latency = {});
};

} // namespace gr::fading
