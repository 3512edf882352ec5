"""Reads the program's formulas. No text is evaluated, so a name means only what the caller says."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import sympy

from ._errors import ProgramError
from ._functions import RELATIONS, apply

_NUMBER = r"[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"
_NAME = re.compile(r"[^-+*/^(),<>=!\s]+")
_TOKEN = re.compile(rf"{_NUMBER}|{_NAME.pattern}|[<>=!]=|\S")
_END = ""


def parse(text: str, meaning: Callable[[str], Any]) -> Any:
    """The formula, with each name replaced by its meaning."""
    parser = _Parser(text, meaning)
    formula = parser.relation()
    parser.expect(_END)
    return formula


def parse_number(text: str) -> Any:
    """An integer or a fraction as it is, and a decimal as a Float: the program writes those only when it rounds."""
    if not re.fullmatch(r"-?[0-9]+(/[0-9]+)?", text):
        return sympy.Float(float(text))

    # Python refuses to read a long integer from a string, but not from a Decimal.
    return sympy.Rational(*(int(Decimal(part)) for part in text.split("/")))


class _Parser:
    def __init__(self, text: str, meaning: Callable[[str], Any]) -> None:
        self._text = text
        self._meaning = meaning
        self._tokens: list[str] = [_END, *reversed(_TOKEN.findall(text))]

    def expect(self, token: str) -> None:
        if self._tokens.pop() != token:
            raise self._unreadable()

    def relation(self) -> Any:
        left = self._sum()
        if self._tokens[-1] not in RELATIONS:
            return left
        relation = RELATIONS[self._tokens.pop()]
        return relation(left, self._sum())

    def _accept(self, token: str) -> bool:
        found = self._tokens[-1] == token
        if found:
            self._tokens.pop()
        return found

    def _sum(self) -> Any:
        # One Add of all terms takes linear time, where adding them in turn takes quadratic.
        terms = [self._product()]
        while self._accept("+") or self._tokens[-1] == "-":
            terms.append(self._product())
        return sympy.Add(*terms) if len(terms) > 1 else terms[0]

    def _product(self) -> Any:
        factors = [sympy.S.NegativeOne] if self._accept("-") else []
        factors.append(self._power())
        while self._tokens[-1] in ("*", "/"):
            divides = self._tokens.pop() == "/"
            factor = self._power()
            factors.append(sympy.Pow(factor, -1) if divides else factor)
        return sympy.Mul(*factors) if len(factors) > 1 else factors[0]

    def _power(self) -> Any:
        if self._accept("-"):
            return -self._power()
        base = self._atom()
        return sympy.Pow(base, self._power()) if self._accept("^") else base

    def _atom(self) -> Any:
        token = self._tokens.pop()
        if token == "(":
            inner = self.relation()
            self.expect(")")
            return inner
        if not _NAME.match(token):
            raise self._unreadable()
        if token[0] in "0123456789":
            return sympy.Rational(*Decimal(token).as_integer_ratio())
        if self._accept("("):
            return apply(token, self._operands())
        return self._meaning(token)

    def _operands(self) -> list[Any]:
        if self._accept(")"):
            return []
        operands = [self.relation()]
        while self._accept(","):
            operands.append(self.relation())
        self.expect(")")
        return operands

    def _unreadable(self) -> ProgramError:
        return ProgramError(f"The program's formula cannot be read: {self._text}")
