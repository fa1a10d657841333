# SPDX-License-Identifier: GPL-3.0-or-later
"""The long validation: gr_fading verify on every standard condition. Words choose some of them."""

import json
import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from click.testing import CliRunner
from gnuradio.fading._cli import main
from gnuradio.fading._conditions import entries

#: The Dopplers with which TS 36.104, TS 38.101-4, TS 38.101-5 and TS 38.104 name each profile.
DOPPLERS = {
    "EPA": [5],
    "EVA": [5, 70],
    "ETU": [70, 200, 300, 600],
    "NTN-TDLA100-": [200],
    "NTN-TDLC5-": [200, 600, 1200],
    "TDLA10-": [200, 650],
    "TDLA30-": [5, 10, 20, 35, 75, 180, 195, 200, 300, 650, 1400, 2700],
    "TDLB100-": [400],
    "TDLC300-": [0, 5, 100, 400, 600, 1200],
    "TDLC60-": [300],
    "TDLD10-": [200],
    "TDLD30-": [5, 35, 75, 200],
}
#: Name, transmit and receive antennas, correlation, polarisation and link.
ARRAYS = [
    *(("TDLA30-10", 2, 2, level, "single", "downlink") for level in ("low", "medium", "high")),
    ("TDLA30-10", 2, 4, "medium_a", "single", "downlink"),
    ("EPA5", 2, 8, "medium_b", "single", "downlink"),
    ("EPA5", 2, 6, "medium_c", "single", "downlink"),
    ("EVA70", 4, 4, "high", "single", "downlink"),
    *(("EVA70", 2, 4, level, "single", "uplink") for level in ("low", "medium", "high")),
    *(
        ("EPA5", 4, 4, level, "cross", "downlink")
        for level in ("low", "medium", "medium_a", "high")
    ),
    ("EPA5", 8, 2, "high", "cross", "downlink"),
    ("EPA5", 1, 2, "low", "cross", "uplink"),
    ("TDLD30-75", 2, 2, "medium", "single", "downlink"),
    ("NTN-TDLC5-200", 4, 6, "low", "single", "downlink"),
    ("F1487_high_disturbed", 2, 2, "high", "single", "downlink"),
    *(("static", tx, rx, "low", "single", "downlink") for tx in (2, 4, 8) for rx in (1, 2, 4, 6)),
    ("CDL-A", 2, 2, "low", "single", "downlink"),
    ("CDL-C", 2, 2, "low", "cross", "downlink"),
    ("CDL-D", 4, 2, "low", "cross", "downlink"),
    ("CDL-E", 2, 4, "low", "single", "uplink"),
]
FLAGS = "{} --num-tx {} --num-rx {} --correlation {} --polarization {} --link {}"


def conditions() -> list[str]:
    named = [f"{name}{hz}" for name, dopplers in DOPPLERS.items() for hz in dopplers]
    every = [*(FLAGS.format(*each) for each in ARRAYS), *named, *(x.name for x in entries())]
    # Each has a seed of its own, so that like profiles are not one test done twice.
    return [f"{each} --seed {seed}" for seed, each in enumerate(every)]


def run(arguments: str) -> tuple[bool, str]:
    start = time.monotonic()
    result = CliRunner().invoke(main, ["verify", *arguments.split(), "--json"])
    if "{" not in result.output:
        return False, f"ERROR  {arguments}: {result.output.strip() or repr(result.exception)}"
    report = json.loads(result.output[result.output.index("{") :])
    worst = max(report["checks"], key=lambda check: check["used"])
    outcome, seconds = "pass" if report["passed"] else "FAIL", time.monotonic() - start
    return result.exit_code == 0, (
        f"{outcome}  {seconds:4.1f} s  {arguments}: "
        f"{worst['used']:.2f} of the limit in {worst['quantity']} {worst['where']}"
    )


def validate(words: list[str]) -> int:
    chosen = [x for x in conditions() if not words or any(w.lower() in x.lower() for w in words)]
    if not chosen:
        print(f"No condition has any of these words: {' '.join(words)}", file=sys.stderr)
        return 2
    start, passes = time.monotonic(), 0
    with ProcessPoolExecutor(min(os.cpu_count() or 1, 8)) as workers:
        for passed, line in workers.map(run, chosen):
            passes += passed
            print(line, flush=True)
    print(f"{passes} of {len(chosen)} conditions pass, in {time.monotonic() - start:.0f} s.")
    return int(passes < len(chosen))


if __name__ == "__main__":
    sys.exit(validate(sys.argv[1:]))
