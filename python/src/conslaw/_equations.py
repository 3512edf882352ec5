"""Writes SymPy's equations as a model."""

from collections.abc import Iterable, Mapping
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from ._aliases import Aliases
from ._errors import ModelError
from ._writer import write


def write_model(equations: Mapping[Any, Any] | Iterable[Any], values: Mapping[Any, Any]) -> tuple[str, Aliases]:
    """The text, with one line for each equation so that a message's line is the equation's number."""
    sides = _sides(equations)
    functions = _functions_of_time(sides)
    aliases = Aliases(_time(functions))

    def primed(symbol: Any) -> str:
        if isinstance(symbol, sympy.Derivative):
            # Each lower derivative becomes a variable, which the answer may name.
            for order in range(1, symbol.derivative_count):
                aliases.name(symbol.expr.diff(*symbol.expr.args, order))
            return aliases.name(symbol.expr) + "'" * int(symbol.derivative_count)
        if isinstance(symbol, AppliedUndef) and symbol not in functions:
            raise ModelError(f"{symbol} has no differential equation. Give it one, or put in its formula.")
        return aliases.name(symbol)

    lines = []
    for left, right, is_rate in sides:
        prime = "'" if is_rate else ""
        lines.append(f"{write(left, primed)}{prime} = {write(right, primed)}")
    lines += [_value(symbol, value, aliases) for symbol, value in values.items()]
    return "\n".join(lines), aliases


def _sides(equations: Mapping[Any, Any] | Iterable[Any]) -> list[tuple[Any, Any, bool]]:
    """Each equation's left and right, and whether the right is the rate of the left, not equal to it."""
    if isinstance(equations, Mapping):
        sides = [_entry(key, rate) for key, rate in equations.items()]
    else:
        sides = [_equation(equation) for equation in equations]
    if not sides:
        raise ModelError("The model has no equations. Give at least one.")
    return sides


def _entry(key: Any, rate: Any) -> tuple[Any, Any, bool]:
    if isinstance(key, sympy.Derivative):
        return key, rate, False
    if isinstance(key, sympy.Symbol | AppliedUndef | sympy.Indexed):
        return key, rate, True
    raise ModelError(f"{key!r} is no variable. The keys are SymPy's symbols, functions of time or their derivatives.")


def _equation(equation: Any) -> tuple[Any, Any, bool]:
    if not isinstance(equation, sympy.Eq | sympy.Expr) or not equation.has(sympy.Derivative):
        raise ModelError(f"{equation!r} is no differential equation. Write it as Eq(x(t).diff(t), rate).")
    if isinstance(equation, sympy.Eq):
        return equation.lhs, equation.rhs, False
    return equation, sympy.S.Zero, False


def _functions_of_time(sides: list[tuple[Any, Any, bool]]) -> set[Any]:
    functions = {left for left, _, is_rate in sides if is_rate and isinstance(left, AppliedUndef)}
    formulas = [side for left, right, _ in sides for side in (left, right) if isinstance(side, sympy.Basic)]
    for formula in formulas:
        for derivative in formula.atoms(sympy.Derivative):
            is_ordinary = isinstance(derivative.expr, AppliedUndef) and {*derivative.variables} == {
                *derivative.expr.args
            }
            if not is_ordinary:
                raise ModelError(f"{derivative} is no derivative of a function of time alone, such as x(t).diff(t).")
            functions.add(derivative.expr)
    return functions


def _time(functions: set[Any]) -> Any:
    arguments = {function.args for function in functions}
    if not arguments:
        return None

    time, *others = arguments.pop() or [None]
    if arguments or others or not isinstance(time, sympy.Symbol):
        raise ModelError("The variables are not all functions of the same one symbol. Write each as x(t).")
    return time


def _value(symbol: Any, value: Any, aliases: Aliases) -> str:
    name = aliases.named(symbol) if isinstance(symbol, str) else aliases.known(symbol)
    if name not in aliases.symbols:
        raise ModelError(f"{symbol} has a value, but is not in the equations. Check the symbol and its assumptions.")

    target = aliases.symbols[name]
    if isinstance(target, sympy.Derivative):
        name = aliases.name(target.expr) + "'" * int(target.derivative_count) + "(0)"
    if isinstance(value, str):
        raise ModelError(f"The value of {symbol} is a string. Give a number or a SymPy expression.")
    return f"{name} = {aliases.write(value)}"
