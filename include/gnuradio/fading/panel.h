// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace gr::fading
{

/// A flat array of antennas (TR 38.901, 7.3). Unturned, it stands upright and faces along x. Its
/// antennas are numbered up each column in turn, and all of one polarisation first.
struct Panel {
    int64_t rows = 1;
    int64_t columns = 1;
    /// single: one antenna at each place, slanted by slant_deg from the vertical. cross: two, 45
    /// degrees more and less than that.
    std::string polarization = "single";
    /// In wavelengths.
    double spacing = 0.5;
    /// omni, or 38.901 for 8 dBi and a beam 65 degrees wide.
    std::string pattern = "omni";
    /// Between the rows, if not `spacing`.
    std::optional<double> row_spacing = {};
    double slant_deg = 0;
    /// Anticlockwise from x, seen from above.
    double bearing_deg = 0;
    double downtilt_deg = 0;

    int64_t num_antennas() const { return rows * columns * (polarization == "cross" ? 2 : 1); }
};

} // namespace gr::fading
