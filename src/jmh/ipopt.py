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
from scipy.special import xlogy

from programme import read

INT, REAL, HANDLE = ctypes.c_int, ctypes.c_double, ctypes.c_void_p
INTS, REALS = ctypes.POINTER(INT), ctypes.POINTER(REAL)
UNBOUNDED = 1e20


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
    programme = read(path, float(beta), int(symbols))
    for seed in range(int(starts)):
        draws = np.random.default_rng(seed).exponential(size=(int(symbols), len(programme.p_x)))
        point = programme.variables(draws / draws.sum(0))
        start = time.perf_counter()
        status = minimise(library, programme, point)
        seconds = time.perf_counter() - start
        print(json.dumps({"seconds": seconds, "objective": programme.objective(point), "status": status}), flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
