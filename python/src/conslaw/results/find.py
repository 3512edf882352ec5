"""The answer of find."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import sympy

from .answer import ModelAnswer
from .display import Line
from .frames import frame
from .law import Law

if TYPE_CHECKING:
    import pandas


class Laws(ModelAnswer):
    """A model's laws, and how far it is proved that there are no others."""

    @cached_property
    def laws(self) -> tuple[Law, ...]:
        """The generators of the polynomial laws, and the monomial laws."""
        return self._laws("laws")

    @cached_property
    def other_laws(self) -> tuple[Law, ...]:
        """The rational, logarithmic, algebraic and other elementary laws."""
        return self._laws("otherLaws")

    @cached_property
    def time_laws(self) -> tuple[Law, ...]:
        """With time_dependent, the laws that hold the time."""
        return self._laws("timeLaws")

    @cached_property
    def moieties(self) -> tuple[Law, ...] | None:
        """The minimal non-negative linear laws; None unless they were asked for and all found."""
        return None if self._data["moieties"] is None else self._laws("moieties")

    @property
    def functionally_independent(self) -> int:
        """How many of laws are functionally independent."""
        return int(self._data["functionallyIndependent"])

    @property
    def degree(self) -> int:
        """The degree that was asked for or chosen."""
        return int(self._data["degree"])

    @property
    def dimensions(self) -> tuple[int, ...]:
        """Item i counts the linearly independent polynomial laws of degree at most i + 1."""
        return self._list("dimensions")

    @property
    def exhaustive_up_to(self) -> int | Literal["all"]:
        """The degree up to which it is proved that no polynomial law is missing; 0 without such a proof."""
        degree: int | Literal["all"] = self._data["exhaustiveUpTo"]
        return degree

    @property
    def proof(self) -> str:
        return str(self._data["proof"])

    @property
    def analytically_exhaustive(self) -> bool:
        """Whether it is proved that every analytic law is a function of laws and other_laws."""
        return bool(self._data["analyticallyExhaustive"])

    @property
    def analytic_proof(self) -> str | None:
        return self._data.get("analyticProof")

    def law_matrix(self) -> "pandas.DataFrame":
        """A row for each linear law and a column for each variable: integers, or formulas in the parameters."""
        linear = [law.expression for law in self.laws if law.kind == "linear"]
        columns = {variable: column for column, variable in enumerate(self.variables)}
        rows = [_coefficients(expression, columns) for expression in linear]
        return frame(rows, [str(variable) for variable in self.variables])

    def _laws(self, field: str) -> tuple[Law, ...]:
        return tuple(Law(law, self._vocabulary) for law in self._list(field))

    def _body(self) -> list[Line]:
        laws = [*self.laws, *self.other_laws, *self.time_laws]
        lines = [line for law in laws for line in law._lines()]
        return [*(lines or [["No law was found."]]), [self._claim()]]

    def _claim(self) -> str:
        if self.analytically_exhaustive:
            return "Proved for generic parameters: every analytic law without the time is a function of these."
        if self.exhaustive_up_to == "all":
            return "Proved for generic parameters: no polynomial law is missing."
        if self.exhaustive_up_to:
            return f"Proved for generic parameters: no polynomial law up to degree {self.exhaustive_up_to} is missing."
        return "There may be more laws."


def _coefficients(law: sympy.Expr, columns: dict[sympy.Expr, int]) -> list[Any]:
    # The law is expanded, so each term has one variable as a factor.
    row: list[Any] = [0] * len(columns)
    for term in sympy.Add.make_args(law):
        variable = next(factor for factor in sympy.Mul.make_args(term) if factor in columns)
        coefficient = term / variable
        row[columns[variable]] += int(coefficient) if coefficient.is_Integer else coefficient
    return row
