// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/state_archive.h"
#include "process/shadowing_law.h"
#include "process/spline.h"
#include "random/random_stream.h"

namespace gr::fading
{

/// A standard normal level with correlation exp(-|t| / time), to 1 %, seen through a law.
///
/// The level is an autoregression on 32 points per correlation time. More would add a roughness
/// that real shadowing lacks and that inflates crossing rates. Between two points it is
/// interpolated at unit variance, and the amplitudes follow it in short straight ramps.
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
    /// Whether the ramps are long enough to take one at a time, in place of generate().
    bool is_slow() const { return !d_law.varies() || d_ramp >= 128; }
    /// How many of the next `count` samples lie on one ramp.
    size_t within_ramp(size_t count) const;
    /// That ramp; moves on by as many samples.
    weight_ramp take_ramp(size_t count);
    void skip(uint64_t count);
    void keep(state_archive& archive);

private:
    void set_time(double time_samples);
    void step();
    void find_ramp();
    double innovation(uint64_t index);
    sample amplitudes_at(uint64_t offset) const;

    random_stream d_random;
    shadowing_law d_law;
    double d_time = 0;
    uint64_t d_ramp = 1;    // samples per ramp
    uint64_t d_spacing = 1; // samples between points: a whole number of ramps
    double d_memory = 0;    // the correlation of neighbouring points
    double d_novelty = 1;

    uint64_t d_index = 0; // of the point ahead
    uint64_t d_offset = 0;
    uint64_t d_along = 0; // the present ramp, between these amplitudes
    sample d_ramp_start;
    sample d_ramp_end;
    double d_behind = 0;
    double d_ahead = 0;

    std::array<sample, 32> d_normals;
    std::optional<uint64_t> d_normals_index;
};

} // namespace gr::fading
