// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "process/gaussian_process.h"
#include "process/knot_clock.h"
#include "process/sinusoids.h"

namespace gr::fading
{

/// The gain of one path: scatter plus a line of sight.
struct gain_model {
    Spectrum spectrum;
    double scatter_amplitude = 1;
    double los_amplitude = 0;
    double los_doppler_ratio = 0;
    /// False for a path that is all line of sight, so that it passes its input unchanged.
    bool random_los_phase = true;
    /// If set, the scatter is one phasor with this shift over doppler_hz.
    std::optional<double> echo_doppler_ratio = {};
};

/// Gains against time, for each path and each antenna pair: gain = path x pairs + pair.
class gain_bank
{
public:
    static constexpr size_t max_gains = 8192;

    /// `mixing` is a square matrix, by rows, from independent scatter to that of the pairs.
    gain_bank(uint64_t seed, const method& how, const std::vector<gain_model>& paths,
              std::vector<sample> mixing = {1});

    size_t size() const { return d_paths.size() * d_pairs; }

    /// Takes another draw. The paths may differ from the first in their echoes' shifts.
    void redraw(uint64_t draw, const std::vector<gain_model>& paths);

    /// Readies samples from `position` on, and returns how many: from 1 to `count`.
    size_t seek(const knot_clock& clock, uint64_t position, size_t count);
    /// One gain at the samples that seek() readied.
    void read(size_t gain, sample* out) const;
    /// Where the first of them falls, and one gain's knots from there on.
    knot_clock::place place() const { return {d_first + d_offset, d_fraction}; }
    const sample* knots(size_t gain) const { return d_knots.data() + gain * window + d_offset; }

    /// The Doppler frequency, over doppler_hz, of a tone that bends as sharply as the worst gain.
    double curvature() const { return d_curvature; }

private:
    static constexpr size_t window = 512;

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

    void fill(uint64_t first, size_t count);
    void add_scatter(source& from, float amplitude, sample* out);

    method d_method;
    std::vector<sample> d_mixing;
    size_t d_pairs;
    uint64_t d_draw = 0;
    double d_curvature = 1;
    std::vector<path> d_paths;
    std::vector<source> d_sources;

    sample_buffer d_knots; // `window` for each gain
    sample_buffer d_unmixed;
    uint64_t d_first = 0;
    size_t d_filled = 0;

    // What seek() readied
    size_t d_offset = 0;
    double d_fraction = 0;
    double d_rate = 0;
    size_t d_count = 0;
};

} // namespace gr::fading
