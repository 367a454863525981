#!/usr/bin/env python3
"""Algorithm 1 of Zhong, Assaad and Sreekumar on their example, in plain Python. Prints a trace to audit:

    python3 examples/admm.py | bin/ppib audit -

Change a line of the algorithm, and see which claims fail. The parameters meet the condition for convergence and make
the run short; a nearly private result needs a far larger RHO.
"""
import json
from math import log

SECRET_INPUT = [[1, 1, 0, 0], [1, 1, 0, 0], [0, 0, 1, 1], [0, 0, 1, 1]]
TARGET_GIVEN_INPUT = [[0.4, 0.6], [0.2, 0.8], [0.3, 0.7], [0.1, 0.9]]
JOINT = [[[w / 8 * t for t in row] for w, row in zip(weights, TARGET_GIVEN_INPUT)] for weights in SECRET_INPUT]
BETA, RHO, TAU, GAMMA, FLOOR, SYMBOLS, STEPS = 25.0, 100.0, 0.6, 120.0, 0.05, 2, 300

U, X, Y = range(SYMBOLS), range(len(JOINT[0])), range(len(JOINT[0][0]))
P_XY = [[sum(plane[i][y] for plane in JOINT) for y in Y] for i in X]
P_X = [sum(row) for row in P_XY]
P_Y = [sum(row[y] for row in P_XY) for y in Y]
# B is b ⊗ I: the row P(x), then a row P(x|s) − P(x) for each s.
B = [P_X] + [[sum(plane[i]) / sum(map(sum, plane)) - P_X[i] for i in X] for plane in JOINT]


def project(v):
    """The nearest point whose entries sum to one and are at least FLOOR."""
    ordered = sorted(v, reverse=True)
    shift = max((sum(ordered[:n]) + (len(v) - n) * FLOOR - 1) / n for n in range(1, len(v) + 1))
    return [max(entry - shift, FLOOR) for entry in v]


def descend(columns, gradient, curvature):
    """Projected gradient to rounding level. The curvature bounds the Hessian."""
    while True:
        moved = [project([c - g / curvature for c, g in zip(*pair)]) for pair in zip(columns, gradient(columns))]
        if max(abs(a - b) for pair in zip(moved, columns) for a, b in zip(*pair)) < 1e-15:
            return moved
        columns = moved


def updated(lam, x, z):
    """(1 − τ)λ + ρ(Ax − Bz): the dual update, and the multiplier in both gradients."""
    return [
        [(1 - TAU) * lam[j][u] + RHO * ((x[u] if j == 0 else 0) - sum(row[i] * z[i][u] for i in X)) for u in U]
        for j, row in enumerate(B)
    ]


def step(x, z, lam):
    def x_gradient(columns):
        force = updated(lam, columns[0], z)
        return [[(BETA - 1) * log(columns[0][u]) + force[0][u] for u in U]]

    def z_gradient(v):
        force = updated(lam, new_x, v)
        log_decoder = [[log(sum(P_XY[i][y] * v[i][u] for i in X) / P_Y[y]) for u in U] for y in Y]
        return [
            [
                P_X[i] * log(v[i][u])
                - BETA * sum(P_XY[i][y] * log_decoder[y][u] for y in Y)
                - sum(row[i] * force[j][u] for j, row in enumerate(B))
                + GAMMA * (v[i][u] - z[i][u])
                for u in U
            ]
            for i in X
        ]

    [new_x] = descend([x], x_gradient, (BETA - 1) / FLOOR + RHO)
    new_z = descend(z, z_gradient, max(P_X) / FLOOR + RHO * sum(b * b for row in B for b in row) + GAMMA)
    return new_x, new_z, updated(lam, new_x, new_z)


def main():
    parameters = {"beta": BETA, "rho": RHO, "tau": TAU, "gamma": GAMMA, "floor": FLOOR}
    print(json.dumps({"format": "ppib-trace/1", "joint": JOINT, **parameters}))
    x, z, lam = [0.5, 0.5], [[0.7, 0.3], [0.4, 0.6], [0.6, 0.4], [0.2, 0.8]], [[0.0] * SYMBOLS for _ in B]
    for k in range(STEPS + 1):
        # Joining the columns puts u first, as a trace needs: z[u + |U|·x] and lambda[u + |U|·row].
        print(json.dumps({"k": k, "x": x, "z": sum(z, []), "lambda": sum(lam, [])}))
        x, z, lam = step(x, z, lam)


if __name__ == "__main__":
    main()
