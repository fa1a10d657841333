# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
# mypy: allow-subclassing-any
"""The blocks. GNU Radio's own methods have no types."""

from __future__ import annotations

from math import inf

from numpy.typing import ArrayLike

from . import _controls, _live, fading_python
from ._keywords import checked
from ._values import Panel, Profile, Response, Spectrum, Trajectory


@checked
class shadowed_rician_source(
    _live.FlatControls, _controls.Block, fading_python._shadowed_rician_source
):
    """A complex gain against time: Rayleigh, Rician or shadowed Rician fading.

    samp_rate: samples per second. From 1e-6 to 1e12.
    doppler_hz: the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives
        it, and 0 freezes one draw. The gain stays continuous when it changes. From 0 to samp_rate /
        2.
    k_factor: line-of-sight power over scattered power, linear. 0 is Rayleigh fading, and inf leaves
        only the shadowing. From 0 to inf.
    power_db: the median of the local mean power gain. From -180 to 180.
    shadowing: the shadowing model. Log-normal shadowing scales the whole signal, as on land. The
        satellite models shadow only the line of sight, so they need K above 0: Loo's is log-normal
        and Abdi's Nakagami. Abdi's presets set K and m. One of lognormal, loo, abdi, abdi_heavy,
        abdi_average, abdi_light.
    abdi: Abdi's b, m and omega as papers print them, in place of K and m. The scatter has the power
        2 b, and the line of sight omega. From 0 to 1e6.
    loo_db: Loo's mean, deviation and multipath power as papers print them, in place of K and sigma.
        The first two are those of the line of sight's level. From -60 to 60.
    shadow_sigma_db: the standard deviation of the shadowing. From 0 to 30.
    nakagami_m: the shape of the line of sight's shadowing in Abdi's model. From 0.1 to 10000.
    shadow_time_s: the time in which the shadowing's correlation falls to 1/e. From 1e-12 to 1e15.
    los_doppler_hz: the Doppler shift of the line of sight. A positive one moves a tone up. From
        -samp_rate / 2 to samp_rate / 2.
    spectrum: the shape of the Doppler spectrum. Angles of arrival count from the direction of
        motion. A table's frequencies rise from -1 to 1, in units of the Doppler.
    seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    method: how the fading is made. The Gaussian process has the right statistics for every seed.
        Independent samples have no correlation in time. The others are the papers' sums of
        sinusoids. One of gaussian, independent, echoes, controlled_echoes, phasors, exact_doppler,
        exact_doppler_real.
    num_sinusoids: the terms in a sum of sinusoids. From 1 to 4096.
    redraw_samples: draws the channel afresh every so many samples; 0 is never. A block marks the
        sample with a fading_redraw tag. From 0 to 4503599627370496.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    """

    def __init__(
        self,
        samp_rate: float,
        doppler_hz: float,
        *,
        k_factor: float = 0.0,
        power_db: float = 0.0,
        shadowing: str = "lognormal",
        abdi: ArrayLike | None = None,
        loo_db: ArrayLike | None = None,
        shadow_sigma_db: float = 0.0,
        nakagami_m: float = 1.0,
        shadow_time_s: float = 1.0,
        los_doppler_hz: float = 0.0,
        spectrum: Spectrum | str = "jakes",
        seed: int | None = None,
        method: str = "gaussian",
        num_sinusoids: int = 16,
        redraw_samples: int = 0,
        low_latency: bool | None = None,
    ) -> None:
        self._make(
            "shadowed_rician_source",
            {
                "samp_rate": samp_rate,
                "doppler_hz": doppler_hz,
                "k_factor": k_factor,
                "power_db": power_db,
                "shadowing": shadowing,
                "abdi": abdi,
                "loo_db": loo_db,
                "shadow_sigma_db": shadow_sigma_db,
                "nakagami_m": nakagami_m,
                "shadow_time_s": shadow_time_s,
                "los_doppler_hz": los_doppler_hz,
                "spectrum": spectrum,
                "seed": seed,
                "method": method,
                "num_sinusoids": num_sinusoids,
                "redraw_samples": redraw_samples,
                "low_latency": low_latency,
            },
        )


