# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
id: fading_cochannel_scenario
label: |-
  Co-channel Scenario
  Interference, interferers
category: '[Fading]/Interference'
flags:
- python
- cpp
parameters:
- id: samp_rate
  label: Sample Rate (Hz)
  dtype: real
  default: samp_rate
  hide: none
- id: doppler_hz
  label: Doppler (Hz)
  dtype: real
  default: '10'
  hide: ${ ('none') if method != 'independent' else 'all' }
- id: num_interferers
  label: Interferers
  dtype: real
  default: '1'
  hide: none
- id: cir_db
  label: CIR (dB)
  dtype: real
  default: '20'
  hide: none
- id: snr_db
  label: SNR (dB)
  dtype: real
  default: float('inf')
  hide: ${ 'part' if snr_db == float('inf') else 'none' }
- id: num_rx
  label: Receive Antennas
  dtype: real
  default: '1'
  hide: ${ 'part' if num_rx == 1 else 'none' }
- id: combining
  label: Combining
  dtype: enum
  default: maximal_ratio
  options:
  - maximal_ratio
  - selection
  - optimum
  option_labels:
  - Maximal ratio
  - Selection
  - Optimum
  hide: ${ ('none') if num_rx > 1 else 'all' }
- id: k_factor
  label: K Factor (linear)
  dtype: real
  default: '0'
  hide: ${ ('none') if (shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) else 'all' }
- id: shadowing
  label: Shadowing
  dtype: enum
  default: lognormal
  options:
  - lognormal
  - loo
  - abdi
  - abdi_heavy
  - abdi_average
  - abdi_light
  option_labels:
  - Log-normal
  - Loo (satellite)
  - Abdi (satellite)
  - Abdi, heavy
  - Abdi, average
  - Abdi, light
  hide: ${ 'part' if shadowing == 'lognormal' else 'none' }
- id: abdi
  label: Abdi's b, m, Omega
  dtype: real_vector
  hide: ${ ('part') if shadowing == 'abdi' else 'all' }
- id: loo_db
  label: Loo's Mean, Deviation, Multipath (dB)
  dtype: real_vector
  hide: ${ ('part') if shadowing == 'loo' else 'all' }
- id: shadow_sigma_db
  label: Shadow Sigma (dB)
  dtype: real
  default: '0'
  hide: ${ ('part' if shadow_sigma_db == 0 else 'none') if (shadowing in ('lognormal', 'loo') and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) else 'all' }
- id: nakagami_m
  label: Nakagami m
  dtype: real
  default: '1'
  hide: ${ ('none') if (shadowing == 'abdi' and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) else 'all' }
- id: shadow_time_s
  label: Shadow Time (s)
  dtype: real
  default: '1'
  hide: ${ ('part' if shadow_time_s == 1 else 'none') if method != 'independent' else 'all' }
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
  hide: ${ ('part' if spectrum == 'jakes' else 'none') if method != 'independent' else 'all' }
- id: center_deg
  label: Center Angle (deg)
  dtype: real
  default: '0'
  hide: ${ ('none') if method != 'independent' and spectrum in ('arc', 'von_mises') else 'all' }
- id: width_deg
  label: Arc Width (deg)
  dtype: real
  default: '90'
  hide: ${ ('none') if method != 'independent' and spectrum == 'arc' else 'all' }
- id: kappa
  label: Concentration
  dtype: real
  default: '3'
  hide: ${ ('none') if method != 'independent' and spectrum == 'von_mises' else 'all' }
- id: angles_deg
  label: Angles (deg)
  dtype: real_vector
  default: 0, 90, 180
  hide: ${ ('part') if method != 'independent' and spectrum == 'angles' else 'all' }
- id: frequencies
  label: Frequencies / Doppler
  dtype: real_vector
  default: -1, 0, 1
  hide: ${ ('part') if method != 'independent' and spectrum == 'tabulated' else 'all' }
- id: powers
  label: Spectrum Powers (linear)
  dtype: real_vector
  default: 0.5, 1, 0.5
  hide: ${ ('part') if method != 'independent' and spectrum in ('angles', 'tabulated') else 'all' }
- id: signal_power
  label: Signal Power (linear)
  dtype: real
  default: '1'
  hide: ${ 'part' if signal_power == 1 else 'none' }
- id: seed
  label: Seed
  dtype: raw
  hide: ${ 'part' if seed is None else 'none' }
