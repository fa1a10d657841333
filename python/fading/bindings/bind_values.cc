// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include "parameters/configs.h"
#include "process/spectrum_cells.h"
#include "profile/standard_tables.h"

namespace gr::fading::bindings
{
namespace
{

using given = const py::object&;

std::optional<double> optional_number(const std::string& name, given value)
{
    return value.is_none() ? std::nullopt : std::optional(to_number(name, value));
}

std::vector<double> optional_numbers(const std::string& name, given values, const char* allowed)
{
    if (values.is_none())
        return {};
    std::vector<double> numbers = to_numbers(name, values);
    if (numbers.empty())
        refuse(name, "empty", allowed);
    return numbers;
}

Profile make_profile(given delays_s, given powers_db, given k_factors, bool normalize,
                     given spectra, given los_doppler_ratios, given doppler_hz,
                     given los_phases_deg)
{
    const char* allowed = "None or one value per path";
    profile_options options{optional_numbers("k_factors", k_factors, allowed),
                            normalize,
                            {},
                            optional_numbers("los_doppler_ratios", los_doppler_ratios, allowed),
                            optional_number("doppler_hz", doppler_hz),
                            optional_numbers("los_phases_deg", los_phases_deg, allowed)};
    if (py::isinstance<py::list>(spectra) || py::isinstance<py::tuple>(spectra)) {
        check_range("the length of spectra", py::len(spectra), 1, 1024);
        for (const auto spectrum : spectra)
            options.spectra.push_back(to_spectrum(spectrum));
    } else if (!spectra.is_none()) {
        options.spectra.push_back(to_spectrum(spectra));
    }
    return warning_of([&] {
        return Profile{to_numbers("delays_s", delays_s), to_numbers("powers_db", powers_db),
                       options};
    });
}

Trajectory make_table(given times_s, given shifts_hz, given delays_s, given gains_db, bool repeat)
{
    const std::vector<double> times = to_numbers("times_s", times_s);
    const auto column = [&](const std::string& name, given cells) {
        const auto values = optional_numbers(name, cells, "None, a number, or one value per time");
        const bool single = !values.empty() && !py::isinstance<py::iterable>(cells);
        return single ? std::vector<double>(times.size(), values[0]) : values;
    };
    return {times,
            {column("shifts_hz", shifts_hz), column("delays_s", delays_s),
             column("gains_db", gains_db), repeat}};
}

Response make_response(const array<sample>& gains, const array<double>& delays_s,
                       double update_rate_hz, bool repeat)
{
    const bool arrays = gains.ndim() == 4;
    const auto size = [&](py::ssize_t axis) { return static_cast<size_t>(gains.shape(axis)); };
    return {{gains.data(), gains.data() + gains.size()},
            {size(0), size(1), arrays ? size(2) : 1, arrays ? size(3) : 1, arrays},
            {delays_s.data(), delays_s.data() + delays_s.size()},
            update_rate_hz,
            repeat};
}

// A view that keeps the response alive.
template <class T>
auto flat_view(const std::vector<T>& (Response::*member)() const)
{
    return [member](given self) {
        const std::vector<T>& values = (self.cast<const Response&>().*member)();
        return py::array_t<T>(static_cast<py::ssize_t>(values.size()), values.data(), self);
    };
}

auto at_times(double (Trajectory::*curve)(double) const)
{
    return [curve](const Trajectory& self, const array<double>& times_s) {
        return py::vectorize([&](double time_s) {
            check_range("time_s", time_s, -1e12, 1e12);
            return (self.*curve)(time_s);
        })(times_s);
    };
}

} // namespace

void bind_values(py::module& module)
{
    // For Python to convert an argument under its name.
    module.def("_number", to_number)
        .def("_numbers", to_numbers)
        .def("_text", to_text)
        .def("_flag", to_flag);

    module.def("_standard_table", standard_table_json);
    module.def("_checked_panel", [](const py::dict& members) {
        Panel panel = checked(converted<Panel>(members));
        return plain_members(fields_of(panel));
    });

    py::class_<Spectrum>(module, "_Spectrum")
        .def(py::init(&to_spectrum))
        .def_static("tabulated", &Spectrum::tabulated)
        .def_static("shifted_gaussian", &Spectrum::shifted_gaussian)
        .def_static("arc", &Spectrum::arc)
        .def_static("von_mises", &Spectrum::von_mises)
        .def_static("angles", &Spectrum::angles)
        .def("scaled", &Spectrum::scaled)
        .def("quantile", &Spectrum::quantile)
        .def("name", &Spectrum::name)
        .def("mean", &Spectrum::mean)
        .def("rms_width", &Spectrum::rms_width)
        .def("arguments", [](const Spectrum& self) { return self.table().arguments; })
        .def("factors", [](const Spectrum& self) { return self.table().factors; });
    module.def("_max_doppler_hz", [](double carrier_hz, double speed_m_s) {
        return warning_of([&] { return max_doppler_hz(carrier_hz, speed_m_s); });
    });

    py::class_<Profile>(module, "_Profile")
        .def(py::init(&make_profile))
        .def_static("standard_names", &profile_names)
        .def_static("named",
                    [](const std::string& name, given rms_delay_s) {
                        return profile(name, optional_number("rms_delay_s", rms_delay_s));
                    })
        .def_static("exponential", &Profile::exponential)
        .def_static("uniform", &Profile::uniform)
        .def_static("tabulated",
                    [](const std::vector<double>& delays_s, const std::vector<double>& powers_db,
                       const Spectrum& spectrum) {
                        return warning_of(
                            [&] { return Profile::tabulated(delays_s, powers_db, spectrum); });
                    })
        .def("continuous", &Profile::continuous)
        .def("delays_s", &Profile::delays_s)
        .def("powers_db", &Profile::powers_db)
        .def("k_factors", &Profile::k_factors)
        .def("spectra", [](const Profile& self) { return self.spectra(); })
        .def("los_doppler_ratios", &Profile::los_doppler_ratios)
        .def("doppler_hz", &Profile::doppler_hz)
        .def("mean_delay_s", &Profile::mean_delay_s)
        .def("rms_delay_s", &Profile::rms_delay_s)
        .def("name", &Profile::name)
        .def("standard", &Profile::standard)
        .def("read_in", &Profile::read_in)
        .def("los_phases_deg", &Profile::los_phases_deg)
        .def("static_matrix", [](const Profile& self) { return self.made_from().static_matrix; })
        .def("agreeing_sources", &Profile::agreeing_sources)
        .def("made_from", [](const Profile& self) {
            const Profile::origin& from = self.made_from();
            return py::make_tuple(from.powers_db, from.normalize, from.rms_delay_s);
        });

    py::class_<Response>(module, "_Response")
        .def(py::init(&make_response))
        .def_readonly_static("max_gains", &Response::max_gains)
        .def("gains", flat_view(&Response::gains))
        .def("delays_s", flat_view(&Response::delays_s))
        .def("shape",
             [](const Response& self) {
                 const response_shape& is = self.shape();
                 return is.has_antenna_axes || is.num_pairs() > 1
                            ? std::vector{is.num_times, is.num_paths, is.num_tx, is.num_rx}
                            : std::vector{is.num_times, is.num_paths};
             })
        .def("update_rate_hz", &Response::update_rate_hz)
        .def("repeat", &Response::repeat)
        .def("duration_s", &Response::duration_s);

    py::class_<Trajectory>(module, "_Trajectory")
        .def(py::init(&make_table))
        .def_static("standard_names", &trajectory_names)
        .def_static("named", [](const std::string& name) { return Trajectory(name); })
        .def_static("high_speed_train", &Trajectory::high_speed_train)
        .def("shift_hz", at_times(&Trajectory::shift_hz))
        .def("phase_cycles", at_times(&Trajectory::phase_cycles))
        .def("delay_s", at_times(&Trajectory::delay_s))
        .def("gain_db", at_times(&Trajectory::gain_db))
        .def("duration_s", &Trajectory::duration_s)
        .def("repeat", &Trajectory::repeat)
        .def("max_shift_hz", &Trajectory::max_shift_hz)
        .def("min_delay_s", &Trajectory::min_delay_s)
        .def("max_delay_s", &Trajectory::max_delay_s)
        .def("name", &Trajectory::name)
        .def("standard", &Trajectory::standard)
        .def("read_in", &Trajectory::read_in)
        .def("profile", [](const Trajectory& self) { return self.profile(); })
        .def("doppler_hz", &Trajectory::doppler_hz);
}

} // namespace gr::fading::bindings
