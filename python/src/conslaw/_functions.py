"""The program's functions and constants, and what they are in SymPy."""

from collections.abc import Callable
from typing import Any

import sympy

_CIRCULAR = "sin cos tan sec csc cot sinh cosh tanh sech csch coth".split()

# Those that take the same operands on both sides.
_SHARED: dict[str, Any] = {
    **{name: getattr(sympy, name) for name in [*_CIRCULAR, "exp", "floor", "ceiling", "factorial"]},
    **{f"arc{name}": getattr(sympy, f"a{name}") for name in _CIRCULAR},
    "ln": sympy.log,
    "abs": sympy.Abs,
    "max": sympy.Max,
    "min": sympy.Min,
    "and": sympy.And,
    "or": sympy.Or,
    "xor": sympy.Xor,
    "not": sympy.Not,
    "implies": sympy.Implies,
}

RELATIONS: dict[str, Any] = {
    "==": sympy.Eq,
    "!=": sympy.Ne,
    "<": sympy.Lt,
    "<=": sympy.Le,
    ">": sympy.Gt,
    ">=": sympy.Ge,
}

CONSTANTS: dict[str, Any] = {
    "pi": sympy.pi,
    "exponentiale": sympy.E,
    "true": sympy.true,
    "false": sympy.false,
    "infinity": sympy.oo,
    "notanumber": sympy.nan,
    "avogadro": sympy.Integer(602_214_179 * 10**15),  # As in SBML Level 3.
}

NAME_OF_FUNCTION = {function: name for name, function in _SHARED.items()}


def _piecewise(*operands: Any) -> Any:
    values = operands[::2]
    conditions = [*operands[1::2], sympy.true]
    return sympy.Piecewise(*zip(values, conditions))


def _quotient(dividend: Any, divisor: Any) -> Any:
    """Rounds towards zero, unlike SymPy's floor and Mod."""
    ratio = dividend / divisor
    return sympy.sign(ratio) * sympy.floor(sympy.Abs(ratio))


_READ: dict[str, Callable[..., Any]] = {
    **_SHARED,
    "sqrt": sympy.sqrt,
    "root": lambda degree, radicand: sympy.real_root(radicand, degree),
    "piecewise": _piecewise,
    "quotient": _quotient,
    "rem": lambda dividend, divisor: dividend - divisor * _quotient(dividend, divisor),
}


def apply(name: str, operands: list[Any]) -> Any:
    """A function that SymPy lacks, such as delay, becomes an undefined one."""
    function = _READ.get(name) or sympy.Function(name)
    return function(*operands)
