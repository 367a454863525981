#!/usr/bin/env python3
"""Has LightGBM do the ten fits of --learn, and prints each response's rounds and cross-validated loss as JSON.

    boosting.py TABLE.csv

The table's last two columns are the responses. It needs LightGBM and pandas. The trees and the rule for stopping are
those of docs/learning.md, and every core is used.
"""
import json
import os
import sys

import lightgbm
import numpy as np
import pandas

FOLDS, MOST_ROUNDS, PATIENCE, LEAST_GAIN = 5, 400, 15, 1e-4
TREES = {"num_leaves": 8, "min_data_in_leaf": 20, "learning_rate": 0.15, "lambda_l2": 10, "max_bin": 128}


def fit(inputs, response):
    classes = len(response.cat.categories)
    loss = {"objective": "multiclass", "num_class": classes} if classes > 2 else {"objective": "binary"}
    fold = np.random.default_rng(0).integers(FOLDS, size=len(inputs))
    history = lightgbm.cv(
        {**TREES, **loss, "num_threads": os.cpu_count(), "verbosity": -1},
        lightgbm.Dataset(inputs, label=response.cat.codes),
        num_boost_round=MOST_ROUNDS,
        folds=[(np.flatnonzero(fold != k), np.flatnonzero(fold == k)) for k in range(FOLDS)],
        callbacks=[lightgbm.early_stopping(PATIENCE, min_delta=LEAST_GAIN, verbose=False)])
    losses = next(values for name, values in history.items() if name.endswith("-mean"))
    return {"rounds": len(losses), "loss": losses[-1]}


def main(path):
    table = pandas.read_csv(path)
    for name in table.columns:
        if not pandas.api.types.is_numeric_dtype(table[name]):
            table[name] = table[name].astype("category")
    fits = [fit(table.iloc[:, :-2], table[name]) for name in table.columns[-2:]]
    print(json.dumps({"version": lightgbm.__version__, "fits": fits}))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