@checked
class flat_channel(_live.FlatControls, _controls.Block, fading_python._flat_channel):
    """Multiplies its input by a Rayleigh, Rician or shadowed Rician gain, without delay.

    The optional second output is that gain.

    samp_rate: samples per second. From 1e-6 to 1e12.
    doppler_hz: the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives
        it, and 0 freezes one draw. The gain stays continuous when it changes. From 0 to samp_rate /
        2.
    k_factor: line-of-sight power over scattered power, linear. 0 is Rayleigh fading, and inf leaves
        only the shadowing. From 0 to inf.
    power_db: the median of the local mean power gain. From -180 to 180.
    shadowing: the shadowing model. Log-normal shadowing scales the whole signal, as on land. The
        satellite models shadow only the line of sight, so they need K above 0: Loo's is log-normal
        and Abdi's Nakagami. Abdi's presets set K and m. One of lognormal, loo, abdi, abdi_heavy,
        abdi_average, abdi_light.
    abdi: Abdi's b, m and omega as papers print them, in place of K and m. The scatter has the power
        2 b, and the line of sight omega. From 0 to 1e6.
    loo_db: Loo's mean, deviation and multipath power as papers print them, in place of K and sigma.
        The first two are those of the line of sight's level. From -60 to 60.
    shadow_sigma_db: the standard deviation of the shadowing. From 0 to 30.
    nakagami_m: the shape of the line of sight's shadowing in Abdi's model. From 0.1 to 10000.
    shadow_time_s: the time in which the shadowing's correlation falls to 1/e. From 1e-12 to 1e15.
    los_doppler_hz: the Doppler shift of the line of sight. A positive one moves a tone up. From
        -samp_rate / 2 to samp_rate / 2.
    spectrum: the shape of the Doppler spectrum. Angles of arrival count from the direction of
        motion. A table's frequencies rise from -1 to 1, in units of the Doppler.
    seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    method: how the fading is made. The Gaussian process has the right statistics for every seed.
        Independent samples have no correlation in time. The others are the papers' sums of
        sinusoids. One of gaussian, independent, echoes, controlled_echoes, phasors, exact_doppler,
        exact_doppler_real.
    num_sinusoids: the terms in a sum of sinusoids. From 1 to 4096.
    redraw_samples: draws the channel afresh every so many samples; 0 is never. A block marks the
        sample with a fading_redraw tag. From 0 to 4503599627370496.
    num_gains: the vector length of the optional gain output. The gains are cut to it, or filled up
        with zeros. A channel has one for each uncut path with the band-limited pulse, and else one
        for each tap, times the antenna pairs. num_gains() gives that number. From 1 to 8192.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    burst_mode: how the channel ages between bursts. Unless it is off, each burst, marked by the
        length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency. One of
        off, auto, continuous, timed, redraw.
    length_tag: the key of the tag that marks a burst by its length.
    redraw_tag: the channel is drawn afresh at each tag with this key. Empty for none.
    """

    def __init__(
        self,
        samp_rate: float,
        doppler_hz: float,
        *,
        k_factor: float = 0.0,
        power_db: float = 0.0,
        shadowing: str = "lognormal",
        abdi: ArrayLike | None = None,
        loo_db: ArrayLike | None = None,
        shadow_sigma_db: float = 0.0,
        nakagami_m: float = 1.0,
        shadow_time_s: float = 1.0,
        los_doppler_hz: float = 0.0,
        spectrum: Spectrum | str = "jakes",
        seed: int | None = None,
        method: str = "gaussian",
        num_sinusoids: int = 16,
        redraw_samples: int = 0,
        num_gains: int = 1,
        low_latency: bool | None = None,
        burst_mode: str = "off",
        length_tag: str = "packet_len",
        redraw_tag: str = "",
    ) -> None:
        self._make(
            "flat_channel",
            {
                "samp_rate": samp_rate,
                "doppler_hz": doppler_hz,
                "k_factor": k_factor,
                "power_db": power_db,
                "shadowing": shadowing,
                "abdi": abdi,
                "loo_db": loo_db,
                "shadow_sigma_db": shadow_sigma_db,
                "nakagami_m": nakagami_m,
                "shadow_time_s": shadow_time_s,
                "los_doppler_hz": los_doppler_hz,
                "spectrum": spectrum,
                "seed": seed,
                "method": method,
                "num_sinusoids": num_sinusoids,
                "redraw_samples": redraw_samples,
                "num_gains": num_gains,
                "low_latency": low_latency,
                "burst_mode": burst_mode,
                "length_tag": length_tag,
                "redraw_tag": redraw_tag,
            },
        )


