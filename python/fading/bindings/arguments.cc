// SPDX-License-Identifier: GPL-3.0-or-later
#include "arguments.h"

#include "base/checks.h"

#include <cmath>

namespace gr::fading::bindings
{
namespace
{

std::string shown(const py::handle& value)
{
    return py::repr(value)[py::slice(0, 80, 1)].cast<std::string>();
}

// NumPy takes an array of one element for a number in some versions. Here it is one in all.
bool is_single(const py::handle& value)
{
    return py::isinstance<py::array>(value) && value.cast<py::array>().size() == 1;
}

template <class T>
T cast_or_refuse(const std::string& name, const py::handle& value, const char* allowed)
{
    try {
        return is_single(value) ? value.attr("item")().cast<T>() : value.cast<T>();
    } catch (const py::cast_error&) {
        refuse(name, shown(value), allowed);
    }
}

bool is_list(const py::handle& value)
{
    if (py::isinstance<py::array>(value))
        return value.cast<py::array>().ndim() > 0;
    return py::isinstance<py::sequence>(value) && !py::isinstance<py::str>(value);
}

// What one of the package's Python values holds.
template <class T>
std::optional<T> inside(const py::handle& value)
{
    const py::object native = py::getattr(value, "_native", py::none());
    return py::isinstance<T>(native) ? std::optional(native.cast<T>()) : std::nullopt;
}

template <class T, class ByName>
T to_object(const std::string& name, const py::handle& value, const std::string& kind, ByName named)
{
    if (py::isinstance<py::str>(value))
        return named(value.cast<std::string>());
    if (auto given = inside<T>(value))
        return std::move(*given);
    refuse(name, shown(value), "a " + kind + " or the name of one");
}

Panel to_panel(const std::string& name, const py::handle& value)
{
    if (!py::isinstance(value, py::module::import("gnuradio.fading._values").attr("Panel")))
        refuse(name, shown(value), "a Panel");
    return converted<Panel>(value.attr("__dict__"));
}

Response to_response(const py::handle& value)
{
    if (auto given = inside<Response>(value))
        return std::move(*given);
    refuse("response", shown(value), "a Response, such as read_response() gives");
}

std::optional<uint64_t> to_seed(const py::handle& seed)
{
    if (seed.is_none())
        return {};
    try {
        if (PyIndex_Check(seed.ptr()) && !py::isinstance<py::bool_>(seed))
            return seed.cast<uint64_t>();
    } catch (const py::cast_error&) { // out of range: refused below
    }
    refuse("seed", shown(seed), "a whole number from 0 to 2^64 - 1, or None");
}

correlation_matrix to_matrix(const std::string& name, const py::handle& given)
{
    if (given.is_none())
        return {};
    const auto values = array<std::complex<double>>::ensure(given);
    if (!values || values.ndim() != 2 || values.size() == 0)
        refuse(name, "no table of numbers", "None or a square matrix");
    return values.cast<correlation_matrix>();
}

template <class T>
T to_member(const std::string& name, const py::handle& value)
{
    if constexpr (std::is_same_v<T, std::optional<uint64_t>>)
        return to_seed(value);
    else if constexpr (detail::is_optional<T>)
        return is_none(value) ? T() : T(to_member<typename T::value_type>(name, value));
    else if constexpr (std::is_same_v<T, buffer_choice>)
        return is_none(value) ? T() : T(to_flag(name, value));
    else if constexpr (std::is_same_v<T, double>)
        return to_number(name, value);
    else if constexpr (std::is_same_v<T, int64_t>)
        return to_whole(name, value);
    else if constexpr (std::is_same_v<T, bool>)
        return to_flag(name, value);
    else if constexpr (std::is_same_v<T, std::string>)
        return to_text(name, value);
    else if constexpr (std::is_same_v<T, std::vector<double>>)
        return to_numbers(name, value);
    else if constexpr (std::is_same_v<T, correlation_matrix>)
        return to_matrix(name, value);
    else if constexpr (std::is_same_v<T, Spectrum>)
        return to_spectrum(value);
    else if constexpr (std::is_same_v<T, Panel>)
        return to_panel(name, value);
    else if constexpr (std::is_same_v<T, Response>)
        return to_response(value);
    else if constexpr (std::is_same_v<T, Profile>)
        return to_object<T>(name, value, "Profile",
                            [](const std::string& word) { return profile(word); });
    else
        return to_object<T>(name, value, "Trajectory",
                            [](const std::string& word) { return T(word); });
}

} // namespace

void convert(const fields& table, const py::dict& given)
{
    for (const field& each : table) {
        if (!given.contains(each.name)) // saved before there was such a parameter
            continue;
        const py::object value = given[each.name];
        if (each.is_optional && is_none(value))
            continue;
        std::visit(
            [&](auto* member) {
                *member = to_member<std::decay_t<decltype(*member)>>(each.name, value);
            },
            each.member);
    }
}

py::dict plain_members(const fields& table)
{
    py::dict members;
    for (const field& each : table) {
        const auto add = [&](const auto* member) {
            using T = std::decay_t<decltype(*member)>;
            if constexpr (std::is_same_v<T, std::vector<double>> ||
                          std::is_same_v<T, correlation_matrix>)
                members[each.name] = member->empty() ? py::none() : py::cast(*member);
            else if constexpr (std::is_same_v<T, buffer_choice>)
                return;
            else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string> ||
                               std::is_constructible_v<std::optional<double>, T>)
                members[each.name] = *member;
        };
        std::visit(add, each.member);
    }
    return members;
}

