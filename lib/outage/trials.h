// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/api.h>

#include <cstddef>
#include <cstdint>
#include <vector>

// Monte Carlo trials of "desired power < interference + noise", plain or importance-sampled.
// Exported for the Python binding only.
namespace gr::fading::outage
{

/// A gain table spans this many standard deviations to either side.
inline constexpr float table_reach = 16;

/// A gain of direct + scatter x (a unit complex normal), before shadowing.
struct link {
    float direct = 0;
    float scatter = 0;
    /// ln(shadowing's power gain) is sigma z for a standard normal z, or read from the table.
    float sigma = 0;
    std::vector<float> gain_table = {};
    bool scatter_is_shadowed = true;
    /// With a table the link is Nakagami's: it has no direct part, and its power is scatter^2 times
    /// a gamma variable of this shape. The table holds ln(that variable / shape) against a normal.
    float shape = 1;
    std::vector<float> fading_table = {};
    /// The chance that it is on, and the chance with which the trials draw it so.
    double activity = 1;
    double drawn_activity = 1;

    bool shadowed() const { return sigma > 0 || !gain_table.empty(); }
};

using matrix = std::vector<std::vector<float>>;

inline constexpr size_t max_branches = 8;
enum class combiner : uint8_t { maximal_ratio, selection, optimum };

struct experiment {
    /// The desired link, then the interferers. They and the noise include the protection ratio.
    std::vector<link> links;
    float noise_power = 0;
    bool coherent = false;
    /// From independent normals to the z of each shadowed link; empty if those are independent.
    matrix mixing = {};
    uint64_t seed = 0;
    /// Antennas. Each has its own fast fading and noise; shadowing and activity are common.
    size_t branches = 1;
    combiner combining = combiner::maximal_ratio;

    /// The independent normals are drawn about one of these centres, picked by its share.
    matrix centres = {};
    std::vector<float> shares = {};
    /// Tilts the scatter of every link towards outage, anew for each trial's shadowing.
    bool tilted = false;
    /// Draws the desired link with its Rice factor times this (Ajridi 1993, eq. 48).
    float beta = 1;
};

/// Of the trials in outage: their number, and the sums of their weights and squared weights.
struct tally {
    uint64_t events = 0;
    double weights = 0;
    double squares = 0;
};

/// The trials in outage that were drawn about one centre, and the weighted sum of their normals.
struct centre_tally : tally {
    std::vector<double> normals;
    std::vector<double> on; // for each link, the weights of the trials in which it was on
};

/// Trial n depends on the experiment and n alone.
FADING_API tally run(const experiment& setup, uint64_t first, uint64_t count);
/// As run(), centre by centre, to find better centres.
FADING_API std::vector<centre_tally> survey(const experiment& setup, uint64_t first,
                                            uint64_t count);

} // namespace gr::fading::outage
