# SPDX-License-Identifier: GPL-3.0-or-later
"""Every block and parameter, defined once. `./run generate` writes what follows from them.

The names of blocks and fields are in users' programs and files: keep them.
"""

from .cdl import CDL
from .channels import FLAT, MIMO, SOURCE, WSSUS
from .interference import AWGN, COMBINER, SCENARIO
from .moving import MOVING
from .probes import BER, OUTAGE
from .replay import REPLAY

BLOCKS = [SOURCE, FLAT, WSSUS, MIMO, CDL, MOVING, REPLAY, AWGN, COMBINER, SCENARIO, OUTAGE, BER]
