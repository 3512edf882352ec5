"""The laws of models whose answers are in the textbooks."""

import json
import pickle
import sys

import pytest
import sympy
from sympy import Rational, exp, log, symbols

import conslaw

x, y, a, b = symbols("x y a b", positive=True)
S, E, ES, P = symbols("S E ES P")


def test_lotka_volterra_in_the_callers_symbols():
    answer = conslaw.find({x: a * x - x * y, y: x * y - b * y})
    (law,) = answer.other_laws
    assert law.expression == x - b * log(x) + y - a * log(y)
    assert (law.kind, law.total, law.domain) == ("logarithmic", None, ())
    assert answer.variables == (x, y)
    assert answer.analytically_exhaustive and not answer.partial


def test_michaelis_menten(examples):
    answer = conslaw.find(examples / "michaelis-menten.ant", degree=2, moieties=True)
    assert {law.expression: law.total for law in answer.laws} == {E + ES: Rational(3, 2), S + ES + P: 10}
    assert (answer.exhaustive_up_to, answer.dimensions, len(answer.moieties)) == ("all", (2, 5), 2)
    assert json.loads(answer.to_json())["schemaVersion"] == 1


def test_law_matrix(examples):
    matrix = conslaw.find(examples / "michaelis-menten.ant").law_matrix()
    assert list(matrix.columns) == ["S", "E", "ES", "P"]
    assert matrix.to_numpy().tolist() == [[0, 1, 1, 0], [1, 0, 1, 1]]
    assert matrix.to_numpy().dtype.kind == "i"


def test_law_matrix_with_parameters_or_without_laws():
    assert conslaw.find({x: -(a + b) * x, y: x}).law_matrix().to_numpy().tolist() == [[1, a + b]]
    assert conslaw.find({x: -x}).law_matrix().shape == (0, 1)


def test_only_frames_need_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    answer = conslaw.find({x: -x, y: x})
    assert answer.laws[0].expression == x + y
    with pytest.raises(ImportError, match="optional"):
        answer.law_matrix()


def test_kovalevskaya_has_a_fourth_law(examples):
    assert len(conslaw.find(examples / "heavy-top.ant", set={"A": 2, "B": 2.0, sympy.Symbol("C"): 1}).laws) == 4


def test_an_abbreviated_constant_is_spelt_out():
    answer = conslaw.find({x: -exp(a / b) * x, y: x})
    assert answer.laws[0].expression == x + exp(a / b) * y
    assert set(answer.parameters) == {a, b}


def test_a_law_with_the_time():
    answer = conslaw.find({x: -a * x}, time_dependent=True)
    assert answer.time_laws[0].expression == x * exp(a * answer.time)


def test_an_approximate_law(examples):
    answer = conslaw.find(examples / "slow-release.ant", small="delta")
    delta, k3, C = symbols("delta k3 C")
    assert [abs(law.slow_rate) for law in answer.laws if not law.exact] == [abs(delta * k3 * C)]


def test_results_are_immutable_values():
    answer = conslaw.find({x: -x, y: x})
    for result, field in [(answer, "laws"), (answer, "new"), (answer.laws[0], "expression")]:
        with pytest.raises(AttributeError):
            setattr(result, field, None)
    with pytest.raises(TypeError):
        answer.values[x] = 1
    assert {answer} == {pickle.loads(pickle.dumps(answer))}


def test_a_limit_gives_a_marked_answer(examples):
    answer = conslaw.find(examples / "heavy-top.ant", degree=40, timeout=0.2)
    assert answer.partial and "time limit" in answer.limit
    assert repr(answer).startswith("Partial answer.")
    assert "Partial answer." in answer._repr_latex_()


def test_display(examples):
    answer = conslaw.find(examples / "michaelis-menten.ant")
    assert repr(answer).startswith("E + ES = 3/2\n")
    assert r"E + ES = \frac{3}{2}" in answer._repr_latex_()
