# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
id: fading_replay_channel
label: |-
  Replay Channel
  Rays, sounder, Sionna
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
- id: response
  label: Response
  dtype: enum
  default: table
  options:
  - table
  - file
  - expression
  option_labels:
  - Table
  - File
  - Expression
  hide: none
- id: gains
  label: Gains
  dtype: raw
  default: '[[0.8, 0.6j]]'
  hide: ${ ('none') if response == 'table' else 'all' }
- id: delays_s
  label: Delays (s)
  dtype: real_vector
  default: 0, 1e-6
  hide: ${ ('none') if response == 'table' else 'all' }
- id: update_rate_hz
  label: Update Rate (Hz)
  dtype: real
  default: '1000'
  hide: ${ ('none') if response == 'table' else 'all' }
- id: response_file
  label: File
  dtype: file_open
  hide: ${ ('none') if response == 'file' else 'all' }
- id: repeat
  label: Repeat
  dtype: bool
  default: 'False'
  options:
  - 'False'
  - 'True'
  option_labels:
  - 'No'
  - 'Yes'
  hide: ${ ('none') if response != 'expression' else 'all' }
- id: response_expression
  label: Response Expression
  dtype: raw
  default: fading.Response([[1]], [0], 1000)
  hide: ${ ('none') if response == 'expression' else 'all' }
- id: num_tx
  label: Transmit Antennas
  dtype: raw
  default: '1'
  hide: ${ 'part' if num_tx is None else 'none' }
- id: num_rx
  label: Receive Antennas
  dtype: raw
  default: '1'
  hide: ${ 'part' if num_rx is None else 'none' }
- id: start_s
  label: Start Time (s)
  dtype: real
  default: '0'
  hide: ${ 'part' if start_s == 0 else 'none' }
- id: glide_s
  label: Glide Time (s)
  dtype: raw
  hide: ${ 'part' if glide_s is None else 'none' }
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
  hide: ${ ('part' if seed is None else 'none') if not (True) else 'all' }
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
  multiplicity: ${ int(min(num_tx or 1, 64)) }
- id: cmd
  domain: message
  optional: true
outputs:
- label: rx
  domain: stream
  dtype: complex
  multiplicity: ${ int(min(num_rx or 1, 64)) }
- label: gains
  domain: stream
  dtype: complex
  vlen: ${ int(num_gains) }
  optional: true
asserts:
- ${ 1e-6 <= samp_rate <= 1e12 }
- ${ (response != 'table' or num_tx == num_rx == 1) }
- ${ not (response == 'table') or len(gains) > 0 and all(len(row) == len(delays_s) for row in gains) }
- ${ not (response == 'table') or all(0 <= x <= 1e6 for x in delays_s) }
- ${ not (response == 'table') or 1e-9 <= update_rate_hz <= 1e12 }
- ${ not (response == 'file') or response_file != '' }
- ${ num_tx is None or 1 <= num_tx <= 64 and num_tx % 1 == 0 }
- ${ not num_tx is None or False }
- ${ num_rx is None or 1 <= num_rx <= 64 and num_rx % 1 == 0 }
- ${ not num_rx is None or False }
- ${ 0 <= start_s <= 1e9 }
- ${ glide_s is None or 0 <= glide_s <= 1e6 }
- ${ 0.01 <= passband <= 0.98 }
- ${ 1 <= num_gains <= 8192 and num_gains % 1 == 0 }
- ${ seed is None or not isinstance(seed, (bool, float)) and 0 <= seed < 2**64 and seed % 1 == 0 }
- ${ low_latency is None or low_latency in (0, 1) }
- ${ threads is None or 0 <= threads <= 64 and threads % 1 == 0 }
templates:
  imports: |
    from gnuradio import fading
    <% param = vars(id).get('_param') %>\
    % if param and 'inf' not in map(lambda block: block.name, param.parent_flowgraph.blocks):
    from math import inf
    % endif
  make: |-
    <%def name="response_code()" filter="trim">
    % if response == 'table':
    fading.Response((${gains}), (${delays_s}), ${update_rate_hz}, repeat=${repeat})
    % elif response == 'file':
    fading.read_response(${response_file}, repeat=${repeat} or None)
    % else:
    (${response_expression})
    % endif
    </%def>\
    fading.replay_channel(
        samp_rate=${samp_rate},
        response=${response_code()},
        num_tx=${num_tx or None},
        num_rx=${num_rx or None},
        start_s=${start_s},
        glide_s=${glide_s or None},
        passband=${passband},
        num_gains=${num_gains},
        seed=${seed or None},
        low_latency=${low_latency or None},
        threads=${threads or None},
        burst_mode='${burst_mode}',
    % if burst_mode != 'off':
        length_tag=${length_tag},
    % endif
        redraw_tag=${redraw_tag},
    )
    self.${id}.set_bypass(${bypass})
  callbacks:
  - |-
    <%def name="response_code()" filter="trim">
    % if response == 'table':
    fading.Response((${gains}), (${delays_s}), ${update_rate_hz}, **{'repeat': ${repeat}})
    % elif response == 'file':
    fading.read_response(${response_file}, **{'repeat': ${repeat}} or None)
    % else:
    (${response_expression})
    % endif
    </%def>\
    set_response(${response_code()})
  - set_glide_s(${glide_s or None})
  - set_bypass(${bypass})
