// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/checks.h"

#include <algorithm>
#include <cctype>
#include <locale>
#include <sstream>
#include <stdexcept>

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

void check_samp_rate(double samp_rate) { check_range("samp_rate", samp_rate, 1e-6, 1e12); }

void check_doppler(double doppler_hz, double samp_rate)
{
    check_range("doppler_hz", doppler_hz, 0, samp_rate / 2, "half of samp_rate");
}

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

} // namespace gr::fading
