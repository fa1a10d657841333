# SPDX-License-Identifier: GPL-3.0-or-later
title: gr-fading
brief: Fading-channel emulator and interference test bench
tags:
  - channel model
  - fading
  - interference
  - simulation
author:
  - The gr-fading contributors
copyright_owner:
  - The gr-fading contributors
license: GPL-3.0-or-later
gr_supported_version:
  - "3.10"
description: |-
  Flat, frequency-selective and MIMO fading channels with shadowing and standard delay profiles,
  co-channel interference, outage and bit-error probes, and the theory to check them against.
