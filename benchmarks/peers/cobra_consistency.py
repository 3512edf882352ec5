"""Decides with COBRApy and its linear solver whether the inner reactions of an SBML model allow positive masses."""
import re
import sys

import cobra


def is_inner(reaction: cobra.Reaction) -> bool:
    is_growth = re.search("biomass|growth", reaction.id + reaction.name, re.IGNORECASE)
    return bool(reaction.reactants and reaction.products) and not is_growth


def main() -> None:
    model = cobra.io.read_sbml_model(sys.argv[1])
    solver = model.problem
    program = solver.Model()
    masses = {metabolite: solver.Variable(metabolite.id, lb=1) for metabolite in model.metabolites}
    reactions = [reaction for reaction in model.reactions if is_inner(reaction)]
    balances = [solver.Constraint(0, lb=0, ub=0) for _ in reactions]
    program.add([*masses.values(), *balances])
    program.update()
    for reaction, balance in zip(reactions, balances):
        balance.set_linear_coefficients({masses[name]: count for name, count in reaction.metabolites.items()})
    print(program.optimize())


if __name__ == "__main__":
    main()
