# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
id: fading_cdl_channel
label: |-
  CDL Channel
  3GPP 5G clusters, panels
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
- id: profile
  label: Profile
  dtype: enum
  default: CDL-C
  options:
  - CDL-A
  - CDL-B
  - CDL-C
  - CDL-D
  - CDL-E
  option_labels:
  - CDL-A
  - CDL-B
  - CDL-C
  - CDL-D
  - CDL-E
  hide: none
- id: rms_delay_s
  label: RMS Delay Spread (s)
  dtype: real
  default: 300e-9
  hide: none
- id: carrier_hz
  label: Carrier (Hz)
  dtype: real
  default: 3.5e9
  hide: none
- id: speed_m_s
  label: Speed (m/s)
  dtype: real
  default: 3 / 3.6
  hide: none
- id: direction_deg
  label: Direction (deg)
  dtype: real
  default: '0'
  hide: ${ 'part' if direction_deg == 0 else 'none' }
- id: tx_array
  label: Transmit Array
  category: Transmit Array
  dtype: enum
  default: panel
  options:
  - panel
  option_labels:
  - Panel
  hide: ${ ('part' if tx_array == 'panel' else 'none') if not (True) else 'all' }
- id: tx_rows
  label: Transmit Rows
  category: Transmit Array
  dtype: real
  default: '1'
  hide: ${ 'part' if tx_rows == 1 else 'none' }
- id: tx_columns
  label: Transmit Columns
  category: Transmit Array
  dtype: real
  default: '1'
  hide: ${ 'part' if tx_columns == 1 else 'none' }
- id: tx_polarization
  label: Transmit Polarization
  category: Transmit Array
  dtype: enum
  default: single
  options:
  - single
  - cross
  option_labels:
  - Single
  - Cross
  hide: ${ 'part' if tx_polarization == 'single' else 'none' }
- id: tx_spacing
  label: Transmit Spacing (wavelengths)
  category: Transmit Array
  dtype: real
  default: '0.5'
  hide: ${ 'part' if tx_spacing == 0.5 else 'none' }
- id: tx_row_spacing
  label: Transmit Row Spacing, if Other
  category: Transmit Array
  dtype: raw
  hide: ${ 'part' if tx_row_spacing is None else 'none' }
- id: tx_pattern
  label: Transmit Pattern
  category: Transmit Array
  dtype: enum
  default: omni
  options:
  - omni
  - '38.901'
  option_labels:
  - Omnidirectional
  - TR 38.901
  hide: ${ 'part' if tx_pattern == 'omni' else 'none' }
- id: tx_slant_deg
  label: Transmit Slant (deg)
  category: Transmit Array
  dtype: real
  default: '0'
  hide: ${ 'part' if tx_slant_deg == 0 else 'none' }
- id: tx_bearing_deg
  label: Transmit Bearing (deg)
  category: Transmit Array
  dtype: real
  default: '0'
  hide: ${ 'part' if tx_bearing_deg == 0 else 'none' }
- id: tx_downtilt_deg
  label: Transmit Downtilt (deg)
  category: Transmit Array
  dtype: real
  default: '0'
  hide: ${ 'part' if tx_downtilt_deg == 0 else 'none' }
- id: rx_array
  label: Receive Array
  category: Receive Array
  dtype: enum
  default: panel
  options:
  - panel
  option_labels:
  - Panel
  hide: ${ ('part' if rx_array == 'panel' else 'none') if not (True) else 'all' }
- id: rx_rows
  label: Receive Rows
  category: Receive Array
  dtype: real
  default: '1'
  hide: ${ 'part' if rx_rows == 1 else 'none' }
- id: rx_columns
  label: Receive Columns
  category: Receive Array
  dtype: real
  default: '1'
  hide: ${ 'part' if rx_columns == 1 else 'none' }
- id: rx_polarization
  label: Receive Polarization
  category: Receive Array
  dtype: enum
  default: single
  options:
  - single
  - cross
  option_labels:
  - Single
  - Cross
  hide: ${ 'part' if rx_polarization == 'single' else 'none' }
- id: rx_spacing
  label: Receive Spacing (wavelengths)
  category: Receive Array
  dtype: real
  default: '0.5'
  hide: ${ 'part' if rx_spacing == 0.5 else 'none' }
