# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
"""The setters and getters that a block and its kernel share."""

from __future__ import annotations

from typing import cast

from numpy.typing import ArrayLike

from . import _controls
from ._keywords import checked
from ._values import Profile, Response


@checked
class FlatControls(_controls.ChannelControls):
    def set_doppler_hz(self, doppler_hz: float) -> None:
        """The largest Doppler shift."""
        self.set(doppler_hz=doppler_hz)

    def doppler_hz(self) -> float:
        """The largest Doppler shift."""
        return cast("float", self._get("doppler_hz"))

    def set_k_factor(self, k_factor: float) -> None:
        """Line-of-sight power over scattered power, linear."""
        self.set(k_factor=k_factor)

    def k_factor(self) -> float:
        """Line-of-sight power over scattered power, linear."""
        return cast("float", self._get("k_factor"))

    def set_power_db(self, power_db: float) -> None:
        """The median of the local mean power gain."""
        self.set(power_db=power_db)

    def power_db(self) -> float:
        """The median of the local mean power gain."""
        return cast("float", self._get("power_db"))

    def set_abdi(self, abdi: ArrayLike | None) -> None:
        """Abdi's b, m and omega as papers print them, in place of K and m."""
        self.set(abdi=abdi)

    def abdi(self) -> list[float]:
        """Abdi's b, m and omega as papers print them, in place of K and m."""
        return cast("list[float]", self._get("abdi"))

    def set_loo_db(self, loo_db: ArrayLike | None) -> None:
        """Loo's mean, deviation and multipath power as papers print them, in place of K and
        sigma."""
        self.set(loo_db=loo_db)

    def loo_db(self) -> list[float]:
        """Loo's mean, deviation and multipath power as papers print them, in place of K and
        sigma."""
        return cast("list[float]", self._get("loo_db"))

    def set_shadow_sigma_db(self, shadow_sigma_db: float) -> None:
        """The standard deviation of the shadowing."""
        self.set(shadow_sigma_db=shadow_sigma_db)

    def shadow_sigma_db(self) -> float:
        """The standard deviation of the shadowing."""
        return cast("float", self._get("shadow_sigma_db"))

    def set_nakagami_m(self, nakagami_m: float) -> None:
        """The shape of the line of sight's shadowing in Abdi's model."""
        self.set(nakagami_m=nakagami_m)

    def nakagami_m(self) -> float:
        """The shape of the line of sight's shadowing in Abdi's model."""
        return cast("float", self._get("nakagami_m"))

    def set_shadow_time_s(self, shadow_time_s: float) -> None:
        """The time in which the shadowing's correlation falls to 1/e."""
        self.set(shadow_time_s=shadow_time_s)

    def shadow_time_s(self) -> float:
        """The time in which the shadowing's correlation falls to 1/e."""
        return cast("float", self._get("shadow_time_s"))

    def set_los_doppler_hz(self, los_doppler_hz: float) -> None:
        """The Doppler shift of the line of sight."""
        self.set(los_doppler_hz=los_doppler_hz)

    def los_doppler_hz(self) -> float:
        """The Doppler shift of the line of sight."""
        return cast("float", self._get("los_doppler_hz"))


@checked
class WssusControls(_controls.ChannelControls):
    def set_profile(self, profile: Profile | str) -> None:
        """A standard profile (gr_fading profiles lists them), your own paths, or a continuous delay
        power spectrum."""
        self.set(profile=profile)

    def profile(self) -> Profile:
        """A standard profile (gr_fading profiles lists them), your own paths, or a continuous delay
        power spectrum."""
        return cast("Profile", self._get("profile"))

    def set_doppler_hz(self, doppler_hz: float | None) -> None:
        """The largest Doppler shift."""
        self.set(doppler_hz=doppler_hz)

    def doppler_hz(self) -> float:
        """The largest Doppler shift."""
        return cast("float", self._get("doppler_hz"))


@checked
class CdlControls(_controls.ChannelControls):
    def set_profile(self, profile: str) -> None:
        """CDL-A to CDL-E."""
        self.set(profile=profile)

    def profile(self) -> str:
        """CDL-A to CDL-E."""
        return cast("str", self._get("profile"))

    def set_rms_delay_s(self, rms_delay_s: float) -> None:
        """The delay spread to which the clusters' delays are scaled."""
        self.set(rms_delay_s=rms_delay_s)

    def rms_delay_s(self) -> float:
        """The delay spread to which the clusters' delays are scaled."""
        return cast("float", self._get("rms_delay_s"))

    def set_carrier_hz(self, carrier_hz: float) -> None:
        """The carrier, which sets the Doppler of a speed."""
        self.set(carrier_hz=carrier_hz)

    def carrier_hz(self) -> float:
        """The carrier, which sets the Doppler of a speed."""
        return cast("float", self._get("carrier_hz"))

    def set_speed_m_s(self, speed_m_s: float) -> None:
        """The handset's speed."""
        self.set(speed_m_s=speed_m_s)

    def speed_m_s(self) -> float:
        """The handset's speed."""
        return cast("float", self._get("speed_m_s"))


