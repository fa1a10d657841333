// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "outage/trials.h"
#include "random/random_stream.h"

#include <array>

namespace gr::fading::outage
{

inline constexpr size_t batch_size = 256;

/// One value for each trial of a batch.
struct alignas(64) column : std::array<float, batch_size> {
};

struct link_batch {
    link_batch(uint64_t seed, uint32_t place);

    column direct{}; // amplitudes, after shadowing
    column scatter{};
    random_stream scatter_stream;
    random_stream shadow_stream;
    random_stream phase_stream;
};

/// Trials side by side, as they pass from the shadowing to the fading.
struct batch {
    explicit batch(const experiment& given);

    column log_weight{};
    column weight{}; // the result: 0 for a trial that is not in outage
    std::array<uint32_t, batch_size> centre{};
    const experiment& setup;
    uint64_t first = 0; // a multiple of batch_size
    std::vector<link_batch> links;
    std::vector<size_t> shadowed; // places in `links`
    std::vector<column> normals;  // independent, one column for each shadowed link
    random_stream centre_stream;
};

/// Sets the links' amplitudes and starts the log weight.
void draw_shadowing(batch& trials);
/// Sets the weight. Uses up the amplitudes.
void draw_fading(batch& trials);
/// Adds the weights to `total`.
void add_up(const column& weight, tally& total);

} // namespace gr::fading::outage