cpp_templates:
  includes:
  - '#include <gnuradio/fading/replay_channel.h>'
  - '#include <cmath>'
  declarations: gr::fading::replay_channel::sptr ${id};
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
    <%def name="response_code()" filter="trim">
    % if response == 'table':
    gr::fading::Response(${cpp_matrix(gains)}, ${cpp_list(delays_s)}, ${cpp(update_rate_hz)}, bool(${cpp(repeat)}))
    % elif response == 'file':
    <% raise ValueError("C++ output reads no response file: choose Table") %>
    % else:
    <% raise ValueError("C++ output takes no expression: choose Table") %>
    % endif
    </%def>\
    {
        gr::fading::replay_config ${id}_config;
        ${id}_config.samp_rate = ${cpp(samp_rate)};
        ${id}_config.response = ${response_code()};
        ${id}_config.num_tx = ${cpp(num_tx)};
        ${id}_config.num_rx = ${cpp(num_rx)};
        ${id}_config.start_s = ${cpp(start_s)};
        ${id}_config.glide_s = ${cpp(glide_s)};
        ${id}_config.passband = ${cpp(passband)};
        ${id}_config.seed = ${cpp(seed)};
        ${id}_config.threads = ${cpp(threads)};
        gr::fading::stream_options ${id}_options;
        ${id}_options.num_gains = ${cpp(num_gains)};
        ${id}_options.low_latency = ${cpp(low_latency)};
        ${id}_options.burst_mode = "${burst_mode}";
    % if burst_mode != 'off':
        ${id}_options.length_tag = ${cpp(length_tag)};
    % endif
        ${id}_options.redraw_tag = ${cpp(redraw_tag)};
        this->${id} = gr::fading::replay_channel::make(${id}_config, ${id}_options);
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
    <%def name="response_code()" filter="trim">
    % if response == 'table':
    gr::fading::Response(${cpp_matrix(gains)}, ${cpp_list(delays_s)}, ${cpp(update_rate_hz)}, bool(${cpp(repeat)}))
    % elif response == 'file':
    <% raise ValueError("C++ output reads no response file: choose Table") %>
    % else:
    <% raise ValueError("C++ output takes no expression: choose Table") %>
    % endif
    </%def>\
    set_response(${response_code()})
  - set_glide_s(${glide_s.replace('/', '* 1.0 /')})
  - set_bypass(${bypass.replace('/', '* 1.0 /')})
  packages:
  - gnuradio-fading
  link:
  - gnuradio::gnuradio-fading
documentation: |
  Plays a channel that was ray-traced, measured or recorded: its paths' gains and delays against time. The output is late by latency(). The keys gains and delays_s set one moment's paths, to which the channel glides.

  There is one stream for each antenna. An optional last output has vectors of gains.

  Sample Rate (Hz): samples per second.

  Response: the paths' gains and delays against time. A new one starts from its beginning, and the channel glides to it.

  Gains: a row of complex gains for each snapshot. A table has one antenna at each end. One row is enough to wait for messages.

  File: a .npz, .mat or HDF5 file with the arrays gains, delays_s and update_rate_hz. Python output only.

  Repeat: starts again after the last snapshot, instead of holding it. A file that was saved as repeating does so anyway.

  Response Expression: a fading.Response. Python output only.

  Transmit Antennas: the number of transmit antennas, which must be the response's.

  Receive Antennas: the number of receive antennas, which must be the response's.

  Start Time (s): the response's time at the first sample.

  Glide Time (s): the time in which a new response or moment takes over. Left out, it is one interval of the update rate.

  Passband (share): the share of the band that is right to -60 dB. Wi-Fi at its own rate needs 0.83 (a), 0.9 (ac) or 0.96 (ax). More costs latency.

  Gain Vector Length: the vector length of the optional gain output. The gains are cut to it, or filled up with zeros. A channel has one for each uncut path with the band-limited pulse, and else one for each tap, times the antenna pairs. num_gains() gives that number.

  Seed: picks the times at which process_frames starts its frames. A stream needs none.

  Bypass: passes the input on unfaded, with the same latency.

  Low Latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of samples where that is more. Without it they are large, which is fastest, but at low rates a slider lags by seconds.

  Threads: the most cores that it uses; the output is the same with any number. 0 takes one for each antenna at the larger end, as far as there are cores. Left out, that is 0 in a block and 1 in a kernel.

  Burst Mode: how the channel ages between bursts. Unless it is off, each burst, marked by the length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency.

  Length Tag: the key of the tag that marks a burst by its length.

  Redraw at Tag: the channel is drawn afresh at each tag with this key. Empty for none.

  These can change while the flowgraph runs, by a variable or by a dictionary or pair on the cmd port: response, glide_s, bypass. A dictionary's offset key names the sample at which it acts.
file_format: 1