@checked
class wssus_channel(_live.WssusControls, _controls.Block, fading_python._wssus_channel):
    """Frequency-selective fading: a filter whose taps fade, for paths at any delays. The output is
    late by latency().

    Tags move by as much. The optional second output has vectors of gains.

    samp_rate: samples per second. From 1e-6 to 1e12.
    profile: a standard profile (gr_fading profiles lists them), your own paths, or a continuous
        delay power spectrum. The latency stays the same when it changes.
    doppler_hz: the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives
        it, and 0 freezes one draw. The gain stays continuous when it changes. It may be left out
        where the profile states its own. From 0 to samp_rate / 2.
    num_gains: the vector length of the optional gain output. The gains are cut to it, or filled up
        with zeros. A channel has one for each uncut path with the band-limited pulse, and else one
        for each tap, times the antenna pairs. num_gains() gives that number. From 1 to 8192.
    seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    threads: the most cores that it uses; the output is the same with any number. 0 takes one for
        each antenna at the larger end, as far as there are cores. Left out, that is 0 in a block
        and 1 in a kernel. From 0 to 64.
    pulse: what a sample is. Band-limited suits any sampled waveform. The others take one sample per
        symbol, and include the transmit and the matched filter. One of bandlimited, rectangular,
        rrc, custom.
    passband: the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a),
        0.9 (ac) or 0.96 (ax). More costs latency. From 0.01 to 0.98.
    rolloff: the excess bandwidth of the root-raised-cosine pulse. From 0 to 1.
    pulse_span: the symbols of the root-raised-cosine pulse kept on each side of its peak. From 1 to
        32.
    pulse_taps: the custom transmit pulse. The receiver is matched to it. From -1e15 to 1e15.
    pulse_oversampling: the custom pulse's samples per symbol. From 1 to 64.
    num_taps: cuts the filter to this length. Left out, the filter sizes itself. From 1 to 1048576.
    energy_threshold: cuts the filter to the fewest taps that hold this share of the energy. From
        0.01 to 1.
    method: how the fading is made. The Gaussian process has the right statistics for every seed.
        Independent samples have no correlation in time. The others are the papers' sums of
        sinusoids. One of gaussian, independent, echoes, controlled_echoes, phasors, exact_doppler,
        exact_doppler_real.
    num_sinusoids: the terms in a sum of sinusoids. From 1 to 4096.
    redraw_samples: draws the channel afresh every so many samples; 0 is never. A block marks the
        sample with a fading_redraw tag. From 0 to 4503599627370496.
    burst_mode: how the channel ages between bursts. Unless it is off, each burst, marked by the
        length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency. One of
        off, auto, continuous, timed, redraw.
    length_tag: the key of the tag that marks a burst by its length.
    redraw_tag: the channel is drawn afresh at each tag with this key. Empty for none.
    """

    def __init__(
        self,
        samp_rate: float,
        profile: Profile | str,
        doppler_hz: float | None = None,
        *,
        num_gains: int = 1,
        seed: int | None = None,
        low_latency: bool | None = None,
        threads: int | None = None,
        pulse: str = "bandlimited",
        passband: float = 0.8,
        rolloff: float = 0.35,
        pulse_span: int = 8,
        pulse_taps: ArrayLike | None = None,
        pulse_oversampling: int = 1,
        num_taps: int | None = None,
        energy_threshold: float | None = None,
        method: str = "gaussian",
        num_sinusoids: int = 16,
        redraw_samples: int = 0,
        burst_mode: str = "off",
        length_tag: str = "packet_len",
        redraw_tag: str = "",
    ) -> None:
        self._make(
            "wssus_channel",
            {
                "samp_rate": samp_rate,
                "profile": profile,
                "doppler_hz": doppler_hz,
                "num_gains": num_gains,
                "seed": seed,
                "low_latency": low_latency,
                "threads": threads,
                "pulse": pulse,
                "passband": passband,
                "rolloff": rolloff,
                "pulse_span": pulse_span,
                "pulse_taps": pulse_taps,
                "pulse_oversampling": pulse_oversampling,
                "num_taps": num_taps,
                "energy_threshold": energy_threshold,
                "method": method,
                "num_sinusoids": num_sinusoids,
                "redraw_samples": redraw_samples,
                "burst_mode": burst_mode,
                "length_tag": length_tag,
                "redraw_tag": redraw_tag,
            },
        )


