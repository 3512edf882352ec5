"""The answer of check."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Literal, TypeAlias

import sympy

from .._parser import parse, parse_number
from .answer import ModelAnswer
from .display import Line, equation, listed
from .frozen import FrozenMap
from .law import Law

Verdict: TypeAlias = Literal["yes", "no", "vacuous", "unknown"]
Point: TypeAlias = Mapping[sympy.Expr, sympy.Expr]


class CheckedLaw(Law):
    """A formula that may or may not be a law."""

    @property
    def conserved(self) -> bool:
        return bool(self._data["conserved"])

    @cached_property
    def derivative(self) -> sympy.Expr:
        """Its rate of change along the solutions."""
        derivative: sympy.Expr = self._vocabulary.formula(self._data["derivative"])
        return derivative

    def _lines(self) -> list[Line]:
        if self.conserved:
            return [["Conserved: ", *line] for line in super()._lines()]
        return [["Not shown to be conserved: ", self.expression, ", whose rate is ", self.derivative]]


class Check(ModelAnswer):
    """Whether formulas are conserved, and whether those that are are independent and complete."""

    @cached_property
    def laws(self) -> tuple[CheckedLaw, ...]:
        return tuple(CheckedLaw(law, self._vocabulary) for law in self._list("laws"))

    @property
    def complete(self) -> Verdict:
        """Whether the Jacobian of the rates and the laws has full column rank at every steady state."""
        verdict: Verdict = self._data["complete"]
        return verdict

    @property
    def complete_reason(self) -> str:
        return str(self._data["completeReason"])

    @property
    def independent(self) -> Verdict:
        """Whether the Jacobian of the laws has full row rank at every steady state."""
        verdict: Verdict = self._data["independent"]
        return verdict

    @property
    def independent_reason(self) -> str:
        return str(self._data["independentReason"])

    @cached_property
    def witness(self) -> Point | None:
        """A steady state against completeness or, if there is none, against independence."""
        return self._point(self._data["witness"], self._data["algebraicWitness"])

    @cached_property
    def dependence_witness(self) -> Point | None:
        """A steady state against independence."""
        return self._point(self._data["dependenceWitness"], self._data["algebraicDependenceWitness"])

    @property
    def forced_by(self) -> tuple[str, ...]:
        """For a vacuous verdict, the reactions or fluxes that cannot all be at rest."""
        return self._list("forcedBy")

    @cached_property
    def independent_subset(self) -> tuple[sympy.Expr, ...] | None:
        """If the laws are dependent, some of them that are not."""
        return None if self._data["independentSubset"] is None else self._formulas("independentSubset")

    @cached_property
    def solution(self) -> Point | None:
        """With unknowns, the formula of each; None if no values give a law."""
        solution = self._data.get("solution")
        return None if solution is None else self._assignments(solution)

    def _point(self, rational: Any, algebraic: Any) -> Point | None:
        if algebraic is None:
            return None if rational is None else self._assignments(rational)

        roots = {number["name"]: _root(number) for number in algebraic["numbers"]}
        values = algebraic["values"].items()
        return FrozenMap((self._vocabulary.symbol(name), parse(text, roots.__getitem__)) for name, text in values)

    def _body(self) -> list[Line]:
        lines = [line for law in self.laws for line in law._lines()]
        if self.solution:
            lines.append(["With ", *_equations(self.solution)])
        lines.append([f"Independent: {self.independent}. {self.independent_reason}"])
        lines.append([f"Complete: {self.complete}. {self.complete_reason}"])
        if self.witness:
            lines.append(["Witness: ", *_equations(self.witness)])
        return lines


def _equations(point: Point) -> list[Any]:
    return listed([equation(symbol, value) for symbol, value in point.items()])


def _root(number: Mapping[str, str]) -> Any:
    """SymPy tells a real root by how many lie below it, and the program by an interval."""
    unknown = sympy.Symbol("x")
    polynomial = sympy.Poly(parse(number["polynomial"], lambda _: unknown), unknown)
    return sympy.CRootOf(polynomial, polynomial.count_roots(sup=parse_number(number["lower"])))
