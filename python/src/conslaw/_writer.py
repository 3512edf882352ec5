"""Writes SymPy formulas in the program's syntax."""

import numbers
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from ._errors import ModelError
from ._functions import CONSTANTS, NAME_OF_FUNCTION

_NAME_OF_CONSTANT = {constant: name for name, constant in CONSTANTS.items()}
_DOUBLE_BITS = 53


def write_number(value: Any) -> str:
    """A float counts as the shortest decimal that gives it, so 0.1 is 1/10."""
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Rational | Decimal | str):
        return str(value)
    if isinstance(value, sympy.Float) and value._prec > _DOUBLE_BITS:
        return str(value)
    if isinstance(value, numbers.Real | sympy.Float):
        return repr(float(value))
    raise ModelError(f"{value!r} is no integer, fraction or decimal. Give a number.")


def write(formula: Any, name_of: Callable[[Any], str]) -> str:
    """The formula, with each symbol, function of time and derivative under the name that it is given."""

    def whole(node: Any) -> str:
        if isinstance(node, sympy.Symbol | AppliedUndef | sympy.Derivative | sympy.Indexed):
            return name_of(node)
        if isinstance(node, sympy.Rational | sympy.Float):
            return write_number(node)
        if not isinstance(node, sympy.Basic):
            return _plain_number(node)
        if node in _NAME_OF_CONSTANT:
            return _NAME_OF_CONSTANT[node]
        if isinstance(node, sympy.Add):
            return " + ".join(map(whole, node.args))
        if isinstance(node, sympy.Mul):
            return "*".join(map(operand, node.args))
        if isinstance(node, sympy.Pow):
            return f"{operand(node.base)}^{operand(node.exp)}"
        if isinstance(node, Relational):
            return f"{operand(node.lhs)} {node.rel_op} {operand(node.rhs)}"
        if isinstance(node, sympy.Piecewise):
            return call("piecewise", [part for piece in node.args for part in piece.args])
        if isinstance(node, sympy.Heaviside | sympy.sign):
            return whole(node.rewrite(sympy.Piecewise, deep=False)) if _has_pieces(node) else _refuse(node)
        if node.func in NAME_OF_FUNCTION:
            return call(NAME_OF_FUNCTION[node.func], list(node.args))
        return _refuse(node)

    def operand(node: Any) -> str:
        is_single = node.is_Symbol or (node.is_Integer and node >= 0)
        return whole(node) if is_single else f"({whole(node)})"

    def call(name: str, operands: list[Any]) -> str:
        return f"{name}({', '.join(map(whole, operands))})"

    return whole(formula)


def _has_pieces(node: Any) -> bool:
    """SymPy splits sign(x) only where it knows that x is real."""
    return bool(node.rewrite(sympy.Piecewise, deep=False) != node)


def _plain_number(value: Any) -> str:
    # A string is refused, since its names would be neither the caller's symbols nor escaped.
    if not isinstance(value, numbers.Real | Decimal):
        raise ModelError(f"{value!r} is no SymPy expression. Give a model that is text as one string.")
    return write_number(value)


def _refuse(node: Any) -> str:
    raise ModelError(f"{node} cannot stand in a model. Write it with real numbers and elementary functions.")
