"""Every kind of model, and names that mean something elsewhere."""

import gzip
import keyword
from fractions import Fraction

import cobra
import libsbml
import pytest
import sympy
from sympy import Eq, Rational, Symbol, symbols

import conslaw

x, y, k, m, t = symbols("x y k m t")
u, v = (function(t) for function in symbols("u v", cls=sympy.Function))
TEXT = "x' = -k*x; y' = k*x"

AWKWARD_NAMES = [
    *keyword.kwlist,
    *"S I E N O Q D gamma beta pi time t exp ln sin log true inf NaN at end model species const function unit".split(),
    *"ring ideal LIB begin par init done diff DSolve Derivative dx dt x_dot T1 c1 u1 o mM e".split(),
    *"α k₁ k1 µ μ ẋ _ 1 2x".split(),
    *["", " ", "x y", "x'", "a;b", "a\nb", "#", "--help", "@file", "a=b", "a,b", r"\alpha_{1}", "<b>", "$x$"],
    "__import__('os').getcwd()",
]


def test_text_bytes_and_paths(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = ["--help", "@k=1.ant", "-"]
    for name in names:
        (tmp_path / name).write_text(TEXT)
    for model in [TEXT, TEXT.encode(), gzip.compress(TEXT.encode()), tmp_path / "-", *names]:
        assert conslaw.find(model).laws[0].expression == x + y


def test_libsbml_document():
    document = libsbml.readSBMLFromString(conslaw.reduce("x' = -k*x*y; y' = -y^2; k = 1; x = 1; y = 1").to_sbml())
    for model in [document, document.getModel()]:
        assert conslaw.find(model, set={k: 1}).laws[0].expression in (x / y, y / x)


def test_cobra_model():
    model = cobra.Model("leak")
    first, second = cobra.Metabolite("a-1", compartment="c"), cobra.Metabolite("b", compartment="c")
    split, join = cobra.Reaction("split"), cobra.Reaction("join")
    model.add_reactions([split, join])
    split.add_metabolites({first: -1, second: 2})
    join.add_metabolites({second: -1, first: 1})
    assert set(conslaw.balance(model).unconserved) == {"a-1", "b"}
    assert conslaw.balance(model, ignore=["join"]).masses == {"a-1": 2, "b": 1}

    join.annotation["sbo"] = "SBO:0000629"
    assert conslaw.balance(model).ignored == ("join",)


@pytest.mark.parametrize(
    "model",
    [
        {u: -k * u, v: k * u},
        {u.diff(t): -k * u, v.diff(t): k * u},
        [Eq(u.diff(t), -k * u), v.diff(t) - k * u],
    ],
)
def test_functions_of_time(model):
    assert conslaw.find(model).laws[0].expression == u + v


def test_second_order():
    answer = conslaw.find(Eq(m * u.diff(t, 2) + k * u, 0), values={u: 1, u.diff(t): 2, m: 3, k: 4})
    assert answer.laws[0].expression == k * u**2 + m * u.diff(t) ** 2
    assert answer.laws[0].total == 16


def test_fourth_order():
    assert conslaw.find(Eq(u.diff(t, 4), 0), degree=1).laws[0].expression == u.diff(t, 3)


def test_the_callers_time():
    assert conslaw.find({u: -k * u}, time_dependent=True).time_laws[0].expression == u * sympy.exp(k * t)


def test_indexed_symbols():
    z = sympy.IndexedBase("z")
    assert conslaw.find({z[0]: -z[0], z[1]: z[0]}).laws[0].expression == z[0] + z[1]


def test_numbers_are_exact():
    answer = conslaw.find({x: -0.1 * y, y: 0}, values={x: Fraction(1, 3), y: 1e-3})
    assert answer.values == {x: Rational(1, 3), y: Rational(1, 1000)}
    assert conslaw.find({x: -0.1 * x, y: x}).laws[0].expression == 10 * x + y


def test_awkward_names_are_just_names():
    for name in AWKWARD_NAMES:
        odd = Symbol(name)
        assert conslaw.find({odd: -k * odd, y: odd}, values={odd: 1}).laws[0].expression == odd + k * y, name
        assert conslaw.find({x: -odd * x, y: x}, set={x: 1}).laws[0].expression == x + odd * y, name


def test_awkward_names_stay_distinct():
    odd = [*map(Symbol, dict.fromkeys(AWKWARD_NAMES)), Symbol("S", positive=True), sympy.Dummy("S")]
    cycle = {symbol: before - symbol for before, symbol in zip([odd[-1], *odd], odd)}
    assert conslaw.find(cycle, degree=1, polynomial=True).laws[0].expression == sympy.Add(*odd)


def test_names_in_a_text_are_plain_symbols():
    law = conslaw.find("S' = -lambda*pi*S; I' = E*S; pi = 3").laws[0].expression
    assert law == Symbol("E") * Symbol("S") + Symbol("lambda") * Symbol("pi") * Symbol("I")


def test_the_time_is_not_a_parameter_called_time():
    parameter = Symbol("time")
    answer = conslaw.find({x: -parameter * x}, time_dependent=True)
    assert answer.time != parameter
    assert answer.time_laws[0].expression == x * sympy.exp(parameter * answer.time)


@pytest.mark.parametrize(
    "model, message",
    [
        ("x' = (", "1:7: expected"),
        ("missing.xml", "no such file"),
        ("", "stdin"),
        ({}, "no equations"),
        ({"x": x}, "no variable"),
        ({x: "x; y' = 1"}, "no SymPy expression"),
        ({x: sympy.I * x}, "cannot stand"),
        ({x: sympy.besselj(0, x)}, "cannot stand"),
        ({u: v}, "no differential equation"),
        ([Eq(x, y)], "no differential equation"),
        ({u: 1, sympy.Function("w")(x): 1}, "same one symbol"),
    ],
)
def test_bad_models(model, message):
    with pytest.raises(conslaw.ModelError, match=message):
        conslaw.find(model)


def test_bad_calls():
    with pytest.raises(conslaw.ModelError, match="from 1 to 1000"):
        conslaw.find(TEXT, degree=0)
    with pytest.raises(conslaw.ModelError, match="not in the equations"):
        conslaw.find({x: -x}, values={y: 1})
    with pytest.raises(TypeError, match="no model"):
        conslaw.find(None)
    with pytest.raises(TypeError, match="set="):
        conslaw.find(TEXT, values={x: 1})
