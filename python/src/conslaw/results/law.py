"""One conservation law."""

from functools import cached_property
from typing import Any

import sympy

from .._parser import parse_number
from .display import Line, equation, listed
from .view import View


class Law(View):
    @cached_property
    def expression(self) -> sympy.Expr:
        expression: sympy.Expr = self._vocabulary.formula(self._data["expression"])
        return expression

    @property
    def kind(self) -> str | None:
        """linear, monomial, polynomial, rational, algebraic, logarithmic or elementary; None if it is no law."""
        return self._data.get("kind")

    @property
    def degree(self) -> int | None:
        """The degree in the variables, if it is a polynomial."""
        return self._data.get("degree")

    @cached_property
    def total(self) -> sympy.Expr | None:
        """Its value at the initial state, if that is known: a Rational, or a Float where it had to be rounded."""
        text = self._data.get("total")
        return None if text is None else parse_number(text)

    @property
    def exact(self) -> bool:
        """False for a law of the fast system alone."""
        return bool(self._data.get("exact"))

    @cached_property
    def slow_rate(self) -> sympy.Expr | None:
        """For a law of the fast system alone, its rate of change in the whole model."""
        text = self._data.get("slowRate")
        return None if text is None else self._vocabulary.formula(text)

    @cached_property
    def domain(self) -> tuple[sympy.Basic, ...]:
        """The conditions under which it holds, without those that the symbols' assumptions settle."""
        return tuple(condition for condition in self._formulas("domain") if condition is not sympy.true)

    @property
    def broken_by(self) -> tuple[str, ...]:
        """The events that can change its value."""
        return self._list("brokenBy")

    def _lines(self) -> list[Line]:
        line: list[Any] = [self.expression if self.total is None else equation(self.expression, self.total)]
        if self.domain:
            line += [", where ", *listed(self.domain)]
        if self.slow_rate is not None:
            line.append(", approximately")
        if self.broken_by:
            line.append(f", between the events {', '.join(self.broken_by)}")
        return [line]
