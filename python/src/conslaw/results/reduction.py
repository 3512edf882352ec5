"""The answer of reduce, by exact laws or by time scales."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from typing import Any

import sympy

from .._call import Call
from .._errors import ModelError
from .._parser import parse
from .._vocabulary import Vocabulary
from .answer import ModelAnswer
from .display import Line, equation
from .frozen import FrozenMap
from .leaves import leaves
from .ode import Ode


@dataclass(frozen=True)
class Difference:
    """The largest measured difference between the reduced model and the original."""

    relative: float
    name: str | None
    time: float
    passed: bool


class Reduction(ModelAnswer):
    """A smaller model. equations and eliminated hold only kept variables, parameters, totals and the time."""

    _call: Call

    def __init__(self, data: Mapping[str, Any], vocabulary: Vocabulary, call: Call) -> None:
        super().__init__(data, vocabulary)
        vars(self).update(_call=call)

    @cached_property
    def equations(self) -> Mapping[sympy.Expr, sympy.Expr]:
        """The rate of each variable that is left."""
        rates = self._system["equations"].items()
        return FrozenMap((self._vocabulary.symbol(name), parse(text, self._spelt_out)) for name, text in rates)

    @cached_property
    def eliminated(self) -> Mapping[sympy.Expr, sympy.Expr]:
        """The formula of each variable that went."""
        return FrozenMap((self._vocabulary.symbol(name), self._spelt_out(name)) for name in self._system["eliminated"])

    @cached_property
    def short_equations(self) -> Mapping[sympy.Expr, sympy.Expr]:
        """The rates as the program shows them, which may name what is in definitions."""
        return self._assignments(self._system["equations"])

    @cached_property
    def definitions(self) -> Mapping[sympy.Expr, sympy.Expr]:
        """The abbreviations and the eliminated variables in short, each after those that it names."""
        formulas = self._assignments(self._system.get("definitions", {}) | self._system["eliminated"])
        needs = {name: _named_in(formula, formulas) for name, formula in formulas.items()}
        return FrozenMap((name, formulas[name]) for name in TopologicalSorter(needs).static_order())

    @cached_property
    def totals(self) -> Mapping[sympy.Expr, sympy.Expr]:
        """Each new parameter or slow pool, in the original variables."""
        pools = {pool["name"]: pool["expression"] for pool in self._list("pools")}
        return self._assignments(self._system.get("totals", pools))

    @cached_property
    def algebraic_rules(self) -> tuple[sympy.Expr, ...]:
        """With implicit, formulas that are zero."""
        return tuple(parse(text, self._spelt_out) for text in self._list("algebraicRules"))

    @cached_property
    def unknown_functions(self) -> Mapping[sympy.Expr, str]:
        """The symbols that stand for what has no formula, such as a missing rate."""
        meanings = self._system.get("open", self._data["unknownFunctions"])
        return FrozenMap((self._vocabulary.symbol(name), meaning) for name, meaning in meanings.items())

    @cached_property
    def unused(self) -> Mapping[sympy.Expr, str]:
        """The laws that eliminate nothing, each with the reason."""
        laws = [*self._list("unused"), *self._list("unusedOtherLaws")]
        return FrozenMap((self._vocabulary.formula(law["expression"]), law["reason"]) for law in laws)

    @cached_property
    def fast(self) -> tuple[sympy.Expr, ...]:
        """The variables that follow the slow ones at once."""
        return tuple(self._vocabulary.symbol(fast["variable"]) for fast in self._list("fast"))

    @cached_property
    def frozen(self) -> tuple[sympy.Expr, ...]:
        """The variables that keep their initial values."""
        return tuple(map(self._vocabulary.symbol, self._list("frozen")))

    @property
    def error(self) -> Difference | None:
        """For a reduction by time scales, its error if the model has the values to measure it."""
        error = self._data.get("error")
        if error is None:
            return None
        return Difference(error["relative"], error["name"], error["time"], passed=error["relative"] <= error["bound"])

    @property
    def validation(self) -> Difference | None:
        """With validate, how far apart the simulations of an exact reduction and the original are."""
        found = self._data.get("validation")
        return None if found is None else Difference(found["relative"], found["name"], found["time"], found["passed"])

    @property
    def remarks(self) -> tuple[str, ...]:
        """For a reduction by time scales, its steps, size and error in words."""
        return self._list("steps") + self._list("remarks")

    def to_sbml(self) -> str:
        """The reduced model as SBML Level 3. The program runs again to write it."""
        return self._written("sbml")

    def to_antimony(self) -> str:
        """The reduced model as Antimony. The program runs again to write it."""
        return self._written("antimony")

    def to_ode(self, values: Mapping[Any, Any] | None = None) -> Ode:
        """The rates as a function for solve_ivp. The values override those of parameters, variables and totals."""
        if self._list("algebraicRules"):
            raise ModelError("The reduced model has algebraic rules, which solve_ivp cannot take. Leave out implicit.")
        if self.partial and not (self.short_equations or self.definitions):
            raise ModelError(f"There is no reduced model. {self.limit}")
        return Ode(self, values or {})

    @property
    def _system(self) -> Mapping[str, Any]:
        """The system with its real rates, which an exact reduction gives apart from the rational one."""
        system: Mapping[str, Any] = self._data.get("formulas", self._data)
        return system

    @cached_property
    def _built(self) -> dict[str, Any]:
        return {}

    def _spelt_out(self, name: str) -> Any:
        """What a name means once abbreviations and eliminated variables are put in."""
        if name not in self._built:
            text = self._system.get("definitions", {}).get(name) or self._system["eliminated"].get(name)
            self._built[name] = self._vocabulary.meaning(name) if text is None else parse(text, self._spelt_out)
        return self._built[name]

    def _written(self, model_format: str) -> str:
        output = self._call.run(f"--to={model_format}")
        if output.limited or self.partial:
            # A text cannot be marked, and a time limit need not end two runs at the same point.
            reasons = " ".join(output.messages)
            warnings.warn(f"The written model is partial or failed its check. {reasons}", stacklevel=3)
        return output.text

    def _body(self) -> list[Line]:
        rates = self.short_equations.items()
        lines: list[Line] = [[equation(self._rate(variable), rate)] for variable, rate in rates]
        lines += [[equation(0, rule)] for rule in self._formulas("algebraicRules")]
        lines += [[equation(name, formula)] for name, formula in self.definitions.items()]
        lines += [[equation(total, law)] for total, law in self.totals.items()]
        if self.validation is not None and not self.validation.passed:
            lines.insert(0, ["The validation failed."])
        return [*lines, *([remark] for remark in self.remarks)]

    def _rate(self, variable: sympy.Expr) -> Any:
        return sympy.Derivative(variable, self.time, evaluate=False)


def _named_in(formula: sympy.Expr, names: Mapping[sympy.Expr, sympy.Expr]) -> list[sympy.Expr]:
    return [leaf for leaf in leaves(formula) if leaf in names]
