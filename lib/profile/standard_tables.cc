// SPDX-License-Identifier: GPL-3.0-or-later
#include "profile/standard_tables.h"
#include "base/checks.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace gr::fading
{
namespace
{

const std::map<std::string, const char*>& table_texts()
{
    static const std::map<std::string, const char*> texts = {
#include "standard_tables.inc"
    };
    return texts;
}

void add_cell(standard_row& row, const std::string& key, const nlohmann::json& value)
{
    if (value.is_array()) {
        for (const auto& item : value)
            add_cell(row, key, item);
    } else if (value.is_string()) {
        row.words[key].push_back(value);
    } else {
        row.numbers[key].push_back(value.is_boolean() ? value.get<bool>() : value.get<double>());
    }
}

} // namespace

std::string standard_table_json(const std::string& name) { return table_texts().at(name); }

const std::vector<standard_row>& standard_table(const char* name)
{
    static const auto tables = [] {
        std::map<std::string, std::vector<standard_row>> parsed;
        for (const auto& [file, json] : table_texts()) {
            for (const auto& entry : nlohmann::json::parse(json)) {
                standard_row& row = parsed[file].emplace_back();
                for (const auto& cell : entry.items())
                    add_cell(row, cell.key(), cell.value());
            }
        }
        return parsed;
    }();
    return tables.at(name);
}

const standard_row* row_named(const std::vector<standard_row>& table, const std::string& name)
{
    const std::string wanted = folded(name);
    for (const standard_row& row : table)
        if (folded(row.word("name")) == wanted)
            return &row;
    return nullptr;
}

std::vector<std::string> names_in(const std::vector<standard_row>& table)
{
    std::vector<std::string> names;
    names.reserve(table.size());
    for (const standard_row& row : table)
        names.push_back(row.word("name"));
    return names;
}

std::vector<std::string> nearest_names(const std::vector<standard_row>& table,
                                       const std::string& name)
{
    const std::string wanted = folded(name.substr(0, 200));
    std::vector<std::pair<size_t, std::string>> ranked;
    for (const std::string& known : names_in(table)) {
        // A part of a name, such as TU6, is as near as one slip of the finger.
        const bool contained = wanted.size() > 2 && folded(known).find(wanted) != std::string::npos;
        ranked.emplace_back(contained ? 1 : 2 * edit_distance(wanted, folded(known)), known);
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<std::string> nearest;
    for (size_t i = 0;
         i < std::min<size_t>(ranked.size(), 5) && ranked[i].first <= ranked[0].first + 2; ++i)
        nearest.push_back(ranked[i].second);
    return nearest;
}

} // namespace gr::fading
