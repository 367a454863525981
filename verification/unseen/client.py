#!/usr/bin/env python3
"""Perturbed proximal ADMM (Algorithm 1), written from the paper alone.

Layout: Z[x, u] = P(u|x), L[row, u] = lambda, and B = R (x) I, so Bz = R @ Z.
"""
import json
import os
import sys

import numpy as np

TOL, CAP, TINY = 1e-10, 40, 1e-300


def ln(v):
    return np.log(np.maximum(v, TINY))


def ratio(a, b):
    return a / np.where(b > 0, b, 1.0)


def residual(V, G, lo):
    """Distance of G from minus the normal cone of the row simplices at V."""
    low = V <= lo
    use = ~low | low.all(1, keepdims=True)
    free = use
    use = np.ones_like(low)
    for _ in range(V.shape[1] + 1):
        D = G - (G * use).sum(1, keepdims=True) / use.sum(1, keepdims=True)
        now = free | (use & (D < 0))
        if (now == use).all():
            break
        use = now
    return np.sqrt(((D * use) ** 2).sum())


class Block:
    """sum over (w, C, d) of sum_ju w_j m_ju log m_ju with m = C V + d,
    plus <lin, V> + tr(V' M V)/2 + sum prox (V - anchor)^2 / 2."""

    def __init__(self, logs, lin, M, prox, anchor):
        self.w = np.concatenate([w for w, _, _ in logs])[:, None]
        self.C = np.vstack([C for _, C, _ in logs])
        self.d = np.concatenate([np.full(len(w), d) for w, _, d in logs])[:, None]
        self.lin, self.M, self.anchor = lin, M, anchor
        self.prox = prox + np.zeros_like(anchor)

    def at(self, V):
        m = self.C @ V + self.d
        wl, MV, E = self.w * ln(m), self.M @ V, V - self.anchor
        f = (wl * m).sum() + (V * (self.lin + MV / 2) + self.prox * E * E / 2).sum()
        return f, self.C.T @ (wl + self.w) + self.lin + MV + self.prox * E

    def hessian(self, V):
        n, k = V.shape
        c = self.w / np.maximum(self.C @ V + self.d, 1e-200)
        H = np.zeros((n, k, n, k))
        for u in range(k):
            H[:, u, :, u] = (self.C.T * c[:, u]) @ self.C + self.M
        return H.reshape(n * k, n * k) + np.diag(self.prox.ravel())


def minimise(P, V, lo):
    """Projected Newton descent; each row's largest entry absorbs the sum."""
    n, k = V.shape
    rows = np.arange(n)
    lo = max(lo, 1e-200)  # stands for 0
    if V.min() < lo or np.abs(V.sum(1) - 1).max() > 1e-13:
        W = np.maximum(V - lo, 0)
        V = lo + ratio(W, W.sum(1, keepdims=True)) * (1 - k * lo)
    f, G = P.at(V)
    res = residual(V, G, lo)
    for _ in range(CAP):
        if res <= TOL:
            break
        top = V.argmax(1)
        g = G - G[rows, top][:, None]
        move = ~((V <= lo) & (g >= 0))
        move[rows, top] = False
        i = np.flatnonzero(move)
        if not len(i):
            break
        j = i // k * k + top[i // k]
        H = P.hessian(V)
        H = H[i] - H[j]
        H = H[:, i] - H[:, j]
        g, v = g.ravel()[i], V.ravel()[i]
        s = 1 / np.sqrt(np.maximum(np.abs(H.diagonal()), 1e-9))
        H = H * s * s[:, None]
        # entries about to land on the floor take a decoupled step
        land = (g > 0) & (v - lo <= np.minimum(g * s * s, 1e-4)) & (lo > 1e-100)
        if land.any():
            H[land] = 0
            H[:, land] = 0
            H[land, land] = 1
        least = np.linalg.eigvalsh(H)[0]
        if least < 1e-9:
            H = H + (1e-9 + 1.2 * abs(least)) * np.eye(len(i))
        d = -s * np.linalg.solve(H, s * g)
        t = 1 / max(1.0, np.abs(d).max())
        for _ in range(25):
            new = v + t * d
            if lo < 1e-100 or v.min() < 1e-6:  # small entries move geometrically
                geo = v * np.exp(np.clip(t * d / v, -700, 400))
                if lo < 1e-100:
                    new = np.where(new < v / 2, np.where(t * d < -30 * v, v * 1e-13, geo), new)
                new = np.where((v < 1e-6) & (d > 0), np.maximum(new, np.minimum(geo, 1e-6 * t)), new)
            W = V.copy()
            W.ravel()[i] = np.maximum(new, lo)
            W[rows, top] = 0
            W[rows, top] = 1 - W.sum(1)
            if W.min() >= lo:
                f2, G2 = P.at(W)
                if f2 <= f + 1e-14 * (1 + abs(f) + np.abs(P.M).max()):
                    break
            t /= 2
        else:
            break
        if (W == V).all():
            break
        V, f, G = W, f2, G2
        res = residual(V, G, lo)
    return V


def clip_and_scale(V, lo):
    V = np.maximum(V, max(lo, 1e-12))
    return V / V.sum(1, keepdims=True)


