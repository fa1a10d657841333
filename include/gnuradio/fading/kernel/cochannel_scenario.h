// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/kernel/channel.h>
#include <gnuradio/fading/optional_setting.h>
#include <gnuradio/fading/spectrum.h>

namespace gr::fading
{

struct scenario_config {
    double samp_rate = 0;
    double doppler_hz = 0;
    /// 1 to 100, of equal mean power.
    int64_t num_interferers = 1;
    /// Mean desired power over that of all interferers, shadowing included; infinity for none.
    double cir_db = 20;
    /// Mean desired power over the noise power in the whole band; infinity for no noise.
    double snr_db = std::numeric_limits<double>::infinity();
    /// What the interferers send: qpsk, bpsk, noise, tone, or inputs for streams of the user's.
    std::string source = "qpsk";
    /// Of the root-raised-cosine pulse of qpsk and bpsk. One sample per symbol has no pulse.
    int64_t samples_per_symbol = 4;
    double rolloff = 0.35;
    /// One frequency for all tones, or one for each.
    std::vector<double> tone_hz = {0};
    double k_factor = 0;
    double shadow_sigma_db = 0;
    double interferer_k_factor = 0;
    double interferer_shadow_sigma_db = 0;
    /// Left out: doppler_hz.
    std::optional<double> interferer_doppler_hz = {};
    double shadow_time_s = 1;
    /// The mean power of each input, which is not measured.
    double signal_power = 1;
    /// As in flat_config, for all links.
    Spectrum spectrum = {};
    std::string method = "gaussian";
    std::optional<uint64_t> seed = {};
};

/// Bypass takes away the interferers and the noise as well as the fading.
class FADING_API scenario_controls : public virtual channel_controls
{
public:
    void set_doppler_hz(double value) { set({{"doppler_hz", value}}); }
    double doppler_hz() const { return number("doppler_hz"); }
    void set_cir_db(double value) { set({{"cir_db", value}}); }
    double cir_db() const { return number("cir_db"); }
    void set_snr_db(double value) { set({{"snr_db", value}}); }
    double snr_db() const { return number("snr_db"); }
    void set_k_factor(double value) { set({{"k_factor", value}}); }
    double k_factor() const { return number("k_factor"); }
    void set_shadow_sigma_db(double value) { set({{"shadow_sigma_db", value}}); }
    double shadow_sigma_db() const { return number("shadow_sigma_db"); }
    void set_interferer_k_factor(double value) { set({{"interferer_k_factor", value}}); }
    double interferer_k_factor() const { return number("interferer_k_factor"); }
    void set_interferer_shadow_sigma_db(double value)
    {
        set({{"interferer_shadow_sigma_db", value}});
    }
    double interferer_shadow_sigma_db() const { return number("interferer_shadow_sigma_db"); }
    void set_shadow_time_s(double value) { set({{"shadow_time_s", value}}); }
    double shadow_time_s() const { return number("shadow_time_s"); }
    void set_signal_power(double value) { set({{"signal_power", value}}); }
    double signal_power() const { return number("signal_power"); }
    void set_interferer_doppler_hz(std::optional<double> value)
    {
        set({{"interferer_doppler_hz", setting_of(value)}});
    }
    std::optional<double> interferer_doppler_hz() const
    {
        return optional_of(get("interferer_doppler_hz"));
    }
    void set_tone_hz(const std::vector<double>& value) { set({{"tone_hz", value}}); }
    std::vector<double> tone_hz() const { return std::get<std::vector<double>>(get("tone_hz")); }
};

namespace kernel
{

/// Fades a desired signal and its interferers independently, and adds them and noise.
class FADING_API cochannel_scenario final : public channel, public scenario_controls
{
public:
    explicit cochannel_scenario(const scenario_config& config);
    ~cochannel_scenario() override;

    /// The one gain is the desired signal's.
    void process(const sample* const* in, sample* const* out, size_t count, sample* gains = nullptr,
                 size_t num_gains = 0) override;
    /// Also gives the desired link's power gain, whose mean is 1, and the sum of the interferers'.
    /// They do not depend on the signals. Either may be null.
    void process_with_powers(const sample* const* in, sample* out, float* desired_power,
                             float* interference_power, size_t count, sample* gains = nullptr,
                             size_t num_gains = 0);
    void skip(uint64_t count) override;
    void redraw() override;

    void set(const settings& changes) override;
    setting get(const std::string& name) const override;
    uint64_t seed() const override;
    size_t latency() const override { return 0; }
    double samp_rate() const override;
    size_t num_inputs() const override;

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace kernel
} // namespace gr::fading
