// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "process/gain_bank.h"
#include "profile/delay_density.h"
#include "profile/tap_covariance.h"

namespace gr::fading
{

/// A profile as a sum of branches, each a fixed filter times one gain. A branch is a path, a
/// column of the covariance's factor, or an echo.
class tap_model
{
public:
    tap_model(const wssus_config& config, const pulse& shape, const method& how, uint64_t seed);

    const std::vector<branch>& branches() const { return d_branches; }
    const std::vector<gain_model>& gains() const { return d_gains; }
    const tap_covariance& covariance() const { return d_covariance; }
    /// The filter's length in taps.
    size_t length() const { return d_length; }
    /// Whether a user is shown the branches' gains, or else the taps.
    bool shows_paths() const { return d_shows_paths; }

    /// Moves the echoes, if the method has any.
    void redraw(uint64_t draw);

private:
    void add_path(size_t index, bool with_scatter);
    void add_echoes();

    Profile d_profile;
    pulse d_pulse;
    method d_method;
    double d_samp_rate;
    tap_covariance d_covariance;
    size_t d_length;
    bool d_shows_paths;
    std::vector<branch> d_branches;
    std::vector<gain_model> d_gains;

    // For echoes, which come first among the branches
    random_stream d_random;
    std::optional<delay_quantile> d_quantile;
    std::vector<double> d_scatter_below;
    std::vector<size_t> d_strata;
};

} // namespace gr::fading
