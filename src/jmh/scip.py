#!/usr/bin/env python3
"""Times SCIP's proof of the global optimum for a fixed alphabet, and prints its bounds as JSON.

    scip.py PROBLEM.json BETA SYMBOLS SECONDS

It needs NumPy, SciPy and PySCIPOpt. SCIP gets the programme that Ipopt gets, with the symbols ordered by P(u) so that it
need not search their permutations, and stops at ppib's default gap.
"""
import json
import sys

from pyscipopt import Model, log, quicksum

from programme import read

GAP = 1e-6
# At zero the tangents of v ln v are vertical, and SCIP's linear solver fails. This floor moves the optimum by under the gap.
FLOOR = 1e-9


def main(path, beta, symbols, seconds):
    programme = read(path, float(beta), int(symbols))
    model = Model()
    model.hideOutput()
    v = [model.addVar(lb=FLOOR, ub=1) for _ in programme.cost]
    for row, right in zip(programme.matrix, programme.right):
        model.addCons(quicksum(a * v[i] for i, a in zip(row.indices, row.data)) == right)
    shares = v[len(programme.p_x) :: len(v) // int(symbols)]
    for larger, smaller in zip(shares, shares[1:]):
        model.addCons(larger >= smaller)
    terms = [model.addVar(lb=-1, ub=0) for _ in v]
    for cost, term, variable in zip(programme.cost, terms, v):
        model.addCons(cost * term >= cost * (variable * log(variable)))
    model.setObjective(quicksum(cost * term for cost, term in zip(programme.cost, terms)))
    model.setParams({"limits/time": float(seconds), "limits/absgap": GAP})
    model.optimize()
    print(json.dumps({"seconds": model.getSolvingTime(), "closed": model.getStatus() in ("optimal", "gaplimit"),
                      "lower": model.getDualbound(), "upper": model.getPrimalbound(), "version": model.version()}))


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
