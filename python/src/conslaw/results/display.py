"""Shows a result as text, and as mathematics in a notebook."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import sympy

# Words and formulas, side by side.
Line: TypeAlias = Sequence[Any]

# A notebook's typesetter stalls on a long answer.
_MOST_LINES = 60

# MathJax and KaTeX disagree on escapes within \text, so these characters are set outside it.
_ESCAPES = {
    **{sign: rf"}}\{sign}\text{{" for sign in "_{}$%&#"},
    "\\": r"}\backslash\text{",
    "^": r"}\hat{}\text{",
    "<": r"}\lt\text{",
    ">": r"}\gt\text{",
}


def as_text(lines: Sequence[Line]) -> str:
    return "\n".join("".join(map(_text, line)) for line in _shortened(lines))


def as_latex(lines: Sequence[Line]) -> str:
    rows = ["& " + " ".join(map(_latex, line)) for line in _shortened(lines)]
    return r"$\displaystyle \begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}$"


def _shortened(lines: Sequence[Line]) -> Sequence[Line]:
    hidden = len(lines) - _MOST_LINES
    return [*lines[:_MOST_LINES], [f"and {hidden} more lines"]] if hidden > 0 else lines


def _text(part: Any) -> str:
    if isinstance(part, sympy.Eq | sympy.Ne):
        sign = "=" if isinstance(part, sympy.Eq) else "!="
        return f"{part.lhs} {sign} {part.rhs}"
    return str(part)


def _latex(part: Any) -> str:
    if isinstance(part, str):
        return r"\text{" + "".join(_ESCAPES.get(character, character) for character in part) + "}"
    return str(sympy.latex(part, ln_notation=True))


def equation(left: Any, right: Any) -> Any:
    return sympy.Eq(left, right, evaluate=False)


def listed(parts: Sequence[Any]) -> list[Any]:
    """The parts with commas between them."""
    return [piece for part in parts for piece in (", ", part)][1:]
