// SPDX-License-Identifier: GPL-3.0-or-later
// Sends a carrier through Rayleigh fading, and counts how often it is 10 dB under its mean power.
#include <gnuradio/blocks/vector_sink.h>
#include <gnuradio/blocks/vector_source.h>
#include <gnuradio/fading/flat_channel.h>
#include <gnuradio/top_block.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

int main()
{
    gr::fading::flat_config config;
    config.samp_rate = 1000;
    config.doppler_hz = 100;
    config.seed = 1;

    const auto carrier = gr::blocks::vector_source_c::make(std::vector<gr_complex>(1'000'000, 1));
    const auto channel = gr::fading::flat_channel::make(config);
    const auto sink = gr::blocks::vector_sink_c::make();
    const auto graph = gr::make_top_block("faded carrier");
    graph->connect(carrier, 0, channel, 0);
    graph->connect(channel, 0, sink, 0);
    graph->run();

    const double threshold = 0.1;
    const auto received = sink->data();
    const auto faded = std::count_if(received.begin(), received.end(), [&](gr_complex value) {
        return std::norm(value) < threshold;
    });
    std::printf("Time in a fade of 10 dB or more: %.4f (theory %.4f)\n",
                static_cast<double>(faded) / static_cast<double>(received.size()),
                1 - std::exp(-threshold));
}
