// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/command.h"
#include "base/checks.h"
#include "blocks/tag_values.h"

#include <gnuradio/fading/optional_setting.h>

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
    const auto number = real_number(item);
    if (!number)
        refuse_item(name, item, "a real number, a list of them or a name");
    return *number;
}

template <class T>
std::vector<double> widened(const std::vector<T>& values)
{
    return {values.begin(), values.end()};
}

// Any of PMT's ways to hold real numbers in a row.
std::optional<std::vector<double>> to_numbers(const std::string& name, const pmt::pmt_t& item)
{
    // clang-format off
    if (pmt::is_f64vector(item)) return pmt::f64vector_elements(item);
    if (pmt::is_f32vector(item)) return widened(pmt::f32vector_elements(item));
    if (pmt::is_s64vector(item)) return widened(pmt::s64vector_elements(item));
    if (pmt::is_u64vector(item)) return widened(pmt::u64vector_elements(item));
    if (pmt::is_s32vector(item)) return widened(pmt::s32vector_elements(item));
    if (pmt::is_u32vector(item)) return widened(pmt::u32vector_elements(item));
    if (pmt::is_s16vector(item)) return widened(pmt::s16vector_elements(item));
    if (pmt::is_u16vector(item)) return widened(pmt::u16vector_elements(item));
    if (pmt::is_s8vector(item)) return widened(pmt::s8vector_elements(item));
    if (pmt::is_u8vector(item)) return widened(pmt::u8vector_elements(item));
    // clang-format on
    std::vector<double> values;
    if (pmt::is_vector(item) || pmt::is_tuple(item)) {
        for (size_t i = 0; i < pmt::length(item); ++i)
            values.push_back(to_number(name, pmt::is_tuple(item) ? pmt::tuple_ref(item, i)
                                                                 : pmt::vector_ref(item, i)));
        return values;
    }
    pmt::pmt_t rest = item;
    for (; pmt::is_pair(rest); rest = pmt::cdr(rest))
        values.push_back(to_number(name, pmt::car(rest)));
    return pmt::is_null(rest) ? std::optional(values) : std::nullopt;
}

// Numbers of any kind, in lists as deep as those of (path, tx, rx).
void add_gains(const pmt::pmt_t& item, std::vector<sample>& gains, int depth = 3)
{
    if (pmt::is_c32vector(item) || pmt::is_c64vector(item)) {
        for (size_t i = 0; i < pmt::length(item); ++i)
            gains.push_back(pmt::is_c32vector(item) ? pmt::c32vector_ref(item, i)
                                                    : sample(pmt::c64vector_ref(item, i)));
    } else if (pmt::is_uniform_vector(item)) {
        for (const double real : to_numbers("gains", item).value_or(std::vector<double>()))
            gains.emplace_back(real);
    } else if (depth > 0 && (pmt::is_vector(item) || pmt::is_tuple(item))) {
        for (size_t i = 0; i < pmt::length(item); ++i)
            add_gains(pmt::is_tuple(item) ? pmt::tuple_ref(item, i) : pmt::vector_ref(item, i),
                      gains, depth - 1);
    } else if (depth > 0 && pmt::is_pair(item)) {
        for (pmt::pmt_t rest = item; pmt::is_pair(rest); rest = pmt::cdr(rest))
            add_gains(pmt::car(rest), gains, depth - 1);
    } else {
        gains.emplace_back(pmt::is_complex(item) ? pmt::to_complex(item)
                                                 : to_number("gains", item));
    }
}

setting to_setting(const std::string& name, const pmt::pmt_t& item)
{
    if (name == "gains") {
        std::vector<sample> gains;
        add_gains(item, gains);
        return gains;
    }
    if (pmt::is_null(item)) // Python's None
        return setting_of({});
    if (pmt::is_symbol(item))
        return pmt::symbol_to_string(item);
    if (auto values = to_numbers(name, item))
        return std::move(*values);
    return to_number(name, item);
}

uint64_t to_offset(const pmt::pmt_t& item)
{
    const auto offset = whole_number(item);
    if (!offset)
        refuse_item("offset", item, "a whole number of samples, 0 or more");
    return *offset;
}

bool is_entry(const pmt::pmt_t& item)
{
    return pmt::is_pair(item) && pmt::is_symbol(pmt::car(item));
}

// A dictionary is a list of pairs. pmt.to_pmt makes a tuple of Python's (name, value), and the
// message blocks that speak PDUs put a dictionary before an empty vector.
pmt::pmt_t entries(const pmt::pmt_t& message)
{
    if (pmt::is_tuple(message) && pmt::length(message) == 2)
        return pmt::list1(pmt::cons(pmt::tuple_ref(message, 0), pmt::tuple_ref(message, 1)));
    if (is_entry(message))
        return pmt::list1(message);
    const bool empty_pdu = pmt::is_pair(message) && pmt::is_uniform_vector(pmt::cdr(message)) &&
                           pmt::length(pmt::cdr(message)) == 0;
    return empty_pdu ? pmt::car(message) : message;
}

} // namespace

command parse_command(const pmt::pmt_t& message)
{
    command parsed;
    for (auto rest = entries(message); !pmt::is_null(rest); rest = pmt::cdr(rest)) {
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
