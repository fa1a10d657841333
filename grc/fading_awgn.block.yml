# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
id: fading_awgn
label: |-
  AWGN
  Gaussian noise, SNR
category: '[Fading]/Interference'
flags:
- python
- cpp
parameters:
- id: snr_db
  label: SNR or Eb/N0 (dB)
  dtype: real
  default: '10'
  hide: none
- id: signal_power
  label: Signal Power (linear)
  dtype: real
  default: '1'
  hide: ${ 'part' if signal_power == 1 else 'none' }
- id: bits_per_symbol
  label: Bits per Symbol
  dtype: raw
  hide: ${ 'part' if bits_per_symbol is None else 'none' }
- id: samples_per_symbol
  label: Samples per Symbol
  dtype: real
  default: '1'
  hide: ${ ('part' if samples_per_symbol == 1 else 'none') if bits_per_symbol is not None else 'all' }
- id: seed
  label: Seed
  dtype: raw
  hide: ${ 'part' if seed is None else 'none' }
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
inputs:
- label: in
  domain: stream
  dtype: complex
- id: cmd
  domain: message
  optional: true
outputs:
- label: out
  domain: stream
  dtype: complex
asserts:
- ${ (-180 <= snr_db <= 180 or snr_db == float('inf')) }
- ${ 1e-18 <= signal_power <= 1e18 }
- ${ bits_per_symbol is None or 1e-6 <= bits_per_symbol <= 1e6 }
- ${ not (bits_per_symbol is not None) or 1e-6 <= samples_per_symbol <= 1e9 }
- ${ seed is None or not isinstance(seed, (bool, float)) and 0 <= seed < 2**64 and seed % 1 == 0 }
- ${ low_latency is None or low_latency in (0, 1) }
templates:
  imports: |
    from gnuradio import fading
    <% param = vars(id).get('_param') %>\
    % if param and 'inf' not in map(lambda block: block.name, param.parent_flowgraph.blocks):
    from math import inf
    % endif
  make: |-
    fading.awgn(
        snr_db=${snr_db},
        signal_power=${signal_power},
        bits_per_symbol=${bits_per_symbol or None},
    % if bits_per_symbol() is not None:
        samples_per_symbol=${samples_per_symbol},
    % endif
        seed=${seed or None},
        low_latency=${low_latency or None},
    )
  callbacks:
  - set_snr_db(${snr_db})
  - set_signal_power(${signal_power})
cpp_templates:
  includes:
  - '#include <gnuradio/fading/awgn.h>'
  - '#include <cmath>'
  declarations: gr::fading::awgn::sptr ${id};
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
    {
        gr::fading::awgn_config ${id}_config;
        ${id}_config.snr_db = ${cpp(snr_db)};
        ${id}_config.signal_power = ${cpp(signal_power)};
        ${id}_config.bits_per_symbol = ${cpp(bits_per_symbol)};
    % if bits_per_symbol() is not None:
        ${id}_config.samples_per_symbol = ${cpp(samples_per_symbol)};
    % endif
        ${id}_config.seed = ${cpp(seed)};
        this->${id} = gr::fading::awgn::make(${id}_config, ${cpp(low_latency)});
    }
  callbacks:
  - set_snr_db(${snr_db.replace('/', '* 1.0 /')})
  - set_signal_power(${signal_power.replace('/', '* 1.0 /')})
  packages:
  - gnuradio-fading
  link:
  - gnuradio::gnuradio-fading
documentation: |
  Adds white Gaussian noise to a complex stream.

  SNR or Eb/N0 (dB): signal power over the noise power in the whole sampled band, or Eb/N0 if the bits per symbol are given.

  Signal Power (linear): the mean power at an input, linear. It is not measured.

  Bits per Symbol: makes the SNR an Eb/N0.

  Samples per Symbol: the signal's oversampling, for Eb/N0.

  Seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.

  Low Latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of samples where that is more. Without it they are large, which is fastest, but at low rates a slider lags by seconds.

  These can change while the flowgraph runs, by a variable or by a dictionary or pair on the cmd port: snr_db, signal_power. A dictionary's offset key names the sample at which it acts.
file_format: 1
