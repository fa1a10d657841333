// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "process/shadowing_law.h"
#include "random/random_stream.h"

namespace gr::fading
{

/// A normal level with correlation exp(-|t| / time), seen through a law. The level is a first-order
/// autoregression on at least 256 points per correlation time, with straight lines between.
class shadowing
{
public:
    /// A time of 0 samples gives a fresh level for each sample.
    shadowing(const random_stream& random, shadowing_law law, double time_samples);

    void restart(const random_stream& random);
    /// Goes on from the present level.
    void change(shadowing_law law, double time_samples);

    /// shadowing_law::amplitudes() for the next samples.
    void generate(sample* out, size_t count);
    void skip(uint64_t count);

private:
    void set_time(double time_samples);
    void step();
    double innovation(uint64_t index);

    random_stream d_random;
    shadowing_law d_law;
    double d_time = 0;
    uint64_t d_spacing = 1; // samples between points
    double d_memory = 0;    // their correlation
    double d_novelty = 1;

    uint64_t d_index = 0; // of the point ahead
    uint64_t d_offset = 0;
    double d_behind = 0;
    double d_ahead = 0;

    std::array<sample, 32> d_normals;
    std::optional<uint64_t> d_normals_index;
};

} // namespace gr::fading
