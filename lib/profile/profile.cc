// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/profile.h>

#include "base/checks.h"
#include "base/numbers.h"
#include "base/warnings.h"
#include "profile/delay_density.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

constexpr size_t max_paths = 1024;
// Generous, since with samp_rate = 1 a delay counts samples. A channel has its own limit.
constexpr double longest_delay_s = 1 << 20;

template <class T>
void fill_or_check(const std::string& name, std::vector<T>& values, size_t paths, const T& fallback)
{
    if (values.empty())
        values.assign(paths, fallback);
    if (values.size() != paths)
        refuse("the length of " + name, text(values.size()), text(paths) + ", that of delays_s");
}

void review(const std::vector<double>& powers_db, const profile_options& options)
{
    const auto [weakest, strongest] = std::minmax_element(powers_db.begin(), powers_db.end());
    if (*strongest == 1 && *weakest > 0 && *weakest < 1)
        warn("powers_db falls from 1 to " + text(*weakest) +
             " as linear values do, but is in dB: give 10 log10(power), or 20 log10(magnitude)");
    const std::vector<double> zeros(powers_db.size());
    if (options.los_doppler_ratios != zeros && options.k_factors == zeros)
        warn("los_doppler_ratios has no effect: without k_factors there is no line of sight");
    if (!options.los_phases_deg.empty() && options.k_factors == zeros)
        warn("los_phases_deg has no effect: without k_factors there is no line of sight");
}

double delay_moment(const Profile& profile, int order, double about)
{
    double sum = 0;
    double total = 0;
    for (const delay_point& point : delay_points(profile, 2 * longest_delay_s)) {
        sum += point.power * std::pow(point.delay_s - about, order);
        total += point.power;
    }
    return sum / total;
}

} // namespace

Profile::Profile(const std::vector<double>& delays_s, const std::vector<double>& powers_db,
                 const profile_options& options)
    : d_delays_s(delays_s), d_powers_db(powers_db),
      d_options(options), d_origin{powers_db, options.normalize, {}}
{
    const size_t paths = delays_s.size();
    check_range("the length of delays_s", paths, 1, max_paths);
    if (powers_db.size() != paths)
        refuse("the length of powers_db", text(powers_db.size()),
               text(paths) + ", that of delays_s");
    if (options.spectra.size() == 1)
        d_options.spectra.assign(paths, options.spectra.front());
    fill_or_check("spectra", d_options.spectra, paths, Spectrum());
    fill_or_check("k_factors", d_options.k_factors, paths, 0.0);
    fill_or_check("los_doppler_ratios", d_options.los_doppler_ratios, paths, 0.0);
    if (!options.los_phases_deg.empty())
        fill_or_check("los_phases_deg", d_options.los_phases_deg, paths, 0.0);
    for (const double phase : options.los_phases_deg)
        check_range("los_phases_deg", phase, -360, 360);
    if (options.doppler_hz)
        check_range("doppler_hz", *options.doppler_hz, 0, 1e12);

    double total = 0;
    for (size_t i = 0; i < paths; ++i) {
        check_range("delays_s", delays_s[i], 0, longest_delay_s);
        check_db("powers_db", powers_db[i]);
        check_range("k_factors", k_factors()[i], 0, infinity, "linear");
        check_range("los_doppler_ratios", los_doppler_ratios()[i], -1, 1);
        total += power_from_db(powers_db[i]);
    }
    for (double& power : d_powers_db)
        power -= options.normalize ? db_from_power(total) : 0;
    review(powers_db, d_options);
}

Profile Profile::tabulated(const std::vector<double>& delays_s,
                           const std::vector<double>& powers_db, const Spectrum& spectrum)
{
    check_range("the length of delays_s", delays_s.size(), 2, max_paths);
    Profile made(delays_s, powers_db, {{}, false, {spectrum}});
    check_rising("delays_s", delays_s);
    check_range("the span of delays_s", delays_s.back() - delays_s.front(), 1e-15, longest_delay_s);
    made.d_continuous = true;
    return made;
}

Profile Profile::exponential(double rms_delay_s, const Spectrum& spectrum)
{
    constexpr double reach = 20; // leaves out 2e-9 of the power
    check_range("rms_delay_s", rms_delay_s, 1e-15, longest_delay_s / reach);
    return tabulated({0, reach * rms_delay_s}, {0, db_from_power(std::exp(-reach))}, spectrum);
}

Profile Profile::uniform(double max_delay_s, const Spectrum& spectrum)
{
    check_range("max_delay_s", max_delay_s, 1e-15, longest_delay_s);
    return tabulated({0, max_delay_s}, {0, 0}, spectrum);
}

double Profile::mean_delay_s() const { return delay_moment(*this, 1, 0); }
double Profile::rms_delay_s() const { return std::sqrt(delay_moment(*this, 2, mean_delay_s())); }

} // namespace gr::fading