- id: num_gains
  label: Gain Vector Length
  dtype: real
  default: '1'
  hide: ${ 'part' if num_gains == 1 else 'none' }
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
- id: source
  label: Interferers Send
  category: Interferers
  dtype: enum
  default: qpsk
  options:
  - qpsk
  - bpsk
  - noise
  - tone
  - inputs
  option_labels:
  - QPSK
  - BPSK
  - Noise
  - Tones
  - Inputs
  hide: none
- id: samples_per_symbol
  label: Samples per Symbol
  category: Interferers
  dtype: real
  default: '4'
  hide: ${ ('part' if samples_per_symbol == 4 else 'none') if source in ('qpsk', 'bpsk') else 'all' }
- id: rolloff
  label: Roll-off
  category: Interferers
  dtype: real
  default: '0.35'
  hide: ${ ('part' if rolloff == 0.35 else 'none') if source in ('qpsk', 'bpsk') and samples_per_symbol != 1 else 'all' }
- id: tone_hz
  label: Tones (Hz)
  category: Interferers
  dtype: real_vector
  default: '0'
  hide: ${ ('none') if source == 'tone' else 'all' }
- id: interferer_powers_db
  label: Relative Powers (dB)
  category: Interferers
  dtype: real_vector
  hide: part
- id: activity
  label: Activity (0 to 1)
  category: Interferers
  dtype: real_vector
  default: '1'
  hide: part
- id: mean_on_time_s
  label: Mean On-Time (s)
  category: Interferers
  dtype: real
  default: '0.01'
  hide: ${ ('part' if mean_on_time_s == 0.01 else 'none') if method != 'independent' else 'all' }
- id: interferer_k_factor
  label: Interferer K Factor (linear)
  category: Interferers
  dtype: real
  default: '0'
  hide: ${ ('part' if interferer_k_factor == 0 else 'none') if (interferer_shadowing in ('lognormal', 'loo', 'abdi') and not (interferer_shadowing == 'abdi' and len(interferer_abdi) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db) > 0)) else 'all' }
- id: interferer_shadowing
  label: Interferer Shadowing
  category: Interferers
  dtype: enum
  default: lognormal
  options:
  - lognormal
  - loo
  - abdi
  - abdi_heavy
  - abdi_average
  - abdi_light
  option_labels:
  - Log-normal
  - Loo (satellite)
  - Abdi (satellite)
  - Abdi, heavy
  - Abdi, average
  - Abdi, light
  hide: ${ 'part' if interferer_shadowing == 'lognormal' else 'none' }
- id: interferer_abdi
  label: Interferer Abdi's b, m, Omega
  category: Interferers
  dtype: real_vector
  hide: ${ ('part') if interferer_shadowing == 'abdi' else 'all' }
- id: interferer_loo_db
  label: Interferer Loo's Mean, Deviation, Multipath (dB)
  category: Interferers
  dtype: real_vector
  hide: ${ ('part') if interferer_shadowing == 'loo' else 'all' }
- id: interferer_shadow_sigma_db
  label: Interferer Shadow Sigma (dB)
  category: Interferers
  dtype: real
  default: '0'
  hide: ${ ('part' if interferer_shadow_sigma_db == 0 else 'none') if (interferer_shadowing in ('lognormal', 'loo') and not (interferer_shadowing == 'abdi' and len(interferer_abdi) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db) > 0)) else 'all' }
- id: interferer_nakagami_m
  label: Interferer Nakagami m
  category: Interferers
  dtype: real
  default: '1'
  hide: ${ ('part' if interferer_nakagami_m == 1 else 'none') if (interferer_shadowing == 'abdi' and not (interferer_shadowing == 'abdi' and len(interferer_abdi) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db) > 0)) else 'all' }
- id: interferer_doppler_hz
  label: Interferer Doppler (Hz)
  category: Interferers
  dtype: raw
  hide: ${ ('part' if interferer_doppler_hz is None else 'none') if method != 'independent' else 'all' }
- id: profile
  label: Profile
  category: Multipath
  dtype: raw
  hide: ${ 'part' if profile is None else 'none' }
- id: interferer_profile
  label: Interferer Profile
  category: Multipath
  dtype: raw
  hide: ${ 'part' if interferer_profile is None else 'none' }
- id: bandwidth_hz
  label: Receiver Bandwidth (Hz)
  category: Multipath
  dtype: raw
  hide: ${ ('part' if bandwidth_hz is None else 'none') if ((profile is not None or interferer_profile is not None)) else 'all' }
