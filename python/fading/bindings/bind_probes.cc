// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include <gnuradio/fading/kernel/ber_probe.h>
#include <gnuradio/fading/kernel/outage_probe.h>

namespace gr::fading::bindings
{
namespace
{

template <class T>
size_t common_length(const char* first_name, const array<T>& first, const char* second_name,
                     const array<T>& second)
{
    const size_t count = length_of(first_name, first);
    if (length_of(second_name, second) != count)
        refuse(std::string("the length of ") + second_name, text(second.size()),
               text(count) + ", that of " + first_name);
    return count;
}

array<float> to_powers(const char* name, const py::object& given)
{
    return to_real_array(name, given, "real, linear powers, such as abs(samples)**2");
}

// A cast would turn both +1 and -1 into odd bytes, which are all the same bit.
array<uint8_t> to_bits(const char* name, const py::object& given)
{
    const char* allowed = "bits, each 0 or 1. Of symbols +1 and -1, give `symbols > 0`";
    py::array values = to_real_array(name, given, allowed);
    const char kind = values.dtype().kind();
    if (kind == 'b' || (kind == 'u' && values.itemsize() == 1))
        return values;
    const array<double> numbers(values);
    for (const double* value = numbers.data(); value != numbers.data() + numbers.size(); ++value)
        if (!(*value >= 0 && *value <= 255 && *value == std::floor(*value)))
            refuse(std::string("a value of ") + name, text(*value), allowed);
    return numbers;
}

void measure_outage(const handle& self, const py::object& desired_power,
                    const py::object& interference_power)
{
    const array<float> desired = to_powers("desired_power", desired_power);
    const array<float> interference = to_powers("interference_power", interference_power);
    const size_t count =
        common_length("desired_power", desired, "interference_power", interference);
    run_unlocked([&] {
        self.as<kernel::outage_probe>().process(desired.data(), interference.data(), count);
    });
}

void measure_bits(const handle& self, const py::object& sent_bits, const py::object& received_bits)
{
    const array<uint8_t> sent = to_bits("sent", sent_bits);
    const array<uint8_t> received = to_bits("received", received_bits);
    const size_t count = common_length("sent", sent, "received", received);
    run_unlocked(
        [&] { self.as<kernel::ber_probe>().process(sent.data(), received.data(), count); });
}

} // namespace

void bind_probes(py::module& module, py::class_<handle>& native)
{
    py::class_<outage_result>(module, "_OutageResult")
        .def_readonly("outage", &outage_result::outage)
        .def_readonly("samples", &outage_result::samples)
        .def_readonly("invalid", &outage_result::invalid)
        .def_readonly("fades", &outage_result::fades)
        .def_readonly("rate_hz", &outage_result::rate_hz)
        .def_readonly("mean_duration_s", &outage_result::mean_duration_s);
    py::class_<ber_result>(module, "_BerResult")
        .def_readonly("ber", &ber_result::ber)
        .def_readonly("errors", &ber_result::errors)
        .def_readonly("bits", &ber_result::bits)
        .def_readonly("slips", &ber_result::slips)
        .def_readonly("delay", &ber_result::delay);
    native.def("measure_outage", measure_outage)
        .def("measure_bits", measure_bits)
        .def(
            "outage_result",
            [](const handle& self) { return self.as<outage_probe_controls>().result(); },
            unlocked())
        .def(
            "ber_result", [](const handle& self) { return self.as<ber_probe_controls>().result(); },
            unlocked())
        .def(
            "mark", [](const handle& self) { self.as<kernel::ber_probe>().mark(); }, unlocked())
        .def("interval", [](const handle& self, const py::object& given) {
            const double confidence = to_number("confidence", given);
            const py::gil_scoped_release release;
            return self.as<probe_controls>().interval(confidence);
        });
}

} // namespace gr::fading::bindings
