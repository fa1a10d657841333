// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include <gnuradio/fading/kernel/awgn.h>
#include <gnuradio/fading/kernel/cochannel_combiner.h>
#include <gnuradio/fading/kernel/cochannel_scenario.h>
#include <gnuradio/fading/kernel/flat_channel.h>
#include <gnuradio/fading/kernel/wssus_channel.h>

namespace gr::fading::bindings
{
namespace
{

int64_t to_count(const char* name, const py::handle& given, double most)
{
    const int64_t count = to_whole(name, given);
    check_range(name, count, 0, most);
    return count;
}

template <class Sample>
auto rows_of(Sample* first, size_t rows, size_t length)
{
    std::array<Sample*, 64> starts{}; // the most antennas
    for (size_t row = 0; row < rows; ++row)
        starts.at(row) = first + row * length;
    return starts;
}

// One stream, or with `many` a row for each antenna. Gains are (sample, gain), or with `many`
// (sample, path, tx, rx).
py::object process_channel(const handle& self, const py::object& given, bool many, bool with_gains)
{
    auto& channel = *self.channel;
    const array<sample> samples = to_samples("samples", given);
    const size_t tx = channel.num_inputs();
    const size_t rx = channel.num_outputs();
    if (many && (samples.ndim() != 2 || static_cast<size_t>(samples.shape(0)) != tx))
        refuse("the shape of samples", py::str(samples.attr("shape")),
               "(" + text(tx) + ", n): one row for each input");
    const size_t count = many ? samples.shape(1) : length_of("samples", samples);
    array<sample> output = many ? array<sample>({rx, count}) : array<sample>(count);
    const size_t width = with_gains ? channel.num_gains() : 0;
    std::optional<array<sample>> gains;
    if (with_gains)
        gains = many ? array<sample>({count, width / (tx * rx), tx, rx})
                     : array<sample>({count, width});
    const auto in = rows_of(samples.data(), tx, count);
    const auto out = rows_of(output.mutable_data(), rx, count);
    sample* rows = gains ? gains->mutable_data() : nullptr;
    run_unlocked([&] { channel.process(in.data(), out.data(), count, rows, width); });
    return gains ? py::object(py::make_tuple(output, *gains)) : output;
}

template <class Kernel>
array<sample> frames_through(Kernel& kernel, size_t tx, size_t rx, const py::object& given,
                             const py::object& first_frame)
{
    const array<sample> frames = to_samples("frames", given);
    const bool plain = frames.ndim() == 2 && tx == 1;
    if (!plain && (frames.ndim() != 3 || static_cast<size_t>(frames.shape(1)) != tx))
        refuse("the shape of frames", py::str(frames.attr("shape")),
               tx == 1 ? "(frame, sample) or (frame, 1, sample)"
                       : "(frame, " + text(tx) + ", sample): one row for each input");
    const uint64_t first = to_count("first_frame", first_frame, 0x1p62);
    const size_t count = frames.shape(0);
    const size_t length = frames.shape(frames.ndim() - 1);
    array<sample> output =
        plain && rx == 1 ? array<sample>({count, length}) : array<sample>({count, rx, length});
    sample* out = output.mutable_data();
    run_unlocked([&] { kernel.process_frames(frames.data(), out, count, length, first); });
    return output;
}

array<sample> generate(const handle& self, const py::object& given)
{
    array<sample> gains(to_count("count", given, 0x1p32));
    sample* out = gains.mutable_data();
    run_unlocked([&] { self.as<kernel::shadowed_rician_source>().generate(out, gains.size()); });
    return gains;
}

array<sample> add_noise(const handle& self, const py::object& given)
{
    const array<sample> samples = to_samples("samples", given);
    const size_t count = length_of("samples", samples);
    array<sample> output(count);
    sample* out = output.mutable_data();
    run_unlocked([&] { self.as<kernel::awgn>().process(samples.data(), out, count); });
    return output;
}

// A desired signal and its interferers, and room for their sum and powers.
struct mixture {
    /// `why` explains the `expected` number of interferers.
    mixture(const py::object& desired, const py::object& interferers, size_t expected,
            const std::string& why, bool with_powers, size_t antennas = 1)
        : arrays{to_samples("desired", desired)}, count(length_of("desired", arrays[0])),
          sum(antennas > 1 ? array<sample>({antennas, count}) : array<sample>(count)),
          desired_power(with_powers ? count : 0), interference_power(with_powers ? count : 0)
    {
        if (!py::isinstance<py::sequence>(interferers))
            refuse("interferers", py::str(py::type::of(interferers)), "a row for each interferer");
        if (py::len(interferers) != expected)
            refuse("the number of interferers", text(py::len(interferers)),
                   text(expected) + ", " + why);
        for (size_t i = 0; i < expected; ++i) {
            arrays.push_back(to_samples("an interferer", interferers[py::int_(i)]));
            if (length_of("an interferer", arrays.back()) != count)
                refuse("an interferer's length", text(arrays.back().size()),
                       text(count) + ", that of desired");
        }
        for (const auto& row : arrays)
            rows.push_back(row.data());
    }

