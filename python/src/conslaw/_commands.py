"""The commands. Each keyword is the program's option of that name, and None leaves it at the program's default.

A model is a path, a text, SymPy equations, a libSBML document or a COBRApy model. Each function hands on its
locals(), which at its first statement are just its arguments.
"""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias

import sympy

from ._call import Call
from .results.balance import MassBalance
from .results.branches import Branches
from .results.check import Check
from .results.find import Laws
from .results.law import Law
from .results.reduction import Reduction
from .results.report import Report
from .results.trajectory import Trajectory

Name: TypeAlias = str | sympy.Expr
Names: TypeAlias = Name | Iterable[Name]
Formula: TypeAlias = str | sympy.Expr | Law
Values: TypeAlias = Mapping[Any, Any]
FilePath: TypeAlias = str | os.PathLike[str]


def find(
    model: object,
    *,
    degree: int | None = None,
    method: Literal["auto", "syzygy", "module"] | None = None,
    unconditional: bool = False,
    moieties: bool = False,
    polynomial: bool = False,
    time_dependent: bool = False,
    certificate: FilePath | None = None,
    small: Name | None = None,
    orders: Mapping[Any, int] | None = None,
    scale: float | None = None,
    cut: int | None = None,
    values: Values | None = None,
    set: Values | None = None,
    numeric: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    memory: int | None = None,
) -> Laws:
    """The conservation laws of a model, and how far it is proved that there are no others."""
    return Laws(*Call.of("find", **locals()).answer())


def check(
    model: object,
    *,
    laws: Formula | Iterable[Formula] | None = None,
    unknowns: Names | None = None,
    other_laws: bool = False,
    degree: int | None = None,
    unconditional: bool = False,
    domain: Literal["positive", "nonnegative"] | None = None,
    solver: FilePath | None = None,
    solver_timeout: float | None = None,
    emit_smt: FilePath | None = None,
    small: Name | None = None,
    orders: Mapping[Any, int] | None = None,
    scale: float | None = None,
    cut: int | None = None,
    values: Values | None = None,
    set: Values | None = None,
    numeric: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    memory: int | None = None,
) -> Check:
    """Whether the given laws, or else those that are found, are conserved, independent and complete."""
    return Check(*Call.of("check", **locals()).answer())


def branches(
    model: object,
    *,
    degree: int | None = None,
    domain: Literal["positive", "real"] | None = None,
    vary: Names | None = None,
    method: Literal["rank", "cgs"] | None = None,
    small: Name | None = None,
    orders: Mapping[Any, int] | None = None,
    scale: float | None = None,
    cut: int | None = None,
    values: Values | None = None,
    set: Values | None = None,
    numeric: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    memory: int | None = None,
) -> Branches:
    """The values of the parameters at which a model has more laws."""
    return Branches(*Call.of("branches", **locals()).answer())


def reduce(
    model: object,
    *,
    degree: int | None = None,
    unconditional: bool = False,
    other_laws: bool = False,
    keep: Names | None = None,
    eliminate: Names | None = None,
    laws: Mapping[Any, Formula] | None = None,
    qss: Names | None = None,
    fast_reactions: str | Iterable[str] | None = None,
    error: float | None = None,
    implicit: bool = False,
    validate: bool = False,
    time: float | None = None,
    steps: int | None = None,
    tolerance: float | None = None,
    small: Name | None = None,
    orders: Mapping[Any, int] | None = None,
    scale: float | None = None,
    cut: int | None = None,
    values: Values | None = None,
    set: Values | None = None,
    numeric: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    memory: int | None = None,
) -> Reduction:
    """The model without the variables that its laws give and, with qss or fast_reactions, without the fast ones."""
    call = Call.of("reduce", **locals())
    return Reduction(*call.answer(), call.remembered())


def simulate(
    model: object,
    *,
    time: float | None = None,
    steps: int | None = None,
    tolerance: float | None = None,
    values: Values | None = None,
    set: Values | None = None,
    numeric: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    memory: int | None = None,
) -> Trajectory:
    """A solution from time 0, at equal steps."""
    call = Call.of("simulate", **locals())
    return Trajectory.of(call.run(), call.symbols)


def balance(
    model: object,
    *,
    explain: str | None = None,
    ignore: str | Iterable[str] | None = None,
    values: Values | None = None,
    set: Values | None = None,
    numeric: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    memory: int | None = None,
) -> MassBalance:
    """Whether the inner reactions conserve mass, with the masses or the leak."""
    return MassBalance(*Call.of("balance", **locals()).answer())


def report(
    model: object,
    *,
    degree: int | None = None,
    unconditional: bool = False,
    time_dependent: bool = False,
    time: float | None = None,
    steps: int | None = None,
    tolerance: float | None = None,
    solver: FilePath | None = None,
    solver_timeout: float | None = None,
    small: Name | None = None,
    orders: Mapping[Any, int] | None = None,
    scale: float | None = None,
    cut: int | None = None,
    values: Values | None = None,
    set: Values | None = None,
    numeric: bool = False,
    timeout: float | None = None,
    threads: int | None = None,
    memory: int | None = None,
) -> Report:
    """The laws, a trajectory, the verdicts and the reduced model on one web page."""
    return Report.of(Call.of("report", **locals()).run())