@checked
class mimo_channel(_live.WssusControls, _controls.Block, fading_python._mimo_channel):
    """Multipath fading between up to 8 x 8 antennas, with 3GPP's correlation or your own. Each pair
    of antennas has unit mean power gain.

    There is one stream for each antenna. An optional last output has vectors of gains.

    samp_rate: samples per second. From 1e-6 to 1e12.
    profile: a standard profile (gr_fading profiles lists them), your own paths, or a continuous
        delay power spectrum. The latency stays the same when it changes.
    doppler_hz: the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives
        it, and 0 freezes one draw. The gain stays continuous when it changes. It may be left out
        where the profile states its own. From 0 to samp_rate / 2.
    num_tx: the number of transmit antennas. From 1 to 8.
    num_rx: the number of receive antennas. From 1 to 8.
    correlation: 3GPP's level of correlation between antennas. One of low, medium, medium_a, high,
        medium_b, medium_c.
    link: whose table of levels applies. Medium gives the transmitter 0.3 and the receiver 0.9 in
        both. One of downlink, uplink.
    polarization: of the arrays. Cross-polarised ones number all antennas of one slant first. One of
        single, cross.
    los_matrix: what each pair of antennas gets of a line of sight: the same, or its entry of 3GPP's
        static matrix. The profiles static, TDLD10, TDLD30 and NTN-TDLC5 have that matrix. One of
        auto, ones, static.
    reverse: gives the same channel from the other end, as a TDD link has it: with the same seed,
        the inputs and outputs change places and the matrix is transposed.
    tx_correlation: your own E[h_i conj(h_j)] of the transmit antennas, such as [[1, 0.5j], [-0.5j,
        1]]. Left out, the level's applies.
    rx_correlation: your own E[h_i conj(h_j)] of the receive antennas, such as [[1, 0.5j], [-0.5j,
        1]]. Left out, the level's applies.
    num_gains: the vector length of the optional gain output. The gains are cut to it, or filled up
        with zeros. A channel has one for each uncut path with the band-limited pulse, and else one
        for each tap, times the antenna pairs. num_gains() gives that number. From 1 to 8192.
    seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    threads: the most cores that it uses; the output is the same with any number. 0 takes one for
        each antenna at the larger end, as far as there are cores. Left out, that is 0 in a block
        and 1 in a kernel. From 0 to 64.
    pulse: what a sample is. Band-limited suits any sampled waveform. The others take one sample per
        symbol, and include the transmit and the matched filter. One of bandlimited, rectangular,
        rrc, custom.
    passband: the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a),
        0.9 (ac) or 0.96 (ax). More costs latency. From 0.01 to 0.98.
    rolloff: the excess bandwidth of the root-raised-cosine pulse. From 0 to 1.
    pulse_span: the symbols of the root-raised-cosine pulse kept on each side of its peak. From 1 to
        32.
    pulse_taps: the custom transmit pulse. The receiver is matched to it. From -1e15 to 1e15.
    pulse_oversampling: the custom pulse's samples per symbol. From 1 to 64.
    num_taps: cuts the filter to this length. Left out, the filter sizes itself. From 1 to 1048576.
    energy_threshold: cuts the filter to the fewest taps that hold this share of the energy. From
        0.01 to 1.
    method: how the fading is made. The Gaussian process has the right statistics for every seed.
        Independent samples have no correlation in time. The others are the papers' sums of
        sinusoids. One of gaussian, independent, echoes, controlled_echoes, phasors, exact_doppler,
        exact_doppler_real.
    num_sinusoids: the terms in a sum of sinusoids. From 1 to 4096.
    redraw_samples: draws the channel afresh every so many samples; 0 is never. A block marks the
        sample with a fading_redraw tag. From 0 to 4503599627370496.
    burst_mode: how the channel ages between bursts. Unless it is off, each burst, marked by the
        length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency. One of
        off, auto, continuous, timed, redraw.
    length_tag: the key of the tag that marks a burst by its length.
    redraw_tag: the channel is drawn afresh at each tag with this key. Empty for none.
    """

    def __init__(
        self,
        samp_rate: float,
        profile: Profile | str,
        doppler_hz: float | None = None,
        *,
        num_tx: int,
        num_rx: int,
        correlation: str = "low",
        link: str = "downlink",
        polarization: str = "single",
        los_matrix: str = "auto",
        reverse: bool = False,
        tx_correlation: ArrayLike | None = None,
        rx_correlation: ArrayLike | None = None,
        num_gains: int = 1,
        seed: int | None = None,
        low_latency: bool | None = None,
        threads: int | None = None,
        pulse: str = "bandlimited",
        passband: float = 0.8,
        rolloff: float = 0.35,
        pulse_span: int = 8,
        pulse_taps: ArrayLike | None = None,
        pulse_oversampling: int = 1,
        num_taps: int | None = None,
        energy_threshold: float | None = None,
        method: str = "gaussian",
        num_sinusoids: int = 16,
        redraw_samples: int = 0,
        burst_mode: str = "off",
        length_tag: str = "packet_len",
        redraw_tag: str = "",
    ) -> None:
        self._make(
            "mimo_channel",
            {
                "samp_rate": samp_rate,
                "profile": profile,
                "doppler_hz": doppler_hz,
                "num_tx": num_tx,
                "num_rx": num_rx,
                "correlation": correlation,
                "link": link,
                "polarization": polarization,
                "los_matrix": los_matrix,
                "reverse": reverse,
                "tx_correlation": tx_correlation,
                "rx_correlation": rx_correlation,
                "num_gains": num_gains,
                "seed": seed,
                "low_latency": low_latency,
                "threads": threads,
                "pulse": pulse,
                "passband": passband,
                "rolloff": rolloff,
                "pulse_span": pulse_span,
                "pulse_taps": pulse_taps,
                "pulse_oversampling": pulse_oversampling,
                "num_taps": num_taps,
                "energy_threshold": energy_threshold,
                "method": method,
                "num_sinusoids": num_sinusoids,
                "redraw_samples": redraw_samples,
                "burst_mode": burst_mode,
                "length_tag": length_tag,
                "redraw_tag": redraw_tag,
            },
        )


@checked
class cdl_channel(_live.CdlControls, _controls.Block, fading_python._cdl_channel):
    """TR 38.901's clustered delay line from a base station's panel to a handset's: clusters of 20
    rays, with their angles and polarisations. The output is late by latency().

    There is one stream for each antenna. An optional last output has vectors of gains.

    samp_rate: samples per second. From 1e-6 to 1e12.
    profile: CDL-A to CDL-E. The last two have a line of sight.
    rms_delay_s: the delay spread to which the clusters' delays are scaled. From 1e-15 to 10000.
    carrier_hz: the carrier, which sets the Doppler of a speed. From 1 to 1e16.
    speed_m_s: the handset's speed. The gains stay continuous when it changes. From 0 to 1e6.
    direction_deg: the azimuth in which the handset moves, on the level. 0 is along x, which in
        CDL-D and CDL-E is away from the base station. From -360 to 360.
    tx_array: the base station's antennas, up to 64.
    rx_array: the handset's antennas, up to 64.
    reverse: gives the same channel from the other end, as a TDD link has it: with the same seed,
        the inputs and outputs change places and the matrix is transposed.
    normalize: takes out the mean gain of the patterns and polarisations, so that a pair of antennas
        has unit power on average.
    passband: the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a),
        0.9 (ac) or 0.96 (ax). More costs latency. From 0.01 to 0.98.
    num_gains: the vector length of the optional gain output. The gains are cut to it, or filled up
        with zeros. A channel has one for each uncut path with the band-limited pulse, and else one
        for each tap, times the antenna pairs. num_gains() gives that number. From 1 to 8192.
    seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    threads: the most cores that it uses; the output is the same with any number. 0 takes one for
        each antenna at the larger end, as far as there are cores. Left out, that is 0 in a block
        and 1 in a kernel. From 0 to 64.
    redraw_samples: draws the channel afresh every so many samples; 0 is never. A block marks the
        sample with a fading_redraw tag. From 0 to 4503599627370496.
    burst_mode: how the channel ages between bursts. Unless it is off, each burst, marked by the
        length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency. One of
        off, auto, continuous, timed, redraw.
    length_tag: the key of the tag that marks a burst by its length.
    redraw_tag: the channel is drawn afresh at each tag with this key. Empty for none.
    """

    def __init__(
        self,
        samp_rate: float,
        profile: str,
        *,
        rms_delay_s: float,
        carrier_hz: float,
        speed_m_s: float,
        direction_deg: float = 0.0,
        tx_array: Panel = Panel(),
        rx_array: Panel = Panel(),
        reverse: bool = False,
        normalize: bool = False,
        passband: float = 0.8,
        num_gains: int = 1,
        seed: int | None = None,
        low_latency: bool | None = None,
        threads: int | None = None,
        redraw_samples: int = 0,
        burst_mode: str = "off",
        length_tag: str = "packet_len",
        redraw_tag: str = "",
    ) -> None:
        self._make(
            "cdl_channel",
            {
                "samp_rate": samp_rate,
                "profile": profile,
                "rms_delay_s": rms_delay_s,
                "carrier_hz": carrier_hz,
                "speed_m_s": speed_m_s,
                "direction_deg": direction_deg,
                "tx_array": tx_array,
                "rx_array": rx_array,
                "reverse": reverse,
                "normalize": normalize,
                "passband": passband,
                "num_gains": num_gains,
                "seed": seed,
                "low_latency": low_latency,
                "threads": threads,
                "redraw_samples": redraw_samples,
                "burst_mode": burst_mode,
                "length_tag": length_tag,
                "redraw_tag": redraw_tag,
            },
        )


