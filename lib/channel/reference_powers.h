// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "channel/diversity.h"
#include "channel/spread_fader.h"

namespace gr::fading
{

/// A scenario's desired and interference power, from its links' gains. With multipath they are
/// means over frequencies, each combined on its own, and are held while the channel hardly moves.
class reference_powers
{
public:
    /// For pieces of up to `piece` samples.
    reference_powers(size_t num_links, size_t num_rx, size_t piece, bool spread);

    void tune(const scenario_config& config, const std::vector<float>& amplitudes);
    /// The gains have jumped.
    void forget() { d_held_until = 0; }

    /// Whether the next piece needs the gains. May shorten it.
    bool wants_gains(uint64_t now, size_t& count) const;
    /// Without multipath: where the piece's gains of one link at one antenna go.
    sample* gains(size_t index) { return d_gains[index].data(); }
    /// With it: that fader's gains at the piece's one sample.
    void take_response(size_t index, const spread_fader& fader, const sample* gains);
    /// The piece's powers. Either may be null.
    void give(uint64_t now, bool took_gains, float* desired, float* interference, size_t count);

    void keep(state_archive& archive);

private:
    const bool d_spread;
    std::vector<sample_buffer> d_gains; // against time, or with multipath against frequency
    diversity_receiver d_receiver;

    double d_band = 1; // over samp_rate
    size_t d_num_frequencies = 1;
    uint64_t d_hold = 1;
    uint64_t d_held_until = 0;
    std::array<std::vector<float>, 2> d_powers; // desired and interference, against frequency
    std::array<double, 2> d_means = {};
};

} // namespace gr::fading
