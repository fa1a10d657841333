// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/wssus_channel.h>

namespace gr::fading::kernel
{

/// A WSSUS channel for each pair of antennas, with 3GPP's correlation or your own.
class FADING_API mimo_channel final : public wssus_channel
{
public:
    explicit mimo_channel(const mimo_config& config);
};

} // namespace gr::fading::kernel