- id: passband
  label: Passband (share)
  category: Multipath
  dtype: real
  default: '0.8'
  hide: ${ ('part' if passband == 0.8 else 'none') if ((profile is not None or interferer_profile is not None)) else 'all' }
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
- label: desired
  domain: stream
  dtype: complex
- label: int
  domain: stream
  dtype: complex
  multiplicity: ${ int(min(max(num_interferers, len(interferer_powers_db)), 100)) if source == 'inputs' else 1 }
  hide: ${ source != 'inputs' }
- id: cmd
  domain: message
  optional: true
outputs:
- label: out
  domain: stream
  dtype: complex
  multiplicity: ${ int(min(num_rx, 8)) }
- label: C
  domain: stream
  dtype: float
  optional: true
- label: I
  domain: stream
  dtype: float
  optional: true
- label: gain
  domain: stream
  dtype: complex
  vlen: ${ int(num_gains) }
  optional: true
asserts:
- ${ 1e-6 <= samp_rate <= 1e12 }
- ${ not (method != 'independent') or 0 <= doppler_hz <= samp_rate / 2 }
- ${ 1 <= num_interferers <= 100 and num_interferers % 1 == 0 }
- ${ (-180 <= cir_db <= 180 or cir_db == float('inf')) }
- ${ (-180 <= snr_db <= 180 or snr_db == float('inf')) }
- ${ 1 <= num_rx <= 8 and num_rx % 1 == 0 }
- ${ not (shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) or 0 <= k_factor <= float('inf') }
- ${ not (shadowing == 'abdi') or len(abdi) == 0 or len(abdi) == 3 and abdi[0] >= 1e-6 and 0.1 <= abdi[1] <= 1e4 and all(0 <= x <= 1e6 for x in abdi) }
- ${ not (shadowing == 'loo') or len(loo_db) == 0 or len(loo_db) == 3 and 0 <= loo_db[1] <= 30 and all(-60 <= x <= 60 for x in loo_db) }
- ${ not (shadowing in ('lognormal', 'loo') and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) or 0 <= shadow_sigma_db <= 30 }
- ${ not (shadowing == 'abdi' and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) or 0.1 <= nakagami_m <= 10000 }
- ${ not (method != 'independent') or 1e-12 <= shadow_time_s <= 1e15 }
- ${ not (method != 'independent' and spectrum in ('arc', 'von_mises')) or abs(center_deg) <= 360 }
- ${ not (method != 'independent' and spectrum == 'arc') or 1e-6 <= width_deg <= 360 }
- ${ not (method != 'independent' and spectrum == 'von_mises') or 0 <= kappa <= 1e6 }
- ${ not (method != 'independent' and spectrum == 'angles') or len(angles_deg) == len(powers) > 1 and list(angles_deg) == sorted(set(angles_deg)) and all(abs(x) <= 360 for x in angles_deg) }
- ${ not (method != 'independent' and spectrum == 'tabulated') or len(frequencies) == len(powers) > 1 and list(frequencies) == sorted(set(frequencies)) and all(abs(x) <= 1 for x in frequencies) }
- ${ not (method != 'independent' and spectrum in ('angles', 'tabulated')) or any(powers) and all(0 <= x <= 1e30 for x in powers) }
- ${ 1e-18 <= signal_power <= 1e18 }
- ${ seed is None or not isinstance(seed, (bool, float)) and 0 <= seed < 2**64 and seed % 1 == 0 }
- ${ 1 <= num_gains <= 8192 and num_gains % 1 == 0 }
- ${ low_latency is None or low_latency in (0, 1) }
- ${ not (source in ('qpsk', 'bpsk')) or 1 <= samples_per_symbol <= 1024 and samples_per_symbol % 1 == 0 }
- ${ not (source in ('qpsk', 'bpsk') and samples_per_symbol != 1) or 0 <= rolloff <= 1 }
- ${ not (source == 'tone') or len(tone_hz) in (1, max(num_interferers, len(interferer_powers_db))) and all(-samp_rate / 2 <= x <= samp_rate / 2 for x in tone_hz) }
- ${ len(interferer_powers_db) == 0 or num_interferers in (1, len(interferer_powers_db)) and max(num_interferers, len(interferer_powers_db)) <= 100 and (all(-180 <= x <= 180 or x == float('-inf') for x in interferer_powers_db)) }
- ${ len(activity) in (1, max(num_interferers, len(interferer_powers_db))) and all(0 <= x <= 1 for x in activity) }
- ${ not (method != 'independent') or 1e-12 <= mean_on_time_s <= 1e15 }
- ${ not (interferer_shadowing in ('lognormal', 'loo', 'abdi') and not (interferer_shadowing == 'abdi' and len(interferer_abdi) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db) > 0)) or 0 <= interferer_k_factor <= float('inf') }
- ${ not (interferer_shadowing == 'abdi') or len(interferer_abdi) == 0 or len(interferer_abdi) == 3 and interferer_abdi[0] >= 1e-6 and 0.1 <= interferer_abdi[1] <= 1e4 and all(0 <= x <= 1e6 for x in interferer_abdi) }
- ${ not (interferer_shadowing == 'loo') or len(interferer_loo_db) == 0 or len(interferer_loo_db) == 3 and 0 <= interferer_loo_db[1] <= 30 and all(-60 <= x <= 60 for x in interferer_loo_db) }
- ${ not (interferer_shadowing in ('lognormal', 'loo') and not (interferer_shadowing == 'abdi' and len(interferer_abdi) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db) > 0)) or 0 <= interferer_shadow_sigma_db <= 30 }
- ${ not (interferer_shadowing == 'abdi' and not (interferer_shadowing == 'abdi' and len(interferer_abdi) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db) > 0)) or 0.1 <= interferer_nakagami_m <= 10000 }
- ${ not (method != 'independent') or interferer_doppler_hz is None or 0 <= interferer_doppler_hz <= samp_rate / 2 }
- ${ profile is None or (isinstance(profile, str) or hasattr(profile, 'delays_s')) }
- ${ interferer_profile is None or (isinstance(interferer_profile, str) or hasattr(interferer_profile, 'delays_s')) }
- ${ not ((profile is not None or interferer_profile is not None)) or bandwidth_hz is None or 0 <= bandwidth_hz <= samp_rate }
- ${ not ((profile is not None or interferer_profile is not None)) or 0.01 <= passband <= 0.98 }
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
    % if profile() is None:
    None
    % else:
    (${profile})
    % endif
    </%def>\
    <%def name="interferer_profile_code()" filter="trim">
    % if interferer_profile() is None:
    None
    % else:
    (${interferer_profile})
    % endif
    </%def>\
    fading.cochannel_scenario(
        samp_rate=${samp_rate},
    % if method != 'independent':
        doppler_hz=${doppler_hz},
    % else:
        doppler_hz=0,
    % endif
        num_interferers=${num_interferers},
        cir_db=${cir_db},
        snr_db=${snr_db},
        num_rx=${num_rx},
    % if num_rx() > 1:
        combining='${combining}',
    % endif
    % if shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
        k_factor=${k_factor},
    % endif
        shadowing='${shadowing}',
    % if shadowing == 'abdi':
        abdi=(${abdi or None}),
    % endif
    % if shadowing == 'loo':
        loo_db=(${loo_db or None}),
    % endif
    % if shadowing in ('lognormal', 'loo') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
        shadow_sigma_db=${shadow_sigma_db},
    % endif
    % if shadowing == 'abdi' and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
        nakagami_m=${nakagami_m},
    % endif
    % if method != 'independent':
        shadow_time_s=${shadow_time_s},
    % endif
    % if method != 'independent':
        spectrum=${spectrum_code()},
    % endif
        signal_power=${signal_power},
        seed=${seed or None},
        num_gains=${num_gains},
        low_latency=${low_latency or None},
        source='${source}',
    % if source in ('qpsk', 'bpsk'):
        samples_per_symbol=${samples_per_symbol},
    % endif
    % if source in ('qpsk', 'bpsk') and samples_per_symbol() != 1:
        rolloff=${rolloff},
    % endif
    % if source == 'tone':
        tone_hz=(${tone_hz}),
    % endif
        interferer_powers_db=(${interferer_powers_db or None}),
        activity=(${activity}),
    % if method != 'independent':
        mean_on_time_s=${mean_on_time_s},
    % endif
    % if interferer_shadowing in ('lognormal', 'loo', 'abdi') and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
        interferer_k_factor=${interferer_k_factor},
    % endif
        interferer_shadowing='${interferer_shadowing}',
    % if interferer_shadowing == 'abdi':
        interferer_abdi=(${interferer_abdi or None}),
    % endif
    % if interferer_shadowing == 'loo':
        interferer_loo_db=(${interferer_loo_db or None}),
    % endif
    % if interferer_shadowing in ('lognormal', 'loo') and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
        interferer_shadow_sigma_db=${interferer_shadow_sigma_db},
    % endif
    % if interferer_shadowing == 'abdi' and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
        interferer_nakagami_m=${interferer_nakagami_m},
    % endif
    % if method != 'independent':
        interferer_doppler_hz=${interferer_doppler_hz or None},
    % endif
        profile=${profile_code()},
        interferer_profile=${interferer_profile_code()},
    % if (profile() is not None or interferer_profile() is not None):
        bandwidth_hz=${bandwidth_hz or None},
    % endif
    % if (profile() is not None or interferer_profile() is not None):
        passband=${passband},
    % endif
        method='${method}',
        burst_mode='${burst_mode}',
    % if burst_mode != 'off':
        length_tag=${length_tag},
    % endif
        redraw_tag=${redraw_tag},
    )
    self.${id}.set_bypass(${bypass})
  callbacks:
  - |
    % if method != 'independent':
    set_doppler_hz(${doppler_hz})\
    % endif
  - set_cir_db(${cir_db})
  - set_snr_db(${snr_db})
  - |
    % if num_rx() > 1:
    set_combining('${combining}')\
    % endif
  - |
    % if shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
    set_k_factor(${k_factor})\
    % endif
  - |
    % if shadowing == 'abdi':
    set_abdi((${abdi or None}))\
    % endif
  - |
    % if shadowing == 'loo':
    set_loo_db((${loo_db or None}))\
    % endif
  - |
    % if shadowing in ('lognormal', 'loo') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
    set_shadow_sigma_db(${shadow_sigma_db})\
    % endif
  - |
    % if shadowing == 'abdi' and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
    set_nakagami_m(${nakagami_m})\
    % endif
  - |
    % if method != 'independent':
    set_shadow_time_s(${shadow_time_s})\
    % endif
  - set_signal_power(${signal_power})
  - set_bypass(${bypass})
  - |
    % if source == 'tone':
    set_tone_hz((${tone_hz}))\
    % endif
  - set_interferer_powers_db((${interferer_powers_db or None}))
  - set_activity((${activity}))
  - |
    % if method != 'independent':
    set_mean_on_time_s(${mean_on_time_s})\
    % endif
  - |
    % if interferer_shadowing in ('lognormal', 'loo', 'abdi') and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
    set_interferer_k_factor(${interferer_k_factor})\
    % endif
  - |
    % if interferer_shadowing == 'abdi':
    set_interferer_abdi((${interferer_abdi or None}))\
    % endif
  - |
    % if interferer_shadowing == 'loo':
    set_interferer_loo_db((${interferer_loo_db or None}))\
    % endif
  - |
    % if interferer_shadowing in ('lognormal', 'loo') and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
    set_interferer_shadow_sigma_db(${interferer_shadow_sigma_db})\
    % endif
  - |
    % if interferer_shadowing == 'abdi' and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
    set_interferer_nakagami_m(${interferer_nakagami_m})\
    % endif
  - |
    % if method != 'independent':
    set_interferer_doppler_hz(${interferer_doppler_hz or None})\
    % endif
  - |-
    <%def name="profile_code()" filter="trim">
    % if profile() is None:
    None
    % else:
    (${profile})
    % endif
    </%def>\
    set_profile(${profile_code()})
  - |-
    <%def name="interferer_profile_code()" filter="trim">
    % if interferer_profile() is None:
    None
    % else:
    (${interferer_profile})
    % endif
    </%def>\
    set_interferer_profile(${interferer_profile_code()})
  - |
    % if (profile() is not None or interferer_profile() is not None):
    set_bandwidth_hz(${bandwidth_hz or None})\
    % endif
