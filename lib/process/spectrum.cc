// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/checks.h"
#include "base/numbers.h"
#include "base/warnings.h"
#include "process/spectrum_cells.h"

#include <algorithm>
#include <functional>

namespace gr::fading
{
namespace
{

using cells = Spectrum::cells;
using interval_power = std::function<double(double, double)>;

// Cells of equal width in v, with x = to_x(v) rising.
cells make_cells(const std::string& name, double low, double high, const interval_power& power,
                 double (*to_x)(double))
{
    cells table{name, {to_x(low)}, {0}};
    const double width = (high - low) / cells::count;
    for (size_t i = 0; i < cells::count; ++i) {
        table.edges.push_back(to_x(low + (i + 1) * width));
        table.below.push_back(table.below.back() +
                              std::max(0.0, power(low + i * width, low + (i + 1) * width)));
    }
    const double total = table.below.back();
    if (!(total > 0))
        refuse("the sum of powers", text(total), "more than 0");
    for (double& share : table.below)
        share /= total;
    return table;
}

cells over_frequency(const std::string& name, double low, double high, const interval_power& power)
{
    return make_cells(name, low, high, power, [](double x) { return x; });
}

// `power` is asked for angles from -180 to 180 degrees; both sides give the same shift.
cells over_angle(const std::string& name, const interval_power& power)
{
    return make_cells(
        name, -180, 0, [&](double a, double b) { return power(a, b) + power(-b, -a); },
        [](double degrees) { return std::cos(degrees * pi / 180); });
}

cells from_density(const std::string& name, double extent, double (*density)(double))
{
    return over_frequency(name, -extent, extent,
                          [=](double a, double b) { return density((a + b) / 2); });
}

double bump(double x, double mean, double sigma)
{
    return std::exp(-(x - mean) * (x - mean) / (2 * sigma * sigma));
}

std::vector<cells> standard_shapes()
{
    return {
        over_angle("jakes", [](double, double) { return 1.0; }),
        from_density("flat", 1, [](double) { return 1.0; }),
        // ITU-R F.1487: doppler_hz is the frequency spread, two standard deviations
        from_density("gaussian", 2.5, [](double x) { return bump(x, 0, 0.5); }),
        from_density("gaus1", 1.25,
                     [](double x) { return bump(x, -0.8, 0.05) + 0.1 * bump(x, 0.4, 0.1); }),
        from_density(
            "gaus2", 1.25,
            [](double x) { return bump(x, 0.7, 0.1) + power_from_db(-15) * bump(x, -0.4, 0.15); }),
        from_density("rounded", 1, [](double x) { return 1 - x * x * (1.72 - 0.785 * x * x); }),
        from_density("bell", 1, [](double x) { return 1 / (1 + 9 * x * x); }),
    };
}

// The integral of a user's table, with straight lines between its points.
class line_table
{
public:
    line_table(const std::string& name, const std::vector<double>& points,
               const std::vector<double>& powers, double low, double high)
        : d_points(points), d_powers(powers), d_below(1)
    {
        check_range("the length of " + name, points.size(), 2, 65536);
        if (powers.size() != points.size())
            refuse("the length of powers", text(powers.size()), "that of " + name);
        for (size_t i = 0; i < points.size(); ++i) {
            check_range(name, points[i], low, high);
            check_range("powers", powers[i], 0, 1e30, "linear");
        }
        check_rising(name, points);
        for (size_t i = 1; i < points.size(); ++i)
            d_below.push_back(d_below.back() +
                              (points[i] - points[i - 1]) * (powers[i] + powers[i - 1]) / 2);
    }

    double operator()(double from, double to) const { return below(to) - below(from); }

private:
    double below(double x) const
    {
        if (x <= d_points.front())
            return 0;
        if (x >= d_points.back())
            return d_below.back();
        const size_t i =
            std::upper_bound(d_points.begin(), d_points.end(), x) - d_points.begin() - 1;
        const double step = x - d_points[i];
        const double part = step / (d_points[i + 1] - d_points[i]);
        return d_below[i] + step * (d_powers[i] + part * (d_powers[i + 1] - d_powers[i]) / 2);
    }

