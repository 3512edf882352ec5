"""Gives the caller's symbols names that the program reads as nothing but names."""

import re
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from ._errors import ModelError
from ._writer import write

# What the reader of equations takes for a keyword, a constant, the time, or the mark of another format.
_RESERVED = frozenset(
    """
    DNA after at compartment const constraint delete end event ext formula function gene geneProduct has import
    in is maximize minimize model module operator reaction species substanceOnly unit var and or not xor
    FALSE False INF Inf NAN NaN TRUE True avogadro exponentiale false inf infinity nan notanumber pi true
    t time begin ring
    """.split()
)

# The reader folds some other letters together, so they would not stay distinct.
_FOREIGN = re.compile(r"[^A-Za-z0-9_α-ωΑ-Ω]+")

# How the program ends the name of a derivative that becomes a variable.
_DERIVATIVE_ENDING = re.compile(r"_d+ot$")


class Aliases:
    """A name for each symbol: its own where that is safe, so that the program's messages can be followed."""

    def __init__(self, time: Any = None) -> None:
        self.symbols: dict[str, Any] = {}
        self._names: dict[Any, str] = {}
        if time is not None:
            self._enter("time", time)

    def name(self, symbol: Any) -> str:
        if symbol not in self._names:
            self._enter(self._new_name(symbol), symbol)
        return self._names[symbol]

    def known(self, symbol: Any) -> str | None:
        return self._names.get(symbol)

    def named(self, text: str) -> str:
        """The name of the symbol that prints as the text, or else the text."""
        matches = (name for symbol, name in self._names.items() if _label(symbol) == text)
        return next(matches, text)

    def write(self, formula: Any) -> str:
        return write(formula, self.name)

    def _enter(self, name: str, symbol: Any) -> None:
        self.symbols[name] = symbol
        self._names[symbol] = name

    def _new_name(self, symbol: Any) -> str:
        if isinstance(symbol, sympy.Derivative):
            return f"{self.name(symbol.expr)}_{'d' * symbol.derivative_count}ot"

        name = _FOREIGN.sub("_", _label(symbol))
        if not name or name[0].isdigit():
            name = f"_{name}"
        while name in self.symbols or name in _RESERVED or _DERIVATIVE_ENDING.search(name):
            name += "_"
        return name


class OwnNames(Aliases):
    """For a model that is text: a symbol means whatever has its name there."""

    def _new_name(self, symbol: Any) -> str:
        name = _label(symbol)
        if not name.isidentifier():
            raise ModelError(f"{name!r} is no name of the model. Use the names that find gives.")
        return name

    def _enter(self, name: str, symbol: Any) -> None:
        # An option that mentions a symbol does not change those of the answer.
        self._names[symbol] = name


def _label(symbol: Any) -> str:
    if isinstance(symbol, AppliedUndef):
        return str(symbol.func.__name__)
    return str(symbol.name if isinstance(symbol, sympy.Symbol) else symbol)