cpp_templates:
  includes:
  - '#include <gnuradio/fading/cochannel_scenario.h>'
  - '#include <cmath>'
  declarations: gr::fading::cochannel_scenario::sptr ${id};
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
    % if profile() is None:
    std::nullopt
    % else:
    gr::fading::profile(${cpp_value(profile())})
    % endif
    </%def>\
    <%def name="interferer_profile_code()" filter="trim">
    % if interferer_profile() is None:
    std::nullopt
    % else:
    gr::fading::profile(${cpp_value(interferer_profile())})
    % endif
    </%def>\
    {
        gr::fading::scenario_config ${id}_config;
        ${id}_config.samp_rate = ${cpp(samp_rate)};
    % if method != 'independent':
        ${id}_config.doppler_hz = ${cpp(doppler_hz)};
    % endif
        ${id}_config.num_interferers = ${cpp(num_interferers)};
        ${id}_config.cir_db = ${cpp(cir_db)};
        ${id}_config.snr_db = ${cpp(snr_db)};
        ${id}_config.num_rx = ${cpp(num_rx)};
    % if num_rx() > 1:
        ${id}_config.combining = "${combining}";
    % endif
    % if shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
        ${id}_config.k_factor = ${cpp(k_factor)};
    % endif
        ${id}_config.shadowing = "${shadowing}";
    % if shadowing == 'abdi':
        ${id}_config.abdi = ${cpp_list(abdi)};
    % endif
    % if shadowing == 'loo':
        ${id}_config.loo_db = ${cpp_list(loo_db)};
    % endif
    % if shadowing in ('lognormal', 'loo') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
        ${id}_config.shadow_sigma_db = ${cpp(shadow_sigma_db)};
    % endif
    % if shadowing == 'abdi' and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
        ${id}_config.nakagami_m = ${cpp(nakagami_m)};
    % endif
    % if method != 'independent':
        ${id}_config.shadow_time_s = ${cpp(shadow_time_s)};
    % endif
    % if method != 'independent':
        ${id}_config.spectrum = ${spectrum_code()};
    % endif
        ${id}_config.signal_power = ${cpp(signal_power)};
        ${id}_config.seed = ${cpp(seed)};
        ${id}_config.source = "${source}";
    % if source in ('qpsk', 'bpsk'):
        ${id}_config.samples_per_symbol = ${cpp(samples_per_symbol)};
    % endif
    % if source in ('qpsk', 'bpsk') and samples_per_symbol() != 1:
        ${id}_config.rolloff = ${cpp(rolloff)};
    % endif
    % if source == 'tone':
        ${id}_config.tone_hz = ${cpp_list(tone_hz)};
    % endif
        ${id}_config.interferer_powers_db = ${cpp_list(interferer_powers_db)};
        ${id}_config.activity = ${cpp_list(activity)};
    % if method != 'independent':
        ${id}_config.mean_on_time_s = ${cpp(mean_on_time_s)};
    % endif
    % if interferer_shadowing in ('lognormal', 'loo', 'abdi') and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
        ${id}_config.interferer_k_factor = ${cpp(interferer_k_factor)};
    % endif
        ${id}_config.interferer_shadowing = "${interferer_shadowing}";
    % if interferer_shadowing == 'abdi':
        ${id}_config.interferer_abdi = ${cpp_list(interferer_abdi)};
    % endif
    % if interferer_shadowing == 'loo':
        ${id}_config.interferer_loo_db = ${cpp_list(interferer_loo_db)};
    % endif
    % if interferer_shadowing in ('lognormal', 'loo') and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
        ${id}_config.interferer_shadow_sigma_db = ${cpp(interferer_shadow_sigma_db)};
    % endif
    % if interferer_shadowing == 'abdi' and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
        ${id}_config.interferer_nakagami_m = ${cpp(interferer_nakagami_m)};
    % endif
    % if method != 'independent':
        ${id}_config.interferer_doppler_hz = ${cpp(interferer_doppler_hz)};
    % endif
        ${id}_config.profile = ${profile_code()};
        ${id}_config.interferer_profile = ${interferer_profile_code()};
    % if (profile() is not None or interferer_profile() is not None):
        ${id}_config.bandwidth_hz = ${cpp(bandwidth_hz)};
    % endif
    % if (profile() is not None or interferer_profile() is not None):
        ${id}_config.passband = ${cpp(passband)};
    % endif
        ${id}_config.method = "${method}";
        gr::fading::stream_options ${id}_options;
        ${id}_options.num_gains = ${cpp(num_gains)};
        ${id}_options.low_latency = ${cpp(low_latency)};
        ${id}_options.burst_mode = "${burst_mode}";
    % if burst_mode != 'off':
        ${id}_options.length_tag = ${cpp(length_tag)};
    % endif
        ${id}_options.redraw_tag = ${cpp(redraw_tag)};
        this->${id} = gr::fading::cochannel_scenario::make(${id}_config, ${id}_options);
        this->${id}->set_bypass(${cpp(bypass)});
    }
  callbacks:
  - |
    % if method != 'independent':
    set_doppler_hz(${doppler_hz.replace('/', '* 1.0 /')})\
    % endif
  - set_cir_db(${cir_db.replace('/', '* 1.0 /')})
  - set_snr_db(${snr_db.replace('/', '* 1.0 /')})
  - |
    % if num_rx() > 1:
    set_combining("${combining}")\
    % endif
  - |
    % if shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
    set_k_factor(${k_factor.replace('/', '* 1.0 /')})\
    % endif
  - |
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
    % if shadowing == 'abdi':
    set_abdi(${cpp_list(abdi)})\
    % endif
  - |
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
    % if shadowing == 'loo':
    set_loo_db(${cpp_list(loo_db)})\
    % endif
  - |
    % if shadowing in ('lognormal', 'loo') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
    set_shadow_sigma_db(${shadow_sigma_db.replace('/', '* 1.0 /')})\
    % endif
  - |
    % if shadowing == 'abdi' and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
    set_nakagami_m(${nakagami_m.replace('/', '* 1.0 /')})\
    % endif
  - |
    % if method != 'independent':
    set_shadow_time_s(${shadow_time_s.replace('/', '* 1.0 /')})\
    % endif
  - set_signal_power(${signal_power.replace('/', '* 1.0 /')})
  - set_bypass(${bypass.replace('/', '* 1.0 /')})
  - |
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
    % if source == 'tone':
    set_tone_hz(${cpp_list(tone_hz)})\
    % endif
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
    set_interferer_powers_db(${cpp_list(interferer_powers_db)})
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
    set_activity(${cpp_list(activity)})
  - |
    % if method != 'independent':
    set_mean_on_time_s(${mean_on_time_s.replace('/', '* 1.0 /')})\
    % endif
  - |
    % if interferer_shadowing in ('lognormal', 'loo', 'abdi') and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
    set_interferer_k_factor(${interferer_k_factor.replace('/', '* 1.0 /')})\
    % endif
  - |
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
    % if interferer_shadowing == 'abdi':
    set_interferer_abdi(${cpp_list(interferer_abdi)})\
    % endif
  - |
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
    % if interferer_shadowing == 'loo':
    set_interferer_loo_db(${cpp_list(interferer_loo_db)})\
    % endif
  - |
    % if interferer_shadowing in ('lognormal', 'loo') and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
    set_interferer_shadow_sigma_db(${interferer_shadow_sigma_db.replace('/', '* 1.0 /')})\
    % endif
  - |
    % if interferer_shadowing == 'abdi' and not (interferer_shadowing == 'abdi' and len(interferer_abdi()) > 0 or interferer_shadowing == 'loo' and len(interferer_loo_db()) > 0):
    set_interferer_nakagami_m(${interferer_nakagami_m.replace('/', '* 1.0 /')})\
    % endif
  - |
    % if method != 'independent':
    set_interferer_doppler_hz(${interferer_doppler_hz.replace('/', '* 1.0 /')})\
    % endif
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
    <%def name="profile_code()" filter="trim">
    % if profile() is None:
    std::nullopt
    % else:
    gr::fading::profile(${cpp_value(profile())})
    % endif
    </%def>\
    set_profile(${profile_code()})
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
    <%def name="interferer_profile_code()" filter="trim">
    % if interferer_profile() is None:
    std::nullopt
    % else:
    gr::fading::profile(${cpp_value(interferer_profile())})
    % endif
    </%def>\
    set_interferer_profile(${interferer_profile_code()})
  - |
    % if (profile() is not None or interferer_profile() is not None):
    set_bandwidth_hz(${bandwidth_hz.replace('/', '* 1.0 /')})\
    % endif
  packages:
  - gnuradio-fading
  link:
  - gnuradio::gnuradio-fading
