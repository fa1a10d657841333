# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
id: fading_mimo_channel
label: |-
  MIMO Channel
  3GPP TDL, antennas
category: '[Fading]/Channels'
flags:
- python
- cpp
parameters:
- id: samp_rate
  label: Sample Rate (Hz)
  dtype: real
  default: samp_rate
  hide: none
- id: num_tx
  label: Transmit Antennas
  dtype: real
  default: '2'
  hide: none
- id: num_rx
  label: Receive Antennas
  dtype: real
  default: '2'
  hide: none
- id: correlation
  label: Correlation
  dtype: enum
  default: low
  options:
  - low
  - medium
  - medium_a
  - high
  - medium_b
  - medium_c
  option_labels:
  - Low
  - Medium
  - Medium A
  - High
  - Medium B
  - Medium C
  hide: ${ ('none') if ((tx_correlation is None or rx_correlation is None)) else 'all' }
- id: link
  label: Link
  dtype: enum
  default: downlink
  options:
  - downlink
  - uplink
  option_labels:
  - Downlink
  - Uplink
  hide: ${ ('part' if link == 'downlink' else 'none') if ((tx_correlation is None or rx_correlation is None)) else 'all' }
- id: polarization
  label: Polarization
  dtype: enum
  default: single
  options:
  - single
  - cross
  option_labels:
  - Single (ULA)
  - Cross (XP)
  hide: ${ 'part' if polarization == 'single' else 'none' }
- id: los_matrix
  label: Line of Sight
  dtype: enum
  default: auto
  options:
  - auto
  - ones
  - static
  option_labels:
  - The profile's
  - The same for all
  - Static matrix
  hide: ${ 'part' if los_matrix == 'auto' else 'none' }
- id: reverse
  label: Reverse
  dtype: bool
  default: 'False'
  options:
  - 'False'
  - 'True'
  option_labels:
  - 'No'
  - 'Yes'
  hide: ${ 'part' if reverse == False else 'none' }
- id: tx_correlation
  label: Transmit Matrix
  dtype: raw
  hide: ${ 'part' if tx_correlation is None else 'none' }
- id: rx_correlation
  label: Receive Matrix
  dtype: raw
  hide: ${ 'part' if rx_correlation is None else 'none' }
- id: profile_family
  label: Profile Family
  dtype: enum
  default: profile_3gpp_ts_36_101
  options:
  - profile_own
  - profile_3gpp_tr_38_901
  - profile_3gpp_ts_38_101_4
  - profile_3gpp_ts_36_101
  - profile_itu_r_m_1225
  - profile_cost_207
  - profile_gsm_05_05
  - profile_itu_r_f_1487
  - profile_itu_r_f_520_2
  - profile_ieee_802_16_3c_01_29r4
  - profile_ieee_802_11_03_940r4
  - profile_3gpp_ts_38_101_5
  - profile_3gpp_tr_38_811
  - profile_etsi_es_201_980
  - profile_ieee_802_11p
  option_labels:
  - Your own
  - 5G, scalable (3GPP TR 38.901)
  - 5G conformance (3GPP TS 38.101-4)
  - LTE (3GPP TS 36.101)
  - 3G (ITU-R M.1225)
  - Rural, urban, hilly (COST 207)
  - 2G (GSM 05.05)
  - HF Watterson, by latitude (ITU-R F.1487)
  - HF Watterson, CCIR (ITU-R F.520-2)
  - Fixed wireless, SUI (IEEE 802.16.3c-01/29r4)
  - Wi-Fi, TGn (IEEE 802.11-03/940r4)
  - Satellite conformance (3GPP TS 38.101-5)
  - Satellite, scalable (3GPP TR 38.811)
  - HF broadcasting, DRM (ETSI ES 201 980)
  - Vehicle to vehicle (IEEE 802.11p)
  hide: ${ ('part') if profile == 'by_family' else 'all' }
