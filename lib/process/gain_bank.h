// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "process/autoregression.h"
#include "process/gaussian_process.h"
#include "process/sinusoids.h"

namespace gr::fading
{

/// The gain of one path: scatter plus a line of sight.
struct gain_model {
    Spectrum spectrum;
    double scatter_amplitude = 1;
    double los_amplitude = 0;
    double los_doppler_ratio = 0;
    /// In turns; random if there is none.
    std::optional<double> los_phase = {};
    /// If set, the scatter is one phasor with this shift over doppler_hz.
    std::optional<double> echo_doppler_ratio = {};
};

/// What tells the pairs of antennas apart.
struct pair_weights {
    /// A square matrix, by rows, from independent scatter to that of the pairs.
    std::vector<sample> mixing = {1};
    /// Each pair's share in a line of sight.
    std::vector<sample> los = {1};
};

/// The knots of fading gains, for each path and each antenna pair: gain = path x pairs + pair.
class gain_bank
{
public:
    static constexpr size_t max_gains = 8192;

    gain_bank(uint64_t seed, const method& how, const std::vector<gain_model>& paths,
              pair_weights pairs = {});

    /// Takes another draw. The paths may differ from the first in their echoes' shifts.
    void redraw(uint64_t draw, const std::vector<gain_model>& paths);

    /// As knot_window::filler.
    void fill(uint64_t first, size_t count, sample* rows, size_t stride);

    /// The Doppler frequency, over doppler_hz, of a tone that bends as sharply as the worst gain.
    double curvature() const { return d_curvature; }

private:
    struct source {
        random_stream random;
        std::optional<gaussian_process> gaussian;
        std::vector<tone> tones;
    };
    struct path {
        float scatter_amplitude;
        bool random_los_phase;
        random_stream los_random;
        tone los;
    };

    void add_scatter(size_t gain, uint64_t first, size_t count, float amplitude, sample* out);

    method d_method;
    pair_weights d_weights;
    size_t d_pairs;
    uint64_t d_draw = 0;
    double d_curvature = 1;
    std::vector<path> d_paths;
    std::vector<source> d_sources;
    std::optional<autoregression> d_brief; // for frames, in place of the sources' own processes
    sample_buffer d_unmixed;
};

} // namespace gr::fading
