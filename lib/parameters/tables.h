// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include "parameters/field.h"

namespace gr::fading
{

FADING_API fields fields_of(flat_config& c);
FADING_API fields fields_of(stream_options& c);
FADING_API fields fields_of(wssus_config& c);
FADING_API fields fields_of(mimo_config& c);
FADING_API fields fields_of(cdl_config& c);
FADING_API fields fields_of(moving_config& c);
FADING_API fields fields_of(replay_config& c);
FADING_API fields fields_of(awgn_config& c);
FADING_API fields fields_of(cochannel_combiner_config& c);
FADING_API fields fields_of(scenario_config& c);
FADING_API fields fields_of(outage_probe_config& c);
FADING_API fields fields_of(probe_options& c);
FADING_API fields fields_of(ber_probe_config& c);

} // namespace gr::fading
