// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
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

    void keep(state_archive& archive); ///< internal

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace gr::fading::kernel
