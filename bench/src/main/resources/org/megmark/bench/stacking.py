"""One split's first layer with scikit-learn and pyRiemann: stacking.py FOLDER PEOPLE CASES RANK.

Reading, the choice of shrinkage, the second layer and importance are not timed, though megmark's are.
"""
import json
import sys
import time

import numpy as np
from pyriemann.estimation import Shrinkage
from pyriemann.tangentspace import TangentSpace
from sklearn.linear_model import RidgeClassifierCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

folder = sys.argv[1]
people, cases, rank = map(int, sys.argv[2:5])
y = np.arange(people) < cases
test = np.arange(people) % 10 == 0


def tangent(matrices):
    basis = np.linalg.eigh(matrices[~test].mean(0))[1][:, -rank:]
    shrunk = Shrinkage(0.01).fit_transform(basis.T @ matrices @ basis)
    return TangentSpace().fit(shrunk[~test]).transform(shrunk)


seconds = 0
for array in ("covariance", "envelope", "dwpli"):
    x = np.array([np.load(f"{folder}/{person}-{array}.npy") for person in range(people)])
    start = time.perf_counter()
    if array == "dwpli":
        rows, columns = np.triu_indices(x.shape[-1], 1)
        features = x[:, :, rows, columns].reshape(people, -1)
    else:
        features = np.hstack([tangent(x[:, f]) for f in range(x.shape[1])])
    model = make_pipeline(StandardScaler(), RidgeClassifierCV(np.logspace(-3, 5, 50)))
    model.fit(features[~test], y[~test]).decision_function(features[test])
    seconds += time.perf_counter() - start
print(json.dumps({"seconds": seconds}))
