// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/controls.h>

namespace gr::fading
{

/// The sizes of a Response's gains, whose last index is the fastest.
struct response_shape {
    size_t num_times = 1;
    size_t num_paths = 1;
    size_t num_tx = 1;
    size_t num_rx = 1;
    /// Whether Python shows the last two, if both are 1.
    bool has_antenna_axes = false;

    size_t num_pairs() const { return num_tx * num_rx; }
};

/// Paths' gains and delays against time. It never changes, and copies share their arrays.
class FADING_API Response
{
public:
    static constexpr size_t max_gains = size_t{1} << 27;

    /// Snapshot k is at the time k / update_rate_hz. `delays_s` is (path) or (time, path). With
    /// `repeat` the first snapshot follows the last, one interval later.
    Response(std::vector<sample> gains, const response_shape& shape, std::vector<double> delays_s,
             double update_rate_hz, bool repeat = false);
    /// For one antenna at each end, with a row of gains for each time.
    Response(const std::vector<std::vector<std::complex<double>>>& gains,
             std::vector<double> delays_s, double update_rate_hz, bool repeat = false);

    const response_shape& shape() const;
    const std::vector<sample>& gains() const;
    const std::vector<double>& delays_s() const;
    double update_rate_hz() const;
    bool repeat() const;
    /// From the first snapshot to the last, or one period.
    double duration_s() const;

private:
    struct arrays;
    std::shared_ptr<const arrays> d_arrays;
};

class FADING_API replay_reading_controls : public virtual channel_controls
{
public:
    /// The one that was set last.
    Response response() const { return take<Response>("response"); }
    using channel_controls::response;
};

} // namespace gr::fading
