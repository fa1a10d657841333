# SPDX-License-Identifier: GPL-3.0-or-later
"""The papers' results, regenerated from the kernels: one module a paper."""