- id: rx_row_spacing
  label: Receive Row Spacing, if Other
  category: Receive Array
  dtype: raw
  hide: ${ 'part' if rx_row_spacing is None else 'none' }
- id: rx_pattern
  label: Receive Pattern
  category: Receive Array
  dtype: enum
  default: omni
  options:
  - omni
  - '38.901'
  option_labels:
  - Omnidirectional
  - TR 38.901
  hide: ${ 'part' if rx_pattern == 'omni' else 'none' }
- id: rx_slant_deg
  label: Receive Slant (deg)
  category: Receive Array
  dtype: real
  default: '0'
  hide: ${ 'part' if rx_slant_deg == 0 else 'none' }
- id: rx_bearing_deg
  label: Receive Bearing (deg)
  category: Receive Array
  dtype: real
  default: '0'
  hide: ${ 'part' if rx_bearing_deg == 0 else 'none' }
- id: rx_downtilt_deg
  label: Receive Downtilt (deg)
  category: Receive Array
  dtype: real
  default: '0'
  hide: ${ 'part' if rx_downtilt_deg == 0 else 'none' }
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
- id: normalize
  label: Normalize Power
  dtype: bool
  default: 'False'
  options:
  - 'False'
  - 'True'
  option_labels:
  - 'No'
  - 'Yes'
  hide: ${ 'part' if normalize == False else 'none' }
- id: passband
  label: Passband (share)
  dtype: real
  default: '0.8'
  hide: ${ 'part' if passband == 0.8 else 'none' }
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
- id: redraw_samples
  label: Redraw Every (samples)
  category: Bursts
  dtype: real
  default: '0'
  hide: ${ 'part' if redraw_samples == 0 else 'none' }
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
  multiplicity: ${ int(min(rx_rows * rx_columns * (2 if rx_polarization == 'cross' else 1) if reverse else tx_rows * tx_columns * (2 if tx_polarization == 'cross' else 1), 64)) }
- id: cmd
  domain: message
  optional: true
outputs:
- label: rx
  domain: stream
  dtype: complex
  multiplicity: ${ int(min(tx_rows * tx_columns * (2 if tx_polarization == 'cross' else 1) if reverse else rx_rows * rx_columns * (2 if rx_polarization == 'cross' else 1), 64)) }
- label: gains
  domain: stream
  dtype: complex
  vlen: ${ int(num_gains) }
  optional: true
