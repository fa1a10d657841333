// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/array_ops.h"
#include "base/fft.h"
#include "base/numbers.h"
#include "model/panel_antennas.h"
#include "paths/path_source.h"
#include "process/method.h"
#include "profile/standard_tables.h"
#include "random/random_stream.h"

#include <gnuradio/fading/parameters.h>

namespace gr::fading
{

/// TR 38.901's clustered delay line (7.7.1). A path is a cluster of rays, and each ray a tone.
class cdl_source final : public path_source
{
public:
    using config_type = cdl_config;

    cdl_source(const cdl_config& config, draws use);

    static double doppler_hz(const cdl_config& config);
    /// Their delays and powers.
    const Profile& clusters() const { return d_clusters; }

    void gains(uint64_t first, size_t count, sample* rows, size_t stride) override;
    void redraw(uint64_t draw) override;

private:
    using coupling = std::array<std::complex<double>, 4>; // from (theta, phi) to them, by rows

    struct ray {
        size_t cluster;
        tone wave;
    };

    /// `angle` counts through departure's azimuth and zenith, and then arrival's.
    double angle_deg(size_t cluster, size_t angle, double offset) const;
    void add_ray(size_t cluster, const std::array<double, 4>& offsets, const coupling& matrix,
                 double amplitude);
    double mean_power();

    const standard_row& d_table;
    const Profile d_clusters;
    const bool d_reverse;
    const direction d_travel;
    const random_stream d_random;
    std::array<const std::vector<double>*, 4> d_centres = {};
    const std::vector<double>& d_spreads = d_table.numbers.at("spreads_deg");
    const double d_leak = amplitude_from_db(-d_table.number("xpr_db"));
    panel_antennas d_base;
    panel_antennas d_handset;
    double d_scale = 1;

    std::vector<ray> d_rays;
    std::vector<sample> d_weights; // for each ray, one for each pair of antennas
    sample_buffer d_wave;
};

} // namespace gr::fading
