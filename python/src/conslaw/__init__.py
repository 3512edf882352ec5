"""Finds the conservation laws of differential equations and reaction networks exactly."""

from ._commands import balance, branches, check, find, reduce, report, simulate
from ._errors import LimitError, ModelError, ProgramError
from ._pickling import allow_undefined_functions
from .results.balance import MassBalance
from .results.branches import Branch, Branches, Condition, LogarithmicBranch
from .results.check import Check, CheckedLaw
from .results.find import Laws
from .results.law import Law
from .results.ode import Ode
from .results.reduction import Difference, Reduction
from .results.report import Report
from .results.trajectory import Trajectory

__all__ = [
    "balance",
    "branches",
    "check",
    "find",
    "reduce",
    "report",
    "simulate",
    "Branch",
    "Branches",
    "Check",
    "CheckedLaw",
    "Condition",
    "Difference",
    "Law",
    "Laws",
    "LimitError",
    "LogarithmicBranch",
    "MassBalance",
    "ModelError",
    "Ode",
    "ProgramError",
    "Reduction",
    "Report",
    "Trajectory",
]

allow_undefined_functions()
