// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/parameters.h>

namespace gr::fading::kernel
{

/// Adds white Gaussian noise.
class FADING_API awgn final : public awgn_controls
{
public:
    explicit awgn(const awgn_config& config);
    ~awgn() override;

    /// `out` may be `in`.
    void process(const sample* in, sample* out, size_t count);
    /// Adds to each frame of `length` samples noise that depends on the seed and its number alone.
    /// The stream stays where it is.
    void process_frames(const sample* in, sample* out, size_t num_frames, size_t length,
                        uint64_t first_frame = 0) const;
    /// Passes over the noise of `count` samples.
    void skip(uint64_t count);

    void set(const settings& changes) override;
    setting get(const std::string& name) const override;
    uint64_t seed() const override;

    void keep(state_archive& archive); ///< internal

private:
    struct state;
    std::unique_ptr<state> d_state;
};

} // namespace gr::fading::kernel
