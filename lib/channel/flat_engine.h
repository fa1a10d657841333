// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "channel/channel_engine.h"

namespace gr::fading
{

/// `config` is seeded(). A null input stands for ones.
std::unique_ptr<channel_engine> make_flat_engine(const flat_config& config, draws use);

} // namespace gr::fading