@checked
class MovingControls(_controls.ChannelControls):
    def set_shift_scale(self, shift_scale: float) -> None:
        """Multiplies every shift, as another carrier frequency would."""
        self.set(shift_scale=shift_scale)

    def shift_scale(self) -> float:
        """Multiplies every shift, as another carrier frequency would."""
        return cast("float", self._get("shift_scale"))

    def set_profile(self, profile: Profile | str | None) -> None:
        """Multipath fading on top."""
        self.set(profile=profile)

    def profile(self) -> Profile | None:
        """Multipath fading on top."""
        return cast("Profile | None", self._get("profile"))

    def set_doppler_hz(self, doppler_hz: float | None) -> None:
        """The largest Doppler shift."""
        self.set(doppler_hz=doppler_hz)

    def doppler_hz(self) -> float | None:
        """The largest Doppler shift."""
        return cast("float | None", self._get("doppler_hz"))


@checked
class ReplayControls(_controls.ReplayReadingControls):
    def set_response(self, response: Response) -> None:
        """The paths' gains and delays against time."""
        self.set(response=response)

    def set_glide_s(self, glide_s: float | None) -> None:
        """The time in which a new response or moment takes over."""
        self.set(glide_s=glide_s)

    def glide_s(self) -> float | None:
        """The time in which a new response or moment takes over."""
        return cast("float | None", self._get("glide_s"))


@checked
class AwgnControls(_controls.SeededControls):
    def set_snr_db(self, snr_db: float) -> None:
        """Signal power over the noise power in the whole sampled band, or Eb/N0 if the bits per
        symbol are given."""
        self.set(snr_db=snr_db)

    def snr_db(self) -> float:
        """Signal power over the noise power in the whole sampled band, or Eb/N0 if the bits per
        symbol are given."""
        return cast("float", self._get("snr_db"))

    def set_signal_power(self, signal_power: float) -> None:
        """The mean power at an input, linear."""
        self.set(signal_power=signal_power)

    def signal_power(self) -> float:
        """The mean power at an input, linear."""
        return cast("float", self._get("signal_power"))


@checked
class CochannelCombinerControls(_controls.Controls):
    def set_gains_db(self, gains_db: ArrayLike) -> None:
        """One gain for each of 1 to 1000 interferers, such as 0, -3, -6."""
        self.set(gains_db=gains_db)

    def gains_db(self) -> list[float]:
        """One gain for each of 1 to 1000 interferers, such as 0, -3, -6."""
        return cast("list[float]", self._get("gains_db"))

    def set_cir_db(self, cir_db: float | None) -> None:
        """Scales all gains so that inputs of unit power have this carrier-to-interference ratio."""
        self.set(cir_db=cir_db)

    def cir_db(self) -> float | None:
        """Scales all gains so that inputs of unit power have this carrier-to-interference ratio."""
        return cast("float | None", self._get("cir_db"))

    def set_coherent(self, coherent: bool) -> None:
        """Whether the interference power is that of the interferers' complex sum, and not the sum
        of their powers."""
        self.set(coherent=coherent)

    def coherent(self) -> bool:
        """Whether the interference power is that of the interferers' complex sum, and not the sum
        of their powers."""
        return bool(self._get("coherent"))