- id: profile_own
  label: Profile
  dtype: enum
  default: custom
  options:
  - custom
  - exponential
  - uniform
  - tabulated
  - expression
  option_labels:
  - Custom paths
  - 'Continuous: exponential'
  - 'Continuous: uniform'
  - 'Continuous: table'
  - Expression
  option_attributes:
    kind:
    - own
    - own
    - own
    - own
    - own
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_own' else 'all' }
- id: profile_3gpp_tr_38_901
  label: Profile
  dtype: enum
  default: TDL-A
  options:
  - TDL-A
  - TDL-B
  - TDL-C
  - TDL-D
  - TDL-E
  option_labels:
  - TDL-A
  - TDL-B
  - TDL-C
  - TDL-D
  - TDL-E
  option_attributes:
    kind:
    - scaled
    - scaled
    - scaled
    - scaled
    - scaled
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_3gpp_tr_38_901' else 'all' }
- id: profile_3gpp_ts_38_101_4
  label: Profile
  dtype: enum
  default: TDLA30
  options:
  - TDLA30
  - TDLB100
  - TDLC300
  - TDLA10
  - TDLC60
  - TDLD10
  - TDLD30
  - static
  option_labels:
  - TDLA30
  - TDLB100
  - TDLC300
  - TDLA10
  - TDLC60
  - TDLD10
  - TDLD30
  - static
  option_attributes:
    kind:
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - doppler
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_3gpp_ts_38_101_4' else 'all' }
- id: profile_3gpp_ts_36_101
  label: Profile
  dtype: enum
  default: EPA
  options:
  - EPA
  - EVA
  - ETU
  - MBSFN
  option_labels:
  - EPA
  - EVA
  - ETU
  - MBSFN
  option_attributes:
    kind:
    - fixed
    - fixed
    - fixed
    - fixed
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_3gpp_ts_36_101' else 'all' }
- id: profile_itu_r_m_1225
  label: Profile
  dtype: enum
  default: ITU_Indoor_A
  options:
  - ITU_Indoor_A
  - ITU_Indoor_B
  - ITU_Pedestrian_A
  - ITU_Pedestrian_B
  - ITU_Vehicular_A
  - ITU_Vehicular_B
  option_labels:
  - ITU_Indoor_A
  - ITU_Indoor_B
  - ITU_Pedestrian_A
  - ITU_Pedestrian_B
  - ITU_Vehicular_A
  - ITU_Vehicular_B
  option_attributes:
    kind:
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_itu_r_m_1225' else 'all' }
- id: profile_cost_207
  label: Profile
  dtype: enum
  default: COST207_RA4
  options:
  - COST207_RA4
  - COST207_RA6
  - COST207_TU6
  - COST207_TU6alt
  - COST207_TU12
  - COST207_TU12alt
  - COST207_BU6
  - COST207_BU6alt
  - COST207_BU12
  - COST207_BU12alt
  - COST207_HT6
  - COST207_HT6alt
  - COST207_HT12
  - COST207_HT12alt
  option_labels:
  - COST207_RA4
  - COST207_RA6
  - COST207_TU6
  - COST207_TU6alt
  - COST207_TU12
  - COST207_TU12alt
  - COST207_BU6
  - COST207_BU6alt
  - COST207_BU12
  - COST207_BU12alt
  - COST207_HT6
  - COST207_HT6alt
  - COST207_HT12
  - COST207_HT12alt
  option_attributes:
    kind:
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_cost_207' else 'all' }
- id: profile_gsm_05_05
  label: Profile
  dtype: enum
  default: GSM_RA6_1
  options:
  - GSM_RA6_1
  - GSM_RA4_2
  - GSM_TU6_1
  - GSM_TU6_2
  - GSM_TU12_1
  - GSM_TU12_2
  - GSM_HT6_1
  - GSM_HT6_2
  - GSM_HT12_1
  - GSM_HT12_2
  - GSM_EQ6
  - GSM_TI2
  option_labels:
  - GSM_RA6_1
  - GSM_RA4_2
  - GSM_TU6_1
  - GSM_TU6_2
  - GSM_TU12_1
  - GSM_TU12_2
  - GSM_HT6_1
  - GSM_HT6_2
  - GSM_HT12_1
  - GSM_HT12_2
  - GSM_EQ6
  - GSM_TI2
  option_attributes:
    kind:
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_gsm_05_05' else 'all' }
- id: profile_itu_r_f_1487
  label: Profile
  dtype: enum
  default: F1487_low_quiet
  options:
  - F1487_low_quiet
  - F1487_low_moderate
  - F1487_low_disturbed
  - F1487_mid_quiet
  - F1487_mid_moderate
  - F1487_mid_disturbed
  - F1487_mid_disturbed_nvis
  - F1487_high_quiet
  - F1487_high_moderate
  - F1487_high_disturbed
  option_labels:
  - F1487_low_quiet
  - F1487_low_moderate
  - F1487_low_disturbed
  - F1487_mid_quiet
  - F1487_mid_moderate
  - F1487_mid_disturbed
  - F1487_mid_disturbed_nvis
  - F1487_high_quiet
  - F1487_high_moderate
  - F1487_high_disturbed
  option_attributes:
    kind:
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_itu_r_f_1487' else 'all' }
- id: profile_itu_r_f_520_2
  label: Profile
  dtype: enum
  default: CCIR520_good
  options:
  - CCIR520_good
  - CCIR520_moderate
  - CCIR520_poor
  - CCIR520_flutter
  - CCIR520_flat_slow
  - CCIR520_flat_fast
  option_labels:
  - CCIR520_good
  - CCIR520_moderate
  - CCIR520_poor
  - CCIR520_flutter
  - CCIR520_flat_slow
  - CCIR520_flat_fast
  option_attributes:
    kind:
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_itu_r_f_520_2' else 'all' }
- id: profile_ieee_802_16_3c_01_29r4
  label: Profile
  dtype: enum
  default: SUI-1
  options:
  - SUI-1
  - SUI-2
  - SUI-3
  - SUI-4
  - SUI-5
  - SUI-6
  option_labels:
  - SUI-1
  - SUI-2
  - SUI-3
  - SUI-4
  - SUI-5
  - SUI-6
  option_attributes:
    kind:
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_ieee_802_16_3c_01_29r4' else 'all' }
- id: profile_ieee_802_11_03_940r4
  label: Profile
  dtype: enum
  default: TGn_A
  options:
  - TGn_A
  - TGn_B
  - TGn_C
  - TGn_D
  - TGn_E
  - TGn_F
  option_labels:
  - TGn_A
  - TGn_B
  - TGn_C
  - TGn_D
  - TGn_E
  - TGn_F
  option_attributes:
    kind:
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_ieee_802_11_03_940r4' else 'all' }
- id: profile_3gpp_ts_38_101_5
  label: Profile
  dtype: enum
  default: NTN-TDLA100
  options:
  - NTN-TDLA100
  - NTN-TDLC5
  option_labels:
  - NTN-TDLA100
  - NTN-TDLC5
  option_attributes:
    kind:
    - fixed
    - fixed
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_3gpp_ts_38_101_5' else 'all' }
- id: profile_3gpp_tr_38_811
  label: Profile
  dtype: enum
  default: NTN-TDL-A
  options:
  - NTN-TDL-A
  - NTN-TDL-B
  - NTN-TDL-C
  - NTN-TDL-D
  option_labels:
  - NTN-TDL-A
  - NTN-TDL-B
  - NTN-TDL-C
  - NTN-TDL-D
  option_attributes:
    kind:
    - scaled
    - scaled
    - scaled
    - scaled
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_3gpp_tr_38_811' else 'all' }
- id: profile_etsi_es_201_980
  label: Profile
  dtype: enum
  default: DRM1
  options:
  - DRM1
  - DRM2
  - DRM3
  - DRM4
  - DRM5
  - DRM6
  option_labels:
  - DRM1
  - DRM2
  - DRM3
  - DRM4
  - DRM5
  - DRM6
  option_attributes:
    kind:
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_etsi_es_201_980' else 'all' }
- id: profile_ieee_802_11p
  label: Profile
  dtype: enum
  default: V2V_rural_los
  options:
  - V2V_rural_los
  - V2V_urban_approaching_los
  - V2V_urban_crossing_nlos
  - V2V_highway_los
  - V2V_highway_nlos
  option_labels:
  - V2V_rural_los
  - V2V_urban_approaching_los
  - V2V_urban_crossing_nlos
  - V2V_highway_los
  - V2V_highway_nlos
  option_attributes:
    kind:
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
  hide: ${ ('none') if profile == 'by_family' and profile_family == 'profile_ieee_802_11p' else 'all' }
