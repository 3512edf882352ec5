"""Finds the left null space of an SBML model's stoichiometric matrix exactly, and prints its dimension.

Usage: stoichiometric_null_space.py FILE. It exits with status 2 where a stoichiometry is not a plain number.
It uses SymPy's sparse DomainMatrix, which is far faster than `Matrix.nullspace`.
"""
import math
import sys
from fractions import Fraction

import libsbml
from sympy import QQ
from sympy.polys.matrices import DomainMatrix


def net_changes(model: libsbml.Model, reaction: libsbml.Reaction) -> dict[str, Fraction]:
    changes: dict[str, Fraction] = {}
    for sign, side in ((-1, reaction.getListOfReactants()), (1, reaction.getListOfProducts())):
        for reference in side:
            name, count = reference.getId(), reference.getStoichiometry()
            is_computed = name and (model.getRule(name) or model.getInitialAssignment(name))
            if reference.isSetStoichiometryMath() or math.isnan(count) or is_computed:
                raise ValueError(f"a stoichiometry of {reaction.getId()} is not a plain number")
            species = model.getSpecies(reference.getSpecies())
            if not (species.getBoundaryCondition() or species.getConstant() or model.getRule(species.getId())):
                change = sign * Fraction(repr(count)) / reference.getDenominator()
                changes[species.getId()] = changes.get(species.getId(), Fraction()) + change
    return {name: change for name, change in changes.items() if change}


def count_laws(path: str) -> int:
    document = libsbml.readSBMLFromFile(path)
    if (model := document.getModel()) is None:
        raise ValueError("not an SBML model")
    columns: dict[str, int] = {}
    rows = [
        {columns.setdefault(name, len(columns)): QQ(change.numerator, change.denominator)
         for name, change in changes.items()}
        for reaction in model.getListOfReactions()
        if (changes := net_changes(model, reaction))
    ]
    return int(DomainMatrix(dict(enumerate(rows)), (len(rows), len(columns)), QQ).nullspace().shape[0]) if rows else 0


if __name__ == "__main__":
    try:
        print(count_laws(sys.argv[1]))
    except ValueError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
