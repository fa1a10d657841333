# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
id: fading_ber_probe
label: |-
  BER Probe
  Bit error rate
category: '[Fading]/Probes'
flags:
- python
- cpp
parameters:
- id: max_delay
  label: Longest Delay (bits)
  dtype: real
  default: '1024'
  hide: none
- id: skip_bits
  label: Skip After Tag (bits)
  dtype: real
  default: '0'
  hide: ${ 'part' if skip_bits == 0 else 'none' }
- id: skip_tag
  label: Skip Tag
  dtype: string
  default: fading_redraw
  hide: ${ 'part' if skip_tag == 'fading_redraw' else 'none' }
- id: burst_errors
  label: Errors per Burst
  dtype: real
  default: '1'
  hide: ${ 'part' if burst_errors == 1 else 'none' }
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
- label: sent
  domain: stream
  dtype: byte
- label: received
  domain: stream
  dtype: byte
- id: cmd
  domain: message
  optional: true
outputs:
- id: result
  domain: message
  optional: true
asserts:
- ${ 0 <= max_delay <= 65536 and max_delay % 1 == 0 }
- ${ 0 <= skip_bits <= 1e9 and skip_bits % 1 == 0 }
- ${ 1 <= burst_errors <= 1e9 }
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
    fading.ber_probe(
        max_delay=${max_delay},
        skip_bits=${skip_bits},
        skip_tag=${skip_tag},
        burst_errors=${burst_errors},
        report_samples=${report_samples},
        low_latency=${low_latency or None},
    )
  callbacks:
  - set_skip_bits(${skip_bits})
  - set_burst_errors(${burst_errors})
cpp_templates:
  includes:
  - '#include <gnuradio/fading/ber_probe.h>'
  - '#include <cmath>'
  declarations: gr::fading::ber_probe::sptr ${id};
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
        gr::fading::ber_probe_config ${id}_config;
        ${id}_config.max_delay = ${cpp(max_delay)};
        ${id}_config.skip_bits = ${cpp(skip_bits)};
        ${id}_config.burst_errors = ${cpp(burst_errors)};
        gr::fading::probe_options ${id}_options;
        ${id}_options.report_samples = ${cpp(report_samples)};
        ${id}_options.low_latency = ${cpp(low_latency)};
        this->${id} = gr::fading::ber_probe::make(${id}_config, ${cpp(skip_tag)}, ${id}_options);
    }
  callbacks:
  - set_skip_bits(${skip_bits.replace('/', '* 1.0 /')})
  - set_burst_errors(${burst_errors.replace('/', '* 1.0 /')})
  packages:
  - gnuradio-fading
  link:
  - gnuradio::gnuradio-fading
documentation: |
  Counts the errors between two streams of unpacked bits: the lowest of each byte. It finds their delay, and follows slips.

  The result port sends a dictionary with the ber and its 95 % interval (low, high), which allows for errors in bursts. A Function Probe can call ber() instead. The cmd key reset starts the counts again.

  Longest Delay (bits): the probe searches this far, either way, for the delay between its inputs.

  Skip After Tag (bits): the received bits that are left out from each skip tag, or a kernel's mark(), on.

  Skip Tag: the key of that tag, on the received bits.

  Errors per Burst: how many errors a burst not seen yet may hold. It widens the interval while errors are few.

  Report Every (samples): the input items between messages on the result port; 0 for none. The end of the stream always sends one.

  Low Latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of samples where that is more. Without it they are large, which is fastest, but at low rates a slider lags by seconds.

  These can change while the flowgraph runs, by a variable or by a dictionary or pair on the cmd port: skip_bits, burst_errors. A dictionary's offset key names the sample at which it acts.
file_format: 1
