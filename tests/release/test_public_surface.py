# SPDX-License-Identifier: GPL-3.0-or-later
"""What was released stays: lines may be added to the saved list, but never changed or removed."""

import surface

SAVED = surface.released()


def test_nothing_released_has_gone():
    assert SAVED - set(surface.lines()) == set()


def test_nothing_is_public_by_accident():
    assert set(surface.lines()) - SAVED == set()
