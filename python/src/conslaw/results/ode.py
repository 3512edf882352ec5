"""A reduced model as a numerical function."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import sympy
from sympy.core.function import AppliedUndef

from .._errors import ModelError
from .leaves import leaves

if TYPE_CHECKING:
    from .reduction import Reduction


class Ode:
    """The rates between events, for solve_ivp(ode, (0, end), ode.initial)."""

    def __init__(self, reduction: "Reduction", values: Mapping[Any, Any]) -> None:
        self._reduction = reduction
        self._given = dict(values)
        self._values = _starting_values(reduction, values)
        self._rates = self._compiled(list(reduction.short_equations.values()))

    @property
    def variables(self) -> tuple[sympy.Expr, ...]:
        """What the items of a state are."""
        return tuple(self._reduction.short_equations)

    @property
    def initial(self) -> tuple[float, ...]:
        return tuple(map(self._value, self.variables))

    def __call__(self, time: float, state: Sequence[float]) -> list[float]:
        return self._rates(time, state)

    def eliminated(self, time: float, state: Sequence[float]) -> dict[sympy.Expr, float]:
        """The values of the variables that went, at one time."""
        return dict(zip(self._gone, self._eliminated(time, state)))

    def __reduce__(self) -> tuple[Any, ...]:
        # Generated functions cannot be pickled.
        return Ode, (self._reduction, self._given)

    @cached_property
    def _gone(self) -> list[sympy.Expr]:
        return [variable for variable in self._reduction.variables if variable in self._reduction.definitions]

    @cached_property
    def _eliminated(self) -> Callable[[float, Sequence[float]], list[float]]:
        return self._compiled(self._gone)

    def _value(self, symbol: sympy.Expr) -> float:
        if symbol in self._reduction.unknown_functions:
            raise ModelError(f"{self._reduction.unknown_functions[symbol]}, so there is nothing to compute.")
        if isinstance(symbol, AppliedUndef) and symbol not in self._reduction.variables:
            raise ModelError(f"{symbol} has no formula, so there is nothing to compute.")

        value = self._values.get(symbol, symbol)
        if missing := ", ".join(sorted({str(leaf) for leaf in leaves(value)})):
            raise ModelError(f"There is no value for {missing}. Give it to to_ode.")
        return float(value)

    def _compiled(self, formulas: list[sympy.Expr]) -> Callable[[float, Sequence[float]], list[float]]:
        # Definitions stay steps of their own: put into one another, they can grow exponentially.
        steps, named = _needed(formulas, self._reduction.definitions)
        changing = [self._reduction.time, *self.variables]
        constants = list(named - {*changing, *steps})
        numbers = [self._value(constant) for constant in constants]

        # lambdify writes source code, so it gets only names of ours.
        places = {symbol: sympy.Symbol(f"v{index}") for index, symbol in enumerate([*changing, *constants, *steps])}
        assignments = [(places[name], formula.xreplace(places)) for name, formula in steps.items()]
        function = sympy.lambdify(
            [places[symbol] for symbol in [*changing, *constants]],
            [formula.xreplace(places) for formula in formulas],
            modules=["scipy", "numpy"],
            cse=lambda results: (assignments, results),
        )
        return lambda time, state: [float(value) for value in function(time, *state, *numbers)]


def _needed(formulas: list[sympy.Expr], definitions: Mapping[Any, Any]) -> tuple[dict[Any, Any], set[Any]]:
    """The definitions on which the formulas rest, in their order, and all that those and the formulas name."""
    named = {leaf for formula in formulas for leaf in leaves(formula)}
    for name in reversed(list(definitions)):
        if name in named:
            named.update(leaves(definitions[name]))
    return {name: formula for name, formula in definitions.items() if name in named}, named


def _starting_values(reduction: "Reduction", given: Mapping[Any, Any]) -> dict[Any, Any]:
    symbols = [*reduction.variables, *reduction.parameters, *reduction.totals]
    by_key = {key: symbol for symbol in symbols for key in (symbol, str(symbol))}
    values = dict(reduction.values)
    for key, value in given.items():
        if key not in by_key:
            raise ModelError(f"{key} is no variable, parameter or total. Check the symbol and its assumptions.")
        values[by_key[key]] = sympy.Float(float(value))

    # A total follows the initial values, unless it is given itself.
    start = {**values, reduction.time: sympy.S.Zero}
    totals = {total: law.xreplace(start) for total, law in reduction.totals.items()}
    return totals | values
