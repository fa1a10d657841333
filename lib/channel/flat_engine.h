// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "channel/channel_engine.h"

namespace gr::fading
{

/// gain = a(t) x line of sight + b(t) x scatter, where shadowing moves a and b. A null input stands
/// for ones.
class flat_fader : public configured<flat_config>
{
public:
    using configured::configured;

    /// In place of process(), for a link that has a scatter of its own: the first term, and b.
    virtual void parts(sample* line_of_sight, sample* scatter_level, size_t count) = 0;
};

/// `config` is seeded(). With another fader's seed as `shadow_seed`, it is a further antenna of
/// that link, and shares its shadowing.
std::unique_ptr<flat_fader> make_flat_fader(const flat_config& config, draws use,
                                            std::optional<uint64_t> shadow_seed = {});

} // namespace gr::fading
