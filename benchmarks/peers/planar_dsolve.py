"""Gives dy/dx = g/f to SymPy's dsolve, and prints the kind of its answer.

Standard input has the two lines `x' = f` and `y' = g`, under any names.
Parameters are positive. A closed form may be implicit, and is not checked.
"""
import re
import sys

from sympy import Function, Integral, Order, Symbol, dsolve, sympify

NAME_OF_NO_FUNCTION = r"\b[^\W\d]\w*\b(?!\()"


def kind_of_answer(text: str) -> str:
    (first, f), (second, g) = (
        re.split(r"' *=", line) for line in text.strip().splitlines()
    )
    names = {
        name: Symbol(name, positive=True)
        for name in re.findall(NAME_OF_NO_FUNCTION, text)
    }
    x = names[first] = Symbol(first)
    y = names[second] = Function(second)(x)
    slope = sympify(g, names, rational=True) / sympify(f, names, rational=True)
    try:
        answer = dsolve(y.diff(x) - slope, y, simplify=False)
    except Exception as failure:  # dsolve gives up in many ways.
        return type(failure).__name__

    solutions = answer if isinstance(answer, list) else [answer]
    if any(solution.has(Order) for solution in solutions):
        return "series"
    if any(solution.has(Integral) for solution in solutions):
        return "integral"
    return "closed form" if solutions else "nothing"


if __name__ == "__main__":
    print(kind_of_answer(sys.stdin.read()))
