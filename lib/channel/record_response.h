// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "channel/channel_engine.h"

namespace gr::fading
{

/// What the engine does from now on. It moves on meanwhile.
Response record_response(channel_engine& engine, double duration_s, double update_rate_hz);

} // namespace gr::fading
