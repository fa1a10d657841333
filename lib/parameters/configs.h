// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "parameters/tables.h"
#include "random/random_stream.h"

// What every kernel does with its struct of parameters.
namespace gr::fading
{

/// Refuses what the definitions do not allow.
template <class Config>
Config checked(Config config)
{
    check(fields_of(config));
    return config;
}

/// Checked, and with a fresh seed if it had none.
template <class Config>
Config seeded(Config config)
{
    config.seed = seed_or_fresh(config.seed);
    return checked(std::move(config));
}

/// The table with one more live key, which is no member: bypass or reset.
inline fields with_flag(fields table, const char* name, bool& flag)
{
    table.push_back(field(name, &flag).live());
    return table;
}

/// A checked copy with the changes made.
template <class Config>
Config changed(Config config, const settings& changes)
{
    assign(fields_of(config), changes);
    return checked(std::move(config));
}

template <class Config>
Config changed(Config config, const settings& changes, const char* name, bool& flag)
{
    assign(with_flag(fields_of(config), name, flag), changes);
    return checked(std::move(config));
}

} // namespace gr::fading
