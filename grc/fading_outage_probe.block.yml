# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
id: fading_outage_probe
label: |-
  Outage Probe
  CIR, SIR, SINR
category: '[Fading]/Probes'
flags:
- python
- cpp
parameters:
- id: protection_db
  label: Protection Ratio (dB)
  dtype: real
  default: '10'
  hide: none
- id: window
  label: Window (samples)
  dtype: real
  default: '1'
  hide: ${ 'part' if window == 1 else 'none' }
- id: noise_db
  label: Noise Power (dB)
  dtype: raw
  hide: ${ 'part' if noise_db is None else 'none' }
- id: samp_rate
  label: Sample Rate (Hz)
  dtype: real
  default: samp_rate
  hide: none
- id: report_samples
  label: Report Every (samples)
  dtype: real
  default: '1000000'
  hide: ${ 'part' if report_samples == 1000000 else 'none' }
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
- label: C
  domain: stream
  dtype: float
- label: I
  domain: stream
  dtype: float
- id: cmd
  domain: message
  optional: true
outputs:
- id: result
  domain: message
  optional: true
asserts:
- ${ -180 <= protection_db <= 180 }
- ${ 1 <= window <= 1048576 and window % 1 == 0 }
- ${ noise_db is None or (-180 <= noise_db <= 180 or noise_db == float('-inf')) }
- ${ 1e-6 <= samp_rate <= 1e12 }
- ${ 0 <= report_samples <= 1e18 and report_samples % 1 == 0 }
- ${ low_latency is None or low_latency in (0, 1) }
templates:
  imports: |
    from gnuradio import fading
    <% param = vars(id).get('_param') %>\
    % if param and 'inf' not in map(lambda block: block.name, param.parent_flowgraph.blocks):
    from math import inf
    % endif
  make: |-
    fading.outage_probe(
        protection_db=${protection_db},
        window=${window},
        noise_db=${noise_db or None},
        samp_rate=${samp_rate},
        report_samples=${report_samples},
        low_latency=${low_latency or None},
    )
  callbacks:
  - set_protection_db(${protection_db})
  - set_window(${window})
  - set_noise_db(${noise_db or None})
  - set_samp_rate(${samp_rate})
cpp_templates:
  includes:
  - '#include <gnuradio/fading/outage_probe.h>'
  - '#include <cmath>'
  declarations: gr::fading::outage_probe::sptr ${id};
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
        gr::fading::outage_probe_config ${id}_config;
        ${id}_config.protection_db = ${cpp(protection_db)};
        ${id}_config.window = ${cpp(window)};
        ${id}_config.noise_db = ${cpp(noise_db)};
        ${id}_config.samp_rate = ${cpp(samp_rate)};
        gr::fading::probe_options ${id}_options;
        ${id}_options.report_samples = ${cpp(report_samples)};
        ${id}_options.low_latency = ${cpp(low_latency)};
        this->${id} = gr::fading::outage_probe::make(${id}_config, ${id}_options);
    }
  callbacks:
  - set_protection_db(${protection_db.replace('/', '* 1.0 /')})
  - set_window(${window.replace('/', '* 1.0 /')})
  - set_noise_db(${noise_db.replace('/', '* 1.0 /')})
  - set_samp_rate(${samp_rate.replace('/', '* 1.0 /')})
  packages:
  - gnuradio-fading
  link:
  - gnuradio::gnuradio-fading
documentation: |
  Measures how often the desired power C is below the protection ratio times the interference power I plus noise.

  The result port sends a dictionary with the outage, its 95 % interval (low, high), rate_hz and mean_duration_s. A Function Probe can call outage() instead. The cmd key reset starts the counts again; changing a parameter does not.

  Protection Ratio (dB): the ratio of powers that the receiver needs.

  Window (samples): both powers are first averaged over this many samples.

  Noise Power (dB): the noise power that is added to the interference, if any.

  Sample Rate (Hz): gives the rate and duration of outages their units.

  Report Every (samples): the input items between messages on the result port; 0 for none. The end of the stream always sends one.

  Low Latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of samples where that is more. Without it they are large, which is fastest, but at low rates a slider lags by seconds.

  These can change while the flowgraph runs, by a variable or by a dictionary or pair on the cmd port: protection_db, window, noise_db, samp_rate. A dictionary's offset key names the sample at which it acts.
file_format: 1
