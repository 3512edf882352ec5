"""Reduced models, against known formulas and the original's trajectory."""

import pickle

import libsbml
import pytest
import sympy
from scipy.integrate import solve_ivp
from sympy import symbols

import conslaw

S, E, ES, P, T1, kon, koff, kcat, x, y, k = symbols("S E ES P T1 kon koff kcat x y k")


def final_state(ode, end):
    state = solve_ivp(ode, (0, end), ode.initial, method="LSODA", rtol=1e-9, atol=1e-12).y[:, -1]
    return dict(zip(ode.variables, state)) | ode.eliminated(end, state)


def test_own_law_and_choice():
    total = sympy.Symbol("lambda", positive=True)
    reduced = conslaw.reduce({x: -k * x, y: k * x}, laws={total: x + y}, keep=y)
    assert reduced.eliminated == {x: total - y}
    assert reduced.totals == {total: x + y}
    assert sympy.expand(reduced.equations[y] - k * (total - y)) == 0


def test_the_rate_law_of_michaelis_and_menten(examples):
    reduced = conslaw.reduce(examples / "little-enzyme.ant", qss=[ES])
    assert sympy.cancel(reduced.equations[S] + kcat * T1 * S / (S + (koff + kcat) / kon)) == 0
    assert reduced.fast == (ES,)
    assert reduced.error.passed and reduced.error.relative < 0.01
    assert r"\frac{d}{d time} S" in reduced._repr_latex_()


@pytest.mark.parametrize(
    "name, options, end, tolerance",
    [
        ("michaelis-menten", {"validate": True}, 5, 1e-5),
        ("transport-and-dose", {}, 5, 1e-5),
        ("slow-release", {"small": "delta"}, 5, 1e-5),
        ("little-enzyme", {"qss": "auto"}, 50, 0.05),
        ("gene-expression", {"qss": "auto"}, 2000, 0.05),
        ("gene-expression", {"fast_reactions": "dimerisation"}, 2000, 0.05),
    ],
)
def test_solve_ivp_follows_the_original(examples, name, options, end, tolerance):
    path = examples / f"{name}.ant"
    reduced = conslaw.reduce(path, **options)
    original = conslaw.simulate(path, time=end)
    state = final_state(pickle.loads(pickle.dumps(reduced.to_ode())), end)
    for variable in set(reduced.variables) - set(reduced.frozen):
        column = original[variable]
        assert state[variable] == pytest.approx(column[-1], abs=tolerance * max(column))


def test_totals_follow_the_values_of_an_ode():
    odd = sympy.Symbol("print('x')")
    reduced = conslaw.reduce({x: -odd * x, y: odd * x})
    state = final_state(reduced.to_ode({odd: 1, "x": 2, y: 1}), 1)
    assert state[y] == pytest.approx(3 - 2 / float(sympy.E))
    with pytest.raises(conslaw.ModelError, match="no value for"):
        reduced.to_ode()


def test_an_ode_in_functions_of_time():
    t = sympy.Symbol("t")
    u = sympy.Function("u")(t)
    ode = conslaw.reduce(sympy.Eq(u.diff(t, 2), t), values={u: 0, u.diff(t): 0}).to_ode()
    assert final_state(ode, 3)[u] == pytest.approx(4.5)


@pytest.mark.parametrize("model", ["A -> B; ; A = 1; B = 0", "x' = -delay(x, 1); x = 1"])
def test_an_ode_needs_formulas(model):
    with pytest.raises(conslaw.ModelError, match="nothing to compute"):
        conslaw.reduce(model).to_ode()


def test_sbml_is_of_the_model_as_it_was(examples, tmp_path):
    path = tmp_path / "model.ant"
    path.write_text((examples / "little-enzyme.ant").read_text())
    reduced = conslaw.reduce(path, qss="ES")
    path.write_text("z' = 1")
    document = libsbml.readSBMLFromString(reduced.to_sbml())
    assert document.getNumErrors() == 0
    assert document.getModel().getAssignmentRule("ES") is not None
    path.unlink()
    assert "ES := " in reduced.to_antimony()


def test_a_chain_of_definitions_is_not_multiplied_out():
    # Each fast variable names the one before it twice, so the last one's formula doubles with each.
    length = 24
    chain = [f"f{n}' = 1000*(f{n - 1}/(K + f{n - 1}) - f{n}); f{n} = 0.5" for n in range(1, length + 1)]
    model = "\n".join([f"f0' = f{length} - f0; f0 = 1; K = 0.5", *chain])
    reduced = conslaw.reduce(model, qss=[f"f{n}" for n in range(1, length + 1)], time=1)
    assert reduced.to_ode()(0, [0.5]) == pytest.approx([0])
    assert "f24 = " in repr(reduced)