asserts:
- ${ 1e-6 <= samp_rate <= 1e12 }
- ${ rms_delay_s * max(samp_rate, 1) <= 5e4 and 1e-15 <= rms_delay_s <= 10000 }
- ${ 1 <= carrier_hz <= 1e16 }
- ${ carrier_hz * speed_m_s / 299792458 <= samp_rate / 2 and 0 <= speed_m_s <= 1e6 }
- ${ -360 <= direction_deg <= 360 }
- ${ tx_rows * tx_columns * (2 if tx_polarization == 'cross' else 1) <= 64 }
- ${ 1 <= tx_rows <= 64 and tx_rows % 1 == 0 }
- ${ 1 <= tx_columns <= 64 and tx_columns % 1 == 0 }
- ${ 0 <= tx_spacing <= 10000 }
- ${ tx_row_spacing is None or 0 <= tx_row_spacing <= 10000 }
- ${ -180 <= tx_slant_deg <= 180 }
- ${ -360 <= tx_bearing_deg <= 360 }
- ${ -90 <= tx_downtilt_deg <= 90 }
- ${ rx_rows * rx_columns * (2 if rx_polarization == 'cross' else 1) <= 64 }
- ${ 1 <= rx_rows <= 64 and rx_rows % 1 == 0 }
- ${ 1 <= rx_columns <= 64 and rx_columns % 1 == 0 }
- ${ 0 <= rx_spacing <= 10000 }
- ${ rx_row_spacing is None or 0 <= rx_row_spacing <= 10000 }
- ${ -180 <= rx_slant_deg <= 180 }
- ${ -360 <= rx_bearing_deg <= 360 }
- ${ -90 <= rx_downtilt_deg <= 90 }
- ${ 0.01 <= passband <= 0.98 }
- ${ 1 <= num_gains <= 8192 and num_gains % 1 == 0 }
- ${ seed is None or not isinstance(seed, (bool, float)) and 0 <= seed < 2**64 and seed % 1 == 0 }
- ${ low_latency is None or low_latency in (0, 1) }
- ${ threads is None or 0 <= threads <= 64 and threads % 1 == 0 }
- ${ 0 <= redraw_samples <= 4503599627370496 and redraw_samples % 1 == 0 }
templates:
  imports: |
    from gnuradio import fading
    <% param = vars(id).get('_param') %>\
    % if param and 'inf' not in map(lambda block: block.name, param.parent_flowgraph.blocks):
    from math import inf
    % endif
  make: |-
    <%def name="tx_array_code()" filter="trim">
    % if tx_array == 'panel':
    fading.Panel(${tx_rows}, ${tx_columns}, polarization='${tx_polarization}', spacing=${tx_spacing}, pattern='${tx_pattern}', row_spacing=${tx_row_spacing or None}, slant_deg=${tx_slant_deg}, bearing_deg=${tx_bearing_deg}, downtilt_deg=${tx_downtilt_deg})
    % else:
    '${tx_array}'
    % endif
    </%def>\
    <%def name="rx_array_code()" filter="trim">
    % if rx_array == 'panel':
    fading.Panel(${rx_rows}, ${rx_columns}, polarization='${rx_polarization}', spacing=${rx_spacing}, pattern='${rx_pattern}', row_spacing=${rx_row_spacing or None}, slant_deg=${rx_slant_deg}, bearing_deg=${rx_bearing_deg}, downtilt_deg=${rx_downtilt_deg})
    % else:
    '${rx_array}'
    % endif
    </%def>\
    fading.cdl_channel(
        samp_rate=${samp_rate},
        profile='${profile}',
        rms_delay_s=${rms_delay_s},
        carrier_hz=${carrier_hz},
        speed_m_s=${speed_m_s},
        direction_deg=${direction_deg},
        tx_array=${tx_array_code()},
        rx_array=${rx_array_code()},
        reverse=${reverse},
        normalize=${normalize},
        passband=${passband},
        num_gains=${num_gains},
        seed=${seed or None},
        low_latency=${low_latency or None},
        threads=${threads or None},
        redraw_samples=${redraw_samples},
        burst_mode='${burst_mode}',
    % if burst_mode != 'off':
        length_tag=${length_tag},
    % endif
        redraw_tag=${redraw_tag},
    )
    self.${id}.set_bypass(${bypass})
  callbacks:
  - set_profile('${profile}')
  - set_rms_delay_s(${rms_delay_s})
  - set_carrier_hz(${carrier_hz})
  - set_speed_m_s(${speed_m_s})
  - set_bypass(${bypass})