@checked
class ScenarioControls(_controls.ChannelControls):
    def set_doppler_hz(self, doppler_hz: float) -> None:
        """The largest Doppler shift."""
        self.set(doppler_hz=doppler_hz)

    def doppler_hz(self) -> float:
        """The largest Doppler shift."""
        return cast("float", self._get("doppler_hz"))

    def set_cir_db(self, cir_db: float) -> None:
        """The mean desired power over that of all interferers, shadowing included."""
        self.set(cir_db=cir_db)

    def cir_db(self) -> float:
        """The mean desired power over that of all interferers, shadowing included."""
        return cast("float", self._get("cir_db"))

    def set_snr_db(self, snr_db: float) -> None:
        """The mean desired power over the noise power in the whole sampled band."""
        self.set(snr_db=snr_db)

    def snr_db(self) -> float:
        """The mean desired power over the noise power in the whole sampled band."""
        return cast("float", self._get("snr_db"))

    def set_combining(self, combining: str) -> None:
        """The receiver that the reference powers are for."""
        self.set(combining=combining)

    def combining(self) -> str:
        """The receiver that the reference powers are for."""
        return cast("str", self._get("combining"))

    def set_k_factor(self, k_factor: float) -> None:
        """Line-of-sight power over scattered power, linear."""
        self.set(k_factor=k_factor)

    def k_factor(self) -> float:
        """Line-of-sight power over scattered power, linear."""
        return cast("float", self._get("k_factor"))

    def set_abdi(self, abdi: ArrayLike | None) -> None:
        """Abdi's b, m and omega as papers print them, in place of K and m."""
        self.set(abdi=abdi)

    def abdi(self) -> list[float]:
        """Abdi's b, m and omega as papers print them, in place of K and m."""
        return cast("list[float]", self._get("abdi"))

    def set_loo_db(self, loo_db: ArrayLike | None) -> None:
        """Loo's mean, deviation and multipath power as papers print them, in place of K and
        sigma."""
        self.set(loo_db=loo_db)

    def loo_db(self) -> list[float]:
        """Loo's mean, deviation and multipath power as papers print them, in place of K and
        sigma."""
        return cast("list[float]", self._get("loo_db"))

    def set_shadow_sigma_db(self, shadow_sigma_db: float) -> None:
        """The standard deviation of the shadowing."""
        self.set(shadow_sigma_db=shadow_sigma_db)

    def shadow_sigma_db(self) -> float:
        """The standard deviation of the shadowing."""
        return cast("float", self._get("shadow_sigma_db"))

    def set_nakagami_m(self, nakagami_m: float) -> None:
        """The shape of the line of sight's shadowing in Abdi's model."""
        self.set(nakagami_m=nakagami_m)

    def nakagami_m(self) -> float:
        """The shape of the line of sight's shadowing in Abdi's model."""
        return cast("float", self._get("nakagami_m"))

    def set_shadow_time_s(self, shadow_time_s: float) -> None:
        """The time in which the shadowing's correlation falls to 1/e."""
        self.set(shadow_time_s=shadow_time_s)

    def shadow_time_s(self) -> float:
        """The time in which the shadowing's correlation falls to 1/e."""
        return cast("float", self._get("shadow_time_s"))

    def set_signal_power(self, signal_power: float) -> None:
        """The mean power at an input, linear."""
        self.set(signal_power=signal_power)

    def signal_power(self) -> float:
        """The mean power at an input, linear."""
        return cast("float", self._get("signal_power"))

    def set_tone_hz(self, tone_hz: ArrayLike) -> None:
        """One frequency for all tones, or one for each."""
        self.set(tone_hz=tone_hz)

    def tone_hz(self) -> list[float]:
        """One frequency for all tones, or one for each."""
        return cast("list[float]", self._get("tone_hz"))

    def set_interferer_powers_db(self, interferer_powers_db: ArrayLike | None) -> None:
        """One for each interferer, which shares out the total that the CIR sets."""
        self.set(interferer_powers_db=interferer_powers_db)

    def interferer_powers_db(self) -> list[float]:
        """One for each interferer, which shares out the total that the CIR sets."""
        return cast("list[float]", self._get("interferer_powers_db"))

    def set_activity(self, activity: ArrayLike) -> None:
        """The share of the time that an interferer is on: one for all, or one for each."""
        self.set(activity=activity)

    def activity(self) -> list[float]:
        """The share of the time that an interferer is on: one for all, or one for each."""
        return cast("list[float]", self._get("activity"))

    def set_mean_on_time_s(self, mean_on_time_s: float) -> None:
        """How long an interferer stays on, on average."""
        self.set(mean_on_time_s=mean_on_time_s)

    def mean_on_time_s(self) -> float:
        """How long an interferer stays on, on average."""
        return cast("float", self._get("mean_on_time_s"))

    def set_interferer_k_factor(self, interferer_k_factor: float) -> None:
        """Each interferer's k_factor."""
        self.set(interferer_k_factor=interferer_k_factor)

    def interferer_k_factor(self) -> float:
        """Each interferer's k_factor."""
        return cast("float", self._get("interferer_k_factor"))

    def set_interferer_abdi(self, interferer_abdi: ArrayLike | None) -> None:
        """Each interferer's abdi."""
        self.set(interferer_abdi=interferer_abdi)

    def interferer_abdi(self) -> list[float]:
        """Each interferer's abdi."""
        return cast("list[float]", self._get("interferer_abdi"))

    def set_interferer_loo_db(self, interferer_loo_db: ArrayLike | None) -> None:
        """Each interferer's loo_db."""
        self.set(interferer_loo_db=interferer_loo_db)

    def interferer_loo_db(self) -> list[float]:
        """Each interferer's loo_db."""
        return cast("list[float]", self._get("interferer_loo_db"))

    def set_interferer_shadow_sigma_db(self, interferer_shadow_sigma_db: float) -> None:
        """Each interferer's shadow_sigma_db."""
        self.set(interferer_shadow_sigma_db=interferer_shadow_sigma_db)

    def interferer_shadow_sigma_db(self) -> float:
        """Each interferer's shadow_sigma_db."""
        return cast("float", self._get("interferer_shadow_sigma_db"))

    def set_interferer_nakagami_m(self, interferer_nakagami_m: float) -> None:
        """Each interferer's nakagami_m."""
        self.set(interferer_nakagami_m=interferer_nakagami_m)

    def interferer_nakagami_m(self) -> float:
        """Each interferer's nakagami_m."""
        return cast("float", self._get("interferer_nakagami_m"))

    def set_interferer_doppler_hz(self, interferer_doppler_hz: float | None) -> None:
        """Each interferer's doppler_hz."""
        self.set(interferer_doppler_hz=interferer_doppler_hz)

    def interferer_doppler_hz(self) -> float | None:
        """Each interferer's doppler_hz."""
        return cast("float | None", self._get("interferer_doppler_hz"))

    def set_profile(self, profile: Profile | str | None) -> None:
        """Multipath for the desired link: a fading.Profile, or a standard one's name in quotes."""
        self.set(profile=profile)

    def profile(self) -> Profile | None:
        """Multipath for the desired link: a fading.Profile, or a standard one's name in quotes."""
        return cast("Profile | None", self._get("profile"))

    def set_interferer_profile(self, interferer_profile: Profile | str | None) -> None:
        """Each interferer's profile."""
        self.set(interferer_profile=interferer_profile)

    def interferer_profile(self) -> Profile | None:
        """Each interferer's profile."""
        return cast("Profile | None", self._get("interferer_profile"))

    def set_bandwidth_hz(self, bandwidth_hz: float | None) -> None:
        """With a profile, the band around 0 Hz over which the reference powers are averaged."""
        self.set(bandwidth_hz=bandwidth_hz)

    def bandwidth_hz(self) -> float | None:
        """With a profile, the band around 0 Hz over which the reference powers are averaged."""
        return cast("float | None", self._get("bandwidth_hz"))


