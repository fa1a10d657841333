// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/warnings.h"
#include "model/cdl_source.h"
#include "model/replay_source.h"
#include "model/wssus_source.h"

// Each review warns of the settings of a valid configuration that do nothing, or that are almost
// surely in the wrong unit. A setting at its default is never named.
namespace gr::fading
{

/// Of one that is resolved().
void review(const flat_config& config, warnings& said);
void review(const mimo_config& config, const wssus_source& source, warnings& said);
void review(const cdl_config& config, const cdl_source& source, warnings& said);
/// Without its fading.
void review(const moving_config& config, warnings& said);
void review(const replay_config& config, const replay_source& source, warnings& said);
/// With the resolved() links of the desired signal and of an interferer.
void review(const scenario_config& config, const flat_config& desired, const flat_config& other,
            warnings& said);
void review(const cochannel_combiner_config& config, warnings& said);

} // namespace gr::fading
