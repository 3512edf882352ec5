"""The answer of balance."""

from collections.abc import Mapping
from functools import cached_property

import sympy

from .._parser import parse_number
from .answer import Answer
from .display import Line, listed
from .frozen import FrozenMap


class MassBalance(Answer):
    """Whether the inner reactions conserve mass. Species and reactions go by their ids."""

    @property
    def consistent(self) -> bool:
        return bool(self._data["consistent"])

    @cached_property
    def masses(self) -> Mapping[str, sympy.Rational]:
        """A positive whole mass for each species that can have one."""
        return self._numbers("masses")

    @property
    def unconserved(self) -> tuple[str, ...]:
        """The species that can have no mass."""
        return self._list("unconserved")

    @cached_property
    def leak(self) -> Mapping[str, sympy.Rational]:
        """Multiples of reactions that together make those species from nothing."""
        return self._numbers("leak")

    @cached_property
    def explanation(self) -> Mapping[str, sympy.Rational]:
        """With explain, a minimal such combination for that species."""
        return self._numbers("explanation")

    @property
    def ignored(self) -> tuple[str, ...]:
        """The reactions that were left out."""
        return self._list("ignored")

    def _numbers(self, field: str) -> Mapping[str, sympy.Rational]:
        texts = self._data.get(field) or {}
        return FrozenMap((name, parse_number(text)) for name, text in texts.items())

    def _body(self) -> list[Line]:
        if self.consistent:
            return [[f"Consistent: all {len(self.masses)} species can have a positive mass."]]
        reactions = self.explanation or self.leak
        return [
            ["Not consistent. These species can have no mass: ", *listed(self.unconserved)],
            *(["  ", multiple, f" × {reaction}"] for reaction, multiple in reactions.items()),
        ]
