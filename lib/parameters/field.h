// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/parameters.h>

namespace gr::fading
{

/// One member of a struct of parameters, and what its definition allows.
struct field {
    using pointer =
        std::variant<double*, int64_t*, bool*, std::string*, std::vector<double>*,
                     std::optional<double>*, std::optional<int64_t>*, std::optional<uint64_t>*,
                     buffer_choice*, correlation_matrix*, Spectrum*, Profile*,
                     std::optional<Profile>*, Trajectory*, Response*, Panel*>;

    field(const char* called, pointer where) : name(called), member(where) {}

    field& live() { return is_live = true, *this; }
    /// Of a list: None stands for an empty one.
    field& optional() { return is_optional = true, *this; }
    field& whole() { return is_whole = true, *this; }
    field& within(double from, double to, const char* why = "")
    {
        return low = from, high = to, remark = why, *this;
    }
    field& or_else(double infinite) { return also = infinite, *this; }
    field& one_of(std::vector<std::string> names) { return choices = std::move(names), *this; }

    const char* name;
    pointer member;
    bool is_live = false;
    bool is_optional = false;
    bool is_whole = false;
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
    const char* remark = "";
    std::optional<double> also;
    std::vector<std::string> choices;
};

using fields = std::vector<field>;

FADING_API fields fields_of(Panel& panel);

FADING_API void check(const fields& table);
/// Checks kinds, not ranges. A TDL profile's name comes with the key rms_delay_s.
void assign(const fields& table, settings changes);
setting read(const fields& table, const std::string& name);
settings read_live(const fields& table);

} // namespace gr::fading
