// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "python_warnings.h"

#include "parameters/tables.h"

#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <optional>

// From Python's values to the kernels', and back.
namespace gr::fading::bindings
{

namespace py = pybind11;

/// For calls that may wait for a kernel's lock, or take long.
using unlocked = py::call_guard<py::gil_scoped_release>;

template <class T>
using array = py::array_t<T, py::array::c_style | py::array::forcecast>;

array<sample> to_samples(const char* name, const py::handle& values);
/// The length of a one-dimensional array; refuses any other.
size_t length_of(const char* name, const py::array& values);

/// An array that is not complex, since NumPy would drop the imaginary part.
py::array to_real_array(const char* name, const py::handle& values, const char* allowed);

double to_number(const std::string& name, const py::handle& value);
/// Also from a float such as 1e6, as GRC's users write counts.
int64_t to_whole(const std::string& name, const py::handle& value);
/// None, or the word that stands for it in a message.
bool is_none(const py::handle& value);
bool to_flag(const std::string& name, const py::handle& value);
std::string to_text(const std::string& name, const py::handle& value);
/// A list of numbers, or a single one.
std::vector<double> to_numbers(const std::string& name, const py::handle& values);
/// An object, or the name of one.
Spectrum to_spectrum(const py::handle& value);
setting to_setting(const std::string& name, const py::handle& value);
py::object from_setting(const setting& value);

/// Sets each member that `given` names.
void convert(const fields& table, const py::dict& given);
/// The members, but for the values that have a class of their own.
py::dict plain_members(const fields& table);

template <class Config>
Config converted(const py::dict& given)
{
    Config config;
    convert(fields_of(config), given);
    return config;
}

template <class T>
T converted(const py::dict& given, const char* name)
{
    T value{};
    convert({field(name, &value)}, given);
    return value;
}

} // namespace gr::fading::bindings
