// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "arguments.h"

#include "base/state_archive.h"

#include <gnuradio/block.h>
#include <gnuradio/fading/kernel/channel.h>

namespace gr::fading::bindings
{

/// A kernel, or a block's controls. The package's Python classes hold one, and call only what it
/// has.
struct handle {
    std::shared_ptr<controls> target;
    std::function<void(state_archive&)> keep = {};
    /// The target, if it is a channel kernel. Short calls cannot afford the cast.
    kernel::basic_channel* channel = dynamic_cast<kernel::basic_channel*>(target.get());

    template <class T>
    T& as() const
    {
        return dynamic_cast<T&>(*target);
    }
};

/// Binds a block's class as _NAME, and the making of its kernel as _NAME_kernel.
template <class Block, class Kernel, class Config>
void bind_twins(py::module& module, const std::string& name,
                std::shared_ptr<Block> (*make)(const py::dict&))
{
    py::class_<Block, gr::block, gr::basic_block, std::shared_ptr<Block>>(module,
                                                                          ("_" + name).c_str())
        .def(py::init(
            [make](const py::dict& given) { return warning_of([&] { return make(given); }); }))
        .def("_handle", [](const std::shared_ptr<Block>& self) { return handle{self}; });
    module.def(("_" + name + "_kernel").c_str(), [](const py::dict& given) {
        auto config = converted<Config>(given);
        std::shared_ptr<Kernel> made;
        run_unlocked([&] { made = std::make_shared<Kernel>(config); });
        const auto keep = [made](state_archive& archive) { made->keep(archive); };
        return py::make_tuple(handle{made, keep}, plain_members(fields_of(config)));
    });
}

void bind_values(py::module& module);
void bind_controls(py::class_<handle>& native);
void bind_channels(py::class_<handle>& native);
void bind_probes(py::module& module, py::class_<handle>& native);
void bind_blocks(py::module& module);
void bind_outage(py::module& module);

} // namespace gr::fading::bindings
