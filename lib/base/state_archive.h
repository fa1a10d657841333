// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/checks.h"

#include <gnuradio/fading/controls.h>

#include <algorithm>

namespace gr::fading
{

/// A kernel's place in its stream, as named values. One keep() in each class serves both to save
/// and to restore. The names are in users' pickles: keep them, and what they mean.
class state_archive
{
public:
    /// An array is its bytes, little-endian, without the zeros at its start.
    using entries = std::map<std::string, std::variant<uint64_t, double, std::string>>;

    /// The live parameters as they were given. A kernel fills these in, but does not restore them.
    settings live;

    state_archive(entries& kept, bool restoring) : d_kept(&kept), d_restoring(restoring) {}

    bool restoring() const { return d_restoring; }

    template <class Part>
    void part(const std::string& name, Part& member)
    {
        const std::string outer = d_prefix;
        d_prefix += name + ".";
        member.keep(*this);
        d_prefix = outer;
    }

    template <class T>
    void number(const std::string& name, T& value)
    {
        using stored = std::conditional_t<std::is_integral_v<T>, uint64_t, double>;
        if (d_restoring)
            value = static_cast<T>(find<stored>(name));
        else
            (*d_kept)[d_prefix + name] = static_cast<stored>(value);
    }

    template <class T>
    void array(const std::string& name, T* values, size_t count)
    {
        char* const first = reinterpret_cast<char*>(values);
        char* const end = first + count * sizeof(T);
        if (!d_restoring) {
            (*d_kept)[d_prefix + name] =
                std::string(std::find_if(first, end, [](char byte) { return byte != 0; }), end);
            return;
        }
        const auto& bytes = find<std::string>(name);
        check(name, bytes.size() <= count * sizeof(T));
        std::fill(first, std::copy_backward(bytes.begin(), bytes.end(), end), 0);
    }

    /// For a value that would do harm if it were wrong.
    void check(const std::string& name, bool fits) const
    {
        if (!fits)
            refuse("the saved " + d_prefix + name, "missing or damaged", "as it was saved");
    }

private:
    template <class T>
    const T& find(const std::string& name) const
    {
        const auto found = d_kept->find(d_prefix + name);
        check(name, found != d_kept->end() && std::holds_alternative<T>(found->second));
        return std::get<T>(found->second);
    }

    entries* d_kept;
    bool d_restoring;
    std::string d_prefix;
};

} // namespace gr::fading
