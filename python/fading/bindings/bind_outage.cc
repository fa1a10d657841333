// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include "base/special_functions.h"
#include "outage/trials.h"

namespace gr::fading::bindings
{
namespace
{

template <class T>
T attribute(const py::handle& owner, const char* name)
{
    return owner.attr(name).cast<T>();
}

// From the Experiment of _outage/experiment.py, which is plain data so that Dask can send it.
outage::experiment to_experiment(const py::handle& given)
{
    outage::experiment setup;
    for (const py::handle link : given.attr("links")) {
        const auto table = attribute<array<float>>(link, "gain_table");
        setup.links.push_back({attribute<float>(link, "direct"),
                               attribute<float>(link, "scatter"),
                               attribute<float>(link, "sigma"),
                               {table.data(), table.data() + table.size()},
                               attribute<bool>(link, "scatter_is_shadowed")});
    }
    setup.noise_power = attribute<float>(given, "noise_power");
    setup.coherent = attribute<bool>(given, "coherent");
    setup.mixing = attribute<outage::matrix>(given, "mixing");
    setup.seed = attribute<uint64_t>(given, "seed");
    setup.centres = attribute<outage::matrix>(given, "centres");
    setup.shares = attribute<std::vector<float>>(given, "shares");
    setup.tilted = attribute<bool>(given, "tilted");
    setup.beta = attribute<float>(given, "beta");
    return setup;
}

template <auto function>
auto unlocked_call(const py::object& given, uint64_t first, uint64_t count)
{
    const outage::experiment setup = to_experiment(given);
    const py::gil_scoped_release release;
    return function(setup, first, count);
}

} // namespace

void bind_outage(py::module& module)
{
    py::module trials = module.def_submodule("_trials", "The kernel of simulate_outage.");
    trials.attr("table_reach") = outage::table_reach;
    py::class_<outage::tally>(trials, "Tally")
        .def_readonly("events", &outage::tally::events)
        .def_readonly("weights", &outage::tally::weights)
        .def_readonly("squares", &outage::tally::squares);
    py::class_<outage::centre_tally, outage::tally>(trials, "CentreTally")
        .def_readonly("normals", &outage::centre_tally::normals);
    trials.def("beta_quantile", &beta_quantile);
    trials.def("run", &unlocked_call<outage::run>);
    trials.def("survey", &unlocked_call<outage::survey>);
}

} // namespace gr::fading::bindings
