// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/response.h>

namespace gr::fading
{

/// Past this, the error between snapshots is over -45 dB.
inline constexpr double most_turns_per_snapshot = 1.0 / 9;

/// A Response's arrays by snapshot number, which goes round if it repeats.
class snapshots
{
public:
    snapshots(const Response& response, double samp_rate)
        : shape(response.shape()), d_response(response), d_gains(response.gains().data()),
          d_delays_s(response.delays_s().data()),
          d_delay_stride(response.delays_s().size() > shape.num_paths ? shape.num_paths : 0),
          d_samp_rate(samp_rate)
    {
    }

    const response_shape shape;
    const Response& response() const { return d_response; }

    /// One for each antenna pair.
    const sample* gains(size_t time, size_t path) const
    {
        return d_gains + (time % shape.num_times * shape.num_paths + path) * shape.num_pairs();
    }
    /// In samples.
    double delay(size_t time, size_t path) const
    {
        return d_delays_s[time % shape.num_times * d_delay_stride + path] * d_samp_rate;
    }
    /// Those from one snapshot to the next.
    size_t num_steps() const { return shape.num_times - (d_response.repeat() ? 0 : 1); }
    double move(size_t time, size_t path) const
    {
        return std::abs(delay(time + 1, path) - delay(time, path));
    }
    /// The delay of a path without gain means nothing.
    bool is_there(size_t time, size_t path) const;
    /// Whether a path is there, and moves as a smooth curve does, in up to four from `first`.
    bool is_smooth(size_t first, size_t path) const;
    /// Whether its step to the next snapshot is part of such a curve.
    bool slides(size_t time, size_t path) const;

private:
    Response d_response;
    const sample* d_gains;
    const double* d_delays_s;
    size_t d_delay_stride;
    double d_samp_rate;
};

/// How a response moves, found in one pass over it. Delays are in samples.
struct response_survey {
    /// A blend of snapshots follows a delay that moves this far between them, to -73 dB.
    static constexpr double small_step = 0.1;

    explicit response_survey(const snapshots& all);

    double least_delay;
    double most_delay = 0;
    bool delays_move = false;
    /// Some delay is not where its last one leads: a path has come, gone or changed its place.
    bool delays_jump = false;
    /// Most steps that are not small lie on smooth curves, so paths have to be followed.
    bool slides = false;
    /// The largest step of a delay that is small or slides.
    double step = 0;
    /// Cycles per snapshot of a tone that bends as the gains do: overall, and at the worst.
    double turns = 0;
    double worst_turns = 0;

private:
    void look_at_delays(const snapshots& all);
    void look_at_gains(const snapshots& all);
};

} // namespace gr::fading
