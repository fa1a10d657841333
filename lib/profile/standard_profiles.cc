// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/profile.h>

#include "base/checks.h"
#include "base/numbers.h"
#include "profile/standard_tables.h"

#include <algorithm>
#include <sstream>

namespace gr::fading
{
namespace
{

const std::vector<standard_row>& profile_table() { return standard_table("standard_profiles"); }

// HF channels as modem programs name them, by their folded names.
const std::map<std::string, standard_row>& short_names()
{
    static const auto named = [] {
        std::map<std::string, standard_row> entries;
        for (const standard_row& row : profile_table()) {
            for (const std::string grade : {"good", "moderate", "poor"})
                if (row.word("name") == "CCIR520_" + grade)
                    entries["mp" + grade.substr(0, 1)] = entries["ccir" + grade] = row;
        }
        // codec2's last two are in no standard.
        for (const auto& [name, spread_hz] : {std::pair{"mpd", 2.0}, std::pair{"mpf", 4.0}}) {
            standard_row& row = entries[name] = entries.at("mpp");
            row.words["name"] = {name};
            row.words["standard"] = {"codec2's channel simulator"};
            row.numbers["agreeing_sources"] = {1};
            row.numbers["delays_s"] = {0.0, 4e-3};
            row.numbers["doppler_hz"] = {spread_hz, spread_hz};
        }
        return entries;
    }();
    return named;
}

const standard_row* entry_named(const std::string& name)
{
    const auto other = short_names().find(folded(name));
    return other == short_names().end() ? row_named(profile_table(), name) : &other->second;
}

struct condition {
    const standard_row* entry;
    std::optional<double> doppler_hz = {};
    std::string suffix = {};
};

// A name with a Doppler in Hz after a hyphen. LTE's are written without the hyphen.
condition with_doppler(const std::string& name)
{
    const size_t digits = name.find_last_not_of("0123456789.") + 1;
    const auto* entry = entry_named(name.substr(0, digits));
    std::istringstream number(name.substr(digits));
    number.imbue(std::locale::classic());
    double doppler_hz = 0;
    if (!entry || !(number >> doppler_hz) || !number.eof())
        return {nullptr};
    const std::string& plain = entry->word("name");
    const bool lte = plain == "EPA" || plain == "EVA" || plain == "ETU";
    if (!lte && name[digits - 1] != '-')
        return {nullptr};
    return {entry, doppler_hz, (lte ? "" : "-") + name.substr(digits)};
}

// TDL-A-30 is TDLA30, unless a delay spread shows it to be TDL-A at 30 Hz.
condition condition_named(const std::string& name, bool has_spread)
{
    const standard_row* plain = entry_named(name);
    const condition split = with_doppler(name);
    const bool scaled = has_spread && split.entry && split.entry->has("delays_over_rms");
    return plain && !scaled ? condition{plain} : split;
}

[[noreturn]] void refuse_name(const std::string& name)
{
    const std::string shown = "'" + name.substr(0, 200) + "'";
    if (row_named(standard_table("cdl_profiles"), name))
        refuse("profile", shown, "a profile of taps: this one is for cdl_channel");
    if (row_named(standard_table("standard_trajectories"), name))
        refuse("profile", shown, "a profile: this is a trajectory, for moving_channel");
    refuse("profile", shown,
           "a standard profile; the nearest are " + joined(nearest_names(profile_table(), name)));
}

// Each path's own Doppler and shift become shares of the largest Doppler.
profile_options options_of(const standard_row& entry, size_t paths)
{
    profile_options options;
    options.k_factors.resize(paths);
    options.los_doppler_ratios.resize(paths);
    // Only the first path has a line of sight beside its scatter.
    options.k_factors[0] = entry.number("k_factor", 0);
    options.los_doppler_ratios[0] = entry.number("los_doppler_ratio", 0);
    const bool stated = entry.has("doppler_hz");
    double largest = 0;
    for (size_t i = 0; i < paths && stated; ++i)
        options.doppler_hz = largest =
            std::max(largest, std::abs(entry.numbers.at("doppler_hz")[i]));
    const auto& shapes = entry.words.at("spectra");
    for (size_t i = 0; i < paths; ++i) {
        const std::string& shape = shapes[i % shapes.size()];
        const auto share = [&](const char* key) { return entry.numbers.at(key)[i] / largest; };
        if (shape == "unfaded") {
            options.k_factors[i] = infinity;
            options.spectra.emplace_back();
        } else if (shape == "shifted_gaussian") {
            options.spectra.push_back(
                Spectrum::shifted_gaussian(share("shifts_hz"), share("doppler_hz")));
        } else {
            const double factor = stated ? share("doppler_hz") : 1;
            const Spectrum whole =
                shape == "half_jakes" ? Spectrum::arc(factor > 0 ? 45 : 135, 90) : Spectrum(shape);
            options.spectra.push_back(whole.scaled(std::abs(factor)));
        }
    }
    return options;
}

} // namespace

std::vector<std::string> profile_names() { return names_in(profile_table()); }

Profile profile(const std::string& name, std::optional<double> rms_delay_s)
{
    const condition named = condition_named(name, rms_delay_s.has_value());
    if (!named.entry)
        refuse_name(name);
    const standard_row& entry = *named.entry;

    const bool scalable = entry.has("delays_over_rms");
    std::vector<double> delays_s = entry.numbers.at(scalable ? "delays_over_rms" : "delays_s");
    if (scalable && !rms_delay_s)
        refuse("rms_delay_s", "missing",
               "given for " + name + ", as in profile('" + name + "', rms_delay_s=300e-9)");
    if (rms_delay_s) {
        if (!scalable)
            refuse("rms_delay_s", text(*rms_delay_s), "left out: " + name + " has fixed delays");
        check_range("rms_delay_s", *rms_delay_s, 1e-15, 1e4);
        for (double& delay : delays_s)
            delay *= *rms_delay_s;
    }

    profile_options options = options_of(entry, delays_s.size());
    if (named.doppler_hz)
        options.doppler_hz = named.doppler_hz;
    Profile made(delays_s, entry.numbers.at("powers_db"), options);
    made.d_origin.rms_delay_s = rms_delay_s;
    made.d_origin.doppler_in_name = named.doppler_hz.has_value();
    made.d_origin.static_matrix = entry.has("los_matrix");
    made.d_name = entry.word("name") + named.suffix;
    made.d_standard = entry.word("standard");
    made.d_read_in = entry.has("read_in") ? entry.word("read_in") : "implementation";
    made.d_agreeing_sources = static_cast<int>(entry.number("agreeing_sources"));
    return made;
}

} // namespace gr::fading
