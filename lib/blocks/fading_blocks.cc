// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/cdl_channel.h>
#include <gnuradio/fading/flat_channel.h>
#include <gnuradio/fading/mimo_channel.h>
#include <gnuradio/fading/moving_channel.h>
#include <gnuradio/fading/replay_channel.h>
#include <gnuradio/fading/shadowed_rician_source.h>
#include <gnuradio/fading/wssus_channel.h>

#include "blocks/channel_block.h"

namespace gr::fading
{
namespace
{

// Unlike a kernel's caller, a flowgraph cannot share the work out itself.
template <class Config>
Config with_threads(Config config)
{
    config.threads = config.threads.value_or(0);
    return config;
}

void review_redraws(const stream_options& options, bool idle, const char* reason)
{
    warnings said;
    said.idle("burst_mode='redraw'", idle && options.burst_mode == "redraw", reason);
    said.idle("redraw_tag", idle && !options.redraw_tag.empty(), reason);
}

} // namespace

shadowed_rician_source::sptr shadowed_rician_source::make(const flat_config& config,
                                                          buffer_choice low_latency)
{
    stream_options options;
    options.low_latency = low_latency;
    return make_channel_block<shadowed_rician_source, kernel::shadowed_rician_source>(
        "shadowed_rician_source", config, options, false);
}

flat_channel::sptr flat_channel::make(const flat_config& config, const stream_options& options)
{
    return make_channel_block<flat_channel, kernel::flat_channel>("flat_channel", config, options,
                                                                  true);
}

wssus_channel::sptr wssus_channel::make(const wssus_config& config, const stream_options& options)
{
    return make_channel_block<wssus_channel, kernel::wssus_channel>("wssus_channel", config,
                                                                    options, true);
}

mimo_channel::sptr mimo_channel::make(const mimo_config& config, const stream_options& options)
{
    return make_channel_block<mimo_channel, kernel::mimo_channel>(
        "mimo_channel", with_threads(config), options, true);
}

cdl_channel::sptr cdl_channel::make(const cdl_config& config, const stream_options& options)
{
    return make_channel_block<cdl_channel, kernel::cdl_channel>("cdl_channel", with_threads(config),
                                                                options, true);
}

moving_channel::sptr moving_channel::make(const moving_config& config,
                                          const stream_options& options)
{
    sptr block = make_channel_block<moving_channel, kernel::moving_channel>("moving_channel",
                                                                            config, options, true);
    review_redraws(options, !block->profile() && config.trajectory.name() != "birth_death",
                   "without a profile there is nothing to draw");
    return block;
}

replay_channel::sptr replay_channel::make(const replay_config& config,
                                          const stream_options& options)
{
    sptr block = make_channel_block<replay_channel, kernel::replay_channel>(
        "replay_channel", with_threads(config), options, true);
    review_redraws(options, true, "a replay has nothing to draw");
    return block;
}

} // namespace gr::fading
