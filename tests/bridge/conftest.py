# SPDX-License-Identifier: GPL-3.0-or-later
import pytest
from stations import rig_in


@pytest.fixture
def rig(tmp_path):
    with rig_in(tmp_path) as made:
        yield made
