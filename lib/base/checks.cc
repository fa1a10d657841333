// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/checks.h"

#include <algorithm>
#include <cctype>
#include <locale>
#include <numeric>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace gr::fading
{

std::string text(double value)
{
    std::ostringstream out;
    out.imbue(std::locale::classic());
    out.precision(10);
    out << value;
    return out.str();
}

void refuse(const std::string& name, const std::string& value, const std::string& allowed)
{
    throw std::invalid_argument(name + " is " + value + ", but must be " + allowed);
}

void check_range(const std::string& name, double value, double low, double high,
                 const std::string& remark)
{
    if (!(value >= low && value <= high))
        refuse(name, text(value),
               "from " + text(low) + " to " + text(high) +
                   (remark.empty() ? "" : " (" + remark + ")"));
}

void check_db(const std::string& name, double value) { check_range(name, value, -max_db, max_db); }

void check_rising(const std::string& name, const std::vector<double>& values)
{
    for (size_t i = 1; i < values.size(); ++i)
        if (!(values[i] > values[i - 1]))
            refuse(name, text(values[i]) + " after " + text(values[i - 1]), "rising");
}

size_t choose(const std::string& name, const std::string& value,
              const std::vector<std::string>& choices)
{
    const auto found = std::find(choices.begin(), choices.end(), value);
    if (found == choices.end())
        refuse(name, "'" + value + "'", "one of " + joined(choices));
    return found - choices.begin();
}

std::string joined(const std::vector<std::string>& words)
{
    std::string list;
    for (const auto& word : words)
        list += (list.empty() ? "" : ", ") + word;
    return list;
}

std::string folded(const std::string& name)
{
    std::string plain;
    for (const unsigned char letter : name)
        if (letter != '-' && letter != '_' && letter != ' ')
            plain += static_cast<char>(std::tolower(letter));
    return plain;
}

size_t edit_distance(const std::string& a, const std::string& b)
{
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j < row.size(); ++j) {
            const size_t best =
                std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter != b[j - 1])});
            diagonal = std::exchange(row[j], best);
        }
    }
    return row.back();
}

} // namespace gr::fading
