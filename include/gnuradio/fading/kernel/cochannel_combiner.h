// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/optional_setting.h>

namespace gr::fading
{

struct cochannel_combiner_config {
    /// One power gain for each of 1 to 1000 interferers; -inf mutes one.
    std::vector<double> gains_db = {0};
    /// Report the power of the interferers' complex sum, not the sum of their powers.
    bool coherent = false;
    /// Scales all gains so that inputs of unit power have this carrier-to-interference ratio.
    std::optional<double> cir_db = {};
};

class FADING_API cochannel_combiner_controls : public virtual controls
{
public:
    /// The number of gains cannot change.
    void set_gains_db(const std::vector<double>& value) { set({{"gains_db", value}}); }
    std::vector<double> gains_db() const { return std::get<std::vector<double>>(get("gains_db")); }
    void set_coherent(bool value) { set({{"coherent", value ? 1.0 : 0.0}}); }
    bool coherent() const { return number("coherent") != 0; }
    void set_cir_db(std::optional<double> value) { set({{"cir_db", setting_of(value)}}); }
    std::optional<double> cir_db() const { return optional_of(get("cir_db")); }
};

namespace kernel
{

/// Adds scaled interferers to a desired signal, and gives the power of each side.
class FADING_API cochannel_combiner final : public cochannel_combiner_controls
{
public:
    explicit cochannel_combiner(const cochannel_combiner_config& config);
    ~cochannel_combiner() override;

    size_t num_interferers() const;

    /// `sum` may be one of the inputs. Either power may be null.
    void process(const sample* desired, const sample* const* interferers, sample* sum,
                 float* desired_power, float* interference_power, size_t count);

    void set(const settings& changes) override;
    setting get(const std::string& name) const override;

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace kernel
} // namespace gr::fading