@checked
class moving_channel(_live.MovingControls, _controls.Block, fading_python._moving_channel):
    """A Doppler shift, a delay and a gain that follow a trajectory, such as a train's or a
    satellite's, with or without multipath fading. latency() leaves out the trajectory's delay.

    The tags move by latency() alone. The optional second output has vectors of the paths' gains,
    times the trajectory's.

    samp_rate: samples per second. From 1e-6 to 1e12.
    trajectory: a 3GPP scenario, or your own table with straight lines between its rows. A column
        that is left out is all zeros.
    start_s: the trajectory's time at the first sample. From 0 to 1e9.
    shift_scale: multiplies every shift, as another carrier frequency would. The phase stays
        continuous when it changes. From -1e6 to 1e6.
    delay_offset_s: added to every delay. Minus the trajectory's least leaves only the part that
        moves. From -1e6 to 1e6.
    profile: multipath fading on top. Left out, it is the trajectory's own, or none. A channel that
        was made without fading cannot be given any later.
    doppler_hz: the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives
        it, and 0 freezes one draw. The gain stays continuous when it changes. It may be left out
        where the profile states its own. From 0 to samp_rate / 2.
    num_gains: the vector length of the optional gain output. The gains are cut to it, or filled up
        with zeros. A channel has one for each uncut path with the band-limited pulse, and else one
        for each tap, times the antenna pairs. num_gains() gives that number. From 1 to 8192.
    seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    passband: the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a),
        0.9 (ac) or 0.96 (ax). More costs latency. From 0.01 to 0.98.
    burst_mode: how the channel ages between bursts. Unless it is off, each burst, marked by the
        length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency. One of
        off, auto, continuous, timed, redraw.
    length_tag: the key of the tag that marks a burst by its length.
    redraw_tag: the channel is drawn afresh at each tag with this key. Empty for none.
    """

    def __init__(
        self,
        samp_rate: float,
        trajectory: Trajectory | str,
        *,
        start_s: float = 0.0,
        shift_scale: float = 1.0,
        delay_offset_s: float = 0.0,
        profile: Profile | str | None = None,
        doppler_hz: float | None = None,
        num_gains: int = 1,
        seed: int | None = None,
        low_latency: bool | None = None,
        passband: float = 0.8,
        burst_mode: str = "off",
        length_tag: str = "packet_len",
        redraw_tag: str = "",
    ) -> None:
        self._make(
            "moving_channel",
            {
                "samp_rate": samp_rate,
                "trajectory": trajectory,
                "start_s": start_s,
                "shift_scale": shift_scale,
                "delay_offset_s": delay_offset_s,
                "profile": profile,
                "doppler_hz": doppler_hz,
                "num_gains": num_gains,
                "seed": seed,
                "low_latency": low_latency,
                "passband": passband,
                "burst_mode": burst_mode,
                "length_tag": length_tag,
                "redraw_tag": redraw_tag,
            },
        )


