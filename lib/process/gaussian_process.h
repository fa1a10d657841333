// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/fft.h"
#include "random/random_stream.h"

#include <gnuradio/fading/spectrum.h>

namespace gr::fading
{

/// The filter that gives white noise a Doppler spectrum, with working space for its users.
class doppler_filter
{
public:
    static constexpr size_t block = 2048; ///< knots per transform, and the filter's length

    explicit doppler_filter(const Spectrum& spectrum);

    /// Knots index x block onwards.
    void make_block(const random_stream& noise, uint64_t index, sample* out);
    /// They are most of a process's cost.
    uint64_t blocks_made() const { return d_blocks_made; }

private:
    uint64_t d_blocks_made = 0;
    size_t d_stuffing; // knots per noise sample: a narrow spectrum needs only every second
    fft d_noise_fft;
    fft d_fft;
    sample_buffer d_response;
    sample_buffer d_time;
    sample_buffer d_frequency;
};

/// The knots of a stationary, ergodic, proper Gaussian process of unit power. Any stretch can be
/// made without the ones before it, so there is no transient and no period.
class gaussian_process
{
public:
    gaussian_process(std::shared_ptr<doppler_filter> filter, const random_stream& noise);

    void restart(const random_stream& noise);
    void add_knots(uint64_t first, size_t count, float amplitude, sample* out);

private:
    // A spline's reader steps back a few knots, so the end of the block before is kept.
    static constexpr size_t tail = 32;

    std::shared_ptr<doppler_filter> d_filter;
    random_stream d_noise;
    uint64_t d_first = 0; // the knots that are held
    uint64_t d_end = 0;
    sample_buffer d_knots; // the tail, then the block
};

} // namespace gr::fading
