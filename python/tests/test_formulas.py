"""Formulas on their way to the program and back."""

import pytest
import sympy
from sympy import Rational, symbols

import conslaw
from conslaw._parser import parse, parse_number

x, y, z = symbols("x y z")


@pytest.mark.parametrize(
    "text, formula",
    [
        ("-x^2", -(x**2)),
        ("x^y^z", x ** (y**z)),
        ("x^-2*y", y / x**2),
        ("x/y*z - x/y/z", x * z / y - x / (y * z)),
        ("x - (y - z) - 1", x - y + z - 1),
        ("2/3 + 1.5e-3", Rational(2, 3) + Rational(3, 2000)),
        ("x - 1 != 0", sympy.Ne(x - 1, 0)),
        ("rem(-7, 2) + quotient(-7, 2)", -4),
        ("delay(x, 1)", sympy.Function("delay")(x, 1)),
    ],
)
def test_parse(text, formula):
    assert parse(text, sympy.Symbol) == formula


@pytest.mark.parametrize("text", ["", "x +", "(x", "x)", "x y", "f(x,"])
def test_what_is_no_formula_is_refused(text):
    with pytest.raises(conslaw.ProgramError):
        parse(text, sympy.Symbol)


def test_a_number_longer_than_python_reads():
    assert parse_number("1" + "0" * 5000 + "/3") * 3 - 10**5000 == 0


@pytest.mark.parametrize(
    "rate",
    [
        sympy.sqrt(x) - x ** Rational(-2, 3) + 2**x,
        sympy.pi * sympy.E * sympy.atan(x) * sympy.log(x),
        sympy.Max(x, z) + sympy.Abs(x) + sympy.floor(x),
        sympy.Piecewise((z, (x > 1) & (x <= 2)), (x, sympy.Ne(x, z)), (3, True)),
        sympy.Heaviside(x - 1) * x,
    ],
)
def test_a_rate_comes_back_with_its_values(rate):
    returned = conslaw.reduce({x: rate}).equations[x]
    for value in (0.5, 1.5, 2.5):
        point = {x: value, z: 2.5}
        assert float(returned.subs(point)) == pytest.approx(float(rate.subs(point)))
