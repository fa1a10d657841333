# SPDX-License-Identifier: GPL-3.0-or-later
"""Every block as GRC shows it. The ids of blocks and fields are in users' files: keep them."""

from .channels import FLAT, MIMO, SOURCE, WSSUS
from .interference import AWGN, COMBINER, SCENARIO
from .moving import MOVING
from .probes import BER, OUTAGE

BLOCKS = [SOURCE, FLAT, WSSUS, MIMO, MOVING, AWGN, COMBINER, SCENARIO, OUTAGE, BER]
