// SPDX-License-Identifier: GPL-3.0-or-later
#include "channel/record_response.h"

namespace gr::fading
{
namespace
{

// The moments of four samples in a row, at places that only move forward.
class moment_window
{
public:
    explicit moment_window(channel_engine& engine) : d_engine(&engine) {}

    void reach(uint64_t first)
    {
        if (first > d_next) {
            d_engine->skip(first - d_next);
            d_next = first;
        }
        for (; d_next < first + 4; ++d_next) {
            moment& seen = d_moments[d_next % 4];
            seen.delays.clear();
            seen.gains.clear();
            d_engine->look(seen);
        }
    }
    const moment& operator[](uint64_t position) const { return d_moments[position % 4]; }

private:
    channel_engine* d_engine;
    std::array<moment, 4> d_moments;
    uint64_t d_next = 0;
};

} // namespace

Response record_response(channel_engine& engine, double duration_s, double update_rate_hz)
{
    const double rate = engine.is.samp_rate;
    check_range("update_rate_hz", update_rate_hz, 1e-9, rate, "samp_rate");
    check_range("duration_s", duration_s, 0, 0x1p52 / rate);
    const double step = rate / update_rate_hz;
    const auto count = static_cast<size_t>(std::ceil(duration_s * update_rate_hz - 1e-9) + 1);

    engine.skip(engine.hidden_delay());
    moment_window window(engine);
    window.reach(0);
    const size_t paths = window[0].delays.size();
    const size_t width = window[0].gains.size();
    check_range("duration_s x update_rate_hz x the gains of one snapshot",
                static_cast<double>(count) * width, 1, Response::max_gains);
    std::vector<sample> gains(count * width);
    std::vector<double> delays_s;
    std::vector<double> row(paths);
    for (size_t k = 0; k < count; ++k) {
        const double place = k * step;
        const knot_blend blend = lagrange_blend(place);
        window.reach(blend.first);
        const auto before = static_cast<uint64_t>(place);
        for (size_t i = 0; i < width; ++i) {
            for (size_t knot = 0; knot < 4; ++knot)
                gains[k * width + i] +=
                    window[blend.first + knot].gains[i] * static_cast<float>(blend.weights[knot]);
        }
        for (size_t p = 0; p < paths; ++p) {
            const double from = window[before].delays[p];
            const double move = window[before + 1].delays[p] - from;
            const double share = std::abs(move) < 0.1 ? place - before : std::round(place - before);
            row[p] = std::max(from + share * move, 0.0) / rate;
        }
        // One row does for as long as no delay has moved.
        if (k > 0 && delays_s.size() == paths && row == delays_s)
            continue;
        for (size_t i = delays_s.size(); i < k * paths; ++i)
            delays_s.push_back(delays_s[i - paths]);
        delays_s.insert(delays_s.end(), row.begin(), row.end());
    }
    const size_t num_rx = engine.is.num_outputs;
    return {std::move(gains),
            {count, paths, engine.num_tx(), num_rx},
            std::move(delays_s),
            update_rate_hz};
}

} // namespace gr::fading
