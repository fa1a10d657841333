// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/response.h>

#include "base/checks.h"

#include <cmath>
#include <stdexcept>

namespace gr::fading
{

struct Response::arrays {
    response_shape shape;
    std::vector<sample> gains;
    std::vector<double> delays_s;
    double update_rate_hz;
    bool repeat;
};

namespace
{

constexpr float max_gain = 1e9; // max_db

std::vector<sample> joined_rows(const std::vector<std::vector<std::complex<double>>>& rows)
{
    std::vector<sample> all;
    for (const auto& row : rows) {
        check_range("the length of a row of gains", row.size(), rows[0].size(), rows[0].size(),
                    "that of the first");
        all.insert(all.end(), row.begin(), row.end());
    }
    return all;
}

std::string place_of(size_t path_index, size_t num_paths, bool timed)
{
    return " of path " + std::to_string(path_index % num_paths) +
           (timed ? " in snapshot " + std::to_string(path_index / num_paths) : "");
}

} // namespace

Response::Response(std::vector<sample> gains, const response_shape& shape,
                   std::vector<double> delays_s, double update_rate_hz, bool repeat)
{
    check_range("update_rate_hz", update_rate_hz, 1e-9, 1e12);
    const double paths = static_cast<double>(shape.num_times) * shape.num_paths;
    const double count = paths * shape.num_tx * shape.num_rx;
    check_range("the number of gains", count, 1, max_gains);
    check_range("the length of gains", gains.size(), count, count, "the product of the shape");
    if (delays_s.size() != shape.num_paths && delays_s.size() != paths)
        refuse("the length of delays_s", text(delays_s.size()),
               text(shape.num_paths) + ", one for each path of gains, or a row for each time");
    for (size_t i = 0; i < gains.size(); ++i)
        if (const float size = std::abs(gains[i].real()) + std::abs(gains[i].imag());
            !(size <= max_gain))
            refuse("the size of gains" + place_of(i / shape.num_pairs(), shape.num_paths, true),
                   text(size), "a number up to 1e9");
    for (size_t i = 0; i < delays_s.size(); ++i)
        if (!(delays_s[i] >= 0 && delays_s[i] <= 1e6))
            refuse("delays_s" + place_of(i, shape.num_paths, delays_s.size() > shape.num_paths),
                   text(delays_s[i]), "from 0 to 1e6: no delay may be negative");
    d_arrays = std::make_shared<arrays>(
        arrays{shape, std::move(gains), std::move(delays_s), update_rate_hz, repeat});
}

Response::Response(const std::vector<std::vector<std::complex<double>>>& gains,
                   std::vector<double> delays_s, double update_rate_hz, bool repeat)
    : Response(joined_rows(gains), {gains.size(), gains.empty() ? 0 : gains[0].size()},
               std::move(delays_s), update_rate_hz, repeat)
{
}

const response_shape& Response::shape() const { return d_arrays->shape; }
const std::vector<sample>& Response::gains() const { return d_arrays->gains; }
const std::vector<double>& Response::delays_s() const { return d_arrays->delays_s; }
double Response::update_rate_hz() const { return d_arrays->update_rate_hz; }
bool Response::repeat() const { return d_arrays->repeat; }

double Response::duration_s() const
{
    return static_cast<double>(shape().num_times - (repeat() ? 0 : 1)) / update_rate_hz();
}

Response channel_controls::response(double /*duration_s*/, double /*update_rate_hz*/) const
{
    throw std::logic_error("this class of channel does not tell its response");
}

} // namespace gr::fading