@checked
class replay_channel(_live.ReplayControls, _controls.Block, fading_python._replay_channel):
    """Plays a channel that was ray-traced, measured or recorded: its paths' gains and delays
    against time. The output is late by latency(). The keys gains and delays_s set one moment's
    paths, to which the channel glides.

    There is one stream for each antenna. An optional last output has vectors of gains.

    samp_rate: samples per second. From 1e-6 to 1e12.
    response: the paths' gains and delays against time. A new one starts from its beginning, and the
        channel glides to it.
    num_tx: the number of transmit antennas, which must be the response's. From 1 to 64.
    num_rx: the number of receive antennas, which must be the response's. From 1 to 64.
    start_s: the response's time at the first sample. From 0 to 1e9.
    glide_s: the time in which a new response or moment takes over. Left out, it is one interval of
        the update rate. From 0 to 1e6.
    passband: the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a),
        0.9 (ac) or 0.96 (ax). More costs latency. From 0.01 to 0.98.
    num_gains: the vector length of the optional gain output. The gains are cut to it, or filled up
        with zeros. A channel has one for each uncut path with the band-limited pulse, and else one
        for each tap, times the antenna pairs. num_gains() gives that number. From 1 to 8192.
    seed: picks the times at which process_frames starts its frames. A stream needs none.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    threads: the most cores that it uses; the output is the same with any number. 0 takes one for
        each antenna at the larger end, as far as there are cores. Left out, that is 0 in a block
        and 1 in a kernel. From 0 to 64.
    burst_mode: how the channel ages between bursts. Unless it is off, each burst, marked by the
        length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency. One of
        off, auto, continuous, timed, redraw.
    length_tag: the key of the tag that marks a burst by its length.
    redraw_tag: the channel is drawn afresh at each tag with this key. Empty for none.
    """

    def __init__(
        self,
        samp_rate: float,
        response: Response,
        *,
        num_tx: int | None = None,
        num_rx: int | None = None,
        start_s: float = 0.0,
        glide_s: float | None = None,
        passband: float = 0.8,
        num_gains: int = 1,
        seed: int | None = None,
        low_latency: bool | None = None,
        threads: int | None = None,
        burst_mode: str = "off",
        length_tag: str = "packet_len",
        redraw_tag: str = "",
    ) -> None:
        self._make(
            "replay_channel",
            {
                "samp_rate": samp_rate,
                "response": response,
                "num_tx": num_tx,
                "num_rx": num_rx,
                "start_s": start_s,
                "glide_s": glide_s,
                "passband": passband,
                "num_gains": num_gains,
                "seed": seed,
                "low_latency": low_latency,
                "threads": threads,
                "burst_mode": burst_mode,
                "length_tag": length_tag,
                "redraw_tag": redraw_tag,
            },
        )


@checked
class awgn(_live.AwgnControls, _controls.Block, fading_python._awgn):
    """Adds white Gaussian noise to a complex stream.

    snr_db: signal power over the noise power in the whole sampled band, or Eb/N0 if the bits per
        symbol are given. From -180 to 180, or inf for no noise.
    signal_power: the mean power at an input, linear. It is not measured. From 1e-18 to 1e18.
    bits_per_symbol: makes the SNR an Eb/N0. From 1e-6 to 1e6.
    samples_per_symbol: the signal's oversampling, for Eb/N0. From 1e-6 to 1e9.
    seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    """

    def __init__(
        self,
        snr_db: float,
        *,
        signal_power: float = 1.0,
        bits_per_symbol: float | None = None,
        samples_per_symbol: float = 1.0,
        seed: int | None = None,
        low_latency: bool | None = None,
    ) -> None:
        self._make(
            "awgn",
            {
                "snr_db": snr_db,
                "signal_power": signal_power,
                "bits_per_symbol": bits_per_symbol,
                "samples_per_symbol": samples_per_symbol,
                "seed": seed,
                "low_latency": low_latency,
            },
        )


@checked
class cochannel_combiner(
    _live.CochannelCombinerControls, _controls.Block, fading_python._cochannel_combiner
):
    """Adds interferers to a desired signal, and gives the power of each side.

    The first input is the desired signal, whose tags go on. The optional float outputs 1 and 2
    (C and I) are the desired and the interference power, for an Outage Probe. I can be connected
    only together with C.

    gains_db: one gain for each of 1 to 1000 interferers, such as 0, -3, -6. Each adds an input, so
        their number cannot change. From -180 to 180, or -inf to mute.
    cir_db: scales all gains so that inputs of unit power have this carrier-to-interference ratio.
        Left out, the gains are used as they are. The inputs are not measured. From -180 to 180, or
        inf for no interference.
    coherent: whether the interference power is that of the interferers' complex sum, and not the
        sum of their powers.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    """

    def __init__(
        self,
        gains_db: ArrayLike,
        *,
        cir_db: float | None = None,
        coherent: bool = False,
        low_latency: bool | None = None,
    ) -> None:
        self._make(
            "cochannel_combiner",
            {
                "gains_db": gains_db,
                "cir_db": cir_db,
                "coherent": coherent,
                "low_latency": low_latency,
            },
        )


