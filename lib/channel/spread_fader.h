// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "channel/flat_engine.h"
#include "channel/idle_settings.h"
#include "channel/path_engine.h"

namespace gr::fading
{

/// One link to one antenna: a(t) x line of sight at delay 0 + b(t) x scatter, where shadowing moves
/// a and b. The scatter is flat, or spread by a profile. The members are as in channel_engine.
class spread_fader
{
public:
    struct setup {
        flat_config flat;
        /// For prepare(): only if it changes, in a fader that was made with one.
        std::optional<Profile> profile;
    };
    static constexpr size_t piece = 4096;

    spread_fader(const setup& given, double passband, draws use, uint64_t shadow_seed);

    size_t latency() const { return d_paths ? d_paths->is.latency : 0; }
    size_t num_gains() const { return d_paths ? d_paths->num_gains() : 1; }
    /// In samples.
    double delay_of(size_t gain) const;
    /// The gain at delay 0, or num_gains() if there is none.
    size_t direct_gain() const;

    /// Takes up to `piece` samples. `gains`, unless null, gets num_gains() for each.
    void process(const sample* in, sample* out, size_t count, sample* gains);
    void look(moment& seen);
    void skip(uint64_t count);
    void begin_burst(uint64_t gap, const sample* in, size_t count);
    void redraw();
    setting get(const std::string& name) { return d_flat->get(name); }
    channel_engine::change prepare(setup next);
    void start_frame(uint64_t draw, size_t length);
    void keep(state_archive& archive);

private:
    std::unique_ptr<flat_fader> d_flat;

    // With a profile
    std::unique_ptr<model_engine<wssus_source>> d_paths;
    std::unique_ptr<delay_line> d_input;
    sample_buffer d_direct;
    sample_buffer d_level;
};

} // namespace gr::fading
