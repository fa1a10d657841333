// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "paths/path_source.h"
#include "process/gain_bank.h"
#include "profile/delay_density.h"
#include "profile/tap_covariance.h"

#include <gnuradio/fading/parameters.h>

namespace gr::fading
{

struct multipath_config : mimo_config {
    /// Unless empty: pair_weights::mixing, in place of the correlation's.
    std::vector<sample> mixing = {};
};

/// Uncorrelated scattering. What the filter takes for a path is one of the profile's, a column of
/// the tap covariance's factor, or an echo.
class wssus_source final : public path_source
{
public:
    using config_type = multipath_config;

    wssus_source(const multipath_config& config, draws use);

    /// The one given, or else the profile's.
    static double doppler_hz(const wssus_config& config);

    void gains(uint64_t first, size_t count, sample* rows, size_t stride) override
    {
        d_bank->fill(first, count, rows, stride);
    }
    void redraw(uint64_t draw) override;

    /// The share of the profile's power that the filter's length leaves.
    double kept() const { return d_kept; }
    std::vector<std::vector<double>> covariance() const;
    std::vector<std::vector<double>> factor() const;

private:
    void add_path(size_t index, bool with_scatter);
    void add_echoes();
    void move_echoes(uint64_t draw);
    std::vector<std::vector<double>> matrix(size_t columns) const;

    pulse d_pulse;
    Profile d_profile;
    method d_method;
    double d_samp_rate;
    tap_covariance d_covariance;
    double d_kept;
    std::vector<gain_model> d_gains;
    std::unique_ptr<gain_bank> d_bank;

    // For echoes, which come first among the paths
    random_stream d_random;
    std::optional<delay_quantile> d_quantile;
    std::vector<double> d_scatter_below;
    std::vector<size_t> d_strata;
};

} // namespace gr::fading
