#!/usr/bin/env python3
"""Times Ipopt on a problem file, from seeded random starts, and prints a JSON line for each.

    ipopt.py PROBLEM.json BETA SYMBOLS STARTS

It needs NumPy, SciPy and Ipopt's shared library (Debian: coinor-libipopt1v5). Ipopt is given every advantage: P(U)
and P(U|Y) are variables of their own, so the constraints are sparse and linear, and the exact Hessian is diagonal.
"""
import ctypes
import ctypes.util
import json
import sys
import time

import numpy as np
from scipy import linalg, sparse
from scipy.special import xlogy

INT, REAL, HANDLE = ctypes.c_int, ctypes.c_double, ctypes.c_void_p
INTS, REALS = ctypes.POINTER(INT), ctypes.POINTER(REAL)
UNBOUNDED = 1e20


class Programme:
    """Minimise sum(cost * v * ln v) subject to matrix @ v = right and v >= 0.

    The variables come symbol by symbol: P(u|x) for each x, then P(u), then P(u|y) for each y.
    """

    def __init__(self, joint, beta, symbols):
        self.pairs = joint.sum(0)
        self.p_x, p_y = self.pairs.sum(1), self.pairs.sum(0)
        inputs = len(self.p_x)
        self.averages = np.vstack([self.p_x, self.pairs.T / p_y[:, None]])
        self.cost = np.tile(np.concatenate([self.p_x, [beta - 1], -beta * p_y]), symbols)

        deviations = joint.sum(2) / joint.sum((1, 2))[:, None] - self.p_x
        pivots = linalg.qr(deviations.T, mode="r", pivoting=True)[1]
        private = deviations[np.sort(pivots[: np.linalg.matrix_rank(deviations)])]
        padded = lambda rows: sparse.hstack([rows, sparse.csr_matrix((rows.shape[0], len(self.averages)))])
        definitions = sparse.csr_matrix(np.hstack([self.averages, -np.eye(len(self.averages))]))
        # The last symbol is private once the others are.
        own = [sparse.vstack([definitions, padded(sparse.csr_matrix(private))])] * (symbols - 1) + [definitions]
        totals = sparse.hstack([padded(sparse.identity(inputs))] * symbols)
        self.matrix = sparse.vstack([totals, sparse.block_diag(own)]).tocsr()
        self.matrix.eliminate_zeros()
        self.right = (np.arange(self.matrix.shape[0]) < inputs).astype(float)

    def variables(self, mechanism):
        return np.hstack([mechanism, mechanism @ self.averages.T]).ravel()

    def objective(self, variables):
        """I(X;U) - beta I(U;Y) of the mechanism alone, whatever Ipopt left in the other variables."""
        mechanism = np.maximum(variables.reshape(-1, len(self.p_x) + len(self.averages))[:, : len(self.p_x)], 0)
        consistent = self.variables(mechanism)
        return float(self.cost @ xlogy(consistent, consistent))


def minimise(library, programme, point):
    """Runs Ipopt's C interface, which overwrites the point."""
    count, size = programme.matrix.shape
    jacobian = programme.matrix.tocoo()
    array = lambda pointer, length=size: np.ctypeslib.as_array(pointer, (length,))

    @ctypes.CFUNCTYPE(INT, INT, REALS, INT, REALS, HANDLE)
    def value(_n, v, _new, result, _user):
        result[0] = programme.cost @ xlogy(array(v), array(v))
        return True

    @ctypes.CFUNCTYPE(INT, INT, REALS, INT, REALS, HANDLE)
    def gradient(_n, v, _new, result, _user):
        array(result)[:] = programme.cost * (1 + np.log(array(v)))
        return True

    @ctypes.CFUNCTYPE(INT, INT, REALS, INT, INT, REALS, HANDLE)
    def constraints(_n, v, _new, _m, result, _user):
        array(result, count)[:] = programme.matrix @ array(v)
        return True

    @ctypes.CFUNCTYPE(INT, INT, REALS, INT, INT, INT, INTS, INTS, REALS, HANDLE)
    def first_derivatives(_n, _v, _new, _m, length, rows, columns, result, _user):
        if result:
            array(result, length)[:] = jacobian.data
        else:
            array(rows, length)[:], array(columns, length)[:] = jacobian.row, jacobian.col
        return True

    @ctypes.CFUNCTYPE(INT, INT, REALS, INT, REAL, INT, REALS, INT, INT, INTS, INTS, REALS, HANDLE)
    def second_derivatives(_n, v, _new, scale, _m, _duals, _new_duals, _length, rows, columns, result, _user):
        if result:
            array(result)[:] = scale * programme.cost / array(v)
        else:
            array(rows)[:] = array(columns)[:] = np.arange(size)
        return True

    bounds = [np.zeros(size), np.full(size, UNBOUNDED), programme.right]
    least, most, right = (bound.ctypes.data_as(REALS) for bound in bounds)
    library.CreateIpoptProblem.restype = HANDLE
    handle = HANDLE(library.CreateIpoptProblem(
        size, least, most, count, right, right, jacobian.nnz, size, 0,
        value, constraints, gradient, first_derivatives, second_derivatives))
    # Without bound_relax_factor = 0, Ipopt would try negative probabilities.
    options = {"sb": "yes", "print_level": 0, "tol": 1e-9, "bound_relax_factor": 0.0, "max_cpu_time": 120.0,
               "jac_c_constant": "yes", "mu_strategy": "adaptive"}
    for name, setting in options.items():
        if isinstance(setting, str):
            library.AddIpoptStrOption(handle, name.encode(), setting.encode())
        elif isinstance(setting, int):
            library.AddIpoptIntOption(handle, name.encode(), setting)
        else:
            library.AddIpoptNumOption(handle, name.encode(), REAL(setting))
    status = library.IpoptSolve(handle, point.ctypes.data_as(REALS), None, None, None, None, None, None)
    library.FreeIpoptProblem(handle)
    return status


def main(path, beta, symbols, starts):
    name = ctypes.util.find_library("ipopt")
    if name is None:
        sys.exit("Ipopt's shared library was not found: on Debian, install coinor-libipopt1v5")
    library = ctypes.CDLL(name)
    with open(path, encoding="utf-8") as file:
        joint = np.array(json.load(file)["joint"], dtype=float)
    programme = Programme(joint / joint.sum(), float(beta), int(symbols))
    for seed in range(int(starts)):
        draws = np.random.default_rng(seed).exponential(size=(int(symbols), joint.shape[1]))
        point = programme.variables(draws / draws.sum(0))
        start = time.perf_counter()
        status = minimise(library, programme, point)
        seconds = time.perf_counter() - start
        print(json.dumps({"seconds": seconds, "objective": programme.objective(point), "status": status}), flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
