// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/array_ops.h"
#include "base/fft.h"
#include "base/state_archive.h"
#include "random/random_stream.h"

#include <gnuradio/fading/parameters.h>

namespace gr::fading
{

/// An endless signal for a built-in interferer to send.
class interferer_source
{
public:
    enum class waveform { qpsk, bpsk, noise, tone };

    interferer_source(waveform kind, const scenario_config& config, uint64_t seed);

    /// Begins another signal, which is independent unless the draws are neighbours.
    void restart(uint64_t draw);
    /// The tone keeps its phase.
    void tune(double cycles_per_sample) { d_tone.step = tone::from_turns(cycles_per_sample); }
    /// The next samples, of mean power amplitude^2.
    void generate(float amplitude, sample* out, size_t count);
    void skip(uint64_t count);
    void keep(state_archive& archive)
    {
        archive.number("position", d_position);
        archive.number("phase", d_tone.phase);
    }

private:
    void make_pulse(double timing);
    void modulate(uint64_t block);

    waveform d_kind;
    random_stream d_first_draw;
    random_stream d_random = d_first_draw;
    uint64_t d_position = 0;
    tone d_tone;

    size_t d_samples_per_symbol;
    double d_rolloff;
    std::vector<std::vector<float>> d_taps; // one filter for each sample of a symbol
    sample_buffer d_symbols;
    sample_buffer d_filtered;
    sample_buffer d_samples;
    std::optional<uint64_t> d_block; // which one d_samples holds
};

} // namespace gr::fading
