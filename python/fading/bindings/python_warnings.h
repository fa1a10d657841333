// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "base/warnings.h"

#include <pybind11/pybind11.h>

#include <vector>

namespace gr::fading::bindings
{

/// Keeps the library's warnings until it has returned, since it may hold locks and not the GIL.
class python_warnings
{
public:
    /// As UserWarning, at the user's line. Throws if a filter makes it an error.
    void show() const
    {
        for (const std::string& text : d_texts)
            pybind11::module::import("gnuradio.fading._warnings").attr("warn")(text);
    }

private:
    std::vector<std::string> d_texts;
    warning_listener d_listener{[this](const std::string& text) { d_texts.push_back(text); }};
};

/// What `call` returns, with its warnings shown.
template <class Call>
auto warning_of(Call call)
{
    python_warnings heard;
    auto result = call();
    heard.show();
    return result;
}

/// Runs `call` without the GIL, and shows its warnings.
template <class Call>
void run_unlocked(Call call)
{
    python_warnings heard;
    {
        const pybind11::gil_scoped_release release;
        call();
    }
    heard.show();
}

} // namespace gr::fading::bindings
