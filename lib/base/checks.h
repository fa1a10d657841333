// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/api.h>

#include <string>
#include <vector>

// Each check throws std::invalid_argument with the parameter, its value and what is allowed.
namespace gr::fading
{

/// Keeps powers, and products of two of them, inside the range of a float.
inline constexpr double max_db = 180;

FADING_API std::string text(double value);
[[noreturn]] FADING_API void refuse(const std::string& name, const std::string& value,
                                    const std::string& allowed);

/// low <= value <= high, which refuses NaN.
FADING_API void check_range(const std::string& name, double value, double low, double high,
                            const std::string& remark = "");
void check_db(const std::string& name, double value);
void check_rising(const std::string& name, const std::vector<double>& values);

/// The place of `value` among the choices.
size_t choose(const std::string& name, const std::string& value,
              const std::vector<std::string>& choices);
std::string joined(const std::vector<std::string>& words);

/// A name without its case and separators, for looking it up.
std::string folded(const std::string& name);
/// The fewest letters to add, drop or replace to make one of the other.
size_t edit_distance(const std::string& a, const std::string& b);

} // namespace gr::fading
