// SPDX-License-Identifier: GPL-3.0-or-later
#include "parameters/field.h"
#include "base/checks.h"

#include <algorithm>
#include <cmath>

namespace gr::fading
{
namespace
{

// The types that a setting can hold.
template <class T>
constexpr bool can_change =
    std::is_arithmetic_v<T> || detail::is_shared<T> || std::is_same_v<T, std::string> ||
    std::is_same_v<T, std::vector<double>>;
template <class T>
constexpr bool can_change<std::optional<T>> = can_change<T>;

template <class T>
void check_value(const field& rule, const std::string& name, const T& value)
{
    if constexpr (detail::is_optional<T>) {
        if (value)
            check_value(rule, name, *value);
    } else if constexpr (std::is_same_v<T, std::vector<double>>) {
        for (const double each : value)
            check_value(rule, name, each);
    } else if constexpr (std::is_same_v<T, Panel>) {
        Panel panel = value;
        check(fields_of(panel));
        check_range("the number of antennas in " + name, panel.num_antennas(), 1, 64);
    } else if constexpr (std::is_same_v<T, std::string>) {
        if (!rule.choices.empty())
            choose(name, value, rule.choices);
    } else if constexpr (std::is_arithmetic_v<T>) {
        const auto number = static_cast<double>(value);
        if (rule.is_whole &&
            !(number >= rule.low && number <= rule.high && number == std::floor(number)))
            refuse(name, text(number),
                   "a whole number from " + text(rule.low) + " to " + text(rule.high));
        if (number != rule.also)
            check_range(name, number, rule.low, rule.high, rule.remark);
    }
}

template <class T>
T changed_to(const std::string& name, const setting& value)
{
    const auto* word = std::get_if<std::string>(&value);
    const auto* number = std::get_if<double>(&value);
    if constexpr (detail::is_optional<T>) {
        return value == setting_of({}) ? T() : T(changed_to<typename T::value_type>(name, value));
    } else if constexpr (std::is_same_v<T, Profile>) {
        const auto* given = std::get_if<std::shared_ptr<const Profile>>(&value);
        if (word && *word != no_value)
            return profile(*word);
        if (!given || !*given)
            refuse(name, "a number, a list or none", "a Profile or the name of one");
        return **given;
    } else if constexpr (std::is_same_v<T, Response>) {
        const auto* given = std::get_if<std::shared_ptr<const Response>>(&value);
        if (!given || !*given)
            refuse(name, "a number, a list or a name",
                   "a Response. A message gives gains and delays_s");
        return **given;
    } else if constexpr (std::is_same_v<T, std::vector<double>>) {
        const auto* list = std::get_if<T>(&value);
        return list ? *list : T{changed_to<double>(name, value)};
    } else if constexpr (std::is_same_v<T, std::string>) {
        if (!word)
            refuse(name, "a number, a list or a profile", "a name");
        return *word;
    } else {
        if (!number)
            refuse(name, word ? "'" + *word + "'" : "a list or a profile", "a number");
        if (std::is_same_v<T, bool> && *number != 0 && *number != 1)
            refuse(name, text(*number), "true or false");
        if (std::is_integral_v<T> &&
            !(*number == std::floor(*number) && std::abs(*number) < 0x1p63))
            refuse(name, text(*number), "a whole number");
        return static_cast<T>(*number);
    }
}

// Calls `use` with the live member of this name.
template <class Use>
void with_live(const fields& table, const std::string& name, Use use)
{
    std::vector<std::string> names;
    for (const field& each : table) {
        if (each.is_live && each.name == name)
            return std::visit(
                [&](auto* member) {
                    if constexpr (can_change<std::decay_t<decltype(*member)>>)
                        use(*member);
                },
                each.member);
        if (each.is_live)
            names.emplace_back(each.name);
    }
    std::sort(names.begin(), names.end());
    const std::string typed = name.substr(0, 80);
    const auto slips = [&](const std::string& known) {
        return known.rfind(typed, 0) == 0 ? 1 : edit_distance(typed, known); // a unit left off
    };
    const std::string& nearest = *std::min_element(
        names.begin(), names.end(), [&](auto& a, auto& b) { return slips(a) < slips(b); });
    const bool fixed = std::any_of(table.begin(), table.end(),
                                   [&](const field& each) { return each.name == name; });
    refuse("the parameter", "'" + typed + "'",
           "one of " + joined(names) +
               (fixed                ? ". The others cannot change once it is made"
                : slips(nearest) < 4 ? ". Did you mean " + nearest + "?"
                                     : ""));
}

} // namespace

fields fields_of(Panel& panel)
{
    return {field("rows", &panel.rows).within(1, 64),
            field("columns", &panel.columns).within(1, 64),
            field("polarization", &panel.polarization).one_of({"single", "cross"}),
            field("spacing", &panel.spacing).within(0, 1e4, "in wavelengths"),
            field("pattern", &panel.pattern).one_of({"omni", "38.901"}),
            field("row_spacing", &panel.row_spacing).within(0, 1e4, "in wavelengths"),
            field("slant_deg", &panel.slant_deg).within(-180, 180),
            field("bearing_deg", &panel.bearing_deg).within(-360, 360),
            field("downtilt_deg", &panel.downtilt_deg).within(-90, 90)};
}

void check(const fields& table)
{
    for (const field& rule : table)
        std::visit([&](const auto* member) { check_value(rule, rule.name, *member); }, rule.member);
}

void assign(const fields& table, settings changes)
{
    const bool has_spread = std::any_of(table.begin(), table.end(), [](const field& each) {
        return std::string(each.name) == "rms_delay_s";
    });
    if (const auto named = changes.find("profile"); named != changes.end() && !has_spread) {
        const auto spread = changes.extract("rms_delay_s");
        const auto rms_delay_s = changed_to<std::optional<double>>(
            "rms_delay_s", spread ? spread.mapped() : setting_of({}));
        const auto* name = std::get_if<std::string>(&named->second);
        if (rms_delay_s && (!name || *name == no_value))
            refuse("rms_delay_s", text(*rms_delay_s), "left out unless profile is a name");
        if (rms_delay_s)
            named->second = detail::wrap(profile(*name, rms_delay_s));
    }
    for (const field& each : table)
        if (const auto given = changes.find(each.name);
            each.is_optional && given != changes.end() && given->second == setting_of({}))
            given->second = std::vector<double>();
    for (const auto& change : changes)
        with_live(table, change.first, [&](auto& member) {
            member = changed_to<std::decay_t<decltype(member)>>(change.first, change.second);
        });
}

setting read(const fields& table, const std::string& name)
{
    setting value;
    with_live(table, name, [&](const auto& member) { value = detail::wrap(member); });
    return value;
}

settings read_live(const fields& table)
{
    settings values;
    for (const field& each : table)
        if (each.is_live)
            values[each.name] = read(table, each.name);
    return values;
}

} // namespace gr::fading
