// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/cdl_channel.h>

#include "channel/idle_settings.h"
#include "channel/path_engine.h"

namespace gr::fading::kernel
{

cdl_channel::cdl_channel(const cdl_config& config)
    : basic_channel(std::make_unique<model_engine<cdl_source>>(seeded(config)))
{
}

} // namespace gr::fading::kernel
