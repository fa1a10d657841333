// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fading/kernel/flat_channel.h>

#include "channel/flat_engine.h"
#include "channel/idle_settings.h"
#include "model/flat_law.h"
#include "process/knot_window.h"
#include "process/shadowing.h"

#include <algorithm>

namespace gr::fading
{
namespace
{

constexpr size_t flat_piece = 512;  // keeps the working arrays in the first-level cache
constexpr size_t slow_piece = 4096; // needs no arrays

class flat_engine final : public flat_fader
{
public:
    flat_engine(const flat_config& given, draws use, uint64_t shadow_seed)
        : flat_fader(given, facts{given.samp_rate, given.seed.value_or(0),
                                  static_cast<uint64_t>(given.redraw_samples)}),
          d_method(given.method, given.num_sinusoids, use),
          d_is_first_antenna(shadow_seed == given.seed),
          d_shadow_random(shadow_seed, purpose::shadowing)
    {
        retune();
        draw_line_of_sight();
        if (use == draws::stream)
            review(d_plain, said);
    }

    void process(const sample* const* in, sample* const* out, size_t count, sample* gains,
                 size_t width) override
    {
        for (size_t done = 0; done < count;) {
            const size_t now = make_piece(count - done);
            apply(in ? in[0] + done : nullptr, out[0] + done, now);
            if (gains) {
                sample* rows = gains + done * width;
                apply(nullptr, rows, now);
                for (size_t n = now; width > 1 && n-- > 0;) { // spread out, from the back
                    rows[n * width] = rows[n];
                    std::fill_n(rows + n * width + 1, width - 1, 0);
                }
            }
            done += now;
        }
    }

    void look(moment& seen) override
    {
        seen.delays.resize(1);
        sample* gain = &seen.gains.emplace_back();
        process(nullptr, &gain, 1, nullptr, 0);
    }

    void parts(sample* line_of_sight, sample* scatter_level, size_t count) override
    {
        follow_draw();
        for (size_t done = 0; done < count;) {
            const size_t now = std::min(count - done, flat_piece);
            make_line_of_sight(now);
            d_shadow.generate(d_weights.data(), now);
            for (size_t n = 0; n < now; ++n) {
                line_of_sight[done + n] = d_weights[n].real() * d_direct[n];
                scatter_level[done + n] = d_weights[n].imag();
            }
            d_los = d_los.after(now);
            time.advance(now);
            done += now;
        }
    }

    setting get(const std::string& name) override
    {
        const bool may_be_set =
            name == "k_factor" || name == "nakagami_m" || name == "shadow_sigma_db";
        return read(may_be_set ? fields_of(d_plain) : table(), name);
    }

    void skip(uint64_t count) override
    {
        time.advance(count);
        // A periodic redraw on the way restarts the shadowing and the line of sight.
        pass(std::min(count, time.samples_since_periodic_redraw()));
    }

    void begin_burst(uint64_t gap, const sample* const* /*in*/, size_t /*count*/) override
    {
        time.pause(gap);
        pass(gap);
    }

    std::unique_ptr<channel_engine> remade(draws use) override
    {
        return make_flat_fader(config, use);
    }

    void start_frame(uint64_t draw, size_t /*length*/) override
    {
        time.restart(draw);
        take_draw(draw);
    }

    void keep(state_archive& archive) override
    {
        archive.part("time", time);
        archive.part("clock", d_clock);
        archive.number("draw", d_draw);
        if (archive.restoring())
            take_draw(d_draw);
        archive.number("los_phase", d_los.phase);
        archive.part("shadowing", d_shadow);
    }

private:
    change plan(flat_config& next, const settings& /*changes*/) override
    {
        flat_config plain = resolved(next);
        review(plain, said);
        return [this, law = law_of(plain), plain]() mutable {
            std::swap(d_plain, plain);
            d_shadow.change(std::move(law), shadow_samples());
            retune();
        };
    }

    bool is_white() const { return d_method.kind == method::independent; }
    double shadow_samples() const { return is_white() ? 0 : config.shadow_time_s * is.samp_rate; }

    void retune()
    {
        d_clock.set_doppler(time.now(), config.doppler_hz / is.samp_rate);
        d_los.step = tone::from_turns(config.los_doppler_hz / is.samp_rate);
        d_los_is_filled = false;
    }

