# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
id: fading_cochannel_combiner
label: |-
  Co-channel Combiner
  Adds interference, CIR
category: '[Fading]/Interference'
flags:
- python
- cpp
parameters:
- id: gains_db
  label: Interferer Gains (dB)
  dtype: real_vector
  default: '0'
  hide: none
- id: cir_db
  label: Total CIR (dB)
  dtype: raw
  hide: ${ 'part' if cir_db is None else 'none' }
- id: coherent
  label: Coherent Sum
  dtype: bool
  default: 'False'
  options:
  - 'False'
  - 'True'
  option_labels:
  - 'No'
  - 'Yes'
  hide: ${ 'part' if coherent == False else 'none' }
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
- label: desired
  domain: stream
  dtype: complex
- label: int
  domain: stream
  dtype: complex
  multiplicity: ${ len(gains_db) }
- id: cmd
  domain: message
  optional: true
outputs:
- label: out
  domain: stream
  dtype: complex
- label: C
  domain: stream
  dtype: float
  optional: true
- label: I
  domain: stream
  dtype: float
  optional: true
asserts:
- ${ 1 <= len(gains_db) <= 1000 and (all(-180 <= x <= 180 or x == float('-inf') for x in gains_db)) }
- ${ cir_db is None or (-180 <= cir_db <= 180 or cir_db == float('inf')) }
- ${ low_latency is None or low_latency in (0, 1) }
templates:
  imports: |
    from gnuradio import fading
    <% param = vars(id).get('_param') %>\
    % if param and 'inf' not in map(lambda block: block.name, param.parent_flowgraph.blocks):
    from math import inf
    % endif
  make: |-
    fading.cochannel_combiner(
        gains_db=(${gains_db}),
        cir_db=${cir_db or None},
        coherent=${coherent},
        low_latency=${low_latency or None},
    )
  callbacks:
  - set_gains_db((${gains_db}))
  - set_cir_db(${cir_db or None})
  - set_coherent(${coherent})
cpp_templates:
  includes:
  - '#include <gnuradio/fading/cochannel_combiner.h>'
  - '#include <cmath>'
  declarations: gr::fading::cochannel_combiner::sptr ${id};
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
        gr::fading::cochannel_combiner_config ${id}_config;
        ${id}_config.gains_db = ${cpp_list(gains_db)};
        ${id}_config.cir_db = ${cpp(cir_db)};
        ${id}_config.coherent = ${cpp(coherent)};
        this->${id} = gr::fading::cochannel_combiner::make(${id}_config, ${cpp(low_latency)});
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
    set_gains_db(${cpp_list(gains_db)})
  - set_cir_db(${cir_db.replace('/', '* 1.0 /')})
  - set_coherent(${coherent.replace('/', '* 1.0 /')})
  packages:
  - gnuradio-fading
  link:
  - gnuradio::gnuradio-fading
documentation: |
  Adds interferers to a desired signal, and gives the power of each side.

  The first input is the desired signal, whose tags go on. The optional float outputs 1 and 2 (C and I) are the desired and the interference power, for an Outage Probe. I can be connected only together with C.

  Interferer Gains (dB): one gain for each of 1 to 1000 interferers, such as 0, -3, -6. Each adds an input, so their number cannot change.

  Total CIR (dB): scales all gains so that inputs of unit power have this carrier-to-interference ratio. Left out, the gains are used as they are. The inputs are not measured.

  Coherent Sum: whether the interference power is that of the interferers' complex sum, and not the sum of their powers.

  Low Latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of samples where that is more. Without it they are large, which is fastest, but at low rates a slider lags by seconds.

  These can change while the flowgraph runs, by a variable or by a dictionary or pair on the cmd port: gains_db, cir_db, coherent. A dictionary's offset key names the sample at which it acts.
file_format: 1
