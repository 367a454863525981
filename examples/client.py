#!/usr/bin/env python3
"""Algorithm 1 of Zhong, Assaad and Sreekumar in NumPy, as a client of ppib conform:

    bin/ppib conform -- python3 examples/client.py

Put your own algorithm in place of `iterates`, and keep the loop at the end.
"""
import json
import sys

import numpy as np


def project(v, floor):
    """The nearest matrix whose rows sum to one and have no entry under the floor."""
    size = v.shape[1]
    kept = np.arange(1, size + 1)
    shifts = (np.cumsum(-np.sort(-v), axis=1) + (size - kept) * floor - 1) / kept
    return np.maximum(v - shifts.max(axis=1, keepdims=True), floor)


def descend(v, gradient, curvature, floor):
    """Projected gradient to rounding level. The curvature bounds the Hessian."""
    for _ in range(10_000):
        v, old = project(v - gradient(v) / curvature, floor), v
        if np.abs(v - old).max() < 2e-15:
            break
    return v


def iterates(header, x, z, lam):
    """Yields iterates 1, 2, ... Each block has a column for each symbol u: z[x, u] and lam[row, u]."""
    beta, rho, tau, gamma, floor = (header[key] for key in ("beta", "rho", "tau", "gamma", "floor"))
    joint = np.array(header["joint"]) / np.sum(header["joint"])
    p_sx, p_xy = joint.sum(2), joint.sum(0)
    p_x = p_xy.sum(1, keepdims=True)
    q = np.reshape(header.get("q", np.ones(len(p_x))), (-1, 1))
    b = np.vstack([p_x.T, p_sx / p_sx.sum(1, keepdims=True) - p_x.T])
    a = np.eye(len(b), 1)

    def updated(x, z):
        """The dual update, which is also the multiplier in both gradients."""
        return (1 - tau) * lam + rho * (a @ x - b @ z)

    def x_gradient(v):
        return (beta - 1) * np.log(v) + updated(v, z)[:1]

    def z_gradient(v):
        entropies = p_x * np.log(v) - beta * p_xy @ np.log(p_xy.T @ v / p_xy.sum(0)[:, None])
        return entropies - b.T @ updated(x, v) + gamma * q * (v - z)

    while True:
        least = floor or min(x.min(), z.min()) / 2
        x = descend(x, x_gradient, (beta - 1) / least + rho, floor)
        z = descend(z, z_gradient, p_x.max() / least + rho * np.sum(b * b) + gamma * q.max(), floor)
        lam = updated(x, z)
        yield x, z, lam


for line in sys.stdin:
    header, start = json.loads(line), json.loads(sys.stdin.readline())
    blocks = [np.array(start[key], float).reshape(-1, len(start["x"])) for key in ("x", "z", "lambda")]
    for k, (x, z, lam) in zip(range(1, header["steps"] + 1), iterates(header, *blocks)):
        print(json.dumps({"k": k, "x": x[0].tolist(), "z": z.tolist(), "lambda": lam.tolist()}), flush=True)