    // Without scatter the phase starts at 0, so that the channel can pass its input unchanged.
    void draw_line_of_sight()
    {
        d_los.phase = d_plain.k_factor == infinity && d_is_first_antenna
                          ? 0
                          : d_los_random.draw(d_draw).bits(0);
        d_los_is_filled = false;
    }

    void take_draw(uint64_t draw)
    {
        d_draw = draw;
        d_bank.redraw(draw, d_paths);
        d_window.forget();
        d_shadow.restart(d_shadow_random.draw(draw));
        draw_line_of_sight();
    }

    void follow_draw()
    {
        if (d_draw != time.draw())
            take_draw(time.draw());
    }

    void make_line_of_sight(size_t count)
    {
        if (is_white()) {
            d_los_random.draw(d_draw).add_phasors(time.now(), count, 1, nullptr, d_direct.data());
        } else if (d_los.step != 0) {
            std::fill_n(d_direct.begin(), count, 0);
            ops::add_tone(d_los, d_direct.data(), count);
        } else if (!d_los_is_filled) {
            ops::ramp(sample(turn(d_los.phase * 0x1p-64)), 0, d_direct.data(), flat_piece);
            d_los_is_filled = true;
        }
    }

    void pass(uint64_t count)
    {
        follow_draw();
        d_shadow.skip(count);
        d_los = d_los.after(count);
    }

    // Readies up to `count` samples for apply(), and returns how many.
    size_t make_piece(size_t count)
    {
        follow_draw();
        const bool scattered = d_plain.k_factor != infinity;
        d_slow = scattered && !is_white() && d_clock.rate() < slow_rate && d_los.step == 0 &&
                 d_shadow.is_slow();
        count = time.within_draw(d_slow ? d_shadow.within_ramp(std::min(count, slow_piece))
                                        : std::min(count, flat_piece));
        if (scattered)
            count = d_window.seek(d_clock, time.now(), count);
        if (d_plain.k_factor != 0)
            make_line_of_sight(count);
        if (d_slow) {
            d_ramp = d_shadow.take_ramp(count);
        } else {
            if (scattered)
                d_window.read(0, d_scatter.data());
            d_shadow.generate(d_weights.data(), count);
        }
        d_los = d_los.after(count);
        time.advance(count);
        return count;
    }

    void apply(const sample* in, sample* out, size_t count) const
    {
        if (bypass && in)
            std::copy_n(in, count, out);
        else if (bypass)
            std::fill_n(out, count, 1);
        else if (d_slow)
            multiply_by_spline(d_window.knots(0), d_window.place().fraction, d_clock.rate(),
                               d_direct[0], d_ramp, in, out, count);
        else
            ops::weigh_and_multiply(d_weights.data(), d_direct.data(), d_scatter.data(), in, out,
                                    count);
    }

    const method d_method;
    const bool d_is_first_antenna;
    flat_config d_plain = resolved(config);
    uint64_t d_draw = 0;

    const random_stream d_shadow_random;
    shadowing d_shadow{d_shadow_random, law_of(d_plain), shadow_samples()};

    const std::vector<gain_model> d_paths{{config.spectrum}};
    gain_bank d_bank{is.seed, d_method, d_paths};
    knot_window d_window{1, is_white(), [this](auto... stretch) { d_bank.fill(stretch...); }};
    knot_clock d_clock;

    const random_stream d_los_random{is.seed, purpose::line_of_sight};
    tone d_los;
    bool d_los_is_filled = false;

    // The present piece: one ramp if everything is slow, and else an array for each part.
    bool d_slow = false;
    weight_ramp d_ramp;
    sample_buffer d_weights = sample_buffer(flat_piece);
    sample_buffer d_direct = sample_buffer(flat_piece);
    sample_buffer d_scatter = sample_buffer(flat_piece);
};

} // namespace

std::unique_ptr<flat_fader> make_flat_fader(const flat_config& config, draws use,
                                            std::optional<uint64_t> shadow_seed)
{
    return std::make_unique<flat_engine>(config, use,
                                         shadow_seed.value_or(config.seed.value_or(0)));
}

kernel::flat_channel::flat_channel(const flat_config& config)
    : basic_channel(make_flat_fader(seeded(config), draws::stream))
{
}

} // namespace gr::fading
