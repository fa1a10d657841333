# SPDX-License-Identifier: GPL-3.0-or-later
# Written by ./run generate from definitions/. Make changes there.
id: fading_flat_channel
label: |-
  Flat Fading Channel
  Rayleigh, Rician, Rice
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
- id: doppler_hz
  label: Doppler (Hz)
  dtype: real
  default: '10'
  hide: ${ ('none') if method != 'independent' else 'all' }
- id: k_factor
  label: K Factor (linear)
  dtype: real
  default: '0'
  hide: ${ ('none') if (shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) else 'all' }
- id: power_db
  label: Power (dB)
  dtype: real
  default: '0'
  hide: ${ 'part' if power_db == 0 else 'none' }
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
- id: los_doppler_hz
  label: LOS Shift (Hz)
  dtype: real
  default: '0'
  hide: ${ ('part' if los_doppler_hz == 0 else 'none') if method != 'independent' else 'all' }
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
- id: seed
  label: Seed
  dtype: raw
  hide: ${ 'part' if seed is None else 'none' }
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
- label: gain
  domain: stream
  dtype: complex
  optional: true
asserts:
- ${ 1e-6 <= samp_rate <= 1e12 }
- ${ not (method != 'independent') or 0 <= doppler_hz <= samp_rate / 2 }
- ${ not (shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) or 0 <= k_factor <= float('inf') }
- ${ -180 <= power_db <= 180 }
- ${ not (shadowing == 'abdi') or len(abdi) == 0 or len(abdi) == 3 and abdi[0] >= 1e-6 and 0.1 <= abdi[1] <= 1e4 and all(0 <= x <= 1e6 for x in abdi) }
- ${ not (shadowing == 'loo') or len(loo_db) == 0 or len(loo_db) == 3 and 0 <= loo_db[1] <= 30 and all(-60 <= x <= 60 for x in loo_db) }
- ${ not (shadowing in ('lognormal', 'loo') and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) or 0 <= shadow_sigma_db <= 30 }
- ${ not (shadowing == 'abdi' and not (shadowing == 'abdi' and len(abdi) > 0 or shadowing == 'loo' and len(loo_db) > 0)) or 0.1 <= nakagami_m <= 10000 }
- ${ not (method != 'independent') or 1e-12 <= shadow_time_s <= 1e15 }
- ${ not (method != 'independent') or -samp_rate / 2 <= los_doppler_hz <= samp_rate / 2 }
- ${ not (method != 'independent' and spectrum in ('arc', 'von_mises')) or abs(center_deg) <= 360 }
- ${ not (method != 'independent' and spectrum == 'arc') or 1e-6 <= width_deg <= 360 }
- ${ not (method != 'independent' and spectrum == 'von_mises') or 0 <= kappa <= 1e6 }
- ${ not (method != 'independent' and spectrum == 'angles') or len(angles_deg) == len(powers) > 1 and list(angles_deg) == sorted(set(angles_deg)) and all(abs(x) <= 360 for x in angles_deg) }
- ${ not (method != 'independent' and spectrum == 'tabulated') or len(frequencies) == len(powers) > 1 and list(frequencies) == sorted(set(frequencies)) and all(abs(x) <= 1 for x in frequencies) }
- ${ not (method != 'independent' and spectrum in ('angles', 'tabulated')) or any(powers) and all(0 <= x <= 1e30 for x in powers) }
- ${ seed is None or not isinstance(seed, (bool, float)) and 0 <= seed < 2**64 and seed % 1 == 0 }
- ${ not (method not in ('gaussian', 'independent')) or 1 <= num_sinusoids <= 4096 and num_sinusoids % 1 == 0 }
- ${ not (method != 'independent') or 0 <= redraw_samples <= 4503599627370496 and redraw_samples % 1 == 0 }
- ${ low_latency is None or low_latency in (0, 1) }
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
    fading.flat_channel(
        samp_rate=${samp_rate},
    % if method != 'independent':
        doppler_hz=${doppler_hz},
    % else:
        doppler_hz=0,
    % endif
    % if shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
        k_factor=${k_factor},
    % endif
        power_db=${power_db},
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
        los_doppler_hz=${los_doppler_hz},
    % endif
    % if method != 'independent':
        spectrum=${spectrum_code()},
    % endif
        seed=${seed or None},
        method='${method}',
    % if method not in ('gaussian', 'independent'):
        num_sinusoids=${num_sinusoids},
    % endif
    % if method != 'independent':
        redraw_samples=${redraw_samples},
    % endif
        low_latency=${low_latency or None},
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
  - |
    % if shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
    set_k_factor(${k_factor})\
    % endif
  - set_power_db(${power_db})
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
  - |
    % if method != 'independent':
    set_los_doppler_hz(${los_doppler_hz})\
    % endif
  - set_bypass(${bypass})
cpp_templates:
  includes:
  - '#include <gnuradio/fading/flat_channel.h>'
  - '#include <cmath>'
  declarations: gr::fading::flat_channel::sptr ${id};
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
    {
        gr::fading::flat_config ${id}_config;
        ${id}_config.samp_rate = ${cpp(samp_rate)};
    % if method != 'independent':
        ${id}_config.doppler_hz = ${cpp(doppler_hz)};
    % endif
    % if shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
        ${id}_config.k_factor = ${cpp(k_factor)};
    % endif
        ${id}_config.power_db = ${cpp(power_db)};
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
        ${id}_config.los_doppler_hz = ${cpp(los_doppler_hz)};
    % endif
    % if method != 'independent':
        ${id}_config.spectrum = ${spectrum_code()};
    % endif
        ${id}_config.seed = ${cpp(seed)};
        ${id}_config.method = "${method}";
    % if method not in ('gaussian', 'independent'):
        ${id}_config.num_sinusoids = ${cpp(num_sinusoids)};
    % endif
    % if method != 'independent':
        ${id}_config.redraw_samples = ${cpp(redraw_samples)};
    % endif
        gr::fading::stream_options ${id}_options;
        ${id}_options.low_latency = ${cpp(low_latency)};
        ${id}_options.burst_mode = "${burst_mode}";
    % if burst_mode != 'off':
        ${id}_options.length_tag = ${cpp(length_tag)};
    % endif
        ${id}_options.redraw_tag = ${cpp(redraw_tag)};
        this->${id} = gr::fading::flat_channel::make(${id}_config, ${id}_options);
        this->${id}->set_bypass(${cpp(bypass)});
    }
  callbacks:
  - |
    % if method != 'independent':
    set_doppler_hz(${doppler_hz.replace('/', '* 1.0 /')})\
    % endif
  - |
    % if shadowing in ('lognormal', 'loo', 'abdi') and not (shadowing == 'abdi' and len(abdi()) > 0 or shadowing == 'loo' and len(loo_db()) > 0):
    set_k_factor(${k_factor.replace('/', '* 1.0 /')})\
    % endif
  - set_power_db(${power_db.replace('/', '* 1.0 /')})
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
  - |
    % if method != 'independent':
    set_los_doppler_hz(${los_doppler_hz.replace('/', '* 1.0 /')})\
    % endif
  - set_bypass(${bypass.replace('/', '* 1.0 /')})
  packages:
  - gnuradio-fading
  link:
  - gnuradio::gnuradio-fading
documentation: |
  Multiplies its input by a Rayleigh, Rician or shadowed Rician gain, without delay.

  The optional second output is that gain.

  Sample Rate (Hz): samples per second.

  Doppler (Hz): the largest Doppler shift. It is carrier x speed / c, as fading.max_doppler_hz gives it, and 0 freezes one draw. The gain stays continuous when it changes.

  K Factor (linear): line-of-sight power over scattered power, linear. 0 is Rayleigh fading, and inf leaves only the shadowing.

  Power (dB): the median of the local mean power gain.

  Shadowing: the shadowing model. Log-normal shadowing scales the whole signal, as on land. The satellite models shadow only the line of sight, so they need K above 0: Loo's is log-normal and Abdi's Nakagami. Abdi's presets set K and m.

  Abdi's b, m, Omega: Abdi's b, m and omega as papers print them, in place of K and m. The scatter has the power 2 b, and the line of sight omega.

  Loo's Mean, Deviation, Multipath (dB): Loo's mean, deviation and multipath power as papers print them, in place of K and sigma. The first two are those of the line of sight's level.

  Shadow Sigma (dB): the standard deviation of the shadowing.

  Nakagami m: the shape of the line of sight's shadowing in Abdi's model.

  Shadow Time (s): the time in which the shadowing's correlation falls to 1/e.

  LOS Shift (Hz): the Doppler shift of the line of sight. A positive one moves a tone up.

  Doppler Spectrum: the shape of the Doppler spectrum. Angles of arrival count from the direction of motion. A table's frequencies rise from -1 to 1, in units of the Doppler.

  Seed: any whole number from 0 repeats a run. Left out, a fresh seed is taken each time.

  Method: how the fading is made. The Gaussian process has the right statistics for every seed. Independent samples have no correlation in time. The others are the papers' sums of sinusoids.

  Sinusoids: the terms in a sum of sinusoids.

  Redraw Every (samples): draws the channel afresh every so many samples; 0 is never. A block marks the sample with a fading_redraw tag.

  Bypass: passes the input on unfaded, with the same latency.

  Low Latency: whether always to keep GNU Radio's own buffers. Left out (Automatic), they hold 1 ms of samples where that is more. Without it they are large, which is fastest, but at low rates a slider lags by seconds.

  Burst Mode: how the channel ages between bursts. Unless it is off, each burst, marked by the length tag or by tx_sob and tx_eob, comes out whole and without the filter's latency.

  Length Tag: the key of the tag that marks a burst by its length.

  Redraw at Tag: the channel is drawn afresh at each tag with this key. Empty for none.

  These can change while the flowgraph runs, by a variable or by a dictionary or pair on the cmd port: doppler_hz, k_factor, power_db, abdi, loo_db, shadow_sigma_db, nakagami_m, shadow_time_s, los_doppler_hz, bypass. A dictionary's offset key names the sample at which it acts.
file_format: 1
