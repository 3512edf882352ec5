"""What all answers about a model share."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import sympy

from .._parser import parse_number
from .display import Line
from .frozen import FrozenMap
from .view import View


class Answer(View):
    @property
    def limit(self) -> str | None:
        """What ended the work early, or None."""
        limit: str | None = self._data.get("limit")
        return limit

    @property
    def partial(self) -> bool:
        """Whether a limit ended the work. What the answer holds is true all the same."""
        return self.limit is not None

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What the answer takes for granted."""
        return self._list("assumptions")

    def _lines(self) -> list[Line]:
        mark: list[Line] = [[f"Partial answer. {self.limit}"]] if self.partial else []
        return [*mark, *self._body(), *([sentence] for sentence in self.assumptions)]

    def _body(self) -> list[Line]:
        raise NotImplementedError


class ModelAnswer(Answer):
    @cached_property
    def variables(self) -> tuple[sympy.Expr, ...]:
        """The variables of the model that was given."""
        return tuple(self._vocabulary.symbol(variable["name"]) for variable in self._data["model"]["variables"])

    @cached_property
    def parameters(self) -> tuple[sympy.Expr, ...]:
        return tuple(self._vocabulary.symbol(parameter["name"]) for parameter in self._parameters)

    @cached_property
    def values(self) -> Mapping[sympy.Expr, sympy.Expr]:
        """The initial values and the parameters' values, where they are known and rational."""
        texts = {variable["name"]: variable["initial"] for variable in self._data["model"]["variables"]}
        texts |= {parameter["name"]: parameter["value"] for parameter in self._parameters}
        return FrozenMap((self._vocabulary.symbol(name), parse_number(text)) for name, text in texts.items() if text)

    @property
    def time(self) -> sympy.Expr:
        """What stands for the time in formulas."""
        time: sympy.Expr = self._vocabulary.time
        return time

    @property
    def _parameters(self) -> list[Any]:
        # One with a definition is the program's abbreviation, which formulas here spell out.
        return [parameter for parameter in self._data["model"]["parameters"] if "definition" not in parameter]
