// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fading/parameters.h> // declares stream_options
