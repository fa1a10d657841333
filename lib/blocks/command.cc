// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/command.h"
#include "base/checks.h"

#include <gnuradio/fading/optional_setting.h>

#include <cmath>

namespace gr::fading
{
namespace
{

[[noreturn]] void refuse_item(const std::string& name, const pmt::pmt_t& item,
                              const std::string& allowed)
{
    refuse(name, pmt::write_string(item).substr(0, 80), allowed);
}

double to_number(const std::string& name, const pmt::pmt_t& item)
{
    if (pmt::is_bool(item))
        return pmt::to_bool(item) ? 1 : 0;
    if (pmt::is_uint64(item))
        return static_cast<double>(pmt::to_uint64(item));
    if (!pmt::is_integer(item) && !pmt::is_real(item))
        refuse_item(name, item, "a real number, a list of them or a name");
    return pmt::to_double(item);
}

setting to_setting(const std::string& name, const pmt::pmt_t& item)
{
    if (pmt::is_null(item)) // Python's None
        return setting_of({});
    if (pmt::is_symbol(item))
        return pmt::symbol_to_string(item);
    if (pmt::is_f64vector(item))
        return pmt::f64vector_elements(item);
    if (pmt::is_f32vector(item)) {
        const auto values = pmt::f32vector_elements(item);
        return std::vector<double>(values.begin(), values.end());
    }
    if (pmt::is_vector(item) || pmt::is_tuple(item)) {
        const pmt::pmt_t tuple = pmt::to_tuple(item);
        std::vector<double> values(pmt::length(tuple));
        for (size_t i = 0; i < values.size(); ++i)
            values[i] = to_number(name, pmt::tuple_ref(tuple, i));
        return values;
    }
    return to_number(name, item);
}

uint64_t to_offset(const pmt::pmt_t& item)
{
    if (pmt::is_uint64(item) || (pmt::is_integer(item) && pmt::to_long(item) >= 0))
        return pmt::to_uint64(item);
    const double value = pmt::is_real(item) ? pmt::to_double(item) : -1;
    if (!(value >= 0 && value < 0x1p63 && value == std::floor(value)))
        refuse_item("offset", item, "a whole number of samples, 0 or more");
    return static_cast<uint64_t>(value);
}

bool is_entry(const pmt::pmt_t& item)
{
    return pmt::is_pair(item) && pmt::is_symbol(pmt::car(item));
}

} // namespace

command parse_command(const pmt::pmt_t& message)
{
    command parsed;
    // A dictionary is a list of pairs.
    for (auto rest = is_entry(message) ? pmt::list1(message) : message; !pmt::is_null(rest);
         rest = pmt::cdr(rest)) {
        if (!pmt::is_pair(rest) || !is_entry(pmt::car(rest)))
            refuse_item("the message", message, "a dictionary or a (name, value) pair");
        const std::string name = pmt::symbol_to_string(pmt::caar(rest));
        if (name == "offset")
            parsed.offset = to_offset(pmt::cdar(rest));
        else
            parsed.changes.emplace(name, to_setting(name, pmt::cdar(rest)));
    }
    return parsed;
}

} // namespace gr::fading
