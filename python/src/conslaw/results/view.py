"""The base of the results: an immutable view of the program's JSON."""

import json
from collections.abc import Mapping
from typing import Any, NoReturn

import sympy

from .._vocabulary import Vocabulary
from .display import Line, as_latex, as_text
from .frozen import FrozenMap


class View:
    """Formulas are built when they are first read, since SymPy can take longer over them than the program did."""

    _data: Mapping[str, Any]
    _vocabulary: Vocabulary

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary) -> None:
        vars(self).update(_data=data, _vocabulary=vocabulary)

    def to_json(self) -> str:
        """The program's own answer, with every field of its schema."""
        return json.dumps(self._data)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable.")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, View) or type(other) is not type(self):
            return NotImplemented
        return self._data == other._data and self._vocabulary.own == other._vocabulary.own

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __getstate__(self) -> dict[str, Any]:
        # What was built from the JSON is left behind, and built again on demand.
        return {name: value for name, value in vars(self).items() if not hasattr(type(self), name)}

    def __repr__(self) -> str:
        return as_text(self._lines())

    def _repr_latex_(self) -> str:
        return as_latex(self._lines())

    def _lines(self) -> list[Line]:
        raise NotImplementedError

    def _list(self, field: str) -> tuple[Any, ...]:
        return tuple(self._data.get(field) or ())

    def _formulas(self, field: str) -> tuple[sympy.Expr, ...]:
        return tuple(map(self._vocabulary.formula, self._list(field)))

    def _assignments(self, formulas: Mapping[str, str]) -> Mapping[sympy.Expr, sympy.Expr]:
        words = self._vocabulary
        return FrozenMap((words.symbol(name), words.formula(text)) for name, text in formulas.items())
