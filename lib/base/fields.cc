// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/fields.h"
#include "base/checks.h"

namespace gr::fading
{
namespace
{

const fields::mapped_type& find(const fields& live, const std::string& name)
{
    const auto found = live.find(name);
    if (found == live.end()) {
        std::vector<std::string> names;
        for (const auto& field : live)
            names.push_back(field.first);
        refuse("the parameter", "'" + name + "'", "one of " + joined(names));
    }
    return found->second;
}

} // namespace

double as_number(const std::string& name, const setting& value)
{
    if (const auto* word = std::get_if<std::string>(&value))
        refuse(name, "'" + *word + "'", "a number");
    if (!std::holds_alternative<double>(value))
        refuse(name, "a list or a profile", "a number");
    return std::get<double>(value);
}

void assign(const fields& live, const settings& changes)
{
    for (const auto& [name, value] : changes) {
        const auto& field = find(live, name);
        if (const auto* number = std::get_if<double*>(&field)) {
            **number = as_number(name, value);
        } else if (const auto* flag = std::get_if<bool*>(&field)) {
            const double given = as_number(name, value);
            if (given != 0 && given != 1)
                refuse(name, text(given), "true or false");
            **flag = given != 0;
        } else if (const auto* list = std::get_if<std::vector<double>*>(&field)) {
            const auto* given = std::get_if<std::vector<double>>(&value);
            **list = given ? *given : std::vector<double>{as_number(name, value)};
        } else {
            std::get<accessor>(field).set(value);
        }
    }
}

setting read(const fields& live, const std::string& name)
{
    const auto& field = find(live, name);
    if (const auto* number = std::get_if<double*>(&field))
        return **number;
    if (const auto* flag = std::get_if<bool*>(&field))
        return **flag ? 1.0 : 0.0;
    if (const auto* list = std::get_if<std::vector<double>*>(&field))
        return **list;
    return std::get<accessor>(field).get();
}

} // namespace gr::fading
