"""The answer of branches."""

from functools import cached_property
from typing import Any

import sympy

from .answer import ModelAnswer
from .display import Line, equation, listed
from .law import Law
from .view import View


class Condition(View):
    """A set of parameter points."""

    @cached_property
    def zero(self) -> tuple[sympy.Expr, ...]:
        """Polynomials that all vanish."""
        return self._formulas("zero")

    @cached_property
    def nonzero(self) -> tuple[sympy.Expr, ...]:
        """Polynomials of which none vanishes."""
        return self._formulas("nonzero")

    def _heading(self) -> Line:
        relations: list[Any] = [equation(polynomial, 0) for polynomial in self.zero]
        relations += [sympy.Ne(polynomial, 0, evaluate=False) for polynomial in self.nonzero]
        return ["If ", *listed(relations), ":"] if relations else ["In general:"]


class Branch(Condition):
    """A condition on the parameters, with the laws that hold under it."""

    @cached_property
    def laws(self) -> tuple[Law, ...]:
        return tuple(Law(law, self._vocabulary) for law in self._list("laws"))

    @cached_property
    def new_laws(self) -> tuple[Law, ...]:
        """Those that do not follow from the laws of the more general branch."""
        return tuple(law for law in self.laws if law._data["new"])

    @property
    def dimensions(self) -> tuple[int, ...]:
        """Item i counts the linearly independent polynomial laws of degree at most i + 1."""
        return self._list("dimensions")

    def _lines(self) -> list[Line]:
        laws: list[Line] = [["  ", *line] for law in self.laws for line in law._lines()]
        return [self._heading(), *(laws or [["  no polynomial law"]])]


class LogarithmicBranch(Condition):
    """A condition under which a sum of the variables and their logarithms is a law."""

    @cached_property
    def expressions(self) -> tuple[sympy.Expr, ...]:
        return self._formulas("laws")

    def _lines(self) -> list[Line]:
        return [self._heading(), *(["  ", expression] for expression in self.expressions)]


class Branches(ModelAnswer):
    """The laws for every value of the parameters."""

    @cached_property
    def branches(self) -> tuple[Branch, ...]:
        """At each parameter point, the first whose condition holds applies."""
        return tuple(Branch(branch, self._vocabulary) for branch in self._list("branches"))

    @cached_property
    def unexplored(self) -> tuple[Branch, ...]:
        """The conditions that a limit left open."""
        return tuple(Branch(branch, self._vocabulary) for branch in self._list("unexplored"))

    @cached_property
    def logarithmic_branches(self) -> tuple[LogarithmicBranch, ...]:
        return tuple(LogarithmicBranch(branch, self._vocabulary) for branch in self._list("logarithmicBranches"))

    @cached_property
    def excluded(self) -> tuple[sympy.Expr, ...]:
        """Denominators of the rates. Parameter points at which one is identically zero are left out."""
        return self._formulas("excluded")

    @property
    def degree(self) -> int:
        """The highest degree of a law."""
        return int(self._data["degree"])

    @property
    def claim(self) -> str:
        """What the answer does and does not say."""
        return str(self._data["claim"])

    def _body(self) -> list[Line]:
        lines = [line for branch in self.branches for line in branch._lines()]
        if self.logarithmic_branches:
            lines.append(["With logarithms:"])
        lines += [line for branch in self.logarithmic_branches for line in branch._lines()]
        return [*lines, [self.claim]]
