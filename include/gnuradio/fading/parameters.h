// SPDX-License-Identifier: GPL-3.0-or-later
// Written by ./run generate from definitions/. Make changes there.
#pragma once

#include <gnuradio/fading/buffer_choice.h>
#include <gnuradio/fading/kernel/probe.h>
#include <gnuradio/fading/optional_setting.h>
#include <gnuradio/fading/panel.h>
#include <gnuradio/fading/response.h>
#include <gnuradio/fading/trajectory.h>

#include <limits>

namespace gr::fading
{

using correlation_matrix = std::vector<std::vector<std::complex<double>>>;

struct flat_config {
    /// Samples per second.
    double samp_rate = 0;
    /// The largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives it, and
    /// 0 freezes one draw. The gain stays continuous when it changes.
    double doppler_hz = 0;
    /// Line-of-sight power over scattered power, linear. 0 is Rayleigh fading, and inf leaves only
    /// the shadowing.
    double k_factor = 0;
    /// The median of the local mean power gain.
    double power_db = 0;
    /// The standard deviation of the shadowing.
    double shadow_sigma_db = 0;
    /// The time in which the shadowing's correlation falls to 1/e.
    double shadow_time_s = 1;
    /// The Doppler shift of the line of sight. A positive one moves a tone up.
    double los_doppler_hz = 0;
    /// The shape of the Doppler spectrum. Angles of arrival count from the direction of motion. A
    /// table's frequencies rise from -1 to 1, in units of the Doppler.
    Spectrum spectrum = {};
    /// How the fading is made. The Gaussian process has the right statistics for every seed.
    /// Independent samples have no correlation in time. The others are the papers' sums of
    /// sinusoids. One of gaussian, independent, echoes, controlled_echoes, phasors, exact_doppler,
    /// exact_doppler_real.
    std::string method = "gaussian";
    /// The shadowing model. Log-normal shadowing scales the whole signal, as on land. The satellite
    /// models shadow only the line of sight, so they need K above 0: Loo's is log-normal and Abdi's
    /// Nakagami. Abdi's presets set K and m. One of lognormal, loo, abdi, abdi_heavy, abdi_average,
    /// abdi_light.
    std::string shadowing = "lognormal";
    /// The shape of the line of sight's shadowing in Abdi's model.
    double nakagami_m = 1;
    /// The terms in a sum of sinusoids.
    int64_t num_sinusoids = 16;
    /// Draws the channel afresh every so many samples; 0 is never. A block marks the sample with a
    /// fading_redraw tag.
    int64_t redraw_samples = 0;
    /// Any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    std::optional<uint64_t> seed = {};
    /// Abdi's b, m and omega as papers print them, in place of K and m. The scatter has the power 2
    /// b, and the line of sight omega.
    std::vector<double> abdi = {};
    /// Loo's mean, deviation and multipath power as papers print them, in place of K and sigma. The
    /// first two are those of the line of sight's level.
    std::vector<double> loo_db = {};
};

struct stream_options {
    /// How the channel ages between bursts. Unless it is off, each burst, marked by the length tag
    /// or by tx_sob and tx_eob, comes out whole and without the filter's latency. One of off, auto,
    /// continuous, timed, redraw.
    std::string burst_mode = "off";
    /// The key of the tag that marks a burst by its length.
    std::string length_tag = "packet_len";
    /// The channel is drawn afresh at each tag with this key. Empty for none.
    std::string redraw_tag = {};
    /// The vector length of the optional gain output. The gains are cut to it, or filled up with
    /// zeros. A channel has one for each uncut path with the band-limited pulse, and else one for
    /// each tap, times the antenna pairs. num_gains() gives that number.
    int64_t num_gains = 1;
    /// Whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of
    /// samples where that is more. Without it they are large, which is fastest, but at low rates a
    /// slider lags by seconds.
    buffer_choice low_latency = {};
};

struct wssus_config {
    /// Samples per second.
    double samp_rate = 0;
    /// A standard profile (gr_fading profiles lists them), your own paths, or a continuous delay
    /// power spectrum. The latency stays the same when it changes.
    Profile profile = {{0}, {0}};
    /// The largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives it, and
    /// 0 freezes one draw. The gain stays continuous when it changes. It may be left out where the
    /// profile states its own.
    std::optional<double> doppler_hz = {};
    /// What a sample is. Band-limited suits any sampled waveform. The others take one sample per
    /// symbol, and include the transmit and the matched filter. One of bandlimited, rectangular,
    /// rrc, custom.
    std::string pulse = "bandlimited";
    /// How the fading is made. The Gaussian process has the right statistics for every seed.
    /// Independent samples have no correlation in time. The others are the papers' sums of
    /// sinusoids. One of gaussian, independent, echoes, controlled_echoes, phasors, exact_doppler,
    /// exact_doppler_real.
    std::string method = "gaussian";
    /// The terms in a sum of sinusoids.
    int64_t num_sinusoids = 16;
    /// Draws the channel afresh every so many samples; 0 is never. A block marks the sample with a
    /// fading_redraw tag.
    int64_t redraw_samples = 0;
    /// The excess bandwidth of the root-raised-cosine pulse.
    double rolloff = 0.35;
    /// The symbols of the root-raised-cosine pulse kept on each side of its peak.
    int64_t pulse_span = 8;
    /// The custom transmit pulse. The receiver is matched to it.
    std::vector<double> pulse_taps = {};
    /// The custom pulse's samples per symbol.
    int64_t pulse_oversampling = 1;
    /// Cuts the filter to this length. Left out, the filter sizes itself.
    std::optional<int64_t> num_taps = {};
    /// Cuts the filter to the fewest taps that hold this share of the energy.
    std::optional<double> energy_threshold = {};
    /// Any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    std::optional<uint64_t> seed = {};
    /// The share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9
    /// (ac) or 0.96 (ax). More costs latency.
    double passband = 0.8;
    /// The most cores that it uses; the output is the same with any number. 0 takes one for each
    /// antenna at the larger end, as far as there are cores. Left out, that is 0 in a block and 1
    /// in a kernel.
    std::optional<int64_t> threads = {};
};

struct mimo_config : wssus_config {
    /// The number of transmit antennas.
    int64_t num_tx = 1;
    /// The number of receive antennas.
    int64_t num_rx = 1;
    /// 3GPP's level of correlation between antennas. One of low, medium, medium_a, high, medium_b,
    /// medium_c.
    std::string correlation = "low";
    /// Whose table of levels applies. Medium gives the transmitter 0.3 and the receiver 0.9 in
    /// both. One of downlink, uplink.
    std::string link = "downlink";
    /// Your own E[h_i conj(h_j)] of the transmit antennas, such as [[1, 0.5j], [-0.5j, 1]]. Left
    /// out, the level's applies.
    correlation_matrix tx_correlation = {};
    /// Your own E[h_i conj(h_j)] of the receive antennas, such as [[1, 0.5j], [-0.5j, 1]]. Left
    /// out, the level's applies.
    correlation_matrix rx_correlation = {};
    /// Of the arrays. Cross-polarised ones number all antennas of one slant first. One of single,
    /// cross.
    std::string polarization = "single";
    /// What each pair of antennas gets of a line of sight: the same, or its entry of 3GPP's static
    /// matrix. The profiles static, TDLD10, TDLD30 and NTN-TDLC5 have that matrix. One of auto,
    /// ones, static.
    std::string los_matrix = "auto";
    /// Gives the same channel from the other end, as a TDD link has it: with the same seed, the
    /// inputs and outputs change places and the matrix is transposed.
    bool reverse = false;
};

struct cdl_config {
    /// Samples per second.
    double samp_rate = 0;
    /// CDL-A to CDL-E. The last two have a line of sight.
    std::string profile = "CDL-C";
    /// The delay spread to which the clusters' delays are scaled.
    double rms_delay_s = 0;
    /// The carrier, which sets the Doppler of a speed.
    double carrier_hz = 0;
    /// The handset's speed. The gains stay continuous when it changes.
    double speed_m_s = 0;
    /// The base station's antennas, up to 64.
    Panel tx_array = {};
    /// The handset's antennas, up to 64.
    Panel rx_array = {};
    /// The azimuth in which the handset moves, on the level. 0 is along x, which in CDL-D and CDL-E
    /// is away from the base station.
    double direction_deg = 0;
    /// Gives the same channel from the other end, as a TDD link has it: with the same seed, the
    /// inputs and outputs change places and the matrix is transposed.
    bool reverse = false;
    /// Takes out the mean gain of the patterns and polarisations, so that a pair of antennas has
    /// unit power on average.
    bool normalize = false;
    /// The share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9
    /// (ac) or 0.96 (ax). More costs latency.
    double passband = 0.8;
    /// Any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    std::optional<uint64_t> seed = {};
    /// The most cores that it uses; the output is the same with any number. 0 takes one for each
    /// antenna at the larger end, as far as there are cores. Left out, that is 0 in a block and 1
    /// in a kernel.
    std::optional<int64_t> threads = {};
    /// Draws the channel afresh every so many samples; 0 is never. A block marks the sample with a
    /// fading_redraw tag.
    int64_t redraw_samples = 0;
};

struct moving_config {
    /// Samples per second.
    double samp_rate = 0;
    /// A 3GPP scenario, or your own table with straight lines between its rows. A column that is
    /// left out is all zeros.
    Trajectory trajectory = Trajectory("hst_open_space");
    /// Multipath fading on top. Left out, it is the trajectory's own, or none. A channel that was
    /// made without fading cannot be given any later.
    std::optional<Profile> profile = {};
    /// The largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives it, and
    /// 0 freezes one draw. The gain stays continuous when it changes. It may be left out where the
    /// profile states its own.
    std::optional<double> doppler_hz = {};
    /// The trajectory's time at the first sample.
    double start_s = 0;
    /// Multiplies every shift, as another carrier frequency would. The phase stays continuous when
    /// it changes.
    double shift_scale = 1;
    /// Added to every delay. Minus the trajectory's least leaves only the part that moves.
    double delay_offset_s = 0;
    /// Any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    std::optional<uint64_t> seed = {};
    /// The share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9
    /// (ac) or 0.96 (ax). More costs latency.
    double passband = 0.8;
};

struct replay_config {
    /// Samples per second.
    double samp_rate = 0;
    /// The paths' gains and delays against time. A new one starts from its beginning, and the
    /// channel glides to it.
    Response response = Response({sample(1)}, {}, {0}, 1000);
    /// The number of transmit antennas, which must be the response's.
    std::optional<int64_t> num_tx = {};
    /// The number of receive antennas, which must be the response's.
    std::optional<int64_t> num_rx = {};
    /// The response's time at the first sample.
    double start_s = 0;
    /// The time in which a new response or moment takes over. Left out, it is one interval of the
    /// update rate.
    std::optional<double> glide_s = {};
    /// The share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9
    /// (ac) or 0.96 (ax). More costs latency.
    double passband = 0.8;
    /// Picks the times at which process_frames starts its frames. A stream needs none.
    std::optional<uint64_t> seed = {};
    /// The most cores that it uses; the output is the same with any number. 0 takes one for each
    /// antenna at the larger end, as far as there are cores. Left out, that is 0 in a block and 1
    /// in a kernel.
    std::optional<int64_t> threads = {};
};

struct awgn_config {
    /// Signal power over the noise power in the whole sampled band, or Eb/N0 if the bits per symbol
    /// are given.
    double snr_db = 10;
    /// The mean power at an input, linear. It is not measured.
    double signal_power = 1;
    /// Makes the SNR an Eb/N0.
    std::optional<double> bits_per_symbol = {};
    /// The signal's oversampling, for Eb/N0.
    double samples_per_symbol = 1;
    /// Any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    std::optional<uint64_t> seed = {};
};

struct cochannel_combiner_config {
    /// One gain for each of 1 to 1000 interferers, such as 0, -3, -6. Each adds an input, so their
    /// number cannot change.
    std::vector<double> gains_db = {0};
    /// Whether the interference power is that of the interferers' complex sum, and not the sum of
    /// their powers.
    bool coherent = false;
    /// Scales all gains so that inputs of unit power have this carrier-to-interference ratio. Left
    /// out, the gains are used as they are. The inputs are not measured.
    std::optional<double> cir_db = {};
};

struct scenario_config {
    /// Samples per second.
    double samp_rate = 0;
    /// The largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives it, and
    /// 0 freezes one draw. The gain stays continuous when it changes.
    double doppler_hz = 0;
    /// The number of interferers. Left at 1, it follows the list of their powers.
    int64_t num_interferers = 1;
    /// The mean desired power over that of all interferers, shadowing included.
    double cir_db = 20;
    /// The mean desired power over the noise power in the whole sampled band.
    double snr_db = std::numeric_limits<double>::infinity();
    /// What the interferers send: a built-in signal, or your own on one more input each. One of
    /// qpsk, bpsk, noise, tone, inputs.
    std::string source = "qpsk";
    /// The interferers' oversampling. With 1 there is no pulse.
    int64_t samples_per_symbol = 4;
    /// The excess bandwidth of the root-raised-cosine pulse.
    double rolloff = 0.35;
    /// One frequency for all tones, or one for each.
    std::vector<double> tone_hz = {0};
    /// Line-of-sight power over scattered power, linear. 0 is Rayleigh fading, and inf leaves only
    /// the shadowing.
    double k_factor = 0;
    /// The standard deviation of the shadowing.
    double shadow_sigma_db = 0;
    /// Each interferer's k_factor.
    double interferer_k_factor = 0;
    /// Each interferer's shadow_sigma_db.
    double interferer_shadow_sigma_db = 0;
    /// Each interferer's doppler_hz. Left out, it is the desired link's.
    std::optional<double> interferer_doppler_hz = {};
    /// The time in which the shadowing's correlation falls to 1/e.
    double shadow_time_s = 1;
    /// The mean power at an input, linear. It is not measured.
    double signal_power = 1;
    /// The shape of the Doppler spectrum. Angles of arrival count from the direction of motion. A
    /// table's frequencies rise from -1 to 1, in units of the Doppler.
    Spectrum spectrum = {};
    /// How the fading is made. The Gaussian process has the right statistics for every seed.
    /// Independent samples have no correlation in time. The others are the papers' sums of
    /// sinusoids. One of gaussian, independent, echoes, controlled_echoes, phasors, exact_doppler,
    /// exact_doppler_real.
    std::string method = "gaussian";
    /// Any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    std::optional<uint64_t> seed = {};
    /// The number of receive antennas. Each has its own fast fading and noise, and a link's
    /// shadowing is common to all.
    int64_t num_rx = 1;
    /// The receiver that the reference powers are for. The antennas' own streams are not combined.
    /// One of maximal_ratio, selection, optimum.
    std::string combining = "maximal_ratio";
    /// The shadowing model. Log-normal shadowing scales the whole signal, as on land. The satellite
    /// models shadow only the line of sight, so they need K above 0: Loo's is log-normal and Abdi's
    /// Nakagami. Abdi's presets set K and m. One of lognormal, loo, abdi, abdi_heavy, abdi_average,
    /// abdi_light.
    std::string shadowing = "lognormal";
    /// Abdi's b, m and omega as papers print them, in place of K and m. The scatter has the power 2
    /// b, and the line of sight omega.
    std::vector<double> abdi = {};
    /// Loo's mean, deviation and multipath power as papers print them, in place of K and sigma. The
    /// first two are those of the line of sight's level.
    std::vector<double> loo_db = {};
    /// The shape of the line of sight's shadowing in Abdi's model.
    double nakagami_m = 1;
    /// One for each interferer, which shares out the total that the CIR sets. Left out, they are
    /// equal.
    std::vector<double> interferer_powers_db = {};
    /// The share of the time that an interferer is on: one for all, or one for each. The CIR is
    /// that with all of them on.
    std::vector<double> activity = {1};
    /// How long an interferer stays on, on average. On and off times are exponential.
    double mean_on_time_s = 0.01;
    /// Each interferer's shadowing. One of lognormal, loo, abdi, abdi_heavy, abdi_average,
    /// abdi_light.
    std::string interferer_shadowing = "lognormal";
    /// Each interferer's abdi.
    std::vector<double> interferer_abdi = {};
    /// Each interferer's loo_db.
    std::vector<double> interferer_loo_db = {};
    /// Each interferer's nakagami_m.
    double interferer_nakagami_m = 1;
    /// Multipath for the desired link: a fading.Profile, or a standard one's name in quotes. It
    /// spreads the scatter, and K adds a line of sight at delay 0. A scenario that was made without
    /// profiles cannot be given any later.
    std::optional<Profile> profile = {};
    /// Each interferer's profile. Left out, it is the desired link's.
    std::optional<Profile> interferer_profile = {};
    /// With a profile, the band around 0 Hz over which the reference powers are averaged. Left out,
    /// it is the whole band; 0 is a single subcarrier.
    std::optional<double> bandwidth_hz = {};
    /// The share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9
    /// (ac) or 0.96 (ax). More costs latency.
    double passband = 0.8;
};

struct outage_probe_config {
    /// The ratio of powers that the receiver needs.
    double protection_db = 10;
    /// Both powers are first averaged over this many samples.
    double window = 1;
    /// The noise power that is added to the interference, if any.
    std::optional<double> noise_db = {};
    /// Gives the rate and duration of outages their units.
    double samp_rate = 1;
};

struct probe_options {
    /// The input items between messages on the result port; 0 for none. The end of the stream
    /// always sends one.
    int64_t report_samples = 1000000;
    /// Whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of
    /// samples where that is more. Without it they are large, which is fastest, but at low rates a
    /// slider lags by seconds.
    buffer_choice low_latency = {};
};

struct ber_probe_config {
    /// The probe searches this far, either way, for the delay between its inputs.
    double max_delay = 1024;
    /// The received bits that are left out from each skip tag, or a kernel's mark(), on.
    double skip_bits = 0;
    /// How many errors a burst not seen yet may hold. It widens the interval while errors are few.
    double burst_errors = 1;
};

class FADING_API flat_controls : public virtual channel_controls
{
public:
    void set_doppler_hz(double value) { put("doppler_hz", value); }
    double doppler_hz() const { return take<double>("doppler_hz"); }
    void set_k_factor(double value) { put("k_factor", value); }
    double k_factor() const { return take<double>("k_factor"); }
    void set_power_db(double value) { put("power_db", value); }
    double power_db() const { return take<double>("power_db"); }
    void set_abdi(const std::vector<double>& value) { put("abdi", value); }
    std::vector<double> abdi() const { return take<std::vector<double>>("abdi"); }
    void set_loo_db(const std::vector<double>& value) { put("loo_db", value); }
    std::vector<double> loo_db() const { return take<std::vector<double>>("loo_db"); }
    void set_shadow_sigma_db(double value) { put("shadow_sigma_db", value); }
    double shadow_sigma_db() const { return take<double>("shadow_sigma_db"); }
    void set_nakagami_m(double value) { put("nakagami_m", value); }
    double nakagami_m() const { return take<double>("nakagami_m"); }
    void set_shadow_time_s(double value) { put("shadow_time_s", value); }
    double shadow_time_s() const { return take<double>("shadow_time_s"); }
    void set_los_doppler_hz(double value) { put("los_doppler_hz", value); }
    double los_doppler_hz() const { return take<double>("los_doppler_hz"); }
};

class FADING_API wssus_controls : public virtual channel_controls
{
public:
    void set_profile(const Profile& value) { put("profile", value); }
    Profile profile() const { return take<Profile>("profile"); }
    void set_doppler_hz(std::optional<double> value) { put("doppler_hz", value); }
    double doppler_hz() const { return take<double>("doppler_hz"); }
};

class FADING_API cdl_controls : public virtual channel_controls
{
public:
    void set_profile(const std::string& value) { put("profile", value); }
    std::string profile() const { return take<std::string>("profile"); }
    void set_rms_delay_s(double value) { put("rms_delay_s", value); }
    double rms_delay_s() const { return take<double>("rms_delay_s"); }
    void set_carrier_hz(double value) { put("carrier_hz", value); }
    double carrier_hz() const { return take<double>("carrier_hz"); }
    void set_speed_m_s(double value) { put("speed_m_s", value); }
    double speed_m_s() const { return take<double>("speed_m_s"); }
};

class FADING_API moving_controls : public virtual channel_controls
{
public:
    void set_shift_scale(double value) { put("shift_scale", value); }
    double shift_scale() const { return take<double>("shift_scale"); }
    void set_profile(const Profile& value) { put("profile", value); }
    void set_profile(std::nullopt_t value) { put("profile", value); }
    std::optional<Profile> profile() const { return take<std::optional<Profile>>("profile"); }
    void set_doppler_hz(std::optional<double> value) { put("doppler_hz", value); }
    std::optional<double> doppler_hz() const { return take<std::optional<double>>("doppler_hz"); }
};

class FADING_API replay_controls : public replay_reading_controls
{
public:
    void set_response(const Response& value) { put("response", value); }
    void set_glide_s(std::optional<double> value) { put("glide_s", value); }
    std::optional<double> glide_s() const { return take<std::optional<double>>("glide_s"); }
};

class FADING_API awgn_controls : public virtual seeded_controls
{
public:
    void set_snr_db(double value) { put("snr_db", value); }
    double snr_db() const { return take<double>("snr_db"); }
    void set_signal_power(double value) { put("signal_power", value); }
    double signal_power() const { return take<double>("signal_power"); }
};

class FADING_API cochannel_combiner_controls : public virtual controls
{
public:
    void set_gains_db(const std::vector<double>& value) { put("gains_db", value); }
    std::vector<double> gains_db() const { return take<std::vector<double>>("gains_db"); }
    void set_cir_db(std::optional<double> value) { put("cir_db", value); }
    std::optional<double> cir_db() const { return take<std::optional<double>>("cir_db"); }
    void set_coherent(bool value) { put("coherent", value); }
    bool coherent() const { return take<bool>("coherent"); }
};

class FADING_API scenario_controls : public virtual channel_controls
{
public:
    void set_doppler_hz(double value) { put("doppler_hz", value); }
    double doppler_hz() const { return take<double>("doppler_hz"); }
    void set_cir_db(double value) { put("cir_db", value); }
    double cir_db() const { return take<double>("cir_db"); }
    void set_snr_db(double value) { put("snr_db", value); }
    double snr_db() const { return take<double>("snr_db"); }
    void set_combining(const std::string& value) { put("combining", value); }
    std::string combining() const { return take<std::string>("combining"); }
    void set_k_factor(double value) { put("k_factor", value); }
    double k_factor() const { return take<double>("k_factor"); }
    void set_abdi(const std::vector<double>& value) { put("abdi", value); }
    std::vector<double> abdi() const { return take<std::vector<double>>("abdi"); }
    void set_loo_db(const std::vector<double>& value) { put("loo_db", value); }
    std::vector<double> loo_db() const { return take<std::vector<double>>("loo_db"); }
    void set_shadow_sigma_db(double value) { put("shadow_sigma_db", value); }
    double shadow_sigma_db() const { return take<double>("shadow_sigma_db"); }
    void set_nakagami_m(double value) { put("nakagami_m", value); }
    double nakagami_m() const { return take<double>("nakagami_m"); }
    void set_shadow_time_s(double value) { put("shadow_time_s", value); }
    double shadow_time_s() const { return take<double>("shadow_time_s"); }
    void set_signal_power(double value) { put("signal_power", value); }
    double signal_power() const { return take<double>("signal_power"); }
    void set_tone_hz(const std::vector<double>& value) { put("tone_hz", value); }
    std::vector<double> tone_hz() const { return take<std::vector<double>>("tone_hz"); }
    void set_interferer_powers_db(const std::vector<double>& value)
    {
        put("interferer_powers_db", value);
    }
    std::vector<double> interferer_powers_db() const
    {
        return take<std::vector<double>>("interferer_powers_db");
    }
    void set_activity(const std::vector<double>& value) { put("activity", value); }
    std::vector<double> activity() const { return take<std::vector<double>>("activity"); }
    void set_mean_on_time_s(double value) { put("mean_on_time_s", value); }
    double mean_on_time_s() const { return take<double>("mean_on_time_s"); }
    void set_interferer_k_factor(double value) { put("interferer_k_factor", value); }
    double interferer_k_factor() const { return take<double>("interferer_k_factor"); }
    void set_interferer_abdi(const std::vector<double>& value) { put("interferer_abdi", value); }
    std::vector<double> interferer_abdi() const
    {
        return take<std::vector<double>>("interferer_abdi");
    }
    void set_interferer_loo_db(const std::vector<double>& value)
    {
        put("interferer_loo_db", value);
    }
    std::vector<double> interferer_loo_db() const
    {
        return take<std::vector<double>>("interferer_loo_db");
    }
    void set_interferer_shadow_sigma_db(double value) { put("interferer_shadow_sigma_db", value); }
    double interferer_shadow_sigma_db() const { return take<double>("interferer_shadow_sigma_db"); }
    void set_interferer_nakagami_m(double value) { put("interferer_nakagami_m", value); }
    double interferer_nakagami_m() const { return take<double>("interferer_nakagami_m"); }
    void set_interferer_doppler_hz(std::optional<double> value)
    {
        put("interferer_doppler_hz", value);
    }
    std::optional<double> interferer_doppler_hz() const
    {
        return take<std::optional<double>>("interferer_doppler_hz");
    }
    void set_profile(const Profile& value) { put("profile", value); }
    void set_profile(std::nullopt_t value) { put("profile", value); }
    std::optional<Profile> profile() const { return take<std::optional<Profile>>("profile"); }
    void set_interferer_profile(const Profile& value) { put("interferer_profile", value); }
    void set_interferer_profile(std::nullopt_t value) { put("interferer_profile", value); }
    std::optional<Profile> interferer_profile() const
    {
        return take<std::optional<Profile>>("interferer_profile");
    }
    void set_bandwidth_hz(std::optional<double> value) { put("bandwidth_hz", value); }
    std::optional<double> bandwidth_hz() const
    {
        return take<std::optional<double>>("bandwidth_hz");
    }
};

class FADING_API outage_probe_controls : public outage_reading_controls
{
public:
    void set_protection_db(double value) { put("protection_db", value); }
    double protection_db() const { return take<double>("protection_db"); }
    void set_window(double value) { put("window", value); }
    size_t window() const { return take<size_t>("window"); }
    void set_noise_db(std::optional<double> value) { put("noise_db", value); }
    std::optional<double> noise_db() const { return take<std::optional<double>>("noise_db"); }
    void set_samp_rate(double value) { put("samp_rate", value); }
    double samp_rate() const { return take<double>("samp_rate"); }
};

class FADING_API ber_probe_controls : public ber_reading_controls
{
public:
    void set_skip_bits(double value) { put("skip_bits", value); }
    uint64_t skip_bits() const { return take<uint64_t>("skip_bits"); }
    void set_burst_errors(double value) { put("burst_errors", value); }
    double burst_errors() const { return take<double>("burst_errors"); }
};

} // namespace gr::fading
