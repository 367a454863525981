"""The problem with a fixed alphabet, as the general solvers are given it."""
import json

import numpy as np
from scipy import linalg, sparse
from scipy.special import xlogy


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


def read(path, beta, symbols):
    with open(path, encoding="utf-8") as file:
        joint = np.array(json.load(file)["joint"], dtype=float)
    return Programme(joint / joint.sum(), beta, symbols)
