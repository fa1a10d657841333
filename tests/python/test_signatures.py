# SPDX-License-Identifier: GPL-3.0-or-later
"""What inspect.signature and help() show, and what a mistyped keyword gets."""

import inspect
import pydoc

import pytest
from gnuradio import fading

RESULTS = (fading.BerCurve, fading.OutageEstimate)  # which users do not make
PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (fading, fading.kernel, fading.theory)
    for name in module.__all__
    if callable(getattr(module, name)) and getattr(module, name) not in RESULTS
}


def callables(public):
    yield public
    for name in dir(public) if inspect.isclass(public) else ():
        member = getattr(public, name)
        if name[0] != "_" and (inspect.isfunction(member) or inspect.ismethod(member)):
            yield member


@pytest.mark.parametrize("public", PUBLIC.values(), ids=PUBLIC)
def test_everything_has_help_typed_parameters_and_advice_on_a_slip(public):
    for function in callables(public):
        assert inspect.getdoc(function), function
        parameters = dict(inspect.signature(function).parameters)
        parameters.pop("self", None)
        assert all(p.annotation is not p.empty for p in parameters.values()), function
        if any(p.kind == p.VAR_KEYWORD for p in parameters.values()):
            continue
        for name in parameters:
            with pytest.raises(TypeError, match=f"'{name}{name[-1]}'. Did you mean '{name}'"):
                function(**{name + name[-1]: 1})


@pytest.mark.parametrize("module", [fading, fading.kernel])
def test_help_shows_each_parameter_with_its_default_and_range(module):
    parameters = inspect.signature(module.wssus_channel).parameters
    assert list(parameters)[:3] == ["samp_rate", "profile", "doppler_hz"]
    assert parameters["num_sinusoids"].default == 16
    text = pydoc.render_doc(module.wssus_channel, renderer=pydoc.plaintext)
    assert "num_sinusoids: 'int' = 16" in text and "sum of sinusoids. From 1 to 4096." in text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("dopler_hz", "doppler_hz"),
        ("doppler", "doppler_hz"),
        ("sample_rate", "samp_rate"),
        ("K_factor", "k_factor"),
        ("k", "k_factor"),
    ],
)
def test_the_usual_slips(typed, meant):
    with pytest.raises(TypeError) as caught:
        fading.flat_channel(**{typed: 1})
    assert str(caught.value) == (
        f"flat_channel() got an unexpected keyword argument '{typed}'. Did you mean '{meant}'?"
    )


def test_a_keyword_like_no_other_gets_the_list():
    with pytest.raises(TypeError, match=r"'colour'\. It takes snr_db, signal_power"):
        fading.kernel.awgn(3, colour="pink")


@pytest.mark.parametrize("module", [fading, fading.kernel])
@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("dopler_hz", "Did you mean doppler_hz"),
        ("power", "mean power_db"),
        ("method", "cannot change"),
    ],
)
def test_set_advises_too(module, typed, advice):
    with pytest.raises(ValueError, match=f"'{typed}'.*{advice}"):
        module.flat_channel(1e3, 5).set(**{typed: 1})


@pytest.mark.parametrize("module", [fading, fading.kernel])
def test_assigning_to_a_parameter_names_its_setter(module):
    with pytest.raises(AttributeError, match=r"call set_snr_db\(\)"):
        module.awgn(30).snr_db = 0


def test_a_signature_is_short_enough_to_read():
    assert "delays_s: 'ArrayLike'" in str(inspect.signature(fading.Profile))
