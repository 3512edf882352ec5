"""What the names of an answer mean in SymPy."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import sympy

from ._functions import CONSTANTS
from ._parser import parse


class Vocabulary:
    """The caller's own symbols where there are any, and otherwise plain symbols with the model's names."""

    def __init__(self, own: Mapping[str, Any], model: Mapping[str, Any]) -> None:
        self.own = own
        self._model = model

    @property
    def time(self) -> Any:
        name = "time"
        while name in self._quantities:
            name += "_"
        return self.symbol(name)

    def symbol(self, name: str) -> Any:
        if name in self.own:
            return self.own[name]

        # A name that the program made up must not fall together with a symbol that went under an alias.
        while name in self._own_labels:
            name += "_"
        return sympy.Symbol(name)

    def meaning(self, name: str) -> Any:
        quantity = self._quantities.get(name)
        if quantity is None and name in CONSTANTS:
            return CONSTANTS[name]
        if quantity is not None and "definition" in quantity:
            return self.formula(quantity["definition"])
        return self.symbol(name)

    def formula(self, text: str) -> Any:
        return parse(text, self.meaning)

    @cached_property
    def _quantities(self) -> dict[str, Any]:
        listed = [*self._model.get("variables", []), *self._model.get("parameters", [])]
        return {quantity["name"]: quantity for quantity in listed}

    @cached_property
    def _own_labels(self) -> set[str]:
        return {symbol.name for symbol in self.own.values() if symbol.is_Symbol}
