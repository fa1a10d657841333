# SPDX-License-Identifier: GPL-3.0-or-later
"""From the definitions to files: each writer's files() gives their paths and texts."""
