// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>
#include <gnuradio/fading/profile.h>

#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <optional>

// From Python's values to the kernels', and back.
namespace gr::fading::bindings
{

namespace py = pybind11;
using py::literals::operator""_a; // NOLINT(misc-unused-using-decls)

/// For calls that may wait for a kernel's lock, or take long.
using unlocked = py::call_guard<py::gil_scoped_release>;

template <class T>
using array = py::array_t<T, py::array::c_style | py::array::forcecast>;

/// The length of a one-dimensional array; refuses any other.
size_t length_of(const char* name, const py::array& values);

std::optional<uint64_t> to_seed(const py::object& seed);
/// A list of numbers, or a single one.
std::vector<double> to_numbers(const std::string& name, const py::handle& values);
/// An object, or the name of one.
Spectrum to_spectrum(const py::handle& value);
Profile to_profile(const py::handle& value);
setting to_setting(const std::string& name, const py::handle& value);
py::object from_setting(const setting& value);

} // namespace gr::fading::bindings
