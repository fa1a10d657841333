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

std::vector<float> table_of(const py::handle& link, const char* name)
{
    const auto table = attribute<array<float>>(link, name);
    return {table.data(), table.data() + table.size()};
}

// From the Experiment of _outage/experiment.py, which is plain data so that Dask can send it.
outage::experiment to_experiment(const py::handle& given)
{
    outage::experiment setup;
    for (const py::handle link : given.attr("links")) {
        setup.links.push_back({attribute<float>(link, "direct"), attribute<float>(link, "scatter"),
                               attribute<float>(link, "sigma"), table_of(link, "gain_table"),
                               attribute<bool>(link, "scatter_is_shadowed"),
                               attribute<float>(link, "shape"), table_of(link, "fading_table"),
                               attribute<double>(link, "activity"),
                               attribute<double>(link, "drawn_activity")});
    }
    setup.noise_power = attribute<float>(given, "noise_power");
    setup.coherent = attribute<bool>(given, "coherent");
    setup.mixing = attribute<outage::matrix>(given, "mixing");
    setup.seed = attribute<uint64_t>(given, "seed");
    setup.branches = attribute<size_t>(given, "branches");
    const auto combining = attribute<std::string>(given, "combining");
    if (combining == "selection")
        setup.combining = outage::combiner::selection;
    else if (combining == "optimum")
        setup.combining = outage::combiner::optimum;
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
        .def_readonly("normals", &outage::centre_tally::normals)
        .def_readonly("on", &outage::centre_tally::on);
    trials.def("beta_quantile", &beta_quantile);
    trials.def("run", &unlocked_call<outage::run>);
    trials.def("survey", &unlocked_call<outage::survey>);
}

} // namespace gr::fading::bindings