cpp_templates:
  includes:
  - '#include <gnuradio/fading/cdl_channel.h>'
  - '#include <cmath>'
  declarations: gr::fading::cdl_channel::sptr ${id};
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
    <%def name="tx_array_code()" filter="trim">
    % if tx_array == 'panel':
    gr::fading::Panel{ int64_t(${cpp(tx_rows)}), int64_t(${cpp(tx_columns)}), "${tx_polarization}", ${cpp(tx_spacing)}, "${tx_pattern}", ${cpp(tx_row_spacing)}, ${cpp(tx_slant_deg)}, ${cpp(tx_bearing_deg)}, ${cpp(tx_downtilt_deg)} }
    % else:
    "${tx_array}"
    % endif
    </%def>\
    <%def name="rx_array_code()" filter="trim">
    % if rx_array == 'panel':
    gr::fading::Panel{ int64_t(${cpp(rx_rows)}), int64_t(${cpp(rx_columns)}), "${rx_polarization}", ${cpp(rx_spacing)}, "${rx_pattern}", ${cpp(rx_row_spacing)}, ${cpp(rx_slant_deg)}, ${cpp(rx_bearing_deg)}, ${cpp(rx_downtilt_deg)} }
    % else:
    "${rx_array}"
    % endif
    </%def>\
    {
        gr::fading::cdl_config ${id}_config;
        ${id}_config.samp_rate = ${cpp(samp_rate)};
        ${id}_config.profile = "${profile}";
        ${id}_config.rms_delay_s = ${cpp(rms_delay_s)};
        ${id}_config.carrier_hz = ${cpp(carrier_hz)};
        ${id}_config.speed_m_s = ${cpp(speed_m_s)};
        ${id}_config.direction_deg = ${cpp(direction_deg)};
        ${id}_config.tx_array = ${tx_array_code()};
        ${id}_config.rx_array = ${rx_array_code()};
        ${id}_config.reverse = ${cpp(reverse)};
        ${id}_config.normalize = ${cpp(normalize)};
        ${id}_config.passband = ${cpp(passband)};
        ${id}_config.seed = ${cpp(seed)};
        ${id}_config.threads = ${cpp(threads)};
        ${id}_config.redraw_samples = ${cpp(redraw_samples)};
        gr::fading::stream_options ${id}_options;
        ${id}_options.num_gains = ${cpp(num_gains)};
        ${id}_options.low_latency = ${cpp(low_latency)};
        ${id}_options.burst_mode = "${burst_mode}";
    % if burst_mode != 'off':
        ${id}_options.length_tag = ${cpp(length_tag)};
    % endif
        ${id}_options.redraw_tag = ${cpp(redraw_tag)};
        this->${id} = gr::fading::cdl_channel::make(${id}_config, ${id}_options);
        this->${id}->set_bypass(${cpp(bypass)});
    }
  callbacks:
  - set_profile("${profile}")
  - set_rms_delay_s(${rms_delay_s.replace('/', '* 1.0 /')})
  - set_carrier_hz(${carrier_hz.replace('/', '* 1.0 /')})
  - set_speed_m_s(${speed_m_s.replace('/', '* 1.0 /')})
  - set_bypass(${bypass.replace('/', '* 1.0 /')})
  packages:
  - gnuradio-fading
  link:
  - gnuradio::gnuradio-fading
documentation: |
  TR 38.901's clustered delay line from a base station's panel to a handset's: clusters of 20 rays, with their angles and polarisations. The output is late by latency().

  There is one stream for each antenna. An optional last output has vectors of gains.

  Sample Rate (Hz): samples per second.

  Profile: CDL-A to CDL-E. The last two have a line of sight.

  RMS Delay Spread (s): the delay spread to which the clusters' delays are scaled.

  Carrier (Hz): the carrier, which sets the Doppler of a speed.

  Speed (m/s): the handset's speed. The gains stay continuous when it changes.

  Direction (deg): the azimuth in which the handset moves, on the level. 0 is along x, which in CDL-D and CDL-E is away from the base station.

  Transmit Array: the base station's antennas, up to 64.

  Receive Array: the handset's antennas, up to 64.

  Reverse: gives the same channel from the other end, as a TDD link has it: with the same seed, the inputs and outputs change places and the matrix is transposed.

  Normalize Power: takes out the mean gain of the patterns and polarisations, so that a pair of antennas has unit power on average.

  Passband (share): the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9 (ac) or 0.96 (ax). More costs latency.

  Gain Vector Length: the vector length of the optional gain output. The gains are cut to it, or filled up with zeros. A channel has one for each uncut path with the band-limited pulse, and else one for each tap, times the antenna pairs. num_gains() gives that number.

  Seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.

  Bypass: passes the input on unfaded, with the same latency.

  Low Latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of samples where that is more. Without it they are large, which is fastest, but at low rates a slider lags by seconds.

  Threads: the most cores that it uses; the output is the same with any number. 0 takes one for each antenna at the larger end, as far as there are cores. Left out, that is 0 in a block and 1 in a kernel.

  Redraw Every (samples): draws the channel afresh every so many samples; 0 is never. A block marks the sample with a fading_redraw tag.

  Burst Mode: how the channel ages between bursts. Unless it is off, each burst, marked by the length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency.

  Length Tag: the key of the tag that marks a burst by its length.

  Redraw at Tag: the channel is drawn afresh at each tag with this key. Empty for none.

  These can change while the flowgraph runs, by a variable or by a dictionary or pair on the cmd port: profile, rms_delay_s, carrier_hz, speed_m_s, bypass. A dictionary's offset key names the sample at which it acts.
file_format: 1