documentation: |
  A faded signal among independently faded interferers, and noise, at one antenna or more. Bypass takes away the interferers and the noise as well as the fading.

  There is an output for each antenna. The two optional float outputs after them (C and I) are the power gains of the desired link and of all interferers, after combining, for an Outage Probe. The last has the desired link's complex gains. An optional output can be connected only together with those above it: use a Null Sink for one you do not need.

  Sample Rate (Hz): samples per second.

  Doppler (Hz): the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives it, and 0 freezes one draw. The gain stays continuous when it changes.

  Interferers: the number of interferers. Left at 1, it follows the list of their powers.

  CIR (dB): the mean desired power over that of all interferers, shadowing included.

  SNR (dB): the mean desired power over the noise power in the whole sampled band.

  Receive Antennas: the number of receive antennas. Each has its own fast fading and noise, and a link's shadowing is common to all.

  Combining: the receiver that the reference powers are for. The antennas' own streams are not combined.

  K Factor (linear): line-of-sight power over scattered power, linear. 0 is Rayleigh fading, and inf leaves only the shadowing.

  Shadowing: the shadowing model. Log-normal shadowing scales the whole signal, as on land. The satellite models shadow only the line of sight, so they need K above 0: Loo's is log-normal and Abdi's Nakagami. Abdi's presets set K and m.

  Abdi's b, m, Omega: Abdi's b, m and omega as papers print them, in place of K and m. The scatter has the power 2 b, and the line of sight omega.

  Loo's Mean, Deviation, Multipath (dB): Loo's mean, deviation and multipath power as papers print them, in place of K and sigma. The first two are those of the line of sight's level.

  Shadow Sigma (dB): the standard deviation of the shadowing.

  Nakagami m: the shape of the line of sight's shadowing in Abdi's model.

  Shadow Time (s): the time in which the shadowing's correlation falls to 1/e.

  Doppler Spectrum: the shape of the Doppler spectrum. Angles of arrival count from the direction of motion. A table's frequencies rise from -1 to 1, in units of the Doppler.

  Signal Power (linear): the mean power at an input, linear. It is not measured.

  Seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.

  Gain Vector Length: the vector length of the optional gain output. The gains are cut to it, or filled up with zeros. A channel has one for each uncut path with the band-limited pulse, and else one for each tap, times the antenna pairs. num_gains() gives that number.

  Bypass: passes the desired signal on without fading, interferers or noise.

  Low Latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of samples where that is more. Without it they are large, which is fastest, but at low rates a slider lags by seconds.

  Interferers Send: what the interferers send: a built-in signal, or your own on one more input each.

  Samples per Symbol: the interferers' oversampling. With 1 there is no pulse.

  Roll-off: the excess bandwidth of the root-raised-cosine pulse.

  Tones (Hz): one frequency for all tones, or one for each.

  Relative Powers (dB): one for each interferer, which shares out the total that the CIR sets. Left out, they are equal.

  Activity (0 to 1): the share of the time that an interferer is on: one for all, or one for each. The CIR is that with all of them on.

  Mean On-Time (s): how long an interferer stays on, on average. On and off times are exponential.

  Interferer K Factor (linear): each interferer's k_factor.

  Interferer Shadowing: each interferer's shadowing.

  Interferer Abdi's b, m, Omega: each interferer's abdi.

  Interferer Loo's Mean, Deviation, Multipath (dB): each interferer's loo_db.

  Interferer Shadow Sigma (dB): each interferer's shadow_sigma_db.

  Interferer Nakagami m: each interferer's nakagami_m.

  Interferer Doppler (Hz): each interferer's doppler_hz. Left out, it is the desired link's.

  Profile: multipath for the desired link: a fading.Profile, or a standard one's name in quotes. It spreads the scatter, and K adds a line of sight at delay 0. A scenario that was made without profiles cannot be given any later.

  Interferer Profile: each interferer's profile. Left out, it is the desired link's.

  Receiver Bandwidth (Hz): with a profile, the band around 0 Hz over which the reference powers are averaged. Left out, it is the whole band; 0 is a single subcarrier.

  Passband (share): the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9 (ac) or 0.96 (ax). More costs latency.

  Method: how the fading is made. The Gaussian process has the right statistics for every seed. Independent samples have no correlation in time. The others are the papers' sums of sinusoids.

  Burst Mode: how the channel ages between bursts. Unless it is off, each burst, marked by the length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency.

  Length Tag: the key of the tag that marks a burst by its length.

  Redraw at Tag: the channel is drawn afresh at each tag with this key. Empty for none.

  These can change while the flowgraph runs, by a variable or by a dictionary or pair on the cmd port: doppler_hz, cir_db, snr_db, combining, k_factor, abdi, loo_db, shadow_sigma_db, nakagami_m, shadow_time_s, signal_power, bypass, tone_hz, interferer_powers_db, activity, mean_on_time_s, interferer_k_factor, interferer_abdi, interferer_loo_db, interferer_shadow_sigma_db, interferer_nakagami_m, interferer_doppler_hz, profile, interferer_profile, bandwidth_hz. A dictionary's offset key names the sample at which it acts.
file_format: 1