- id: profile
  label: Profile
  dtype: enum
  default: by_family
  options:
  - by_family
  - custom
  - exponential
  - uniform
  - tabulated
  - expression
  - TDL-A
  - TDL-B
  - TDL-C
  - TDL-D
  - TDL-E
  - TDLA30
  - TDLB100
  - TDLC300
  - TDLA10
  - TDLC60
  - TDLD10
  - TDLD30
  - static
  - EPA
  - EVA
  - ETU
  - MBSFN
  - ITU_Indoor_A
  - ITU_Indoor_B
  - ITU_Pedestrian_A
  - ITU_Pedestrian_B
  - ITU_Vehicular_A
  - ITU_Vehicular_B
  - COST207_RA4
  - COST207_RA6
  - COST207_TU6
  - COST207_TU6alt
  - COST207_TU12
  - COST207_TU12alt
  - COST207_BU6
  - COST207_BU6alt
  - COST207_BU12
  - COST207_BU12alt
  - COST207_HT6
  - COST207_HT6alt
  - COST207_HT12
  - COST207_HT12alt
  - GSM_RA6_1
  - GSM_RA4_2
  - GSM_TU6_1
  - GSM_TU6_2
  - GSM_TU12_1
  - GSM_TU12_2
  - GSM_HT6_1
  - GSM_HT6_2
  - GSM_HT12_1
  - GSM_HT12_2
  - GSM_EQ6
  - GSM_TI2
  - F1487_low_quiet
  - F1487_low_moderate
  - F1487_low_disturbed
  - F1487_mid_quiet
  - F1487_mid_moderate
  - F1487_mid_disturbed
  - F1487_mid_disturbed_nvis
  - F1487_high_quiet
  - F1487_high_moderate
  - F1487_high_disturbed
  - CCIR520_good
  - CCIR520_moderate
  - CCIR520_poor
  - CCIR520_flutter
  - CCIR520_flat_slow
  - CCIR520_flat_fast
  - SUI-1
  - SUI-2
  - SUI-3
  - SUI-4
  - SUI-5
  - SUI-6
  - TGn_A
  - TGn_B
  - TGn_C
  - TGn_D
  - TGn_E
  - TGn_F
  - NTN-TDLA100
  - NTN-TDLC5
  - NTN-TDL-A
  - NTN-TDL-B
  - NTN-TDL-C
  - NTN-TDL-D
  - DRM1
  - DRM2
  - DRM3
  - DRM4
  - DRM5
  - DRM6
  - V2V_rural_los
  - V2V_urban_approaching_los
  - V2V_urban_crossing_nlos
  - V2V_highway_los
  - V2V_highway_nlos
  option_labels:
  - Choose by family
  - Custom paths
  - 'Continuous: exponential'
  - 'Continuous: uniform'
  - 'Continuous: table'
  - Expression
  - TDL-A
  - TDL-B
  - TDL-C
  - TDL-D
  - TDL-E
  - TDLA30
  - TDLB100
  - TDLC300
  - TDLA10
  - TDLC60
  - TDLD10
  - TDLD30
  - static
  - EPA
  - EVA
  - ETU
  - MBSFN
  - ITU_Indoor_A
  - ITU_Indoor_B
  - ITU_Pedestrian_A
  - ITU_Pedestrian_B
  - ITU_Vehicular_A
  - ITU_Vehicular_B
  - COST207_RA4
  - COST207_RA6
  - COST207_TU6
  - COST207_TU6alt
  - COST207_TU12
  - COST207_TU12alt
  - COST207_BU6
  - COST207_BU6alt
  - COST207_BU12
  - COST207_BU12alt
  - COST207_HT6
  - COST207_HT6alt
  - COST207_HT12
  - COST207_HT12alt
  - GSM_RA6_1
  - GSM_RA4_2
  - GSM_TU6_1
  - GSM_TU6_2
  - GSM_TU12_1
  - GSM_TU12_2
  - GSM_HT6_1
  - GSM_HT6_2
  - GSM_HT12_1
  - GSM_HT12_2
  - GSM_EQ6
  - GSM_TI2
  - F1487_low_quiet
  - F1487_low_moderate
  - F1487_low_disturbed
  - F1487_mid_quiet
  - F1487_mid_moderate
  - F1487_mid_disturbed
  - F1487_mid_disturbed_nvis
  - F1487_high_quiet
  - F1487_high_moderate
  - F1487_high_disturbed
  - CCIR520_good
  - CCIR520_moderate
  - CCIR520_poor
  - CCIR520_flutter
  - CCIR520_flat_slow
  - CCIR520_flat_fast
  - SUI-1
  - SUI-2
  - SUI-3
  - SUI-4
  - SUI-5
  - SUI-6
  - TGn_A
  - TGn_B
  - TGn_C
  - TGn_D
  - TGn_E
  - TGn_F
  - NTN-TDLA100
  - NTN-TDLC5
  - NTN-TDL-A
  - NTN-TDL-B
  - NTN-TDL-C
  - NTN-TDL-D
  - DRM1
  - DRM2
  - DRM3
  - DRM4
  - DRM5
  - DRM6
  - V2V_rural_los
  - V2V_urban_approaching_los
  - V2V_urban_crossing_nlos
  - V2V_highway_los
  - V2V_highway_nlos
  option_attributes:
    kind:
    - ''
    - own
    - own
    - own
    - own
    - own
    - scaled
    - scaled
    - scaled
    - scaled
    - scaled
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - doppler
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - fixed
    - scaled
    - scaled
    - scaled
    - scaled
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
    - doppler
  hide: ${ ('none') if not (profile == 'by_family') else 'all' }
- id: profile_expression
  label: Profile Expression
  dtype: raw
  default: '''ETU'''
  hide: ${ ('none') if (vars()[profile_family] if profile == 'by_family' else profile) == 'expression' else 'all' }
- id: rms_delay_s
  label: RMS Delay Spread (s)
  dtype: real
  default: 300e-9
  hide: ${ ('none') if ((vars()[profile_family] if profile == 'by_family' else profile).kind == 'scaled' or (vars()[profile_family] if profile == 'by_family' else profile) == 'exponential') else 'all' }
- id: max_delay_s
  label: Longest Delay (s)
  dtype: real
  default: 1e-6
  hide: ${ ('none') if (vars()[profile_family] if profile == 'by_family' else profile) == 'uniform' else 'all' }
- id: delays_s
  label: Delays (s)
  dtype: real_vector
  default: 0, 1e-6
  hide: ${ ('none') if (vars()[profile_family] if profile == 'by_family' else profile) in ('custom', 'tabulated') else 'all' }
- id: powers_db
  label: Powers (dB)
  dtype: real_vector
  default: 0, -3
  hide: ${ ('none') if (vars()[profile_family] if profile == 'by_family' else profile) in ('custom', 'tabulated') else 'all' }
- id: k_factors
  label: K Factors (linear)
  dtype: real_vector
  hide: ${ ('part') if (vars()[profile_family] if profile == 'by_family' else profile) == 'custom' else 'all' }
- id: los_doppler_ratios
  label: LOS Shifts / Doppler
  dtype: real_vector
  hide: ${ ('part') if (vars()[profile_family] if profile == 'by_family' else profile) == 'custom' else 'all' }
- id: los_phases_deg
  label: LOS Phases (deg)
  dtype: real_vector
  hide: ${ ('part') if (vars()[profile_family] if profile == 'by_family' else profile) == 'custom' else 'all' }
- id: normalize
  label: Normalize Power
  dtype: bool
  default: 'True'
  options:
  - 'False'
  - 'True'
  option_labels:
  - 'No'
  - 'Yes'
  hide: ${ ('part' if normalize == True else 'none') if (vars()[profile_family] if profile == 'by_family' else profile) == 'custom' else 'all' }
- id: spectra
  label: Spectrum of Each Path
  dtype: raw
  hide: ${ ('part' if spectra is None else 'none') if (vars()[profile_family] if profile == 'by_family' else profile) == 'custom' else 'all' }
- id: spectrum
  label: Doppler Spectrum
  dtype: enum
  default: jakes
  options:
  - jakes
  - flat
  - gaussian
  - gaus1
  - gaus2
  - rounded
  - bell
  - arc
  - von_mises
  - angles
  - tabulated
  option_labels:
  - Jakes
  - Flat
  - Gaussian
  - COST 207 GAUS1
  - COST 207 GAUS2
  - Rounded (SUI)
  - Bell (TGn)
  - Arc of angles
  - Von Mises angles
  - Table of angles
  - Table of frequencies
  hide: ${ ('part' if spectrum == 'jakes' else 'none') if (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None))) else 'all' }