    std::vector<array<sample>> arrays;
    std::vector<const sample*> rows;
    size_t count;
    array<sample> sum;
    array<float> desired_power;
    array<float> interference_power;
};

py::tuple combine(const handle& self, const py::object& desired, const py::object& interferers)
{
    auto& combiner = self.as<kernel::cochannel_combiner>();
    mixture m(desired, interferers, combiner.num_interferers(), "the length of gains_db", true);
    run_unlocked([&] {
        combiner.process(m.rows[0], &m.rows[1], m.sum.mutable_data(),
                         m.desired_power.mutable_data(), m.interference_power.mutable_data(),
                         m.count);
    });
    return py::make_tuple(m.sum, m.desired_power, m.interference_power);
}

// (the received signal, the two powers, the gains), with those empty that are not asked for
py::tuple run_scenario(const handle& self, const py::object& desired, const py::object& interferers,
                       bool with_powers, bool with_gains)
{
    auto& scenario = self.as<kernel::cochannel_scenario>();
    const size_t expected = scenario.num_inputs() - 1;
    const size_t rx = scenario.num_outputs();
    mixture m(desired, interferers, expected,
              expected ? "num_interferers" : "unless source is 'inputs'", with_powers, rx);
    const size_t width = with_gains ? scenario.num_gains() : 0;
    array<sample> gains({m.count, width / rx, rx});
    const auto out = rows_of(m.sum.mutable_data(), rx, m.count);
    run_unlocked([&] {
        scenario.process_with_powers(m.rows.data(), out.data(),
                                     with_powers ? m.desired_power.mutable_data() : nullptr,
                                     with_powers ? m.interference_power.mutable_data() : nullptr,
                                     m.count, gains.mutable_data(), width);
    });
    return py::make_tuple(m.sum, m.desired_power, m.interference_power, gains);
}

} // namespace

void bind_channels(py::class_<handle>& native)
{
    native.def("process", process_channel)
        .def("antennas",
             [](const handle& self) {
                 return std::pair(self.channel->num_inputs(), self.channel->num_outputs());
             })
        .def("generate", generate)
        .def("add_noise", add_noise)
        .def("combine", combine)
        .def("run_scenario", run_scenario)
        .def("process_frames",
             [](const handle& self, const py::object& frames, const py::object& first) {
                 if (!self.channel)
                     return frames_through(self.as<kernel::awgn>(), 1, 1, frames, first);
                 return frames_through(*self.channel, self.channel->num_inputs(),
                                       self.channel->num_outputs(), frames, first);
             })
        .def("skip",
             [](const handle& self, const py::object& given) {
                 const int64_t count = to_count("count", given, 0x1p52);
                 run_unlocked([&] { self.channel->skip(count); });
             })
        .def(
            "redraw", [](const handle& self) { self.channel->redraw(); }, unlocked())
        .def(
            "covariance",
            [](const handle& self) { return self.as<kernel::wssus_channel>().covariance(); },
            unlocked())
        .def(
            "factor", [](const handle& self) { return self.as<kernel::wssus_channel>().factor(); },
            unlocked());
}

} // namespace gr::fading::bindings
