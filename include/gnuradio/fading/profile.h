// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/spectrum.h>

#include <optional>

namespace gr::fading
{

/// The lists have one entry per path, or none for the default; spectra may have one for all.
struct profile_options {
    std::vector<double> k_factors = {};
    bool normalize = true;
    std::vector<Spectrum> spectra = {};
    /// The line of sight's shift over doppler_hz.
    std::vector<double> los_doppler_ratios = {};
    /// Used by a channel that is given none.
    std::optional<double> doppler_hz = {};
    /// The line of sight's phase at the start. Without these it is random, or 0 in an unfaded path.
    std::vector<double> los_phases_deg = {};
};

/// Power against delay: discrete paths, or a density that is linear in dB between its points.
class FADING_API Profile
{
public:
    Profile(const std::vector<double>& delays_s, const std::vector<double>& powers_db,
            const profile_options& options = {});

    static Profile exponential(double rms_delay_s, const Spectrum& spectrum = {});
    static Profile uniform(double max_delay_s, const Spectrum& spectrum = {});
    static Profile tabulated(const std::vector<double>& delays_s,
                             const std::vector<double>& powers_db, const Spectrum& spectrum = {});

    bool continuous() const { return d_continuous; }
    const std::vector<double>& delays_s() const { return d_delays_s; }
    /// Each path's power as applied; of a continuous profile, the density up to a constant.
    const std::vector<double>& powers_db() const { return d_powers_db; }
    const std::vector<double>& k_factors() const { return d_options.k_factors; }
    const std::vector<Spectrum>& spectra() const { return d_options.spectra; }
    const std::vector<double>& los_doppler_ratios() const { return d_options.los_doppler_ratios; }
    const std::vector<double>& los_phases_deg() const { return d_options.los_phases_deg; }
    std::optional<double> doppler_hz() const { return d_options.doppler_hz; }
    double mean_delay_s() const;
    double rms_delay_s() const;

    // Empty or 0 unless this is a standard profile.
    const std::string& name() const { return d_name; }
    const std::string& standard() const { return d_standard; }
    /// Where the numbers were read: "standard", or "implementation" for other programs alone.
    const std::string& read_in() const { return d_read_in; }
    /// How many independent implementations were found to agree on the numbers.
    int agreeing_sources() const { return d_agreeing_sources; }

    /// What the profile was made from, where it differs from the above. Internal.
    struct origin {
        std::vector<double> powers_db;
        bool normalize;
        std::optional<double> rms_delay_s;
        bool doppler_in_name = false;
        bool static_matrix = false; ///< for its line of sight
    };
    const origin& made_from() const { return d_origin; }

private:
    friend Profile profile(const std::string& name, std::optional<double> rms_delay_s);

    std::vector<double> d_delays_s;
    std::vector<double> d_powers_db;
    profile_options d_options;
    origin d_origin;
    bool d_continuous = false;
    std::string d_name;
    std::string d_standard;
    std::string d_read_in;
    int d_agreeing_sources = 0;
};

/// A standard profile, named in any case. Those that scale, as TDL-A does, need rms_delay_s.
/// The name may end in a Doppler, as EVA70 and TDLA30-10 do.
FADING_API Profile profile(const std::string& name, std::optional<double> rms_delay_s = {});
FADING_API std::vector<std::string> profile_names();

} // namespace gr::fading