- id: center_deg
  label: Center Angle (deg)
  dtype: real
  default: '0'
  hide: ${ ('none') if (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum in ('arc', 'von_mises')) else 'all' }
- id: width_deg
  label: Arc Width (deg)
  dtype: real
  default: '90'
  hide: ${ ('none') if (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum == 'arc') else 'all' }
- id: kappa
  label: Concentration
  dtype: real
  default: '3'
  hide: ${ ('none') if (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum == 'von_mises') else 'all' }
- id: angles_deg
  label: Angles (deg)
  dtype: real_vector
  default: 0, 90, 180
  hide: ${ ('part') if (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum == 'angles') else 'all' }
- id: frequencies
  label: Frequencies / Doppler
  dtype: real_vector
  default: -1, 0, 1
  hide: ${ ('part') if (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum == 'tabulated') else 'all' }
- id: powers
  label: Spectrum Powers (linear)
  dtype: real_vector
  default: 0.5, 1, 0.5
  hide: ${ ('part') if (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum in ('angles', 'tabulated')) else 'all' }
- id: profile_doppler
  label: Doppler From
  dtype: enum
  default: profile
  options:
  - profile
  - field
  option_labels:
  - The standard
  - The field below
  hide: ${ ('none') if (vars()[profile_family] if profile == 'by_family' else profile).kind == 'doppler' else 'all' }
- id: doppler_hz
  label: Doppler (Hz)
  dtype: raw
  default: '10'
  hide: ${ ('none') if (((vars()[profile_family] if profile == 'by_family' else profile).kind != 'doppler' or profile_doppler == 'field')) else 'all' }
- id: num_gains
  label: Gain Vector Length
  dtype: real
  default: '1'
  hide: ${ 'part' if num_gains == 1 else 'none' }
- id: seed
  label: Seed
  dtype: raw
  hide: ${ 'part' if seed is None else 'none' }
- id: bypass
  label: Bypass
  dtype: bool
  default: 'False'
  options:
  - 'False'
  - 'True'
  option_labels:
  - 'No'
  - 'Yes'
  hide: ${ 'part' if bypass == False else 'none' }
- id: low_latency
  label: Low Latency
  dtype: raw
  default: None
  options:
  - None
  - 'False'
  - 'True'
  option_labels:
  - Automatic
  - 'No: large buffers'
  - 'Yes'
  hide: ${ 'part' if low_latency is None else 'none' }
- id: threads
  label: Threads
  dtype: raw
  hide: ${ 'part' if threads is None else 'none' }
- id: pulse
  label: Pulse
  category: Pulse
  dtype: enum
  default: bandlimited
  options:
  - bandlimited
  - rectangular
  - rrc
  - custom
  option_labels:
  - Band-limited waveform
  - Symbols, rectangular
  - Symbols, root raised cosine
  - Symbols, custom taps
  hide: ${ 'part' if pulse == 'bandlimited' else 'none' }
- id: passband
  label: Passband (share)
  category: Pulse
  dtype: real
  default: '0.8'
  hide: ${ ('part' if passband == 0.8 else 'none') if pulse == 'bandlimited' else 'all' }
- id: rolloff
  label: Roll-off
  category: Pulse
  dtype: real
  default: '0.35'
  hide: ${ ('part' if rolloff == 0.35 else 'none') if pulse == 'rrc' else 'all' }
- id: pulse_span
  label: Span Each Side (symbols)
  category: Pulse
  dtype: real
  default: '8'
  hide: ${ ('part' if pulse_span == 8 else 'none') if pulse == 'rrc' else 'all' }
- id: pulse_taps
  label: Pulse Taps
  category: Pulse
  dtype: real_vector
  default: 1, 1
  hide: ${ ('part') if pulse == 'custom' else 'all' }
- id: pulse_oversampling
  label: Pulse Taps per Symbol
  category: Pulse
  dtype: real
  default: '2'
  hide: ${ ('part' if pulse_oversampling == 2 else 'none') if pulse == 'custom' else 'all' }
- id: num_taps
  label: Filter Taps
  category: Pulse
  dtype: raw
  hide: ${ 'part' if num_taps is None else 'none' }
- id: energy_threshold
  label: Energy Kept (0 to 1)
  category: Pulse
  dtype: raw
  hide: ${ ('part' if energy_threshold is None else 'none') if num_taps is None else 'all' }
- id: method
  label: Method
  category: Method
  dtype: enum
  default: gaussian
  options:
  - gaussian
  - independent
  - echoes
  - controlled_echoes
  - phasors
  - exact_doppler
  - exact_doppler_real
  option_labels:
  - Gaussian process
  - Independent samples
  - Echoes (Schulze)
  - Controlled echoes
  - Phasors (Yip and Ng)
  - Exact Doppler spread
  - Exact Doppler spread, real
  hide: ${ 'part' if method == 'gaussian' else 'none' }
- id: num_sinusoids
  label: Sinusoids
  category: Method
  dtype: real
  default: '16'
  hide: ${ ('part' if num_sinusoids == 16 else 'none') if method not in ('gaussian', 'independent') else 'all' }
- id: redraw_samples
  label: Redraw Every (samples)
  category: Method
  dtype: real
  default: '0'
  hide: ${ ('part' if redraw_samples == 0 else 'none') if method != 'independent' else 'all' }
- id: burst_mode
  label: Burst Mode
  category: Bursts
  dtype: enum
  default: 'off'
  options:
  - 'off'
  - auto
  - continuous
  - timed
  - redraw
  option_labels:
  - 'Off'
  - If the stream starts with a burst
  - No time between bursts
  - Age by tx_time
  - Redraw for each burst
  hide: ${ 'part' if burst_mode == 'off' else 'none' }
- id: length_tag
  label: Length Tag
  category: Bursts
  dtype: string
  default: packet_len
  hide: ${ ('part' if length_tag == 'packet_len' else 'none') if burst_mode != 'off' else 'all' }
- id: redraw_tag
  label: Redraw at Tag
  category: Bursts
  dtype: string
  hide: ${ 'part' if redraw_tag == '' else 'none' }
inputs:
- label: tx
  domain: stream
  dtype: complex
  multiplicity: ${ int(min(num_rx if reverse else num_tx, 8)) }
- id: cmd
  domain: message
  optional: true
outputs:
- label: rx
  domain: stream
  dtype: complex
  multiplicity: ${ int(min(num_tx if reverse else num_rx, 8)) }
- label: gains
  domain: stream
  dtype: complex
  vlen: ${ int(num_gains) }
  optional: true
