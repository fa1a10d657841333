// SPDX-License-Identifier: GPL-3.0-or-later
#include "process/gain_bank.h"
#include "process/knot_window.h"
#include "process/spectrum_cells.h"

#include <algorithm>

namespace gr::fading
{

gain_bank::gain_bank(uint64_t seed, const method& how, const std::vector<gain_model>& paths,
                     pair_weights pairs)
    : d_method(how), d_weights(std::move(pairs)), d_pairs(d_weights.los.size()),
      d_unmixed(knot_window::length)
{
    const size_t gains = paths.size() * d_pairs;
    check_range("the number of paths or taps, times antenna pairs,", gains, 1, max_gains);
    if (how.uses_sinusoids() && !paths.front().echo_doppler_ratio)
        check_range("num_sinusoids times the number of gains", gains * how.num_sinusoids, 1,
                    1 << 20);

    std::map<const Spectrum::cells*, std::shared_ptr<doppler_filter>> filters;
    std::vector<std::shared_ptr<const knot_predictor>> predictors;
    for (const gain_model& model : paths) {
        const auto [found, is_new] = filters.try_emplace(&model.spectrum.table());
        auto& filter = found->second;
        if (is_new) {
            check_spectrum(how, model.spectrum);
            d_curvature = std::max(d_curvature, std::pow(found->first->moment(4), 0.25));
        }
        const bool brief = how.kind == method::gaussian && how.use == draws::frames;
        const bool gaussian = how.kind == method::gaussian && !brief && model.scatter_amplitude > 0;
        if (gaussian && !filter)
            filter = std::make_shared<doppler_filter>(model.spectrum);
        if (brief)
            predictors.insert(predictors.end(), d_pairs, knot_predictor::of(model.spectrum));
        d_paths.push_back({static_cast<float>(model.scatter_amplitude),
                           !model.los_phase,
                           random_stream(seed, purpose::line_of_sight, d_paths.size()),
                           {}});
        for (size_t pair = 0; pair < d_pairs; ++pair) {
            const random_stream random(seed,
                                       how.uses_sinusoids() ? purpose::sinusoids : purpose::scatter,
                                       d_sources.size());
            d_sources.push_back({random, {}, {}});
            if (gaussian)
                d_sources.back().gaussian.emplace(filter, random);
        }
    }
    if (!predictors.empty())
        d_brief.emplace(std::move(predictors), random_stream(seed, purpose::frame_scatter));
    redraw(0, paths);
}

void gain_bank::redraw(uint64_t draw, const std::vector<gain_model>& paths)
{
    d_draw = draw;
    if (d_brief)
        d_brief->redraw(draw);
    for (size_t p = 0; p < paths.size(); ++p) {
        const gain_model& model = paths[p];
        path& now = d_paths[p];
        const uint64_t fixed = tone::from_turns(model.los_phase.value_or(0));
        if (d_method.kind == method::independent || model.los_amplitude == 0)
            now.los = {fixed, 0, static_cast<float>(model.los_amplitude)};
        else
            now.los = knot_tone(model.los_doppler_ratio,
                                model.los_phase ? fixed : now.los_random.draw(draw).bits(0),
                                model.los_amplitude);
        for (size_t gain = p * d_pairs; gain < (p + 1) * d_pairs && !d_brief; ++gain) {
            source& from = d_sources[gain];
            const random_stream random = from.random.draw(draw);
            from.tones.clear();
            if (from.gaussian)
                from.gaussian->restart(random);
            else if (model.echo_doppler_ratio)
                from.tones.push_back(knot_tone(*model.echo_doppler_ratio, random.bits(0), 1));
            else if (d_method.uses_sinusoids() && model.scatter_amplitude > 0)
                draw_sinusoids(d_method, model.spectrum, gain, random, from.tones);
        }
    }
}

void gain_bank::add_scatter(size_t gain, uint64_t first, size_t count, float amplitude, sample* out)
{
    source& from = d_sources[gain];
    if (from.gaussian)
        from.gaussian->add_knots(first, count, amplitude, out);
    else if (d_brief)
        d_brief->add_knots(gain, first, count, amplitude, out);
    else if (d_method.kind == method::independent)
        from.random.draw(d_draw).add_normals(first, count, amplitude, out, out);
    for (tone wave : from.tones) {
        wave.amplitude *= amplitude;
        ops::add_tone(wave.after(first), out, count);
    }
}

void gain_bank::fill(uint64_t first, size_t count, sample* rows, size_t stride)
{
    if (d_brief)
        d_brief->reach(first, count);
    for (size_t p = 0; p < d_paths.size(); ++p, rows += d_pairs * stride) {
        const path& now = d_paths[p];
        std::fill_n(rows, count, 0);
        if (now.los.amplitude > 0 && d_method.kind == method::independent && now.random_los_phase)
            now.los_random.draw(d_draw).add_phasors(first, count, now.los.amplitude, rows, rows);
        else if (now.los.step == 0 && now.los.phase == 0)
            std::fill_n(rows, count, now.los.amplitude);
        else if (now.los.amplitude > 0)
            ops::add_tone(now.los.after(first), rows, count);
        // The first pair's share is always 1.
        for (size_t pair = 1; pair < d_pairs; ++pair) {
            std::fill_n(rows + pair * stride, count, 0);
            if (now.los.amplitude > 0)
                ops::add_scaled(d_weights.los[pair], rows, rows + pair * stride, count);
        }

        if (d_pairs == 1) {
            add_scatter(p, first, count, now.scatter_amplitude, rows);
            continue;
        }
        for (size_t column = 0; column < d_pairs; ++column) {
            std::fill_n(d_unmixed.begin(), count, 0);
            add_scatter(p * d_pairs + column, first, count, now.scatter_amplitude,
                        d_unmixed.data());
            for (size_t pair = 0; pair < d_pairs; ++pair)
                if (const sample weight = d_weights.mixing[pair * d_pairs + column];
                    weight != sample(0))
                    ops::add_scaled(weight, d_unmixed.data(), rows + pair * stride, count);
        }
    }
}

} // namespace gr::fading
