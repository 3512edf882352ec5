"""What a formula names."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy.core.function import AppliedUndef


def leaves(formula: Any) -> Iterator[Any]:
    """Its symbols, undefined functions and derivatives. Unlike free_symbols, it takes x(t) as a whole."""
    if isinstance(formula, sympy.Symbol | sympy.Indexed | AppliedUndef | sympy.Derivative):
        yield formula
        return
    for operand in formula.args:
        yield from leaves(operand)
