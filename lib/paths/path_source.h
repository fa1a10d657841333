// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "paths/chords.h"
#include "paths/knot_blend.h"
#include "paths/pulse.h"

#include <gnuradio/fading/controls.h>

namespace gr::fading
{

/// A delay and a gain that all paths share, and that are too large or too quick for knots: those
/// of a trajectory. Each is a curve against the sample number.
struct common_motion {
    chords delay; ///< in samples
    chords turns;
    chords amplitude;
    double longest_delay;
    double passband;
};

/// The paths at one sample, for those who look at a channel from outside.
struct moment {
    std::vector<double> delays; ///< in samples
    std::vector<sample> gains;  ///< for each of those, one for each pair of antennas
};

/// All that the filter knows of a model: at each knot, each path's delay, and its gain for each
/// pair of antennas. Gain number (path x num_tx + tx) x num_rx + rx belongs to that path and pair.
/// Knots are those of a cubic B-spline, knots_per_cycle to a Doppler cycle, and sample 0 lies on
/// knot 1; unless the source has a knot_rate, and keeps its own time. A source sets the members
/// when it is made.
class path_source
{
public:
    virtual ~path_source() = default;

    /// Writes `count` knots of each gain, from knot `first` on, into rows that are `stride` apart.
    /// Any stretch may be asked for, and must always come out the same.
    virtual void gains(uint64_t first, size_t count, sample* rows, size_t stride) = 0;
    /// If delays_move: sets `delays` to those at this knot.
    virtual void move_delays(uint64_t /*knot*/) {}
    /// Takes the draw of this number, which may have other delays.
    virtual void redraw(uint64_t /*draw*/) {}

    /// With a knot_rate: what makes the paths at this sample.
    virtual knot_blend blend(uint64_t /*position*/) const { return {}; }
    /// With a knot_rate: the last sample up to this one at which the gains have a corner, and the
    /// next. A jump is two corners in a row.
    virtual std::pair<uint64_t, uint64_t> corners(uint64_t /*position*/) const
    {
        return {0, UINT64_MAX};
    }

    /// Each path's delay, as pulse::place() gives it. With none, the input passes straight on.
    std::vector<branch> delays;
    bool delays_move = false;
    /// A path may be far from where it was at the knot before.
    bool delays_jump = false;
    /// No delay ever has a tap before `earliest`, or from `length` on.
    size_t earliest = 0;
    size_t length = 1;
    /// The tap of a delay of 0.
    size_t latency = 0;
    size_t num_tx = 1;
    size_t num_rx = 1;

    /// The Doppler frequency, over the channel's, of a tone that bends as sharply as the worst
    /// gain.
    double curvature = 1;
    /// Knots per sample, of a source that keeps its own time; else 0.
    double knot_rate = 0;
    /// With a knot_rate: nothing changes between corners.
    bool still = false;
    /// There is a knot for each sample, which is that sample's gain.
    bool white = false;
    /// Whether a user is shown the paths' gains, or else the taps.
    bool shows_paths = true;
    /// That of the interpolator, or 0 if the taps are those of a symbol's pulse.
    double passband = 0.8;
    /// The samples that a draw lasts; 0 for ever.
    uint64_t redraw_samples = 0;
    /// The same in all sources that one channel has in turn.
    std::shared_ptr<common_motion> motion;

    size_t num_pairs() const { return num_tx * num_rx; }
    /// The delay, in samples, of what a user is shown as this gain of one antenna pair.
    double delay_of(size_t shown) const
    {
        return shows_paths ? delays[shown].delay
                           : static_cast<double>(shown) - static_cast<double>(latency);
    }
};

} // namespace gr::fading
