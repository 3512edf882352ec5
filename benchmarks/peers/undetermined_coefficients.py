"""Finds the polynomial laws up to a degree by undetermined coefficients, and prints how many there are.

Usage: undetermined_coefficients.py DEGREE, with a line `variable=rate` for each equation on standard input.
It uses SymPy's sparse polynomial rings and DomainMatrix, which are far faster than `solve` on expressions.
"""
import re
import sys

from sympy import QQ, Symbol, ring, sympify
from sympy.polys.matrices import DomainMatrix
from sympy.polys.monomials import itermonomials


def count_laws(equations: dict[str, str], degree: int) -> int:
    names = {name: Symbol(name) for rate in equations.values() for name in re.findall(r"[^\W\d]\w*", rate)}
    variables = [Symbol(name) for name in equations]
    parameters = [symbol for name, symbol in names.items() if name not in equations]
    scalars = QQ.frac_field(*parameters) if parameters else QQ
    polynomials, *generators = ring(variables, scalars)
    rates = [polynomials(sympify(rate, names)) for rate in equations.values()]
    monomials = [polynomials(monomial) for monomial in itermonomials(variables, degree) if monomial != 1]
    rows: dict[tuple[int, ...], dict[int, object]] = {}
    for column, monomial in enumerate(monomials):
        derivative = sum((rate * monomial.diff(x) for x, rate in zip(generators, rates)), polynomials.zero)
        for exponents, coefficient in derivative.terms():
            rows.setdefault(exponents, {})[column] = coefficient
    matrix = DomainMatrix(dict(enumerate(rows.values())), (len(rows), len(monomials)), scalars)
    return int(matrix.nullspace().shape[0])


if __name__ == "__main__":
    print(count_laws(dict(line.strip().split("=") for line in sys.stdin), int(sys.argv[1])))
