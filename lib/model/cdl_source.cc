// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/cdl_source.h"
#include "process/gain_bank.h"
#include "process/knot_window.h"

#include <algorithm>
#include <numeric>

namespace gr::fading
{
namespace
{

constexpr size_t rays_per_cluster = 20;

// Table 7.5-3, in units of the cluster's spread
double ray_offset(size_t ray)
{
    constexpr double sizes[] = {0.0447, 0.1413, 0.2492, 0.3715, 0.5129,
                                0.6797, 0.8844, 1.1481, 1.5195, 2.1551};
    return ray % 2 ? -sizes[ray / 2] : sizes[ray / 2];
}

const standard_row& cdl_named(const std::string& name)
{
    const auto& table = standard_table("cdl_profiles");
    const standard_row* row = row_named(table, name);
    if (!row)
        refuse("profile", "'" + name.substr(0, 80) + "'", "one of " + joined(names_in(table)));
    return *row;
}

// A line of sight joins the first cluster.
Profile clusters_of(const standard_row& table, const cdl_config& config)
{
    std::vector<double> delays_s = table.numbers.at("delays_over_rms");
    // The longest delay is 21 times as much.
    check_range("rms_delay_s", config.rms_delay_s, 0, 5e4 / std::max(config.samp_rate, 1.0),
                "50,000 samples");
    for (double& delay : delays_s)
        delay *= config.rms_delay_s;
    std::vector<double> powers_db = table.numbers.at("powers_db");
    std::vector<double> k_factors(powers_db.size());
    k_factors[0] = power_from_db(table.number("los_power_db", -infinity) - powers_db[0]);
    powers_db[0] += db_from_power(1 + k_factors[0]);
    return {delays_s, powers_db, {k_factors}};
}

} // namespace

cdl_source::cdl_source(const cdl_config& config, draws /*use*/)
    : d_table(cdl_named(config.profile)), d_clusters(clusters_of(d_table, config)),
      d_reverse(config.reverse), d_travel(config.direction_deg, 90),
      d_random(config.seed.value_or(0), purpose::rays), d_base(config.tx_array),
      d_handset(config.rx_array), d_wave(knot_window::length)
{
    size_t angle = 0;
    for (const char* key : {"aod_deg", "zod_deg", "aoa_deg", "zoa_deg"})
        d_centres[angle++] = &d_table.numbers.at(key);
    num_tx = (d_reverse ? d_handset : d_base).size();
    num_rx = (d_reverse ? d_base : d_handset).size();
    check_range("the number of clusters, times antenna pairs,",
                d_clusters.delays_s().size() * num_pairs(), 1, gain_bank::max_gains);
    const pulse shape = pulse::bandlimited(passband = config.passband);
    latency = shape.latency();
    redraw_samples = config.redraw_samples;
    for (const double delay_s : d_clusters.delays_s()) {
        shape.place(delay_s * config.samp_rate, delays.emplace_back());
        length = std::max(length, delays.back().end());
    }
    if (config.normalize)
        d_scale = 1 / std::sqrt(mean_power());
    redraw(0);
}

double cdl_source::doppler_hz(const cdl_config& config)
{
    const double doppler_hz = config.carrier_hz * config.speed_m_s / light_m_s;
    check_range("the Doppler of carrier_hz and speed_m_s", doppler_hz, 0, config.samp_rate / 2,
                "half of samp_rate");
    return doppler_hz;
}

double cdl_source::angle_deg(size_t cluster, size_t angle, double offset) const
{
    return (*d_centres[angle])[cluster] + d_spreads[angle] * offset;
}

// Over all pairs of antennas and all draws, in which the two ends are shuffled apart.
double cdl_source::mean_power()
{
    double total = 0;
    for (size_t n = 0; n < delays.size(); ++n) {
        std::array<panel_antennas::field, 2> squares = {};
        for (const size_t end : {0, 1}) {
            panel_antennas& panel = end ? d_handset : d_base;
            for (size_t a = 0; a < rays_per_cluster; ++a) {
                for (size_t z = 0; z < rays_per_cluster; ++z) {
                    panel.face({angle_deg(n, 2 * end, ray_offset(a)),
                                angle_deg(n, 2 * end + 1, ray_offset(z))},
                               false);
                    for (size_t i = 0; i < 2 * panel.num_slants(); ++i)
                        squares[end][i % 2] +=
                            std::pow(panel.field_of(i / 2)[i % 2] / rays_per_cluster, 2) /
                            panel.num_slants();
                }
            }
        }
        const auto& [from, to] = squares;
        total += power_from_db(d_clusters.powers_db()[n]) *
                 scattered_share(d_clusters.k_factors()[n]) *
                 (from[0] * to[0] + from[1] * to[1] +
                  d_leak * d_leak * (from[0] * to[1] + from[1] * to[0]));
    }
    redraw(0); // whose first ray is the line of sight
    for (size_t pair = 0; d_clusters.k_factors()[0] > 0 && pair < num_pairs(); ++pair)
        total += std::norm(d_weights[pair]) / num_pairs();
    return total;
}

void cdl_source::add_ray(size_t cluster, const std::array<double, 4>& offsets,
                         const coupling& matrix, double amplitude)
{
    const direction arrival(angle_deg(cluster, 2, offsets[2]), angle_deg(cluster, 3, offsets[3]));
    d_base.face({angle_deg(cluster, 0, offsets[0]), angle_deg(cluster, 1, offsets[1])});
    d_handset.face(arrival);
    d_rays.push_back({cluster, knot_tone(dot(arrival.along, d_travel.along), 0, 1)});
    for (size_t pair = 0; pair < num_pairs(); ++pair) {
        const size_t s = d_reverse ? pair % num_rx : pair / num_rx;
        const size_t u = d_reverse ? pair / num_rx : pair % num_rx;
        const auto& from = d_base.field_of(d_base.slant_of(s));
        const auto& to = d_handset.field_of(d_handset.slant_of(u));
        const std::complex<double> coupled = to[0] * (matrix[0] * from[0] + matrix[1] * from[1]) +
                                             to[1] * (matrix[2] * from[0] + matrix[3] * from[1]);
        d_weights.emplace_back(d_scale * amplitude * coupled * d_base.phase_of(s) *
                               d_handset.phase_of(u));
    }
}

void cdl_source::redraw(uint64_t draw)
{
    const random_stream random = d_random.draw(draw);
    uint64_t drawn = 0;
    d_rays.clear();
    d_weights.clear();
    for (size_t n = 0; n < delays.size(); ++n) {
        const double power = power_from_db(d_clusters.powers_db()[n]);
        const double scattered = scattered_share(d_clusters.k_factors()[n]);
        if (scattered < 1)
            add_ray(n, {}, {1, 0, 0, -1}, std::sqrt(power * (1 - scattered)));
        // Shuffling three of the four lists of angles pairs them all at random.
        std::array<std::array<size_t, rays_per_cluster>, 4> orders = {};
        for (size_t angle = 0; angle < 4; ++angle) {
            std::iota(orders[angle].begin(), orders[angle].end(), 0);
            for (size_t m = 1; angle > 0 && m < rays_per_cluster; ++m)
                std::swap(orders[angle][m], orders[angle][random.bits(drawn++) % (m + 1)]);
        }
        for (size_t m = 0; m < rays_per_cluster; ++m) {
            std::array<double, 4> offsets = {};
            coupling matrix = {1, d_leak, d_leak, 1};
            for (size_t i = 0; i < 4; ++i) {
                offsets[i] = ray_offset(orders[i][m]);
                matrix[i] *= turn(random.uniform(drawn++));
            }
            add_ray(n, offsets, matrix, std::sqrt(power * scattered / rays_per_cluster));
        }
    }
}

void cdl_source::gains(uint64_t first, size_t count, sample* rows, size_t stride)
{
    const size_t pairs = num_pairs();
    for (size_t gain = 0; gain < delays.size() * pairs; ++gain)
        std::fill_n(rows + gain * stride, count, 0);
    for (size_t r = 0; r < d_rays.size(); ++r) {
        std::fill_n(d_wave.begin(), count, 0);
        ops::add_tone(d_rays[r].wave.after(first), d_wave.data(), count);
        for (size_t pair = 0; pair < pairs; ++pair)
            ops::add_scaled(d_weights[r * pairs + pair], d_wave.data(),
                            rows + (d_rays[r].cluster * pairs + pair) * stride, count);
    }
}

} // namespace gr::fading
