// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/api.h>

#include <complex>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

namespace gr::fading
{

class Profile;

using sample = std::complex<float>;

/// The value of a live parameter. A flag is the number 0 or 1.
using setting =
    std::variant<double, std::string, std::vector<double>, std::shared_ptr<const Profile>>;
using settings = std::map<std::string, setting>;

/// The parameters of a block or a kernel that can change while it runs, from any thread.
class FADING_API controls
{
public:
    virtual ~controls() = default;

    /// Makes all the changes, or throws std::invalid_argument and makes none.
    virtual void set(const settings& changes) = 0;
    virtual setting get(const std::string& name) const = 0;

protected:
    double number(const std::string& name) const { return std::get<double>(get(name)); }
};

/// What every fading channel has.
class FADING_API channel_controls : public virtual controls
{
public:
    /// The seed that repeats this run.
    virtual uint64_t seed() const = 0;
    /// The fixed delay from input to output, in samples.
    virtual size_t latency() const = 0;

    /// Passes the input on unfaded, with the same latency. The channel goes on ageing.
    void set_bypass(bool bypass) { set({{"bypass", bypass ? 1.0 : 0.0}}); }
    bool bypass() const { return number("bypass") != 0; }
};

} // namespace gr::fading
