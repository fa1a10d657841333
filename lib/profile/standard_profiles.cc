// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/profile.h>

#include "base/checks.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

namespace gr::fading
{
namespace
{

const nlohmann::json& table()
{
    static const auto parsed = nlohmann::json::parse(
#include "standard_profiles.inc"
    );
    return parsed;
}

// HF channels as modem programs name them, by their folded names.
const std::map<std::string, nlohmann::json>& short_names()
{
    static const auto named = [] {
        std::map<std::string, nlohmann::json> standard;
        for (const auto& entry : table())
            standard[entry["name"]] = entry;
        std::map<std::string, nlohmann::json> entries;
        for (const std::string grade : {"good", "moderate", "poor"}) {
            const auto& entry = standard.at("CCIR520_" + grade);
            entries["mp" + grade.substr(0, 1)] = entries["ccir" + grade] = entry;
        }
        // codec2's last two are in no standard.
        for (const auto& [name, spread_hz] : {std::pair{"mpd", 2.0}, std::pair{"mpf", 4.0}}) {
            entries[name] = entries.at("mpp");
            entries[name].update({{"name", name},
                                  {"standard", "codec2's channel simulator"},
                                  {"agreeing_sources", 1},
                                  {"delays_s", {0.0, 4e-3}},
                                  {"doppler_hz", {spread_hz, spread_hz}}});
        }
        return entries;
    }();
    return named;
}

const nlohmann::json* entry_named(const std::string& name)
{
    const auto found = std::find_if(table().begin(), table().end(), [&](const auto& entry) {
        return folded(entry["name"]) == folded(name);
    });
    if (found != table().end())
        return &*found;
    const auto other = short_names().find(folded(name));
    return other == short_names().end() ? nullptr : &other->second;
}

struct condition {
    const nlohmann::json* entry;
    std::optional<double> doppler_hz = {};
    std::string suffix = {};
};

// A name, or one with a Doppler in Hz after a hyphen. LTE's are written without the hyphen.
condition condition_named(const std::string& name)
{
    if (const auto* plain = entry_named(name))
        return {plain};
    const size_t digits = name.find_last_not_of("0123456789.") + 1;
    const auto* entry = entry_named(name.substr(0, digits));
    std::istringstream number(name.substr(digits));
    number.imbue(std::locale::classic());
    double doppler_hz = 0;
    if (!entry || !(number >> doppler_hz) || !number.eof())
        return {nullptr};
    const bool lte =
        (*entry)["name"] == "EPA" || (*entry)["name"] == "EVA" || (*entry)["name"] == "ETU";
    if (!lte && name[digits - 1] != '-')
        return {nullptr};
    return {entry, doppler_hz, (lte ? "" : "-") + name.substr(digits)};
}

[[noreturn]] void refuse_name(const std::string& name)
{
    const std::string wanted = folded(name);
    std::vector<std::pair<size_t, std::string>> ranked;
    for (const std::string& known : profile_names()) {
        // A part of a name, such as TU6, is as near as one slip of the finger.
        const bool contained = wanted.size() > 2 && folded(known).find(wanted) != std::string::npos;
        ranked.emplace_back(contained ? 1 : 2 * edit_distance(wanted, folded(known)), known);
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<std::string> nearest;
    for (size_t i = 0; i < 5 && ranked[i].first <= ranked[0].first + 2; ++i)
        nearest.push_back(ranked[i].second);
    refuse("profile", "'" + name + "'", "a standard profile; the nearest are " + joined(nearest));
}

} // namespace

std::vector<std::string> profile_names()
{
    std::vector<std::string> names;
    for (const auto& entry : table())
        names.push_back(entry["name"]);
    return names;
}

Profile profile(const std::string& name, std::optional<double> rms_delay_s)
{
    const condition named = condition_named(name);
    if (!named.entry)
        refuse_name(name.substr(0, 200));
    const auto& entry = *named.entry;

    const bool scalable = entry.contains("delays_over_rms");
    std::vector<double> delays_s = entry[scalable ? "delays_over_rms" : "delays_s"];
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

    profile_options options;
    const size_t paths = delays_s.size();
    for (size_t i = 0; i < paths; ++i)
        options.spectra.emplace_back(
            entry["spectra"][i % entry["spectra"].size()].get<std::string>());
    if (entry.contains("doppler_hz")) {
        const std::vector<double> dopplers = entry["doppler_hz"];
        const double largest = *std::max_element(dopplers.begin(), dopplers.end());
        options.doppler_hz = largest;
        for (size_t i = 0; i < paths; ++i)
            options.spectra[i] = options.spectra[i].scaled(dopplers[i] / largest);
    }
    if (named.doppler_hz)
        options.doppler_hz = named.doppler_hz;
    // Only the first path has a line of sight.
    options.k_factors.resize(paths);
    options.los_doppler_ratios.resize(paths);
    options.k_factors[0] = entry.value("k_factor", 0.0);
    options.los_doppler_ratios[0] = entry.value("los_doppler_ratio", 0.0);

    Profile made(delays_s, entry["powers_db"].get<std::vector<double>>(), options);
    made.d_origin.rms_delay_s = rms_delay_s;
    made.d_origin.doppler_in_name = named.doppler_hz.has_value();
    made.d_name = entry["name"].get<std::string>() + named.suffix;
    made.d_standard = entry["standard"];
    made.d_agreeing_sources = entry["agreeing_sources"];
    return made;
}

} // namespace gr::fading
