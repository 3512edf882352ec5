"""check, branches, simulate, balance and report."""

import math

import pytest
import sympy
from sympy import symbols

import conslaw
from conslaw.results.check import _root

x, y, a, b, u, v = symbols("x y a b u v", positive=True)


def test_check_own_laws():
    answer = conslaw.check({x: b * y - a * x, y: a * x - b * y}, laws=[x + y, -x], solver="none")
    assert [(law.conserved, law.derivative) for law in answer.laws] == [(True, 0), (False, a * x - b * y)]
    assert (answer.complete, answer.independent, answer.witness) == ("yes", "yes", None)
    assert "Complete: yes" in repr(answer)


def test_check_takes_found_laws_and_gives_a_witness(examples):
    path = examples / "rock-paper-scissors.ant"
    answer = conslaw.check(path, laws=conslaw.find(path).laws, solver="none")
    assert answer.independent == "no"
    assert len({answer.dependence_witness[variable] for variable in answer.variables}) == 1
    assert "Witness" in answer._repr_latex_()


def test_an_algebraic_number_is_the_root_in_its_interval():
    assert _root({"polynomial": "r^2 - 2", "lower": "1", "upper": "3/2"}).evalf() == pytest.approx(math.sqrt(2))


def test_unknown_coefficients():
    law = x - u * sympy.log(x) + y - v * sympy.log(y)
    answer = conslaw.check({x: a * x - x * y, y: x * y - b * y}, laws=law, unknowns=[u, v], solver="none")
    assert answer.solution == {u: b, v: a}


def test_branches():
    answer = conslaw.branches({x: y - a * x, y: b * x - y}, degree=1)
    special, generic = answer.branches
    assert special.zero in [(a - b,), (b - a,)]
    assert [law.expression for law in special.new_laws] == [x + y]
    assert generic.laws == ()
    assert "In general" in repr(answer) and "x + y" in answer._repr_latex_()


def test_simulate():
    trajectory = conslaw.simulate({x: -a * x}, values={x: 1, a: 2}, time=1, steps=4)
    assert trajectory.times == (0, 0.25, 0.5, 0.75, 1)
    assert trajectory[x] == trajectory["x"] == pytest.approx([math.exp(-2 * t) for t in trajectory.times], rel=1e-5)
    assert trajectory.to_frame().loc[1, "x"] == trajectory[x][-1]
    assert "<table" in trajectory._repr_html_()


def test_a_limit_before_any_answer(examples):
    with pytest.raises(conslaw.LimitError, match="time limit"):
        conslaw.simulate(examples / "lotka-volterra.ant", time=1e9, timeout=0.05)


def test_balance(examples):
    answer = conslaw.balance(examples / "leaky-glycolysis.ant", explain="ADP")
    assert (answer.consistent, answer.unconserved) == (False, ("ADP",))
    assert answer.explanation == {"kinase": -1, "phosphatase": -1, "synthase": -1}
    assert "ADP" in answer._repr_latex_()


def test_report(examples, tmp_path):
    report = conslaw.report(examples / "michaelis-menten.ant", solver="none")
    report.save(tmp_path / "report.html")
    assert "<math" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert not report.partial
    assert "<math" not in report._repr_html_()