asserts:
- ${ 1e-6 <= samp_rate <= 1e12 }
- ${ 1 <= num_tx <= 8 and num_tx % 1 == 0 }
- ${ 1 <= num_rx <= 8 and num_rx % 1 == 0 }
- ${ tx_correlation is None or len(tx_correlation) == num_tx }
- ${ rx_correlation is None or len(rx_correlation) == num_rx }
- ${ not ((vars()[profile_family] if profile == 'by_family' else profile).kind == 'scaled' or (vars()[profile_family] if profile == 'by_family' else profile) == 'exponential') or 1e-15 <= rms_delay_s <= 2**20 }
- ${ not ((vars()[profile_family] if profile == 'by_family' else profile) == 'uniform') or 1e-15 <= max_delay_s <= 2**20 }
- ${ not ((vars()[profile_family] if profile == 'by_family' else profile) in ('custom', 'tabulated')) or 1 <= len(delays_s) <= 1024 and all(0 <= x <= 2**20 for x in delays_s) }
- ${ not ((vars()[profile_family] if profile == 'by_family' else profile) in ('custom', 'tabulated')) or len(powers_db) == len(delays_s) and all(-180 <= x <= 180 for x in powers_db) }
- ${ not ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom') or len(k_factors) == 0 or len(k_factors) == len(delays_s) and all(x >= 0 for x in k_factors) }
- ${ not ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom') or len(los_doppler_ratios) == 0 or len(los_doppler_ratios) == len(delays_s) and all(abs(x) <= 1 for x in los_doppler_ratios) }
- ${ not ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom') or len(los_phases_deg) == 0 or len(los_phases_deg) == len(delays_s) and all(abs(x) <= 360 for x in los_phases_deg) }
- ${ not (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum in ('arc', 'von_mises')) or abs(center_deg) <= 360 }
- ${ not (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum == 'arc') or 1e-6 <= width_deg <= 360 }
- ${ not (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum == 'von_mises') or 0 <= kappa <= 1e6 }
- ${ not (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum == 'angles') or len(angles_deg) == len(powers) > 1 and list(angles_deg) == sorted(set(angles_deg)) and all(abs(x) <= 360 for x in angles_deg) }
- ${ not (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum == 'tabulated') or len(frequencies) == len(powers) > 1 and list(frequencies) == sorted(set(frequencies)) and all(abs(x) <= 1 for x in frequencies) }
- ${ not (((vars()[profile_family] if profile == 'by_family' else profile) in ('exponential', 'uniform', 'tabulated') or ((vars()[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra is None)) and spectrum in ('angles', 'tabulated')) or any(powers) and all(0 <= x <= 1e30 for x in powers) }
- ${ not (((vars()[profile_family] if profile == 'by_family' else profile).kind != 'doppler' or profile_doppler == 'field')) or doppler_hz is None or 0 <= doppler_hz <= samp_rate / 2 }
- ${ not (((vars()[profile_family] if profile == 'by_family' else profile).kind != 'doppler' or profile_doppler == 'field')) or not doppler_hz is None or (vars()[profile_family] if profile == 'by_family' else profile).kind == 'doppler' or (vars()[profile_family] if profile == 'by_family' else profile) == 'expression' }
- ${ 1 <= num_gains <= 8192 and num_gains % 1 == 0 }
- ${ seed is None or not isinstance(seed, (bool, float)) and 0 <= seed < 2**64 and seed % 1 == 0 }
- ${ low_latency is None or low_latency in (0, 1) }
- ${ threads is None or 0 <= threads <= 64 and threads % 1 == 0 }
- ${ not (pulse == 'bandlimited') or 0.01 <= passband <= 0.98 }
- ${ not (pulse == 'rrc') or 0 <= rolloff <= 1 }
- ${ not (pulse == 'rrc') or 1 <= pulse_span <= 32 and pulse_span % 1 == 0 }
- ${ not (pulse == 'custom') or len(pulse_taps) == 0 or any(pulse_taps) and len(pulse_taps) <= 32 * pulse_oversampling and all(-1e15 <= x <= 1e15 for x in pulse_taps) }
- ${ not (pulse == 'custom') or not len(pulse_taps) == 0 or False }
- ${ not (pulse == 'custom') or 1 <= pulse_oversampling <= 64 and pulse_oversampling % 1 == 0 }
- ${ num_taps is None or 1 <= num_taps <= 1048576 and num_taps % 1 == 0 }
- ${ not (num_taps is None) or energy_threshold is None or 0.01 <= energy_threshold <= 1 }
- ${ not (method not in ('gaussian', 'independent')) or 1 <= num_sinusoids <= 4096 and num_sinusoids % 1 == 0 }
- ${ not (method != 'independent') or 0 <= redraw_samples <= 4503599627370496 and redraw_samples % 1 == 0 }
templates:
  imports: |
    from gnuradio import fading
    <% param = vars(id).get('_param') %>\
    % if param and 'inf' not in map(lambda block: block.name, param.parent_flowgraph.blocks):
    from math import inf
    % endif
  make: |-
    <%def name="spectrum_code()" filter="trim">
    % if spectrum == 'arc':
    fading.Spectrum.arc(${center_deg}, ${width_deg})
    % elif spectrum == 'von_mises':
    fading.Spectrum.von_mises(${center_deg}, ${kappa})
    % elif spectrum == 'angles':
    fading.Spectrum.angles((${angles_deg}), (${powers}))
    % elif spectrum == 'tabulated':
    fading.Spectrum.tabulated((${frequencies}), (${powers}))
    % else:
    '${spectrum}'
    % endif
    </%def>\
    <%def name="profile_code()" filter="trim">
    % if (context[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra() is None:
    fading.Profile((${delays_s}), (${powers_db}), k_factors=(${k_factors or None}), normalize=${normalize}, los_doppler_ratios=(${los_doppler_ratios or None}), los_phases_deg=(${los_phases_deg or None}), spectra=${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'custom':
    fading.Profile((${delays_s}), (${powers_db}), k_factors=(${k_factors or None}), normalize=${normalize}, los_doppler_ratios=(${los_doppler_ratios or None}), los_phases_deg=(${los_phases_deg or None}), spectra=(${spectra or None}))
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'exponential':
    fading.Profile.exponential(${rms_delay_s}, spectrum=${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'uniform':
    fading.Profile.uniform(${max_delay_s}, spectrum=${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'tabulated':
    fading.Profile.tabulated((${delays_s}), (${powers_db}), spectrum=${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'expression':
    (${profile_expression})
    % elif (context[profile_family] if profile == 'by_family' else profile).kind == 'scaled':
    fading.profile('${(context[profile_family] if profile == 'by_family' else profile)}', rms_delay_s=${rms_delay_s})
    % else:
    '${(context[profile_family] if profile == 'by_family' else profile)}'
    % endif
    </%def>\
    fading.mimo_channel(
        samp_rate=${samp_rate},
        num_tx=${num_tx},
        num_rx=${num_rx},
    % if (tx_correlation() is None or rx_correlation() is None):
        correlation='${correlation}',
    % endif
    % if (tx_correlation() is None or rx_correlation() is None):
        link='${link}',
    % endif
        polarization='${polarization}',
        los_matrix='${los_matrix}',
        reverse=${reverse},
        tx_correlation=(${tx_correlation or None}),
        rx_correlation=(${rx_correlation or None}),
        profile=${profile_code()},
    % if ((context[profile_family] if profile == 'by_family' else profile).kind != 'doppler' or profile_doppler == 'field'):
        doppler_hz=${doppler_hz or None},
    % endif
        num_gains=${num_gains},
        seed=${seed or None},
        low_latency=${low_latency or None},
        threads=${threads or None},
        pulse='${pulse}',
    % if pulse == 'bandlimited':
        passband=${passband},
    % endif
    % if pulse == 'rrc':
        rolloff=${rolloff},
    % endif
    % if pulse == 'rrc':
        pulse_span=${pulse_span},
    % endif
    % if pulse == 'custom':
        pulse_taps=(${pulse_taps or None}),
    % endif
    % if pulse == 'custom':
        pulse_oversampling=${pulse_oversampling},
    % endif
        num_taps=${num_taps or None},
    % if num_taps() is None:
        energy_threshold=${energy_threshold or None},
    % endif
        method='${method}',
    % if method not in ('gaussian', 'independent'):
        num_sinusoids=${num_sinusoids},
    % endif
    % if method != 'independent':
        redraw_samples=${redraw_samples},
    % endif
        burst_mode='${burst_mode}',
    % if burst_mode != 'off':
        length_tag=${length_tag},
    % endif
        redraw_tag=${redraw_tag},
    )
    self.${id}.set_bypass(${bypass})
  callbacks:
  - |-
    <%def name="spectrum_code()" filter="trim">
    % if spectrum == 'arc':
    fading.Spectrum.arc(${center_deg}, ${width_deg})
    % elif spectrum == 'von_mises':
    fading.Spectrum.von_mises(${center_deg}, ${kappa})
    % elif spectrum == 'angles':
    fading.Spectrum.angles((${angles_deg}), (${powers}))
    % elif spectrum == 'tabulated':
    fading.Spectrum.tabulated((${frequencies}), (${powers}))
    % else:
    '${spectrum}'
    % endif
    </%def>\
    <%def name="profile_code()" filter="trim">
    % if (context[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra() is None:
    fading.Profile((${delays_s}), (${powers_db}), **{'k_factors': (${k_factors or None})}, **{'normalize': ${normalize}}, **{'los_doppler_ratios': (${los_doppler_ratios or None})}, **{'los_phases_deg': (${los_phases_deg or None})}, **{'spectra': ${spectrum_code()}})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'custom':
    fading.Profile((${delays_s}), (${powers_db}), **{'k_factors': (${k_factors or None})}, **{'normalize': ${normalize}}, **{'los_doppler_ratios': (${los_doppler_ratios or None})}, **{'los_phases_deg': (${los_phases_deg or None})}, **{'spectra': (${spectra or None})})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'exponential':
    fading.Profile.exponential(${rms_delay_s}, **{'spectrum': ${spectrum_code()}})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'uniform':
    fading.Profile.uniform(${max_delay_s}, **{'spectrum': ${spectrum_code()}})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'tabulated':
    fading.Profile.tabulated((${delays_s}), (${powers_db}), **{'spectrum': ${spectrum_code()}})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'expression':
    (${profile_expression})
    % elif (context[profile_family] if profile == 'by_family' else profile).kind == 'scaled':
    fading.profile('${(context[profile_family] if profile == 'by_family' else profile)}', **{'rms_delay_s': ${rms_delay_s}})
    % else:
    '${(context[profile_family] if profile == 'by_family' else profile)}'
    % endif
    </%def>\
    set_profile(${profile_code()})
  - |
    % if ((context[profile_family] if profile == 'by_family' else profile).kind != 'doppler' or profile_doppler == 'field'):
    set_doppler_hz(${doppler_hz or None})\
    % endif
  - set_bypass(${bypass})
cpp_templates:
  includes:
  - '#include <gnuradio/fading/mimo_channel.h>'
  - '#include <cmath>'
  declarations: gr::fading::mimo_channel::sptr ${id};
  make: |-
    <%!
    import ast
    import re
    from typing import Any
    def cpp_value(value: Any) -> str:
        if value is None:
            return "std::nullopt"
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, str):
            # Octal escapes keep any text inside its quotes.
            escaped = re.sub(rb"[^\w -]", lambda match: b"\\%03o" % match[0][0], value.encode())
            return f'"{escaped.decode()}"'
        if hasattr(value, "__len__"):
            return "{" + ", ".join(map(cpp_value, value)) + "}"
        if isinstance(value, complex):
            return f"std::complex<double>({value.real}, {value.imag})"
        if not hasattr(value, "real"):
            raise ValueError(f"C++ output takes names and numbers, not the Python object {value!r}")
        suffix = "ULL" if isinstance(value, int) and value >= 2**63 else ""
        return str(value).replace("inf", "INFINITY") + suffix
    def has_variables(code: str) -> bool:
        nodes = list(ast.walk(ast.parse(code.strip() or "None")))
        modules = [node.value for node in nodes if isinstance(node, ast.Attribute)]
        functions = [node.func for node in nodes if isinstance(node, ast.Call)]
        names = [node for node in nodes if isinstance(node, ast.Name) and node.id != "inf"]
        return any(name not in modules + functions for name in names)
    def true_division(code: str) -> str:
        return re.sub(r"(?<!/)/(?!/)", "* 1.0 /", code)
    def cpp(field: Any) -> str:
        code = str(field)
        if isinstance(field(), str):
            return code if code.isidentifier() else cpp_value(field())
        if not has_variables(code):
            return cpp_value(field())
        return true_division(code) if hasattr(field(), "real") else cpp_value(field())
    def cpp_list(field: Any) -> str:
        code = str(field).strip()
        if not has_variables(code):
            return "std::vector<double>" + cpp_value([float(value) for value in field()])
        items = getattr(ast.parse(code, mode="eval").body, "elts", None)
        if items is None:
            return f"std::vector<double>(std::begin({code}), std::end({code}))"
        numbers = (
            true_division(item) if has_variables(item) else cpp_value(value)
            for item, value in zip(map(ast.unparse, items), field(), strict=True)
        )
        return "std::vector<double>{" + ", ".join(f"double({number})" for number in numbers) + "}"
    def cpp_matrix(field: Any) -> str:
        rows = [] if field() is None else [[complex(value) for value in row] for row in field()]
        return "gr::fading::correlation_matrix" + cpp_value(rows)
    def cpp_names(field: Any) -> str:
        return cpp_value([field()] if isinstance(field(), str) else field())
    %>\
    <%def name="spectrum_code()" filter="trim">
    % if spectrum == 'arc':
    gr::fading::Spectrum::arc(${cpp(center_deg)}, ${cpp(width_deg)})
    % elif spectrum == 'von_mises':
    gr::fading::Spectrum::von_mises(${cpp(center_deg)}, ${cpp(kappa)})
    % elif spectrum == 'angles':
    gr::fading::Spectrum::angles(${cpp_list(angles_deg)}, ${cpp_list(powers)})
    % elif spectrum == 'tabulated':
    gr::fading::Spectrum::tabulated(${cpp_list(frequencies)}, ${cpp_list(powers)})
    % else:
    "${spectrum}"
    % endif
    </%def>\
    <%def name="profile_code()" filter="trim">
    % if (context[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra() is None:
    gr::fading::Profile(${cpp_list(delays_s)}, ${cpp_list(powers_db)}, { ${cpp_list(k_factors)}, bool(${cpp(normalize)}), { ${spectrum_code()} }, ${cpp_list(los_doppler_ratios)}, std::nullopt, ${cpp_list(los_phases_deg)} })
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'custom':
    gr::fading::Profile(${cpp_list(delays_s)}, ${cpp_list(powers_db)}, { ${cpp_list(k_factors)}, bool(${cpp(normalize)}), ${cpp_names(spectra)}, ${cpp_list(los_doppler_ratios)}, std::nullopt, ${cpp_list(los_phases_deg)} })
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'exponential':
    gr::fading::Profile::exponential(${cpp(rms_delay_s)}, ${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'uniform':
    gr::fading::Profile::uniform(${cpp(max_delay_s)}, ${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'tabulated':
    gr::fading::Profile::tabulated(${cpp_list(delays_s)}, ${cpp_list(powers_db)}, ${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'expression':
    gr::fading::profile(${cpp_value(profile_expression())})
    % elif (context[profile_family] if profile == 'by_family' else profile).kind == 'scaled':
    gr::fading::profile("${(context[profile_family] if profile == 'by_family' else profile)}", ${cpp(rms_delay_s)})
    % else:
    gr::fading::profile("${(context[profile_family] if profile == 'by_family' else profile)}")
    % endif
    </%def>\
    {
        gr::fading::mimo_config ${id}_config;
        ${id}_config.samp_rate = ${cpp(samp_rate)};
        ${id}_config.num_tx = ${cpp(num_tx)};
        ${id}_config.num_rx = ${cpp(num_rx)};
    % if (tx_correlation() is None or rx_correlation() is None):
        ${id}_config.correlation = "${correlation}";
    % endif
    % if (tx_correlation() is None or rx_correlation() is None):
        ${id}_config.link = "${link}";
    % endif
        ${id}_config.polarization = "${polarization}";
        ${id}_config.los_matrix = "${los_matrix}";
        ${id}_config.reverse = ${cpp(reverse)};
        ${id}_config.tx_correlation = ${cpp_matrix(tx_correlation)};
        ${id}_config.rx_correlation = ${cpp_matrix(rx_correlation)};
        ${id}_config.profile = ${profile_code()};
    % if ((context[profile_family] if profile == 'by_family' else profile).kind != 'doppler' or profile_doppler == 'field'):
        ${id}_config.doppler_hz = ${cpp(doppler_hz)};
    % endif
        ${id}_config.seed = ${cpp(seed)};
        ${id}_config.threads = ${cpp(threads)};
        ${id}_config.pulse = "${pulse}";
    % if pulse == 'bandlimited':
        ${id}_config.passband = ${cpp(passband)};
    % endif
    % if pulse == 'rrc':
        ${id}_config.rolloff = ${cpp(rolloff)};
    % endif
    % if pulse == 'rrc':
        ${id}_config.pulse_span = ${cpp(pulse_span)};
    % endif
    % if pulse == 'custom':
        ${id}_config.pulse_taps = ${cpp_list(pulse_taps)};
    % endif
    % if pulse == 'custom':
        ${id}_config.pulse_oversampling = ${cpp(pulse_oversampling)};
    % endif
        ${id}_config.num_taps = ${cpp(num_taps)};
    % if num_taps() is None:
        ${id}_config.energy_threshold = ${cpp(energy_threshold)};
    % endif
        ${id}_config.method = "${method}";
    % if method not in ('gaussian', 'independent'):
        ${id}_config.num_sinusoids = ${cpp(num_sinusoids)};
    % endif
    % if method != 'independent':
        ${id}_config.redraw_samples = ${cpp(redraw_samples)};
    % endif
        gr::fading::stream_options ${id}_options;
        ${id}_options.num_gains = ${cpp(num_gains)};
        ${id}_options.low_latency = ${cpp(low_latency)};
        ${id}_options.burst_mode = "${burst_mode}";
    % if burst_mode != 'off':
        ${id}_options.length_tag = ${cpp(length_tag)};
    % endif
        ${id}_options.redraw_tag = ${cpp(redraw_tag)};
        this->${id} = gr::fading::mimo_channel::make(${id}_config, ${id}_options);
        this->${id}->set_bypass(${cpp(bypass)});
    }
  callbacks:
  - |-
    <%!
    import ast
    import re
    from typing import Any
    def cpp_value(value: Any) -> str:
        if value is None:
            return "std::nullopt"
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, str):
            # Octal escapes keep any text inside its quotes.
            escaped = re.sub(rb"[^\w -]", lambda match: b"\\%03o" % match[0][0], value.encode())
            return f'"{escaped.decode()}"'
        if hasattr(value, "__len__"):
            return "{" + ", ".join(map(cpp_value, value)) + "}"
        if isinstance(value, complex):
            return f"std::complex<double>({value.real}, {value.imag})"
        if not hasattr(value, "real"):
            raise ValueError(f"C++ output takes names and numbers, not the Python object {value!r}")
        suffix = "ULL" if isinstance(value, int) and value >= 2**63 else ""
        return str(value).replace("inf", "INFINITY") + suffix
    def has_variables(code: str) -> bool:
        nodes = list(ast.walk(ast.parse(code.strip() or "None")))
        modules = [node.value for node in nodes if isinstance(node, ast.Attribute)]
        functions = [node.func for node in nodes if isinstance(node, ast.Call)]
        names = [node for node in nodes if isinstance(node, ast.Name) and node.id != "inf"]
        return any(name not in modules + functions for name in names)
    def true_division(code: str) -> str:
        return re.sub(r"(?<!/)/(?!/)", "* 1.0 /", code)
    def cpp(field: Any) -> str:
        code = str(field)
        if isinstance(field(), str):
            return code if code.isidentifier() else cpp_value(field())
        if not has_variables(code):
            return cpp_value(field())
        return true_division(code) if hasattr(field(), "real") else cpp_value(field())
    def cpp_list(field: Any) -> str:
        code = str(field).strip()
        if not has_variables(code):
            return "std::vector<double>" + cpp_value([float(value) for value in field()])
        items = getattr(ast.parse(code, mode="eval").body, "elts", None)
        if items is None:
            return f"std::vector<double>(std::begin({code}), std::end({code}))"
        numbers = (
            true_division(item) if has_variables(item) else cpp_value(value)
            for item, value in zip(map(ast.unparse, items), field(), strict=True)
        )
        return "std::vector<double>{" + ", ".join(f"double({number})" for number in numbers) + "}"
    def cpp_matrix(field: Any) -> str:
        rows = [] if field() is None else [[complex(value) for value in row] for row in field()]
        return "gr::fading::correlation_matrix" + cpp_value(rows)
    def cpp_names(field: Any) -> str:
        return cpp_value([field()] if isinstance(field(), str) else field())
    %>\
    <%def name="spectrum_code()" filter="trim">
    % if spectrum == 'arc':
    gr::fading::Spectrum::arc(${cpp(center_deg)}, ${cpp(width_deg)})
    % elif spectrum == 'von_mises':
    gr::fading::Spectrum::von_mises(${cpp(center_deg)}, ${cpp(kappa)})
    % elif spectrum == 'angles':
    gr::fading::Spectrum::angles(${cpp_list(angles_deg)}, ${cpp_list(powers)})
    % elif spectrum == 'tabulated':
    gr::fading::Spectrum::tabulated(${cpp_list(frequencies)}, ${cpp_list(powers)})
    % else:
    "${spectrum}"
    % endif
    </%def>\
    <%def name="profile_code()" filter="trim">
    % if (context[profile_family] if profile == 'by_family' else profile) == 'custom' and spectra() is None:
    gr::fading::Profile(${cpp_list(delays_s)}, ${cpp_list(powers_db)}, { ${cpp_list(k_factors)}, bool(${cpp(normalize)}), { ${spectrum_code()} }, ${cpp_list(los_doppler_ratios)}, std::nullopt, ${cpp_list(los_phases_deg)} })
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'custom':
    gr::fading::Profile(${cpp_list(delays_s)}, ${cpp_list(powers_db)}, { ${cpp_list(k_factors)}, bool(${cpp(normalize)}), ${cpp_names(spectra)}, ${cpp_list(los_doppler_ratios)}, std::nullopt, ${cpp_list(los_phases_deg)} })
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'exponential':
    gr::fading::Profile::exponential(${cpp(rms_delay_s)}, ${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'uniform':
    gr::fading::Profile::uniform(${cpp(max_delay_s)}, ${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'tabulated':
    gr::fading::Profile::tabulated(${cpp_list(delays_s)}, ${cpp_list(powers_db)}, ${spectrum_code()})
    % elif (context[profile_family] if profile == 'by_family' else profile) == 'expression':
    gr::fading::profile(${cpp_value(profile_expression())})
    % elif (context[profile_family] if profile == 'by_family' else profile).kind == 'scaled':
    gr::fading::profile("${(context[profile_family] if profile == 'by_family' else profile)}", ${cpp(rms_delay_s)})
    % else:
    gr::fading::profile("${(context[profile_family] if profile == 'by_family' else profile)}")
    % endif
    </%def>\
    set_profile(${profile_code()})
  - |
    % if ((context[profile_family] if profile == 'by_family' else profile).kind != 'doppler' or profile_doppler == 'field'):
    set_doppler_hz(${doppler_hz.replace('/', '* 1.0 /')})\
    % endif
  - set_bypass(${bypass.replace('/', '* 1.0 /')})
  packages:
  - gnuradio-fading
  link:
  - gnuradio::gnuradio-fading
documentation: |
  Multipath fading between up to 8 x 8 antennas, with 3GPP's correlation or your own. Each pair of antennas has unit mean power gain.

  There is one stream for each antenna. An optional last output has vectors of gains.

  Sample Rate (Hz): samples per second.

  Transmit Antennas: the number of transmit antennas.

  Receive Antennas: the number of receive antennas.

  Correlation: 3GPP's level of correlation between antennas.

  Link: whose table of levels applies. Medium gives the transmitter 0.3 and the receiver 0.9 in both.

  Polarization: of the arrays. Cross-polarised ones number all antennas of one slant first.

  Line of Sight: what each pair of antennas gets of a line of sight: the same, or its entry of 3GPP's static matrix. The profiles static, TDLD10, TDLD30 and NTN-TDLC5 have that matrix.

  Reverse: gives the same channel from the other end, as a TDD link has it: with the same seed, the inputs and outputs change places and the matrix is transposed.

  Transmit Matrix: your own E[h_i conj(h_j)] of the transmit antennas, such as [[1, 0.5j], [-0.5j, 1]]. Left out, the level's applies.

  Receive Matrix: your own E[h_i conj(h_j)] of the receive antennas, such as [[1, 0.5j], [-0.5j, 1]]. Left out, the level's applies.

  Profile: a standard profile (gr_fading profiles lists them), your own paths, or a continuous delay power spectrum. The latency stays the same when it changes.

  Profile Expression: a fading.Profile or a name in quotes. Put a variable here to swap the profile during a run. C++ output takes only a name, and keeps it.

  K Factors (linear): one for each path. Blank makes them all Rayleigh.

  LOS Shifts / Doppler: the shift of each path's line of sight, from -1 to 1. Blank for none.

  LOS Phases (deg): the phase of each path's line of sight at the start. Blank draws them, but leaves an unfaded path at 0.

  Spectrum of Each Path: a list such as 'jakes', 'gaus1'. Blank gives all paths one Doppler Spectrum.

  Doppler Spectrum: the shape of the Doppler spectrum. Angles of arrival count from the direction of motion. A table's frequencies rise from -1 to 1, in units of the Doppler.

  Doppler From: the HF and SUI profiles state their own Doppler. So may a Profile Expression: leave Doppler blank to use it.

  Doppler (Hz): the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives it, and 0 freezes one draw. The gain stays continuous when it changes. It may be left out where the profile states its own.

  Gain Vector Length: the vector length of the optional gain output. The gains are cut to it, or filled up with zeros. A channel has one for each uncut path with the band-limited pulse, and else one for each tap, times the antenna pairs. num_gains() gives that number.

  Seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.

  Bypass: passes the input on unfaded, with the same latency.

  Low Latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of samples where that is more. Without it they are large, which is fastest, but at low rates a slider lags by seconds.

  Threads: the most cores that it uses; the output is the same with any number. 0 takes one for each antenna at the larger end, as far as there are cores. Left out, that is 0 in a block and 1 in a kernel.

  Pulse: what a sample is. Band-limited suits any sampled waveform. The others take one sample per symbol, and include the transmit and the matched filter.

  Passband (share): the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9 (ac) or 0.96 (ax). More costs latency.

  Roll-off: the excess bandwidth of the root-raised-cosine pulse.

  Span Each Side (symbols): the symbols of the root-raised-cosine pulse kept on each side of its peak.

  Pulse Taps: the custom transmit pulse. The receiver is matched to it.

  Pulse Taps per Symbol: the custom pulse's samples per symbol.

  Filter Taps: cuts the filter to this length. Left out, the filter sizes itself.

  Energy Kept (0 to 1): cuts the filter to the fewest taps that hold this share of the energy.

  Method: how the fading is made. The Gaussian process has the right statistics for every seed. Independent samples have no correlation in time. The others are the papers' sums of sinusoids.

  Sinusoids: the terms in a sum of sinusoids.

  Redraw Every (samples): draws the channel afresh every so many samples; 0 is never. A block marks the sample with a fading_redraw tag.

  Burst Mode: how the channel ages between bursts. Unless it is off, each burst, marked by the length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency.

  Length Tag: the key of the tag that marks a burst by its length.

  Redraw at Tag: the channel is drawn afresh at each tag with this key. Empty for none.

  These can change while the flowgraph runs, by a variable or by a dictionary or pair on the cmd port: profile, doppler_hz, bypass. A dictionary's offset key names the sample at which it acts.
file_format: 1