def run(head, first, fault="", as_printed=False):
    def bug(name):
        return fault == name

    J = np.array(head["joint"], float)
    J /= J.sum()
    beta, rho, tau, gamma = (float(head[n]) for n in ("beta", "rho", "tau", "gamma"))
    psx, pxy = J.sum(2), J.sum(0)
    px, py, ps = pxy.sum(1), pxy.sum(0), psx.sum(1)
    nx, nu = len(px), len(first["x"])
    floor, q = 0.0, np.ones(nx)
    if not as_printed:
        floor = float(head.get("floor") or 0)
        if head.get("q") is not None:
            q = np.array(head["q"], float)

    x_given_s = np.where(ps[:, None] > 0, ratio(psx, ps[:, None]), px)
    if bug("B_from_s_given_x"):
        x_given_s = ratio(psx, px)
    R = np.vstack([px, x_given_s - px])
    x_given_y = ratio(pxy, py).T
    one, eye = np.ones((1, 1)), np.eye(nx)

    x = np.array(first["x"], float)[None]
    Z = np.array(first["z"], float).reshape(nx, nu)
    L = np.array(first["lambda"], float).reshape(-1, nu)
    Z_before, L_before = Z, L

    for k in range(1, int(head["steps"]) + 1):
        if bug("rho_continuation") and k % 20 == 0 and k <= 200:
            rho *= 1.1

        # ---- x
        w, guard, lin = beta - 1, 0.0, 0.0
        if bug("x_entropy_coefficient_beta"):
            w = beta
        if bug("x_entropy_bits"):
            w /= np.log(2)
        if bug("x_log_guard"):
            guard = 1e-4
        if bug("x_entropy_linearised"):
            w, lin = 0.0, w * (ln(x) + 1)
        pull = (1 - tau) * L[0]
        if bug("x_multiplier_undamped"):
            pull = L[0]
        if bug("x_multiplier_strided"):
            pull = (1 - tau) * L.ravel()[::len(L)]
        if bug("x_multiplier_stale"):
            pull = (1 - tau) * L_before[0]
        r, centre = rho, px @ Z
        if bug("x_penalty_doubled"):
            r = 2 * rho
        if bug("x_marginal_plain_mean"):
            centre = Z.mean(0)
        if bug("x_stale_z"):
            centre = px @ Z_before
        P = Block([(np.array([w]), one, guard)], lin + pull - r * centre, r * one,
                  gamma if bug("x_extra_proximal") else 0.0, x)
        if bug("x_floor_afterwards") and floor > 0:
            x_new = clip_and_scale(minimise(P, x, 0.0), floor)
        else:
            x_new = minimise(P, x, floor)

        # ---- z
        wx, guard, wy, C, lin = px, 0.0, -beta * py, x_given_y, 0.0
        if bug("z_entropy_uniform_weights"):
            wx = np.full(nx, 1 / nx)
        if bug("z_log_guard"):
            guard = 1e-5
        if bug("z_entropies_bits"):
            wx, wy = wx / np.log(2), wy / np.log(2)
        if bug("z_target_y_given_x"):
            C = ratio(pxy.T, px)
        if bug("z_target_unweighted"):
            wy = np.full(len(py), -beta)
        if bug("z_target_skips_last_y"):
            wy[-1] = 0
        if bug("z_target_frozen"):
            wy, lin = 0 * wy, C.T @ (wy[:, None] * (ln(C @ Z) + 1))
        pull = (1 - tau) * L
        if bug("z_multiplier_sign"):
            pull = -pull
        if bug("z_multiplier_damped_twice"):
            pull = (1 - tau) * pull
        if bug("z_multiplier_secrets_shifted"):
            pull[1:] = np.roll(pull[1:], 1, 0)
        Rp = R[:1] if bug("z_penalty_marginal_only") else R
        seen = x if bug("z_old_x") else x_new
        prox, anchor = gamma * q[:, None], Z
        if bug("z_proximal_halved"):
            prox = prox / 2
        if bug("z_q_squared"):
            prox = gamma * q[:, None] ** 2
        if bug("z_q_kron_swapped"):
            prox = gamma * np.tile(q, nu).reshape(nx, nu)
        if bug("z_anchor_stale"):
            anchor = Z_before
        P = Block([(wx, eye, guard), (wy, C, 0.0)],
                  lin - R.T @ pull - rho * px[:, None] * seen, rho * Rp.T @ Rp, prox, anchor)
        if bug("z_projection_rescales"):
            step = 1 / (rho * np.linalg.norm(R, 2) ** 2 + prox.max() + 10 * (1 + beta))
            Z_new = Z
            for _ in range(60):
                Z_new = clip_and_scale(Z_new - step * P.at(Z_new)[1], floor)
        elif bug("z_floor_ignored"):
            Z_new = minimise(P, Z, 0.0)
        else:
            Z_new = minimise(P, Z, floor)
        if bug("z_smoothed"):
            Z_new = (1 - 1e-4) * Z_new + 1e-4 / nu

        # ---- lambda
        gap = -R @ (Z if bug("dual_old_z") else Z_new)
        gap[0] += x_new[0]
        keep, r = 1 - tau, rho
        if bug("dual_undamped"):
            keep = 1.0
        if bug("dual_tau_annealed") and k > 30:
            keep = 1 - tau * 30 / k
        if bug("dual_damps_whole_sum"):
            r = (1 - tau) * rho
        if bug("dual_privacy_sign"):
            gap[1:] *= -1
        if bug("dual_skips_last_secret"):
            gap[-1] = 0
        L_new = keep * L + r * gap
        if bug("dual_nonnegative"):
            L_new = np.maximum(L_new, 0)

        Z_before, L_before = Z, L
        x, Z, L = x_new, Z_new, L_new
        yield {"k": k, "x": x[0].tolist(), "z": Z.ravel().tolist(), "lambda": L.ravel().tolist()}


def main():
    np.seterr(all="ignore")
    lines = (line for line in iter(sys.stdin.readline, "") if line.strip())
    for line in lines:
        for it in run(json.loads(line), json.loads(next(lines)),
                      os.environ.get("FAULT", ""), os.environ.get("AS_PRINTED") == "1"):
            print(json.dumps(it), flush=True)


if __name__ == "__main__":
    main()
