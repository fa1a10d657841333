// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/channel.h>
#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
{

/// Multiplies its input by a Rayleigh, Rician or shadowed Rician gain.
class FADING_API flat_channel : public basic_channel, public flat_controls
{
public:
    explicit flat_channel(const flat_config& config);
};

/// The gain of flat_channel alone.
class FADING_API shadowed_rician_source final : public flat_channel
{
public:
    using flat_channel::flat_channel;

    size_t num_inputs() const override { return 0; }
    void generate(sample* out, size_t count) { process(nullptr, &out, count); }
};

} // namespace gr::fading::kernel
