# SPDX-License-Identifier: GPL-3.0-or-later
"""Shows the standard conditions. Each kind has a module with record, summary, details and plot."""
