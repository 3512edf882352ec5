"""Lets an answer in functions such as x(t) go to another process, where SymPy is too old to do so itself."""

import copyreg
from typing import Any

import sympy
from sympy.core.function import UndefinedFunction


def allow_undefined_functions() -> None:
    if UndefinedFunction not in copyreg.dispatch_table:
        copyreg.pickle(UndefinedFunction, _parts)


def _parts(function: Any) -> Any:
    return _rebuilt, (function.name, function._kwargs)


def _rebuilt(name: str, assumptions: dict[str, Any]) -> Any:
    return sympy.Function(name, **assumptions)