@checked
class cochannel_scenario(
    _live.ScenarioControls, _controls.Block, fading_python._cochannel_scenario
):
    """A faded signal among independently faded interferers, and noise, at one antenna or more.
    Bypass takes away the interferers and the noise as well as the fading.

    There is an output for each antenna. The two optional float outputs after them (C and I) are
    the power gains of the desired link and of all interferers, after combining, for an Outage
    Probe. The last has the desired link's complex gains. An optional output can be connected
    only together with those above it: use a Null Sink for one you do not need.

    samp_rate: samples per second. From 1e-6 to 1e12.
    doppler_hz: the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives
        it, and 0 freezes one draw. The gain stays continuous when it changes. From 0 to samp_rate /
        2.
    num_interferers: the number of interferers. Left at 1, it follows the list of their powers. From
        1 to 100.
    cir_db: the mean desired power over that of all interferers, shadowing included. From -180 to
        180, or inf for no interference.
    snr_db: the mean desired power over the noise power in the whole sampled band. From -180 to 180,
        or inf for no noise.
    num_rx: the number of receive antennas. Each has its own fast fading and noise, and a link's
        shadowing is common to all. From 1 to 8.
    combining: the receiver that the reference powers are for. The antennas' own streams are not
        combined. One of maximal_ratio, selection, optimum.
    k_factor: line-of-sight power over scattered power, linear. 0 is Rayleigh fading, and inf leaves
        only the shadowing. From 0 to inf.
    shadowing: the shadowing model. Log-normal shadowing scales the whole signal, as on land. The
        satellite models shadow only the line of sight, so they need K above 0: Loo's is log-normal
        and Abdi's Nakagami. Abdi's presets set K and m. One of lognormal, loo, abdi, abdi_heavy,
        abdi_average, abdi_light.
    abdi: Abdi's b, m and omega as papers print them, in place of K and m. The scatter has the power
        2 b, and the line of sight omega. From 0 to 1e6.
    loo_db: Loo's mean, deviation and multipath power as papers print them, in place of K and sigma.
        The first two are those of the line of sight's level. From -60 to 60.
    shadow_sigma_db: the standard deviation of the shadowing. From 0 to 30.
    nakagami_m: the shape of the line of sight's shadowing in Abdi's model. From 0.1 to 10000.
    shadow_time_s: the time in which the shadowing's correlation falls to 1/e. From 1e-12 to 1e15.
    spectrum: the shape of the Doppler spectrum. Angles of arrival count from the direction of
        motion. A table's frequencies rise from -1 to 1, in units of the Doppler.
    signal_power: the mean power at an input, linear. It is not measured. From 1e-18 to 1e18.
    seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.
    num_gains: the vector length of the optional gain output. The gains are cut to it, or filled up
        with zeros. A channel has one for each uncut path with the band-limited pulse, and else one
        for each tap, times the antenna pairs. num_gains() gives that number. From 1 to 8192.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    source: what the interferers send: a built-in signal, or your own on one more input each. One of
        qpsk, bpsk, noise, tone, inputs.
    samples_per_symbol: the interferers' oversampling. With 1 there is no pulse. From 1 to 1024.
    rolloff: the excess bandwidth of the root-raised-cosine pulse. From 0 to 1.
    tone_hz: one frequency for all tones, or one for each. From -samp_rate / 2 to samp_rate / 2.
    interferer_powers_db: one for each interferer, which shares out the total that the CIR sets.
        Left out, they are equal. From -180 to 180, or -inf to mute.
    activity: the share of the time that an interferer is on: one for all, or one for each. The CIR
        is that with all of them on. From 0 to 1.
    mean_on_time_s: how long an interferer stays on, on average. On and off times are exponential.
        From 1e-12 to 1e15.
    interferer_k_factor: each interferer's k_factor. From 0 to inf.
    interferer_shadowing: each interferer's shadowing. One of lognormal, loo, abdi, abdi_heavy,
        abdi_average, abdi_light.
    interferer_abdi: each interferer's abdi. From 0 to 1e6.
    interferer_loo_db: each interferer's loo_db. From -60 to 60.
    interferer_shadow_sigma_db: each interferer's shadow_sigma_db. From 0 to 30.
    interferer_nakagami_m: each interferer's nakagami_m. From 0.1 to 10000.
    interferer_doppler_hz: each interferer's doppler_hz. Left out, it is the desired link's. From 0
        to samp_rate / 2.
    profile: multipath for the desired link: a fading.Profile, or a standard one's name in quotes.
        It spreads the scatter, and K adds a line of sight at delay 0. A scenario that was made
        without profiles cannot be given any later.
    interferer_profile: each interferer's profile. Left out, it is the desired link's.
    bandwidth_hz: with a profile, the band around 0 Hz over which the reference powers are averaged.
        Left out, it is the whole band; 0 is a single subcarrier. From 0 to samp_rate.
    passband: the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a),
        0.9 (ac) or 0.96 (ax). More costs latency. From 0.01 to 0.98.
    method: how the fading is made. The Gaussian process has the right statistics for every seed.
        Independent samples have no correlation in time. The others are the papers' sums of
        sinusoids. One of gaussian, independent, echoes, controlled_echoes, phasors, exact_doppler,
        exact_doppler_real.
    burst_mode: how the channel ages between bursts. Unless it is off, each burst, marked by the
        length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency. One of
        off, auto, continuous, timed, redraw.
    length_tag: the key of the tag that marks a burst by its length.
    redraw_tag: the channel is drawn afresh at each tag with this key. Empty for none.
    """

    def __init__(
        self,
        samp_rate: float,
        doppler_hz: float,
        *,
        num_interferers: int = 1,
        cir_db: float = 20.0,
        snr_db: float = inf,
        num_rx: int = 1,
        combining: str = "maximal_ratio",
        k_factor: float = 0.0,
        shadowing: str = "lognormal",
        abdi: ArrayLike | None = None,
        loo_db: ArrayLike | None = None,
        shadow_sigma_db: float = 0.0,
        nakagami_m: float = 1.0,
        shadow_time_s: float = 1.0,
        spectrum: Spectrum | str = "jakes",
        signal_power: float = 1.0,
        seed: int | None = None,
        num_gains: int = 1,
        low_latency: bool | None = None,
        source: str = "qpsk",
        samples_per_symbol: int = 4,
        rolloff: float = 0.35,
        tone_hz: ArrayLike = 0.0,
        interferer_powers_db: ArrayLike | None = None,
        activity: ArrayLike = 1.0,
        mean_on_time_s: float = 0.01,
        interferer_k_factor: float = 0.0,
        interferer_shadowing: str = "lognormal",
        interferer_abdi: ArrayLike | None = None,
        interferer_loo_db: ArrayLike | None = None,
        interferer_shadow_sigma_db: float = 0.0,
        interferer_nakagami_m: float = 1.0,
        interferer_doppler_hz: float | None = None,
        profile: Profile | str | None = None,
        interferer_profile: Profile | str | None = None,
        bandwidth_hz: float | None = None,
        passband: float = 0.8,
        method: str = "gaussian",
        burst_mode: str = "off",
        length_tag: str = "packet_len",
        redraw_tag: str = "",
    ) -> None:
        self._make(
            "cochannel_scenario",
            {
                "samp_rate": samp_rate,
                "doppler_hz": doppler_hz,
                "num_interferers": num_interferers,
                "cir_db": cir_db,
                "snr_db": snr_db,
                "num_rx": num_rx,
                "combining": combining,
                "k_factor": k_factor,
                "shadowing": shadowing,
                "abdi": abdi,
                "loo_db": loo_db,
                "shadow_sigma_db": shadow_sigma_db,
                "nakagami_m": nakagami_m,
                "shadow_time_s": shadow_time_s,
                "spectrum": spectrum,
                "signal_power": signal_power,
                "seed": seed,
                "num_gains": num_gains,
                "low_latency": low_latency,
                "source": source,
                "samples_per_symbol": samples_per_symbol,
                "rolloff": rolloff,
                "tone_hz": tone_hz,
                "interferer_powers_db": interferer_powers_db,
                "activity": activity,
                "mean_on_time_s": mean_on_time_s,
                "interferer_k_factor": interferer_k_factor,
                "interferer_shadowing": interferer_shadowing,
                "interferer_abdi": interferer_abdi,
                "interferer_loo_db": interferer_loo_db,
                "interferer_shadow_sigma_db": interferer_shadow_sigma_db,
                "interferer_nakagami_m": interferer_nakagami_m,
                "interferer_doppler_hz": interferer_doppler_hz,
                "profile": profile,
                "interferer_profile": interferer_profile,
                "bandwidth_hz": bandwidth_hz,
                "passband": passband,
                "method": method,
                "burst_mode": burst_mode,
                "length_tag": length_tag,
                "redraw_tag": redraw_tag,
            },
        )


