// SPDX-License-Identifier: GPL-3.0-or-later
#include "outage/trials.h"
#include "base/flush_denormals.h"
#include "outage/batch.h"

#include <algorithm>
#include <stdexcept>

namespace gr::fading::outage
{
namespace
{

random_stream stream_for(purpose part, uint64_t seed, uint32_t place, uint32_t copy = 0)
{
    return random_stream(seed, purpose::trials, place + (copy << 16))
        .draw(static_cast<uint64_t>(part));
}

// The caller checks the values; this guards the indexing.
void check_sizes(const experiment& setup, size_t shadowed)
{
    const auto fits = [&](const auto& row) { return row.size() == shadowed; };
    const auto too_short = [](const link& one) {
        return one.gain_table.size() == 1 || one.fading_table.size() == 1;
    };
    if (setup.links.empty() || std::any_of(setup.links.begin(), setup.links.end(), too_short) ||
        !(setup.mixing.empty() || fits(setup.mixing)) ||
        !std::all_of(setup.mixing.begin(), setup.mixing.end(), fits) ||
        !std::all_of(setup.centres.begin(), setup.centres.end(), fits) ||
        setup.shares.size() != setup.centres.size())
        throw std::invalid_argument("the sizes of links, mixing, centres and shares do not agree");
}

/// Calls `use` on each batch, with a weight of 0 for the trials that were not asked for.
template <class Use>
void for_each_batch(batch& trials, uint64_t first, uint64_t count, Use use)
{
    const flush_denormals flush;
    while (count > 0) {
        const size_t begin = first % batch_size;
        const size_t now = std::min<uint64_t>(count, batch_size - begin);
        trials.first = first - begin;
        draw_shadowing(trials);
        if (trials.setup.branches == 1 || trials.setup.combining == combiner::selection)
            draw_fading(trials);
        else
            draw_combined(trials);
        std::fill_n(trials.weight.data(), begin, 0.0F);
        std::fill_n(trials.weight.data() + begin + now, batch_size - begin - now, 0.0F);
        use();
        first += now;
        count -= now;
    }
}

} // namespace

link_batch::link_batch(const experiment& setup, uint32_t place)
    : shape(setup.links[place].shape),
      fading_table(setup.links[place].fading_table.empty() ? nullptr
                                                           : &setup.links[place].fading_table),
      shadow_stream(stream_for(purpose::shadowing, setup.seed, place)),
      activity_stream(stream_for(purpose::shadowing, setup.seed, place, 1))
{
    for (uint32_t antenna = 0; antenna < spare_antennas * setup.branches; ++antenna) {
        scatter_streams.push_back(stream_for(purpose::scatter, setup.seed, place, antenna));
        phase_streams.push_back(stream_for(purpose::line_of_sight, setup.seed, place, antenna));
    }
}

batch::batch(const experiment& given)
    : setup(given), centre_stream(stream_for(purpose::trials, given.seed, 0))
{
    if (setup.branches < 1 || setup.branches > max_branches)
        throw std::invalid_argument("branches must be from 1 to 8");
    for (uint32_t place = 0; place < setup.links.size(); ++place) {
        links.emplace_back(setup, place);
        if (setup.links[place].shadowed())
            shadowed.push_back(place);
    }
    check_sizes(setup, shadowed.size());
    normals.resize(shadowed.size());
    apparent = links;
    if (setup.coherent && links.size() > 2)
        apparent.erase(apparent.begin() + 2, apparent.end());
    for (size_t i = 1; i < apparent.size(); ++i) {
        // A Nakagami link uses up its own normals, so the scatter beside it needs others.
        for (uint32_t antenna = 0;
             links[i].fading_table && antenna < apparent[i].scatter_streams.size(); ++antenna)
            apparent[i].scatter_streams[antenna] =
                stream_for(purpose::noise, setup.seed, i, antenna);
        apparent[i].shape = 1;
        apparent[i].fading_table = nullptr;
    }
}

tally run(const experiment& setup, uint64_t first, uint64_t count)
{
    batch trials(setup);
    tally total;
    for_each_batch(trials, first, count, [&] { add_up(trials.weight, total); });
    return total;
}

std::vector<centre_tally> survey(const experiment& setup, uint64_t first, uint64_t count)
{
    batch trials(setup);
    std::vector<centre_tally> found(
        std::max<size_t>(setup.centres.size(), 1),
        {{}, std::vector<double>(trials.normals.size()), std::vector<double>(trials.links.size())});
    for_each_batch(trials, first, count, [&] {
        for (size_t n = 0; n < batch_size; ++n) {
            const double weight = trials.weight[n];
            if (weight == 0)
                continue;
            centre_tally& own = found[trials.centre[n]];
            own.events += 1;
            own.weights += weight;
            own.squares += weight * weight;
            for (size_t d = 0; d < own.normals.size(); ++d)
                own.normals[d] += weight * trials.normals[d][n];
            for (size_t i = 0; i < own.on.size(); ++i)
                own.on[i] += weight * trials.links[i].on[n];
        }
    });
    return found;
}

} // namespace gr::fading::outage
