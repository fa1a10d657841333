# SPDX-License-Identifier: GPL-3.0-or-later
"""The conformance conditions, each beside the most like it of the first release."""

from against_peers import HEADER, LTE_RATE, NR_RATE, comparison
from gnuradio import fading
from timing import CHUNK, Effort, Timer, calls, signal, table


def _taps(name: str, samp_rate: float) -> Timer:
    return calls(fading.kernel.wssus_channel(samp_rate, name).process)


def clusters() -> fading.kernel.cdl_channel:
    pair = fading.Panel(polarization="cross")
    return fading.kernel.cdl_channel(
        LTE_RATE,
        "CDL-C",
        rms_delay_s=300e-9,
        carrier_hz=3e9,
        speed_m_s=10,
        tx_array=pair,
        rx_array=pair,
    )


def report(effort: Effort) -> None:
    table(HEADER)
    for name, like, samp_rate in [
        ("TDLA10-200", "TDLA30-200", NR_RATE),
        ("TDLD30-200", "TDLA30-200", NR_RATE),
        ("NTN-TDLA100-200", "TDLA30-200", LTE_RATE),
    ]:
        case = f"{name}, {samp_rate / 1e6:g} MS/s"
        comparison(effort, case, _taps(name, samp_rate), (like, _taps(like, samp_rate)), 0.9)

    sent = signal(2, CHUNK)
    profile = fading.profile("TDL-C", rms_delay_s=300e-9)
    taps = fading.kernel.mimo_channel(LTE_RATE, profile, 100, num_tx=2, num_rx=2)
    peer = "2x2 TDL-C", calls(taps.process, sent)
    comparison(effort, "2x2 CDL-C, 100 Hz, 30.72 MS/s", calls(clusters().process, sent), peer, 0.7)

    for name in ("HST-SFN-30kHz", "birth_death"):
        ours = calls(fading.kernel.moving_channel(LTE_RATE, name).process)
        comparison(effort, f"{name}, 30.72 MS/s", ours, ("real time", lambda _: LTE_RATE), None)
