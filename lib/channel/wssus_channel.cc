// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/mimo_channel.h>

#include "channel/idle_settings.h"
#include "channel/path_engine.h"

namespace gr::fading::kernel
{

using wssus_engine = model_engine<wssus_source>;

wssus_channel::wssus_channel(const wssus_config& config) : wssus_channel(config, 1, 1, {}) {}

wssus_channel::wssus_channel(const wssus_config& config, size_t num_tx, size_t num_rx,
                             const std::vector<sample>& mixing)
    : wssus_channel(std::make_unique<wssus_engine>(seeded(multipath_config{
          {config, static_cast<int64_t>(num_tx), static_cast<int64_t>(num_rx)}, mixing})))
{
}

wssus_channel::wssus_channel(std::unique_ptr<channel_engine> engine)
    : basic_channel(std::move(engine))
{
}

std::vector<std::vector<double>> wssus_channel::covariance() const
{
    std::vector<std::vector<double>> rows;
    with_engine([&](channel_engine& engine) {
        rows = static_cast<wssus_engine&>(engine).model().covariance();
    });
    return rows;
}

std::vector<std::vector<double>> wssus_channel::factor() const
{
    std::vector<std::vector<double>> rows;
    with_engine([&](channel_engine& engine) {
        rows = static_cast<wssus_engine&>(engine).model().factor();
    });
    return rows;
}

mimo_channel::mimo_channel(const mimo_config& config)
    : wssus_channel(std::make_unique<wssus_engine>(multipath_config{seeded(config)}))
{
}

} // namespace gr::fading::kernel
