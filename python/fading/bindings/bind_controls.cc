// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

namespace gr::fading::bindings
{
namespace
{

void set_some(const handle& self, const py::dict& given)
{
    settings changes;
    for (const auto& [key, value] : given) {
        const auto name = key.cast<std::string>();
        changes[name] = to_setting(name, value);
    }
    run_unlocked([&] { self.target->set(changes); });
}

py::object get_one(const handle& self, const std::string& name)
{
    setting value;
    run_unlocked([&] { value = self.target->get(name); });
    return from_setting(value);
}

// (the live parameters, the place in the stream)
py::tuple save_state(const handle& self)
{
    state_archive::entries entries;
    state_archive archive(entries, false);
    run_unlocked([&] { self.keep(archive); });
    py::dict live;
    py::dict place;
    for (const auto& [name, value] : archive.live)
        live[name.c_str()] = from_setting(value);
    for (const auto& [name, value] : entries) {
        const auto* bytes = std::get_if<std::string>(&value);
        place[name.c_str()] = bytes ? py::bytes(*bytes) : py::cast(value);
    }
    return py::make_tuple(live, place);
}

void restore_place(const handle& self, state_archive::entries entries)
{
    state_archive archive(entries, true);
    self.keep(archive);
}

} // namespace

void bind_controls(py::class_<handle>& native)
{
    native.def("set", set_some)
        .def("get", get_one)
        .def("save", save_state)
        .def("restore", restore_place, unlocked())
        .def("response",
             [](const handle& self, double duration_s, double update_rate_hz) {
                 std::optional<Response> made;
                 run_unlocked([&] {
                     made = self.as<channel_controls>().response(duration_s, update_rate_hz);
                 });
                 return made;
             })
        .def("seed", [](const handle& self) { return self.as<seeded_controls>().seed(); })
        .def("latency", [](const handle& self) { return self.as<channel_controls>().latency(); })
        .def(
            "num_gains", [](const handle& self) { return self.as<channel_controls>().num_gains(); },
            unlocked());
}

} // namespace gr::fading::bindings
