// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/api.h>

#include <complex>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace gr::fading
{

class Profile;
class Response;
class state_archive; ///< internal

using sample = std::complex<float>;

/// The value of a live parameter. A flag is the number 0 or 1.
using setting =
    std::variant<double, std::string, std::vector<double>, std::shared_ptr<const Profile>,
                 std::shared_ptr<const Response>, std::vector<sample>>;
using settings = std::map<std::string, setting>;

/// The value of a live parameter that is left out: Python's None.
inline constexpr const char* no_value = "none";

namespace detail
{

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;

template <class T>
inline constexpr bool is_shared = std::is_same_v<T, Profile> || std::is_same_v<T, Response>;

template <class T>
setting wrap(const T& value)
{
    if constexpr (std::is_same_v<T, std::nullopt_t>)
        return std::string(no_value);
    else if constexpr (is_optional<T>)
        return value ? wrap(*value) : wrap(std::nullopt);
    else if constexpr (std::is_arithmetic_v<T>)
        return static_cast<double>(value);
    else if constexpr (is_shared<T>)
        return std::make_shared<const T>(value);
    else
        return value;
}

template <class T>
T unwrap(const setting& value)
{
    if constexpr (is_optional<T>)
        return value == wrap(std::nullopt) ? T() : T(unwrap<typename T::value_type>(value));
    else if constexpr (std::is_arithmetic_v<T>)
        return static_cast<T>(std::get<double>(value));
    else if constexpr (is_shared<T>)
        return *std::get<std::shared_ptr<const T>>(value);
    else
        return std::get<T>(value);
}

} // namespace detail

/// The parameters of a block or a kernel that can change while it runs, from any thread.
class FADING_API controls
{
public:
    virtual ~controls() = default;

    /// Makes all the changes, or throws std::invalid_argument and makes none.
    virtual void set(const settings& changes) = 0;
    virtual setting get(const std::string& name) const = 0;

protected:
    double number(const std::string& name) const { return take<double>(name); }
    template <class T>
    void put(const std::string& name, const T& value)
    {
        set({{name, detail::wrap(value)}});
    }
    template <class T>
    T take(const std::string& name) const
    {
        return detail::unwrap<T>(get(name));
    }
};

class FADING_API seeded_controls : public virtual controls
{
public:
    /// The seed that repeats this run.
    virtual uint64_t seed() const = 0;
};

/// What every fading channel has.
class FADING_API channel_controls : public virtual seeded_controls
{
public:
    /// The fixed delay from input to output, in samples.
    virtual size_t latency() const = 0;
    /// One for each discrete, uncut path with the bandlimited pulse, or else for each tap; times
    /// the antenna pairs.
    virtual size_t num_gains() const { return 1; }

    /// What it will do from now on, for at least so long. Time 0 is that of the next input sample.
    /// The stream stays where it is.
    virtual Response response(double duration_s, double update_rate_hz) const;

    /// Passes the input on unfaded, with the same latency. The channel goes on ageing.
    void set_bypass(bool bypass) { put("bypass", bypass); }
    bool bypass() const { return take<bool>("bypass"); }
};

} // namespace gr::fading
