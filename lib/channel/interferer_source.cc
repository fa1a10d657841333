// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel/interferer_source.h"
#include "base/numbers.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

constexpr size_t block_symbols = 128;
constexpr size_t pulse_symbols = 16;

// Written as three sincs, which has no 0 / 0.
double root_raised_cosine(double t, double rolloff)
{
    const auto edge = [&](double side) {
        return sinc(rolloff * t + side) * std::cos(pi * (t + side));
    };
    return (1 - rolloff) * sinc((1 - rolloff) * t) + rolloff * (edge(0.25) + edge(-0.25));
}

} // namespace

interferer_source::interferer_source(waveform kind, const scenario_config& config, uint64_t seed)
    : d_kind(kind), d_first_draw(seed, purpose::symbols),
      d_samples_per_symbol(config.samples_per_symbol), d_rolloff(config.rolloff)
{
    restart(0);
}

void interferer_source::restart(uint64_t draw)
{
    d_random = d_first_draw.draw(draw);
    d_position = 0;
    d_block.reset();
    // Interferers share neither a carrier phase nor a symbol clock.
    const random_stream offsets = d_random.draw(1);
    d_tone.phase = offsets.bits(0);
    if (d_kind != waveform::qpsk && d_kind != waveform::bpsk)
        return;
    make_pulse(offsets.uniform(1));
    d_symbols.resize(block_symbols + pulse_symbols);
    d_filtered.resize(block_symbols);
    d_samples.resize(block_symbols * d_samples_per_symbol);
}

void interferer_source::make_pulse(double timing)
{
    if (d_samples_per_symbol == 1) {
        d_taps = {{1}};
        return;
    }
    d_taps.assign(d_samples_per_symbol, std::vector<float>(pulse_symbols + 1));
    double energy = 0;
    for (size_t p = 0; p < d_taps.size(); ++p) {
        for (size_t k = 0; k <= pulse_symbols; ++k) {
            const double t = k + static_cast<double>(p) / d_taps.size() - timing;
            const double tap = root_raised_cosine(t - pulse_symbols / 2.0, d_rolloff);
            d_taps[p][k] = tap;
            energy += tap * tap;
        }
    }
    for (auto& filter : d_taps)
        for (float& tap : filter)
            tap *= std::sqrt(d_taps.size() / energy);
}

void interferer_source::modulate(uint64_t block)
{
    d_random.normals(block * block_symbols, d_symbols.size(), d_symbols.data());
    const float real = d_kind == waveform::qpsk ? std::sqrt(0.5F) : 1;
    const float imag = d_kind == waveform::qpsk ? real : 0;
    for (sample& symbol : d_symbols)
        symbol = {std::copysign(real, symbol.real()), std::copysign(imag, symbol.imag())};
    for (size_t p = 0; p < d_taps.size(); ++p) {
        ops::fir(d_taps[p].data(), d_taps[p].size(), d_symbols.data() + pulse_symbols,
                 d_filtered.data(), block_symbols);
        for (size_t k = 0; k < block_symbols; ++k)
            d_samples[k * d_samples_per_symbol + p] = d_filtered[k];
    }
    d_block = block;
}

void interferer_source::generate(float amplitude, sample* out, size_t count)
{
    std::fill_n(out, count, 0);
    if (d_kind == waveform::noise) {
        d_random.add_normals(d_position, count, amplitude, nullptr, out);
    } else if (d_kind == waveform::tone) {
        ops::add_tone({d_tone.phase, d_tone.step, amplitude}, out, count);
    } else {
        const sample carrier(turn(d_tone.phase * 0x1p-64) * double{amplitude});
        for (size_t n = 0; n < count;) {
            const uint64_t block = (d_position + n) / d_samples.size();
            const size_t first = (d_position + n) % d_samples.size();
            const size_t now = std::min(count - n, d_samples.size() - first);
            if (d_block != block)
                modulate(block);
            ops::add_scaled(carrier, d_samples.data() + first, out + n, now);
            n += now;
        }
    }
    skip(count);
}

void interferer_source::skip(uint64_t count)
{
    d_position += count;
    if (d_kind == waveform::tone)
        d_tone = d_tone.after(count);
}

} // namespace gr::fading
