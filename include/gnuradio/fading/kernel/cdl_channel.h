// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/channel.h>
#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
{

/// TR 38.901's clustered delay line between two panels. It has one gain for each cluster and pair.
class FADING_API cdl_channel final : public basic_channel, public cdl_controls
{
public:
    explicit cdl_channel(const cdl_config& config);
};

} // namespace gr::fading::kernel
