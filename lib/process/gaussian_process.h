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

private:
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
    std::shared_ptr<doppler_filter> d_filter;
    random_stream d_noise;
    std::optional<uint64_t> d_index;
    sample_buffer d_block;
};

} // namespace gr::fading
