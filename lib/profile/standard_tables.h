// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/api.h>

#include <map>
#include <string>
#include <vector>

namespace gr::fading
{

/// A row of one of this folder's JSON files. One value counts as a list of one, and a table of
/// numbers as its rows in turn.
struct standard_row {
    std::map<std::string, std::vector<double>> numbers;
    std::map<std::string, std::vector<std::string>> words;

    bool has(const std::string& key) const { return numbers.count(key) + words.count(key) > 0; }
    double number(const std::string& key) const { return numbers.at(key).front(); }
    double number(const std::string& key, double usual) const
    {
        return has(key) ? number(key) : usual;
    }
    const std::string& word(const std::string& key) const { return words.at(key).front(); }
};

/// By the file's name, without its ending.
const std::vector<standard_row>& standard_table(const char* name);
FADING_API std::string standard_table_json(const std::string& name);

/// In any case, and with or without separators; else null.
const standard_row* row_named(const std::vector<standard_row>& table, const std::string& name);
std::vector<std::string> names_in(const std::vector<standard_row>& table);
/// A few that the user may have meant.
std::vector<std::string> nearest_names(const std::vector<standard_row>& table,
                                       const std::string& name);

} // namespace gr::fading