@checked
class outage_probe(_live.OutageProbeControls, _controls.Block, fading_python._outage_probe):
    """Measures how often the desired power C is below the protection ratio times the interference
    power I plus noise.

    The result port sends a dictionary with the outage, its 95 % interval (low, high), rate_hz
    and mean_duration_s. A Function Probe can call outage() instead. The cmd key reset starts the
    counts again; changing a parameter does not.

    protection_db: the ratio of powers that the receiver needs. From -180 to 180.
    window: both powers are first averaged over this many samples. From 1 to 1048576.
    noise_db: the noise power that is added to the interference, if any. From -180 to 180, or -inf
        for no noise.
    samp_rate: gives the rate and duration of outages their units. From 1e-6 to 1e12.
    report_samples: the input items between messages on the result port; 0 for none. The end of the
        stream always sends one. From 0 to 1e18.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    """

    def __init__(
        self,
        protection_db: float,
        *,
        window: int = 1,
        noise_db: float | None = None,
        samp_rate: float = 1.0,
        report_samples: int = 1000000,
        low_latency: bool | None = None,
    ) -> None:
        self._make(
            "outage_probe",
            {
                "protection_db": protection_db,
                "window": window,
                "noise_db": noise_db,
                "samp_rate": samp_rate,
                "report_samples": report_samples,
                "low_latency": low_latency,
            },
        )


@checked
class ber_probe(_live.BerProbeControls, _controls.Block, fading_python._ber_probe):
    """Counts the errors between two streams of unpacked bits: the lowest of each byte. It finds
    their delay, and follows slips.

    The result port sends a dictionary with the ber and its 95 % interval (low, high), which
    allows for errors in bursts. A Function Probe can call ber() instead. The cmd key reset
    starts the counts again.

    max_delay: the probe searches this far, either way, for the delay between its inputs. From 0 to
        65536.
    skip_bits: the received bits that are left out from each skip tag, or a kernel's mark(), on.
        From 0 to 1e9.
    skip_tag: the key of that tag, on the received bits.
    burst_errors: how many errors a burst not seen yet may hold. It widens the interval while errors
        are few. From 1 to 1e9.
    report_samples: the input items between messages on the result port; 0 for none. The end of the
        stream always sends one. From 0 to 1e18.
    low_latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1
        ms of samples where that is more. Without it they are large, which is fastest, but at low
        rates a slider lags by seconds.
    """

    def __init__(
        self,
        *,
        max_delay: int = 1024,
        skip_bits: int = 0,
        skip_tag: str = "fading_redraw",
        burst_errors: float = 1.0,
        report_samples: int = 1000000,
        low_latency: bool | None = None,
    ) -> None:
        self._make(
            "ber_probe",
            {
                "max_delay": max_delay,
                "skip_bits": skip_bits,
                "skip_tag": skip_tag,
                "burst_errors": burst_errors,
                "report_samples": report_samples,
                "low_latency": low_latency,
            },
        )