double to_number(const std::string& name, const py::handle& value)
{
    // NumPy would drop the imaginary part.
    if (const py::object type = py::getattr(value, "dtype", py::none());
        py::isinstance<py::dtype>(type) && type.cast<py::dtype>().kind() == 'c')
        refuse(name, shown(value), "a real number");
    return cast_or_refuse<double>(name, value, "a real number");
}

int64_t to_whole(const std::string& name, const py::handle& value)
{
    const double number = cast_or_refuse<double>(name, value, "a whole number");
    if (number != std::floor(number) || std::abs(number) >= 0x1p63)
        refuse(name, shown(value), "a whole number of at most 18 digits");
    return std::abs(number) > 0x1p52 && PyIndex_Check(value.ptr())
               ? cast_or_refuse<int64_t>(name, value, "a whole number")
               : static_cast<int64_t>(number);
}

bool is_none(const py::handle& value)
{
    return value.is_none() || (py::isinstance<py::str>(value) && value.equal(py::str(no_value)));
}

bool to_flag(const std::string& name, const py::handle& value)
{
    const auto number = cast_or_refuse<double>(name, value, "True or False");
    if (number != 0 && number != 1)
        refuse(name, shown(value), "True or False");
    return number != 0;
}

std::string to_text(const std::string& name, const py::handle& value)
{
    return cast_or_refuse<std::string>(name, value, "a string");
}

size_t length_of(const char* name, const py::array& values)
{
    if (values.ndim() != 1)
        refuse(name, "an array of " + text(values.ndim()) + " dimensions", "one-dimensional");
    return values.size();
}

py::array to_real_array(const char* name, const py::handle& values, const char* allowed)
{
    py::array found = py::array::ensure(values);
    if (!found || std::string_view("biuf").find(found.dtype().kind()) == std::string_view::npos)
        refuse(name, found ? "an array of " + std::string(py::str(found.dtype())) : shown(values),
               allowed);
    return found;
}

array<sample> to_samples(const char* name, const py::handle& values)
{
    if (py::isinstance<array<sample>>(values)) // quicker than asking NumPy to convert it
        return py::reinterpret_borrow<array<sample>>(values);
    auto found = array<sample>::ensure(values);
    if (!found || values.is_none())
        refuse(name, shown(values), "an array of complex numbers");
    return found;
}

std::vector<double> to_numbers(const std::string& name, const py::handle& values)
{
    if (!is_list(values))
        return {to_number(name, values)};
    check_range("the length of " + name, py::len(values), 0, 1 << 20);
    std::vector<double> numbers;
    for (const auto value : values)
        numbers.push_back(to_number(name, value));
    return numbers;
}

Spectrum to_spectrum(const py::handle& value)
{
    return to_object<Spectrum>("spectrum", value, "Spectrum",
                               [](const std::string& name) { return Spectrum(name); });
}

setting to_setting(const std::string& name, const py::handle& value)
{
    if (name == "response")
        return detail::wrap(to_response(value));
    if (name == "gains") {
        const array<sample> gains = to_samples("gains", value);
        return std::vector<sample>(gains.data(), gains.data() + gains.size());
    }
    if (const auto given = inside<Profile>(value))
        return detail::wrap(*given);
    if (value.is_none())
        return setting_of({});
    if (py::isinstance<py::str>(value))
        return value.cast<std::string>();
    if (is_list(value) && !is_single(value))
        return to_numbers(name, value);
    return to_number(name, value);
}

py::object from_setting(const setting& value)
{
    if (value == setting_of({}))
        return py::none();
    if (const auto* word = std::get_if<std::string>(&value))
        return py::str(*word);
    if (const auto* list = std::get_if<std::vector<double>>(&value))
        return py::cast(*list);
    if (const auto* profile = std::get_if<std::shared_ptr<const Profile>>(&value))
        return py::cast(Profile(**profile));
    if (const auto* response = std::get_if<std::shared_ptr<const Response>>(&value))
        return py::cast(Response(**response));
    return py::float_(std::get<double>(value));
}

} // namespace gr::fading::bindings