@checked
class OutageProbeControls(_controls.OutageReadingControls):
    def set_protection_db(self, protection_db: float) -> None:
        """The ratio of powers that the receiver needs."""
        self.set(protection_db=protection_db)

    def protection_db(self) -> float:
        """The ratio of powers that the receiver needs."""
        return cast("float", self._get("protection_db"))

    def set_window(self, window: int) -> None:
        """Both powers are first averaged over this many samples."""
        self.set(window=window)

    def window(self) -> int:
        """Both powers are first averaged over this many samples."""
        return int(self._get("window"))

    def set_noise_db(self, noise_db: float | None) -> None:
        """The noise power that is added to the interference, if any."""
        self.set(noise_db=noise_db)

    def noise_db(self) -> float | None:
        """The noise power that is added to the interference, if any."""
        return cast("float | None", self._get("noise_db"))

    def set_samp_rate(self, samp_rate: float) -> None:
        """Gives the rate and duration of outages their units."""
        self.set(samp_rate=samp_rate)

    def samp_rate(self) -> float:
        """Gives the rate and duration of outages their units."""
        return cast("float", self._get("samp_rate"))


@checked
class BerProbeControls(_controls.BerReadingControls):
    def set_skip_bits(self, skip_bits: int) -> None:
        """The received bits that are left out from each skip tag, or a kernel's mark(), on."""
        self.set(skip_bits=skip_bits)

    def skip_bits(self) -> int:
        """The received bits that are left out from each skip tag, or a kernel's mark(), on."""
        return int(self._get("skip_bits"))

    def set_burst_errors(self, burst_errors: float) -> None:
        """How many errors a burst not seen yet may hold."""
        self.set(burst_errors=burst_errors)

    def burst_errors(self) -> float:
        """How many errors a burst not seen yet may hold."""
        return cast("float", self._get("burst_errors"))