    std::vector<double> d_points;
    std::vector<double> d_powers;
    std::vector<double> d_below;
};

cells wrapped(const std::string& name, const line_table& power)
{
    return over_angle(name, [&](double a, double b) {
        return power(a - 360, b - 360) + power(a, b) + power(a + 360, b + 360);
    });
}

cells made_from(std::vector<std::vector<double>> arguments, cells table)
{
    table.arguments = std::move(arguments);
    return table;
}

} // namespace

double cells::moment(int order, double about) const
{
    double sum = 0;
    for (size_t i = 0; i < count; ++i) {
        double term = power(i);
        for (int k = 0; k < order; ++k)
            term *= centre(i) - about;
        sum += term;
    }
    return sum;
}

Spectrum::Spectrum(cells table) : d_cells(std::make_shared<const cells>(std::move(table))) {}

Spectrum::Spectrum(const std::string& name)
{
    static const auto shapes = std::make_shared<const std::vector<cells>>(standard_shapes());
    std::vector<std::string> names;
    for (const cells& shape : *shapes)
        names.push_back(shape.name);
    const bool known = std::count(names.begin(), names.end(), folded(name)) > 0;
    d_cells = {shapes, &(*shapes)[choose("spectrum", known ? folded(name) : name, names)]};
}

Spectrum Spectrum::tabulated(const std::vector<double>& frequencies,
                             const std::vector<double>& powers)
{
    const line_table table("frequencies", frequencies, powers, -1, 1);
    return Spectrum(
        made_from({frequencies, powers},
                  over_frequency("tabulated", frequencies.front(), frequencies.back(), table)));
}

Spectrum Spectrum::shifted_gaussian(double shift, double spread)
{
    check_range("spread", spread, 0.01, 1);
    check_range("shift", shift, spread / 2 - 1, 1 - spread / 2,
                "1 less half the spread, either way");
    const auto power = [=](double a, double b) { return bump((a + b) / 2, shift, spread / 2); };
    return Spectrum(
        made_from({{shift}, {spread}}, over_frequency("shifted_gaussian", shift - 2.5 * spread,
                                                      shift + 2.5 * spread, power)));
}

Spectrum Spectrum::arc(double center_deg, double width_deg)
{
    check_range("center_deg", center_deg, -360, 360);
    check_range("width_deg", width_deg, 1e-6, 360);
    const line_table even("arc", {center_deg - width_deg / 2, center_deg + width_deg / 2}, {1, 1},
                          -540, 540);
    return Spectrum(made_from({{center_deg}, {width_deg}}, wrapped("arc", even)));
}

Spectrum Spectrum::von_mises(double center_deg, double kappa)
{
    check_range("center_deg", center_deg, -360, 360);
    check_range("kappa", kappa, 0, 1e6);
    const auto power = [=](double a, double b) {
        return std::exp(kappa * (std::cos(((a + b) / 2 - center_deg) * pi / 180) - 1));
    };
    return Spectrum(made_from({{center_deg}, {kappa}}, over_angle("von_mises", power)));
}

Spectrum Spectrum::angles(const std::vector<double>& angles_deg, const std::vector<double>& powers)
{
    const line_table table("angles_deg", angles_deg, powers, -360, 360);
    return Spectrum(made_from({angles_deg, powers}, wrapped("angles", table)));
}

Spectrum Spectrum::scaled(double factor) const
{
    check_range("factor", factor, 0.05, 1);
    if (factor == 1)
        return *this;
    cells table{name(), d_cells->edges, d_cells->below, d_cells->arguments, d_cells->factors};
    table.factors.push_back(factor);
    for (double& edge : table.edges)
        edge *= factor;
    return Spectrum(std::move(table));
}

const std::string& Spectrum::name() const { return d_cells->name; }
double Spectrum::mean() const { return d_cells->moment(1); }
double Spectrum::rms_width() const { return std::sqrt(d_cells->moment(2, mean())); }

double Spectrum::quantile(double share) const
{
    check_range("share", share, 0, 1);
    const auto& below = d_cells->below;
    share = std::max(share, 1e-300); // so that the cell found has power
    const size_t i = std::lower_bound(below.begin(), below.end(), share) - below.begin() - 1;
    const auto& edges = d_cells->edges;
    return edges[i] + (edges[i + 1] - edges[i]) * (share - below[i]) / d_cells->power(i);
}

double max_doppler_hz(double carrier_hz, double speed_m_s)
{
    check_range("carrier_hz", carrier_hz, 0, 1e16);
    check_range("speed_m_s", speed_m_s, 0, light_m_s);
    if (carrier_hz > 0 && carrier_hz < 3e4)
        warn("carrier_hz is " + text(carrier_hz) + ". It is in Hz, not MHz or GHz");
    return carrier_hz * speed_m_s / light_m_s;
}

} // namespace gr::fading
