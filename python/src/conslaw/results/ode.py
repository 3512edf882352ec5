"""A reduced model as a numerical function."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import sympy
from sympy.core.function import AppliedUndef

from .._errors import ModelError

if TYPE_CHECKING:
    from .reduction import Reduction


class Ode:
    """The rates between events, for solve_ivp(ode, (0, end), ode.initial)."""

    def __init__(self, reduction: "Reduction", values: Mapping[Any, Any]) -> None:
        self._reduction = reduction
        self._given = dict(values)
        self._values = _starting_values(reduction, values)
        self._rates = self._compiled(list(reduction.equations.values()))

    @property
    def variables(self) -> tuple[sympy.Expr, ...]:
        """What the items of a state are."""
        return tuple(self._reduction.equations)

    @property
    def initial(self) -> tuple[float, ...]:
        return tuple(map(self._value, self.variables))

    def __call__(self, time: float, state: Sequence[float]) -> list[float]:
        return self._rates(time, state)

    def eliminated(self, time: float, state: Sequence[float]) -> dict[sympy.Expr, float]:
        """The values of the variables that went, at one time."""
        return dict(zip(self._reduction.eliminated, self._eliminated(time, state)))

    def __reduce__(self) -> tuple[Any, ...]:
        # Generated functions cannot be pickled.
        return Ode, (self._reduction, self._given)

    @cached_property
    def _eliminated(self) -> Callable[[float, Sequence[float]], list[float]]:
        return self._compiled(list(self._reduction.eliminated.values()))

    def _value(self, symbol: sympy.Expr) -> float:
        if symbol in self._reduction.unknown_functions:
            raise ModelError(f"{self._reduction.unknown_functions[symbol]}, so there is nothing to compute.")

        value = self._values.get(symbol, symbol)
        if value.free_symbols:
            missing = ", ".join(sorted(map(str, value.free_symbols)))
            raise ModelError(f"There is no value for {missing}. Give it to to_ode.")
        return float(value)

    def _compiled(self, formulas: list[sympy.Expr]) -> Callable[[float, Sequence[float]], list[float]]:
        # lambdify writes source code, so it gets only names of ours.
        time = sympy.Symbol("t")
        state = sympy.symbols(f"y:{len(self.variables)}", seq=True) if self.variables else ()
        renaming = {self._reduction.time: time, **dict(zip(self.variables, state))}
        constants = list({leaf for formula in formulas for leaf in _leaves(formula, renaming)})
        numbers = [self._value(constant) for constant in constants]
        places = [sympy.Symbol(f"p{index}") for index in range(len(constants))]
        renaming |= dict(zip(constants, places))

        renamed = [formula.xreplace(renaming) for formula in formulas]
        function = sympy.lambdify([time, list(state), places], renamed, modules=["scipy", "numpy"], cse=True)
        return lambda now, point: [float(value) for value in function(now, point, numbers)]


def _leaves(formula: Any, known: Mapping[Any, Any]) -> set[Any]:
    """The symbols of a formula that are not known. A function without a formula is refused."""
    leaves = set()
    walk = sympy.preorder_traversal(formula)
    for node in walk:
        if node in known:
            walk.skip()
        elif isinstance(node, sympy.Symbol | sympy.Indexed):
            leaves.add(node)
            walk.skip()
        elif isinstance(node, AppliedUndef):
            raise ModelError(f"{node} has no formula, so there is nothing to compute.")
    return leaves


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
