// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "random/philox.h"

#include <complex>
#include <optional>

namespace gr::fading
{

/// What a stream is for. The numbers are part of what a seed means: add, never renumber.
enum class purpose : uint32_t {
    scatter = 1,
    line_of_sight = 2,
    shadowing = 3,
    noise = 4,
    sinusoids = 5,
    echo_delays = 6,
    symbols = 7,
    trials = 8,
    member_seeds = 9,
    frame_scatter = 10,
    activity = 20,
    replay_start = 21,
    rays = 22,
    births = 23,
};

/// The given seed, or a fresh one from the operating system.
uint64_t seed_or_fresh(std::optional<uint64_t> seed);

/// The draw of a frame that is on its own. Steps of the golden ratio keep the frames far from each
/// other and from a stream's draws, which count from 0.
inline uint64_t frame_draw(uint64_t frame) { return (frame + 1) * 0x9E3779B97F4A7C15; }

/// An endless table of random numbers: entry n depends on the seed, purpose, path, draw and n
/// alone.
class random_stream
{
public:
    random_stream(uint64_t seed, purpose use, uint32_t path = 0);

    /// An independent table for each index; 0 is this one.
    random_stream draw(uint64_t index) const;

    uint64_t bits(uint64_t n) const;
    /// In (0, 1).
    double uniform(uint64_t n) const;
    /// Complex normal of unit power, with tails down to a probability of 2^-41.
    /// This is the double-precision reference for add_normals().
    std::complex<double> normal(uint64_t n) const;

    /// out[i] = in[i] + amplitude normal(first + i). `in` may be `out`, or null for zeros.
    void add_normals(uint64_t first, size_t count, float amplitude, const std::complex<float>* in,
                     std::complex<float>* out) const;
    void normals(uint64_t first, size_t count, std::complex<float>* out) const
    {
        add_normals(first, count, 1, nullptr, out);
    }
    /// As add_normals(), with only the phase of each normal.
    void add_phasors(uint64_t first, size_t count, float amplitude, const std::complex<float>* in,
                     std::complex<float>* out) const;

private:
    philox::key d_key;
    uint64_t d_upper; // the counter's upper half
};

} // namespace gr::fading
