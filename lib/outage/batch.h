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

/// Tilted selection draws this many antennas for each real one.
inline constexpr size_t spare_antennas = 3;

struct link_batch {
    link_batch(const experiment& setup, uint32_t place);

    column direct{}; // amplitudes, after shadowing
    column scatter{};
    column on{}; // 1 or 0; set for part-time links only
    float shape;
    const std::vector<float>* fading_table; // null unless the link is Nakagami's
    random_stream shadow_stream;
    random_stream activity_stream;
    std::vector<random_stream> scatter_streams; // one for each antenna that is drawn
    std::vector<random_stream> phase_streams;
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
    /// Stand-ins for the links, as a sum of amplitudes or a combiner makes them appear.
    std::vector<link_batch> apparent;
    std::vector<size_t> shadowed; // places in `links`
    std::vector<column> normals;  // independent, one column for each shadowed link
    random_stream centre_stream;
};

/// Sets the links' amplitudes and starts the log weight.
void draw_shadowing(batch& trials);
/// Sets the weight, for one antenna or the best of several. Uses up the amplitudes.
void draw_fading(batch& trials);
/// The same for maximal-ratio and optimum combining.
void draw_combined(batch& trials);
/// Adds the weights to `total`.
void add_up(const column& weight, tally& total);

} // namespace gr::fading::outage
