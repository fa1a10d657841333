// SPDX-License-Identifier: GPL-3.0-or-later
#include "paths/pulse.h"
#include "base/checks.h"
#include "paths/interpolator.h"

#include <algorithm>
#include <numeric>

namespace gr::fading
{

pulse pulse::bandlimited(double passband)
{
    const interpolator shape(passband);
    return {shape, shape.half_span()};
}

pulse pulse::root_raised_cosine(double rolloff, size_t half_span)
{
    // A raised cosine as two sincs, which has no 0 / 0.
    return {[rolloff](double t) {
                return sinc(t) * pi / 4 * (sinc(rolloff * t + 0.5) + sinc(rolloff * t - 0.5));
            },
            half_span};
}

// Straight lines between the lags are exact for a pulse held per sample.
pulse pulse::matched(const std::vector<double>& taps, size_t per_symbol)
{
    check_range("the length of pulse_taps", taps.size(), 1, 32 * per_symbol);
    std::vector<double> lags(taps.size() + 1);
    for (size_t lag = 0; lag < taps.size(); ++lag)
        lags[lag] = std::inner_product(taps.begin() + lag, taps.end(), taps.begin(), 0.0);
    check_range("the energy of pulse_taps", lags[0], 1e-30, 1e30);
    const auto shape = [lags, per_symbol](double t) {
        const double place = std::abs(t) * per_symbol;
        const auto i = static_cast<size_t>(place);
        return i + 1 < lags.size() ? (lags[i] + (place - i) * (lags[i + 1] - lags[i])) / lags[0]
                                   : 0;
    };
    return {shape, (taps.size() + per_symbol - 1) / per_symbol, 1.0 / per_symbol};
}

void pulse::place(double delay, branch& path) const
{
    // A delay that rounding moved off the grid would cost a whole interpolator.
    if (std::abs(delay - std::round(delay)) < 1e-7)
        delay = std::round(delay);
    path.delay = delay;
    path.first = static_cast<size_t>(delay);
    path.taps.clear();
    for (size_t k = path.first, end = k + span(); k < end; ++k) {
        const double t = static_cast<double>(k) - static_cast<double>(latency()) - delay;
        const double tap = std::abs(t) < d_half_span ? d_shape(t) : 0;
        if (path.taps.empty() && std::abs(tap) < 1e-14)
            ++path.first;
        else
            path.taps.push_back(tap);
    }
    while (!path.taps.empty() && std::abs(path.taps.back()) < 1e-14)
        path.taps.pop_back();
}

} // namespace gr::fading
