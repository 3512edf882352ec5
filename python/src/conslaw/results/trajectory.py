"""The answer of simulate."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import sympy

from .._program import Output
from .._vocabulary import Vocabulary
from .frames import frame

if TYPE_CHECKING:
    import pandas

_SHOWN_ROWS = 10


@dataclass(frozen=True, repr=False)
class Trajectory:
    """Each quantity that can change, at equal steps of time. trajectory[x] is one of them, by symbol or by name."""

    times: tuple[float, ...]
    quantities: tuple[sympy.Expr, ...]
    columns: tuple[tuple[float, ...], ...]
    warnings: tuple[str, ...]
    partial: bool

    @staticmethod
    def of(output: Output, symbols: Mapping[str, Any]) -> "Trajectory":
        header, *rows = csv.reader(output.text.splitlines())
        times, *columns = (tuple(float(row[index]) for row in rows) for index in range(len(header)))
        quantities = map(Vocabulary(symbols, {}).symbol, header[1:])
        return Trajectory(times, tuple(quantities), tuple(columns), output.messages, output.limited)

    def __getitem__(self, key: str | sympy.Expr) -> tuple[float, ...]:
        for quantity, column in zip(self.quantities, self.columns):
            if key == (str(quantity) if isinstance(key, str) else quantity):
                return column
        raise KeyError(key)

    def to_frame(self) -> "pandas.DataFrame":
        """A row for each time, and a column for each quantity."""
        names = [str(quantity) for quantity in self.quantities]
        table = frame(list(zip(*self.columns)) or None, names, list(self.times))
        return table.rename_axis("time")

    def __repr__(self) -> str:
        mark = "Partial trajectory" if self.partial else "Trajectory"
        names = ", ".join(map(str, self.quantities))
        return "\n".join([f"{mark} of {names} at {len(self.times)} times", *self.warnings])

    def _repr_html_(self) -> str | None:
        # A table would hide what the text warns of.
        if self.partial or self.warnings:
            return None
        try:
            return str(self.to_frame().to_html(max_rows=_SHOWN_ROWS))
        except ImportError:
            return None
